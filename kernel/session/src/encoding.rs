//! From a file's bytes to its text, in the one place that every reader goes through.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text of a file.
pub struct Decoded {
    pub text: String,
    /// Where the file does not say its encoding and one was guessed, a sentence that says so.
    pub guess: Option<String>,
}

/// The text of a file in UTF-8, UTF-16 or Windows-1252, or in what its XML declaration names.
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    Decoded::new(bytes).map(|decoded| decoded.text)
}

/// UTF-8 text in bytes that read back as it. The rare text that looks garbled goes in big-endian UTF-16, which no
/// program that garbles writes.
pub(crate) fn safely_encoded(bytes: Vec<u8>) -> Vec<u8> {
    match str::from_utf8(&bytes) {
        Ok(text) if Decoded::repaired(text.to_owned()).guess.is_some() => {
            let text = text.replacen(
                "encoding=\"UTF-8\"",
                "encoding=\"UTF-16\"",
                usize::from(text.starts_with("<?xml")),
            );
            "\u{feff}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_be_bytes).collect()
        }
        _ => bytes,
    }
}

impl Decoded {
    pub fn new(bytes: &[u8]) -> Result<Self, String> {
        if let Some(kind) = other_kind(bytes) {
            return Err(format!("it is {kind}"));
        }
        let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
        let body = &bytes[mark..];
        let mut decoded = match encoding.decode_without_bom_handling_and_without_replacement(body) {
            Some(text) if encoding == UTF_16BE => Self { text: text.into_owned(), guess: None },
            Some(text) => Self::repaired(text.into_owned()),
            None if encoding == UTF_8 && mark == 0 => Self::legacy(body)?,
            None => {
                return Err(format!(
                    "it starts as {} text, but does not go on so; save it again as UTF-8",
                    encoding.name()
                ));
            }
        };
        // Old DOS programs end a text with Ctrl-Z, and some others pad it with zeros.
        decoded.text.truncate(decoded.text.trim_end_matches(['\u{1a}', '\0']).len());
        if decoded.text.contains('\0') {
            return Err("it is not text; save it as UTF-8".to_owned());
        }
        decoded.text.drain(..decoded.text.len() - decoded.text.trim_start_matches('\u{feff}').len());
        Ok(decoded)
    }

    /// UTF-8 that a program opened as Windows-1252 and saved again has `Îµ` for `ε`, which no one would type.
    fn repaired(text: String) -> Self {
        let is_garbled = text.contains(['Â', 'Ã', 'Î', 'Ï', 'â']);
        let bytes = is_garbled.then(|| WINDOWS_1252.encode(&text)).filter(|(_, _, is_lossy)| !is_lossy);
        match bytes.and_then(|(bytes, ..)| String::from_utf8(bytes.into_owned()).ok()) {
            Some(mended) => Self::guessed(mended, "was UTF-8 that had been garbled, and was mended"),
            None => Self { text, guess: None },
        }
    }

    /// Bytes that are not UTF-8.
    fn legacy(bytes: &[u8]) -> Result<Self, String> {
        let declared = declared_encoding(bytes).filter(|encoding| encoding.output_encoding() != UTF_8);
        if let Some(text) =
            declared.and_then(|own| own.decode_without_bom_handling_and_without_replacement(bytes))
        {
            return Ok(Self { text: text.into_owned(), guess: None });
        }
        let count = |(valid, broken), chunk: std::str::Utf8Chunk| {
            (
                valid + chunk.valid().chars().filter(|c| !c.is_ascii()).count(),
                broken + usize::from(!chunk.invalid().is_empty()),
            )
        };
        let (valid, broken) = bytes.utf8_chunks().fold((0, 0), count);
        if valid >= broken {
            let line = line_number(bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()));
            return Err(format!(
                "it is UTF-8 text, but line {line} has a byte that is not; retype that line"
            ));
        }
        let text = WINDOWS_1252.decode_without_bom_handling(bytes).0.into_owned();
        Ok(Self::guessed(text, "is not UTF-8, and was read as Windows-1252"))
    }

    fn guessed(text: String, what: &str) -> Self {
        let guess = text.char_indices().find(|(_, c)| !c.is_ascii()).map(|(at, first)| {
            format!(
                "{what}, which gives `{first}` on line {}; if that is wrong, save it as UTF-8",
                line_number(&text[..at])
            )
        });
        Self { text, guess }
    }
}

/// The number of the line that `before` ends on.
pub(crate) fn line_number(before: &str) -> usize {
    1 + before.matches(['\n', '\r']).count() - before.matches("\r\n").count()
}

/// What users mistake for a text file.
fn other_kind(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Some("a workbook, a document or an archive, not text; from a spreadsheet, save it as CSV UTF-8")
        }
        [0xac, 0xed, 0, 5, ..] => {
            Some("a binary file of JFLAP 3; open it in a later JFLAP and save it again")
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32 text; save it as UTF-8"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some("rich text (RTF); save it as plain text"),
        _ => None,
    }
}

/// Most characters of these files are ASCII, so in UTF-16 every other byte is mostly zero.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let pairs = || bytes.chunks_exact(2).take(1000);
    let is_mostly = |zero: usize| {
        2 * pairs().filter(|pair| pair[zero] == 0 && pair[1 - zero] != 0).count() > pairs().count()
    };
    match (is_mostly(1), is_mostly(0)) {
        (true, _) => UTF_16LE,
        (_, true) => UTF_16BE,
        _ => UTF_8,
    }
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?);
    Encoding::for_label(head.split_once("encoding")?.1.split(['"', '\'']).nth(1)?.as_bytes())
}
