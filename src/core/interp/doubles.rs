//! Doubles as Java has them: written as from version 19 on, and with its `min` and `max`.

/// A whole number below 10^15 as an integer, and any other as [`double_to_string`] has it.
pub fn number_to_string(value: f64) -> String {
    let is_whole = value.trunc() == value && value.abs() < 1e15;
    if is_whole { (value as i64).to_string() } else { double_to_string(value) }
}

pub fn double_to_string(value: f64) -> String {
    if value.is_nan() {
        return "NaN".into();
    }
    let sign = if value.is_sign_negative() { "-" } else { "" };
    if value.is_infinite() {
        return format!("{sign}Infinity");
    }
    let scientific = shortest(value.abs());
    let (mantissa, exponent) = scientific.split_once('e').expect("`{:e}` writes an exponent");
    let digits = mantissa.replace('.', "");
    let digits = digits.trim_end_matches('0');
    // The digits with a point after so many, and at least one on each side of it.
    let with_point = |position: usize| {
        let (whole, fraction) = digits.split_at(position.min(digits.len()));
        format!("{sign}{whole:0<position$}.{fraction:0<1}")
    };
    match exponent.parse::<isize>() {
        Ok(power @ 0..7) => with_point(power as usize + 1),
        Ok(power @ -3..0) => format!("{sign}0.{}{digits}", "0".repeat(power.unsigned_abs() - 1)),
        _ => format!("{}E{exponent}", with_point(1)),
    }
}

/// The shortest digits that read back. Java differs from Rust in two rare cases: it takes the
/// nearest two digits where one would do, and the even one of two that are equally near.
fn shortest(value: f64) -> String {
    let text = format!("{value:e}");
    let decimals = match text.find('e') {
        Some(1) if value.is_subnormal() => 1,
        Some(length @ 17..) => length - 2,
        _ => return text,
    };
    let nearest = format!("{value:.decimals$e}");
    if nearest == text || nearest.parse() == Ok(value) { nearest } else { text }
}

/// NaN wins, and -0.0 is less than 0.0.
pub fn min(left: f64, right: f64) -> f64 {
    if left.is_nan() || right.is_nan() {
        return f64::NAN;
    }
    std::cmp::min_by(left, right, f64::total_cmp)
}

pub fn max(left: f64, right: f64) -> f64 {
    -min(-left, -right)
}

/// As in Java. C makes 1 to an infinite or NaN power 1.
pub fn pow(base: f64, exponent: f64) -> f64 {
    if base.abs() == 1.0 && !exponent.is_finite() { f64::NAN } else { libm::pow(base, exponent) }
}
