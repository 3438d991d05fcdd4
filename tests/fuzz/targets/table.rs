//! Any bytes as a spreadsheet's table.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::file("csv", bytes));
