//! The functions in which the `libm` crate differs from Java's `StrictMath`.
//!
//! Both descend from fdlibm, but `libm` has regrouped some sums, which changes the last digit of
//! up to one result in 120. These follow fdlibm's own order of operations, and use its constants:
//!
//! > Copyright (C) 1993 by Sun Microsystems, Inc. All rights reserved. Developed at SunSoft, a Sun
//! > Microsystems, Inc. business. Permission to use, copy, modify, and distribute this software is
//! > freely granted, provided that this notice is preserved.

use std::f64::consts::{FRAC_2_PI, FRAC_PI_2, FRAC_PI_4};

const SINE: [f64; 6] = [
    -0.16666666666666632,
    0.00833333333332249,
    -0.0001984126982985795,
    2.7557313707070068e-6,
    -2.5050760253406863e-8,
    1.58969099521155e-10,
];
const COSINE: [f64; 6] = [
    0.0416666666666666,
    -0.001388888888887411,
    2.480158728947673e-5,
    -2.7557314351390663e-7,
    2.087572321298175e-9,
    -1.1359647557788195e-11,
];
const TANGENT_FIRST: f64 = 0.3333333333333341;
const TANGENT_ODD: [f64; 6] = [
    0.13333333333320124,
    0.021869488294859542,
    0.0035920791075913124,
    0.0005880412408202641,
    7.817944429395571e-5,
    -1.8558637485527546e-5,
];
const TANGENT_EVEN: [f64; 6] = [
    0.05396825397622605,
    0.0088632398235993,
    0.0014562094543252903,
    0.0002464631348184699,
    7.140724913826082e-5,
    2.590730518636337e-5,
];
const LOG_ODD: [f64; 4] =
    [0.6666666666666735, 0.2857142874366239, 0.1818357216161805, 0.14798198605116586];
const LOG_EVEN: [f64; 3] = [0.3999999999940942, 0.22222198432149784, 0.15313837699209373];
const LN_2_PARTS: (f64, f64) = (0.6931471803691238, 1.9082149292705877e-10);

/// π/2 in pieces of 33 bits, each with all that is left after it.
const HALF_PI_PARTS: [(f64, f64); 3] = [
    (1.5707963267341256, 6.077100506506192e-11),
    (6.077100506303966e-11, 2.0222662487959506e-21),
    (2.0222662487111665e-21, 8.4784276603689e-32),
];

/// π/2 again, in pieces of 24 bits.
const HALF_PI_DIGITS: [f64; 5] = [
    1.570796251296997,
    7.549789415861596e-8,
    5.390302529957765e-15,
    3.282003415807913e-22,
    1.270655753080676e-29,
];

/// What `FRAC_PI_4` lacks.
const QUARTER_PI_TAIL: f64 = 3.061616997868383e-17;

/// The digits of 2/π in base 2^24.
#[rustfmt::skip]
const TWO_OVER_PI: [i64; 54] = [
    0xa2f983, 0x6e4e44, 0x1529fc, 0x2757d1, 0xf534dd, 0xc0db62, 0x95993c, 0x439041, 0xfe5163,
    0xabdebb, 0xc561b7, 0x246e3a, 0x424dd2, 0xe00649, 0x2eea09, 0xd1921c, 0xfe1deb, 0x1cb129,
    0xa73ee8, 0x8235f5, 0x2ebb44, 0x84e99c, 0x7026b4, 0x5f7e41, 0x3991d6, 0x398353, 0x39f49c,
    0x845f8b, 0xbdf928, 0x3b1ff8, 0x97ffde, 0x05980f, 0xef2f11, 0x8b5a0a, 0x6d1f6d, 0x367ecf,
    0x27cb09, 0xb74f46, 0x3f669e, 0x5fea2d, 0x7527ba, 0xc7ebe5, 0xf17b3d, 0x0739f7, 0x8a5292,
    0xea6bfb, 0x5fb11f, 0x8d5d08, 0x560330, 0x46fc7b, 0x6babf0, 0xcfbc20, 0x9af436, 0x1da9e3,
];

pub fn pow(base: f64, exponent: f64) -> f64 {
    // C makes this 1.
    if base.abs() == 1.0 && !exponent.is_finite() { f64::NAN } else { libm::pow(base, exponent) }
}

