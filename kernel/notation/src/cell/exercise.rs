//! The lines of an `exercise` block: a keyword, and then words, expressions or a block.

use super::cursor::{Cursor, is_name_character};
use super::statement::starts_expression;
use super::syntax::Expr;
use crate::{Piece, Result};

pub struct Line<'a> {
    pub keyword: Piece<'a>,
    /// What follows the keyword, unless that is a block.
    pub rest: Piece<'a>,
    pub block: Option<InnerBlock<'a>>,
}

/// `kind name { … }`, where the name may be left out.
pub struct InnerBlock<'a> {
    pub kind: Piece<'a>,
    pub name: Option<Piece<'a>>,
    pub lines: Vec<Piece<'a>>,
    /// The expressions after the comma in `cfg { … }, "why"`.
    pub further: Option<Piece<'a>>,
}

/// Groups the lines of an exercise, as its statement has them.
pub fn lines<'a>(pieces: &[Piece<'a>]) -> Result<Vec<Line<'a>>> {
    let (mut pieces, mut lines) = (pieces.iter().copied(), Vec::new());
    while let Some(piece) = pieces.next() {
        let (keyword, rest) = first_name(piece);
        let rest = rest.after_any(&[":", "="]).unwrap_or(rest);
        let block = block_head(rest).map(|(kind, name, after)| {
            let (after, further) = split_further(after);
            let lines = match after.text.strip_suffix('}') {
                _ if after.is_empty() => pieces.by_ref().take_while(|line| line.text != "}").collect(),
                Some(inside) => {
                    after.until(inside.len()).split(';').into_iter().filter(|line| !line.is_empty()).collect()
                }
                None => {
                    let error = after.error("this block neither ends on its line nor starts on the next");
                    return Err(error
                        .hint("start its lines under the `{`, and end it with a line that holds only `}`"));
                }
            };
            Ok(InnerBlock { kind, name, lines, further })
        });
        lines.push(Line {
            keyword: if keyword.is_empty() { piece } else { keyword },
            rest,
            block: block.transpose()?,
        });
    }
    Ok(lines)
}

fn split_further(text: Piece) -> (Piece, Option<Piece>) {
    let end = text.unquoted().filter(|&(_, c)| c == '}').last().map_or(text.text.len(), |(at, _)| at + 1);
    match text.from(end).trim().after_any(&[","]) {
        Some(further) => (text.until(end), Some(further)),
        None => (text, None),
    }
}

/// The name and the rest of `name = …`.
pub fn definition(text: Piece) -> Option<(Piece, Piece)> {
    let (name, rest) = first_name(text);
    let value = rest.after_any(&["="]).filter(|_| !name.is_empty() && !rest.text.starts_with("=="))?;
    Some((name, value))
}

/// The expressions, with commas between, that `text` holds. It is a piece of `code`.
pub fn expressions<'a>(code: &'a str, text: Piece<'a>) -> Result<Vec<Expr<'a>>> {
    let mut cursor = Cursor::new(&code[..text.span().end]);
    cursor.at = text.start;
    let mut expressions = vec![cursor.expression()?];
    while cursor.eat(&[","]) {
        expressions.push(cursor.expression()?);
    }
    if cursor.next_token().is_empty() { Ok(expressions) } else { Err(cursor.expected("the end of the line")) }
}

pub(super) fn opens_block(line: Piece) -> bool {
    block_head(first_name(line).1).is_some_and(|(_, _, after)| after.is_empty())
}

fn first_name(text: Piece) -> (Piece, Piece) {
    let name = if text.text.starts_with(char::is_alphabetic) {
        text.take_while(is_name_character)
    } else {
        text.until(0)
    };
    (name, text.from(name.text.len()).trim())
}

/// The kind, the name, and what follows the `{`.
fn block_head(text: Piece) -> Option<(Piece, Option<Piece>, Piece)> {
    let (kind, rest) = first_name(text);
    let (name, rest) = first_name(rest);
    let is_expression = kind.is_empty() || starts_expression(kind, name);
    Some((
        kind,
        Some(name).filter(|name| !name.is_empty()),
        rest.after_any(&["{"]).filter(|_| !is_expression)?,
    ))
}
