//! Any bytes as a JFLAP file.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| nerode_fuzz::file("jff", bytes));
