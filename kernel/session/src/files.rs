//! The session's only way to the outside.

use encoding_rs::{Encoding, UTF_8};

/// Where `load` reads and `save` writes. An error is a sentence for the user.
pub trait Files {
    fn read(&self, path: &str) -> Result<Vec<u8>, String>;

    /// A failed write must leave the old file whole.
    fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String>;
}

/// The text of a script: UTF-8, or UTF-16 where a byte-order mark says so.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or((UTF_8, 0));
    match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]) {
        Some(text) if !text.contains('\0') => Ok(text.into_owned()),
        _ => Err(format!("it is not {} text; save it as UTF-8", encoding.name())),
    }
}
