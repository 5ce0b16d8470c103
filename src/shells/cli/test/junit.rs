//! The results as JUnit XML, which CI servers and autograders read.

use std::io;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};

use super::results::{Mark, Results};

type Xml = Writer<Vec<u8>>;

/// A mark, and its `classname` and `name`.
type TestCase<'a> = (&'a Mark, &'a str, &'a str);

/// With cases, each hand-in is a suite. Without, all programs are one.
pub fn report(results: &Results) -> Vec<u8> {
    const WHOLE: &str = "jc test";
    let mut suites: Vec<(&str, Vec<TestCase>)> = Vec::new();
    match &results.cases {
        Some(cases) => {
            for row in &results.rows {
                let marks = row.marks.iter().zip(cases);
                suites.push((
                    &row.name,
                    marks.map(|(mark, case)| (mark, &*row.name, &**case)).collect(),
                ));
            }
        }
        None => {
            let tests =
                results.rows.iter().map(|row| (&row.marks[0], folder(&row.name), &*row.name));
            suites.push((WHOLE, tests.collect()));
        }
    }
    let all: Vec<TestCase> = suites.iter().flat_map(|(_, tests)| tests).copied().collect();

    let mut xml = Writer::new_with_indent(Vec::new(), b' ', 2);
    let declaration = Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None));
    let written = xml.write_event(declaration).and_then(|()| {
        group(&mut xml, "testsuites", WHOLE, &all, |xml| {
            suites.iter().try_for_each(|(name, tests)| {
                group(xml, "testsuite", name, tests, |xml| {
                    tests.iter().try_for_each(|&test| test_case(xml, test))
                })
            })
        })
    });
    written.expect("a vector takes any bytes");
    let mut bytes = xml.into_inner();
    bytes.push(b'\n');
    bytes
}

fn folder(path: &str) -> &str {
    path.rsplit_once(std::path::is_separator).map_or(".", |(folder, _)| folder)
}

/// An element with the totals of its tests.
fn group(
    xml: &mut Xml,
    tag: &str,
    name: &str,
    tests: &[TestCase],
    content: impl FnOnce(&mut Xml) -> io::Result<()>,
) -> io::Result<()> {
    let failures = tests.iter().filter(|(mark, ..)| mark.failure.is_some()).count();
    let element = xml.create_element(tag).with_attributes([
        ("name", name),
        ("tests", &tests.len().to_string()),
        ("failures", &failures.to_string()),
        ("errors", "0"),
        ("time", &seconds(tests.iter().map(|(mark, ..)| mark.time).sum())),
    ]);
    element.write_inner_content(content).map(drop)
}

fn test_case(xml: &mut Xml, (mark, class, name): TestCase) -> io::Result<()> {
    let attributes = [("classname", class), ("name", name), ("time", &seconds(mark.time))];
    let element = xml.create_element("testcase").with_attributes(attributes);
    let Some(failure) = &mark.failure else { return element.write_empty().map(drop) };
    let (verdict, details) = (failure.verdict.name(), failure.details().join("\n"));
    let content = |xml: &mut Xml| {
        let attributes = [("type", verdict), ("message", verdict)];
        let element = xml.create_element("failure").with_attributes(attributes);
        element.write_text_content(BytesText::new(&details)).map(drop)
    };
    element.write_inner_content(content).map(drop)
}

fn seconds(time: Duration) -> String {
    format!("{:.3}", time.as_secs_f64())
}
