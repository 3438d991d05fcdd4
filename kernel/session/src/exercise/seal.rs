//! The text of a `sealed` line: a format's number, a colon, and in format 1 the lines in zlib and Base64.
//!
//! A seal keeps a solution out of sight, and is no secret: whoever can run the exercise can open it.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use crate::Failure;
use crate::failure::Result;

const FORMAT: u32 = 1;
const MAX_BYTES: usize = 32 << 20;

pub(super) fn close(lines: &str) -> String {
    format!("{FORMAT}:{}", STANDARD.encode(miniz_oxide::deflate::compress_to_vec_zlib(lines.as_bytes(), 9)))
}

pub(super) fn open(sealed: &str) -> Result<String> {
    let (format, text) = sealed.split_once(':').ok_or_else(damaged)?;
    if format.parse::<u32>().map_err(|_| damaged())? > FORMAT {
        return Err(Failure::new("this exercise was sealed by a later version of Nerode")
            .hint("upgrade Nerode to open it"));
    }
    let packed = STANDARD.decode(text).map_err(|_| damaged())?;
    let bytes =
        miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|_| damaged())?;
    String::from_utf8(bytes).map_err(|_| damaged())
}

pub(super) fn damaged() -> Failure {
    Failure::new("the sealed part of this exercise is damaged")
        .hint("undo the change to this cell, or copy it again from the notebook that you were given")
}
