//! The results as CSV, for a spreadsheet.

use csv::{QuoteStyle, Terminator, WriterBuilder};

use super::results::Results;

/// Without this, Excel reads UTF-8 as Windows-1252.
const BYTE_ORDER_MARK: &str = "\u{feff}";

pub fn report(results: &Results) -> Vec<u8> {
    // With quotes, a name stays one cell where the separator is taken to be `;`.
    let mut table = WriterBuilder::new()
        .quote_style(QuoteStyle::NonNumeric)
        .terminator(Terminator::CRLF)
        .from_writer(Vec::from(BYTE_ORDER_MARK));
    let mut write = |cells: Vec<String>| table.write_record(cells).expect("rows of one length");

    let mut heading = vec!["program".to_owned()];
    match &results.cases {
        Some(cases) => heading.extend(cases.iter().map(|name| as_text(name))),
        None => heading.push("result".to_owned()),
    }
    heading.push("passed".to_owned());
    write(heading);
    for row in &results.rows {
        let mut cells = vec![as_text(&row.name)];
        for mark in &row.marks {
            cells.push(mark.failure.as_ref().map_or("pass", |it| it.verdict.name()).to_owned());
        }
        cells.push(row.passed().to_string());
        write(cells);
    }
    table.into_inner().expect("a vector takes any bytes")
}

/// Puts an apostrophe before what a spreadsheet would take for a formula, or turn into a number or
/// a date that is spelt otherwise.
fn as_text(name: &str) -> String {
    let is_formula = name.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    let looks_numeric = name.contains(|c: char| c.is_ascii_digit())
        && name.chars().all(|c| c.is_ascii_digit() || " .,:/-+%eE".contains(c));
    let stays_as_it_is = name.parse::<u32>().is_ok_and(|number| number.to_string() == name);
    if is_formula || looks_numeric && !stays_as_it_is {
        format!("'{name}")
    } else {
        name.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::as_text;

    #[test]
    fn only_what_a_spreadsheet_would_change_is_marked_as_text() {
        for name in ["=1+1.c4", " =A1", "+a", "-a", "@a", "007", "1-2", "1e5", "1.50"] {
            assert_eq!(as_text(name), format!("'{name}"));
        }
        for name in ["a=b.c4", "handins/=a.c4", "7", "10", "e", "007.c4", "case-1"] {
            assert_eq!(as_text(name), name);
        }
    }
}
