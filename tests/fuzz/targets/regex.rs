//! Any text as a regular expression, in both dialects.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let unix = format!("regex({}, syntax = \"unix\")", nerode_notation::quote(text));
    for script in [format!("/{text}/"), unix] {
        nerode_fuzz::file("nrd", script.as_bytes());
    }
});
