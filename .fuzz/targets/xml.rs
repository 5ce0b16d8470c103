#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| jc_fuzz::compile(jc::Language::FootleXml, bytes));