pub fn log(x: f64) -> f64 {
    if !(x > 0.0 && x.is_finite()) {
        return libm::log(x);
    }
    // x = 2^k (1 + f), with 1 + f between √2/2 and √2.
    let (fraction, power) = libm::frexp(x);
    let bits = high_word(fraction) & 0xfffff;
    let (k, f) = match bits {
        0x6a09c.. => (f64::from(power), fraction - 1.0),
        _ => (f64::from(power - 1), 2.0 * fraction - 1.0),
    };
    let s = f / (2.0 + f);
    let (z, low) = (s * s, k * LN_2_PARTS.1);
    let r = z * polynomial(&LOG_ODD, z * z) + z * z * polynomial(&LOG_EVEN, z * z);
    let correction = match bits {
        0 | 0xffffe.. => f * f * (0.5 - 1.0 / 3.0 * f) - low,
        0x6147a..=0x6b851 => 0.5 * f * f - (s * (0.5 * f * f + r) + low),
        _ => s * (f - r) - low,
    };
    k * LN_2_PARTS.0 - (correction - f)
}

pub fn sin(x: f64) -> f64 {
    if high_word(x) > high_word(FRAC_PI_4) {
        return x.signum() * turned_sine(x.abs(), 0);
    }
    let z = x * x;
    if x == 0.0 { x } else { x + z * x * polynomial(&SINE, z) }
}

pub fn cos(x: f64) -> f64 {
    turned_sine(x.abs(), 1)
}

pub fn tan(x: f64) -> f64 {
    let (quarters, head, tail) = reduce(x.abs());
    x.signum() * small_tangent(head, tail, quarters % 2 == 1)
}

/// The sine of a positive angle plus some quarter turns.
fn turned_sine(x: f64, turns: u32) -> f64 {
    let (quarters, head, tail) = reduce(x);
    match (quarters + turns) % 4 {
        0 => small_sine(head, tail),
        1 => small_cosine(head, tail),
        2 => -small_sine(head, tail),
        _ => -small_cosine(head, tail),
    }
}

fn small_sine(x: f64, tail: f64) -> f64 {
    let (z, cube) = (x * x, x * x * x);
    if high_word(x) < 0x3e400000 {
        return x;
    }
    x - ((z * (0.5 * tail - cube * polynomial(&SINE[1..], z)) - tail) - cube * SINE[0])
}

fn small_cosine(x: f64, tail: f64) -> f64 {
    // About x/4 is taken from both terms of 1 - x²/2, which makes their difference exact.
    let shift = match high_word(x) {
        ..0x3fd33333 => 0.0,
        0x3fe90001.. => 0.28125,
        high => f64::from_bits(u64::from(high - 0x200000) << 32),
    };
    let z = x * x;
    (1.0 - shift) - ((0.5 * z - shift) - (z * (z * polynomial(&COSINE, z)) - x * tail))
}

/// The tangent or, a quarter turn further on, minus its reciprocal.
fn small_tangent(x: f64, tail: f64, turned: bool) -> f64 {
    let (sign, is_steep) = (x.signum(), high_word(x) >= 0x3fe59428);
    let (x, tail) = match is_steep {
        true => ((FRAC_PI_4 - x.abs()) + (QUARTER_PI_TAIL - sign * tail), 0.0),
        false => (x, tail),
    };
    let (z, cube) = (x * x, x * x * x);
    let series = polynomial(&TANGENT_ODD, z * z) + z * polynomial(&TANGENT_EVEN, z * z);
    let rest = match high_word(x) {
        ..0x3e300000 if !is_steep => tail,
        _ => tail + z * (cube * series + tail) + TANGENT_FIRST * cube,
    };
    let sum = x + rest;
    if is_steep {
        let one = if turned { -1.0 } else { 1.0 };
        return sign * (one - 2.0 * (x - (sum * sum / (sum + one) - rest)));
    }
    if !turned {
        return sum;
    }
    // One step of Newton's method, on halves whose product is exact.
    let [short_sum, guess] = [sum, -1.0 / sum].map(|x| f64::from_bits(x.to_bits() >> 32 << 32));
    guess + -1.0 / sum * ((1.0 + guess * short_sum) + guess * (rest - (short_sum - x)))
}

