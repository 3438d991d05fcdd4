//! What pasting leaves in a text: characters that look right, or like nothing, and would be read as other symbols.

use crate::mending::MAX_LINE_BYTES;
use crate::{Diagnostic, Piece, Span};

/// The Symbol and Wingdings fonts keep their signs among the private characters.
const FONT_SIGNS: [(u32, char); 13] = [
    (0xf020, ' '),
    (0xf02a, '*'),
    (0xf064, 'δ'),
    (0xf065, 'ε'),
    (0xf066, 'φ'),
    (0xf06c, 'λ'),
    (0xf07c, '|'),
    (0xf0ae, '→'),
    (0xf0c6, '∅'),
    (0xf0c8, '∪'),
    (0xf0ce, '∈'),
    (0xf0de, '⇒'),
    (0xf0e0, '→'),
];
const LIGATURES: [&str; 7] = ["ff", "fi", "fl", "ffi", "ffl", "st", "st"];
/// Cyrillic and Greek letters, over the Latin ones that they look like.
const TWINS: [&str; 2] = ["аеорсхуАВЕКМНОРСТХοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcxyABEKMHOPCTXoABEZHIKMNOPTYX"];

/// What `character` is, if it is a trace of pasting, and what it probably stood for.
fn debris(character: char) -> Option<(&'static str, Option<String>)> {
    let code = character as u32;
    Some(match code {
        0xe000..=0xf8ff => {
            let sign = FONT_SIGNS.iter().find(|(own, _)| *own == code);
            ("belongs to the font that it was copied from", sign.map(|(_, sign)| sign.to_string()))
        }
        0xfb00..=0xfb06 => {
            ("is several letters joined into one", Some(LIGATURES[code as usize - 0xfb00].to_owned()))
        }
        0xff01..=0xff5e => {
            ("is a wide form of another character", char::from_u32(code - 0xfee0).map(String::from))
        }
        0xfe00..=0xfe0f => ("is invisible", Some(String::new())),
        0xfffd => ("stands for a character that was lost in copying", None),
        _ if character.is_control() && !character.is_whitespace() => ("is a control character", None),
        _ => return None,
    })
}

pub(crate) fn is_debris(character: char) -> bool {
    debris(character).is_some()
}

/// An error for the first trace of pasting in `text` that is not quoted, escaped or in a comment.
pub(crate) fn check(text: Piece) -> Option<Diagnostic> {
    if text.text.bytes().all(|byte| byte.is_ascii_graphic() || byte.is_ascii_whitespace()) {
        return None;
    }
    text.text
        .split_inclusive(['\n', '\r'])
        .try_fold(0, |start, line| {
            let piece = text.from(start).until(line.len());
            line.contains(is_debris).then(|| in_line(piece)).flatten().map_or(Ok(start + line.len()), Err)
        })
        .err()
}

fn in_line(line: Piece) -> Option<Diagnostic> {
    let code = line.without_comment();
    let (at, character, (what, _)) = code
        .unquoted()
        .filter(|&(at, _)| !code.text[..at].ends_with('\\'))
        .find_map(|(at, c)| Some((at, c, debris(c)?)))?;
    let error = code
        .from(at)
        .until(character.len_utf8())
        .error(format!("this character, U+{:04X}, {what}", character as u32));
    let error = error.hint("type it again; as a symbol of its own it goes in quotes");
    let meant = |c: char| debris(c).map_or(Some(c.to_string()), |(_, meant)| meant);
    let mended = (code.text.len() <= MAX_LINE_BYTES).then(|| code.text.chars().map(meant).collect());
    Some(match mended.flatten() {
        Some(mended) => error.corrected(&[mended]),
        None => error,
    })
}

/// A warning if one of the `symbols` only looks like another.
pub(crate) fn twins<'a>(symbols: impl Iterator<Item = (&'a str, Span)> + Clone) -> Option<Diagnostic> {
    let letters = symbols.filter_map(|(name, span)| Some((name.parse::<char>().ok()?, span)));
    let latin: std::collections::BTreeSet<char> =
        letters.clone().map(|(c, _)| c).filter(char::is_ascii).collect();
    letters.filter(|(letter, _)| !letter.is_ascii()).find_map(|(letter, span)| {
        let (_, twin) = TWINS[0]
            .chars()
            .zip(TWINS[1].chars())
            .find(|(own, twin)| *own == letter && latin.contains(twin))?;
        let message = format!(
            "this {letter}, U+{:04X}, is not the Latin {twin}, so they are two symbols",
            letter as u32
        );
        Some(Diagnostic::warning(span, message).hint(format!("if one is meant, type {twin} here again")))
    })
}
