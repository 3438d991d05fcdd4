//! The first line of a Rust cell: `%%rust --in M, G --out N`.

use nerode_notation::cell::{KEYWORDS, is_name_character};
use nerode_notation::{Diagnostic, Piece, Span, excerpt};
use nerode_session::{Completions, Session};

const OPTIONS: [&str; 2] = ["--in", "--out"];
const USAGE: &str = "the first line reads `%%rust --in M, G --out N`, and the code starts on the next";
const RUST_KEYWORDS: &str = "_ Self abstract as async await become box break const continue crate do dyn else enum \
    extern final fn for gen if impl let loop macro match mod move mut override priv pub ref return self static \
    struct super trait try type typeof unsafe unsized use virtual where while yield";

pub struct Header<'a> {
    code: &'a str,
    pub marker: Span,
    pub inputs: Vec<Piece<'a>>,
    pub outputs: Vec<Piece<'a>>,
}

/// Where the line with `%%rust` ends.
pub fn end(code: &str) -> usize {
    let start = code.len() - code.trim_start().len();
    code[start..].find('\n').map_or(code.len(), |end| start + end)
}

impl<'a> Header<'a> {
    pub fn read(code: &'a str) -> Result<Self, Diagnostic> {
        let marker = nerode_session::rust_marker(code).unwrap_or_default();
        let line = code[marker.end..end(code)].split("//").next().unwrap_or_default();
        let mut lists: Vec<(Piece, Vec<Piece>)> = Vec::new();
        for word in words(Piece { text: line, start: marker.end }) {
            match lists.last_mut() {
                _ if OPTIONS.contains(&word.text) => lists.push((word, Vec::new())),
                Some((_, names)) if !word.text.starts_with('-') => names.push(check_name(word)?),
                _ => {
                    let error =
                        word.error(format!("expected `--in` or `--out`, not `{}`", excerpt(word.text)));
                    return Err(error.hint(USAGE));
                }
            }
        }
        let mut header = Header { code, marker, inputs: Vec::new(), outputs: Vec::new() };
        for (option, names) in lists {
            if names.is_empty() {
                return Err(option.error(format!("`{}` needs a name after it", option.text)).hint(USAGE));
            }
            if option.text == "--in" { &mut header.inputs } else { &mut header.outputs }.extend(names);
        }
        Ok(header)
    }

    /// The cell with spaces in place of this line, so that every other byte keeps its place.
    pub fn blanked(&self) -> String {
        let (line, rest) = self.code.split_at(end(self.code));
        line.bytes().map(|byte| if byte == b'\n' { '\n' } else { ' ' }).chain(rest.chars()).collect()
    }
}

/// What stands between spaces and commas, and on either side of the sign in `--in=M`.
fn words(mut line: Piece) -> Vec<Piece> {
    let separates = |character: char| character.is_whitespace() || matches!(character, ',' | '=');
    let mut words = Vec::new();
    loop {
        line = line.from(line.take_while(separates).text.len());
        let word = line.take_while(|character| !separates(character));
        if word.is_empty() {
            return words;
        }
        words.push(word);
        line = line.from(word.text.len());
    }
}

fn check_name(name: Piece) -> Result<Piece, Diagnostic> {
    let fits = |character: char| character.is_alphabetic() || character.is_ascii_digit() || character == '_';
    let is_taken = KEYWORDS.contains(&name.text)
        || RUST_KEYWORDS.split_whitespace().any(|keyword| keyword == name.text)
        || (!name.text.is_ascii() && nerode_notation::signs::is_epsilon(name.text));
    if name.text.chars().all(fits)
        && !name.text.starts_with(|first: char| first.is_ascii_digit())
        && !is_taken
    {
        return Ok(name);
    }
    let error =
        name.error(format!("`{}` cannot be a name in both Rust and the notebook", excerpt(name.text)));
    Err(error.hint("use a name of letters, digits and `_` that is a keyword in neither"))
}

pub fn complete(session: &Session, code: &str, cursor: usize) -> Completions {
    let start = code[..cursor].trim_end_matches(|c| is_name_character(c) || c == '-').len();
    let names = session.names().filter(|_| code[..start].contains("--"));
    let matches = OPTIONS.into_iter().chain(names).filter(|name| name.starts_with(&code[start..cursor]));
    Completions { range: start..cursor, matches: matches.map(str::to_owned).collect() }
}