/// The nearest number of quarter turns, and the rest of a positive angle as the sum of two doubles.
fn reduce(x: f64) -> (u32, f64, f64) {
    match high_word(x) {
        ..=0x3fe921fb => (0, x, 0.0),
        0x3fe921fc..=0x413921fb => reduce_moderate(x),
        0x413921fc..0x7ff00000 => reduce_huge(x),
        _ => (0, f64::NAN, 0.0),
    }
}

fn reduce_moderate(x: f64) -> (u32, f64, f64) {
    let quarters = (x * FRAC_2_PI + 0.5).trunc();
    let [(first, after_first), second, third] = HALF_PI_PARTS;
    let (mut rest, mut tail) = (x - quarters * first, quarters * after_first);
    if quarters >= 32.0 || high_word(x) == high_word(quarters * FRAC_PI_2) {
        // Takes off another piece whenever the subtraction has cancelled too many bits.
        let pieces = [(16, second), (49, third)];
        for (spare_bits, (piece, after)) in pieces.into_iter().take(quarters as usize) {
            if (high_word(x) >> 20).saturating_sub(high_word(rest - tail) >> 20) > spare_bits {
                let (before, taken) = (rest, quarters * piece);
                rest = before - taken;
                tail = quarters * after - ((before - rest) - taken);
            }
        }
    }
    let head = rest - tail;
    (quarters as u32, head, (rest - head) - tail)
}

/// Multiplies in base 2^24 by just those digits of 2/π that do not give whole turns.
fn reduce_huge(x: f64) -> (u32, f64, f64) {
    const WANTED_DIGITS: usize = 5;
    const MASK: i64 = (1 << 24) - 1;
    let mantissa = (x.to_bits() & ((1 << 52) - 1) | 1 << 52) as i64;
    let factors = [mantissa >> 29, mantissa >> 5 & MASK, mantissa << 19 & MASK];
    let exponent = (x.to_bits() >> 52) as i32 - 1046;
    let skipped = (exponent - 3).max(0) / 24;
    let power = |digit: usize| exponent - 24 * (skipped + digit as i32);
    // The whole quarter turns, and the fraction of one as a sum of digits.
    let multiply = |sign: i64, length: usize| {
        let (mut quarters, mut digits, mut sum) = (0, vec![0.0; length], 0);
        for digit in (0..length).rev() {
            let row = TWO_OVER_PI[..skipped as usize + digit].iter().rev().zip(factors);
            sum += sign * row.map(|(a, b)| a * b).sum::<i64>();
            let point = (-power(digit)).clamp(0, 24);
            quarters += (sum & MASK) >> point << power(digit).clamp(0, 2);
            digits[digit] = libm::ldexp((sum & ((1 << point) - 1)) as f64, power(digit));
            sum >>= 24;
        }
        digits.drain(..digits.iter().take_while(|&&digit| digit == 0.0).count());
        (quarters as u32, digits)
    };

    let mut length = WANTED_DIGITS + 1;
    let (quarters, sign, digits) = loop {
        let (quarters, digits) = multiply(1, length);
        let (quarters, sign, digits) = match digits.first() {
            Some(0.5..) => (quarters + 1, -1.0, multiply(-1, length).1),
            _ => (quarters, 1.0, digits),
        };
        if digits.len() >= WANTED_DIGITS {
            break (quarters, sign, digits);
        }
        length += WANTED_DIGITS - digits.len();
    };
    let term = |end| digits[..=end].iter().rev().zip(HALF_PI_DIGITS).map(|(a, b)| a * b).sum();
    let terms: Vec<f64> = (0..digits.len()).map(term).collect();
    let head: f64 = terms.iter().rev().sum();
    (quarters, sign * head, sign * terms.iter().fold(-head, |tail, term| tail + term))
}

/// By Horner's rule. The constant term comes first.
fn polynomial(coefficients: &[f64], x: f64) -> f64 {
    coefficients.iter().rev().fold(0.0, |sum, coefficient| coefficient + x * sum)
}

/// The exponent and the first 20 bits of the fraction.
fn high_word(x: f64) -> u32 {
    (x.abs().to_bits() >> 32) as u32
}
