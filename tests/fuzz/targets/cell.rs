//! Any text as a cell, and as a script whose value is saved and read back.
#![no_main]

use nerode_fuzz::{file, impatiently, promises};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let code = String::from_utf8_lossy(bytes);
    let cursor = bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>() % (code.len() + 1);
    impatiently(|interrupt| promises::any_cell(&code, cursor, interrupt));
    file("nrd", bytes);
});
