//! A PDA's moves as a list under a header such as `state input stack move` or `from read pop to push`.

use super::sheet::{Move, Sheet};
use super::table::{NO_MOVE, marks};
use crate::signs::{self, is_space};
use crate::{Piece, Result};

/// The words that may head each column, in order.
const HEADS: [&[&str]; 4] = [
    &["state", "from", "states"],
    &["input", "read"],
    &["stack", "pop", "top"],
    &["move", "moves", "to", "next", "new", "transition", "result", "δ"],
];
const NUMBER_HEADS: [&str; 5] = ["no", "number", "rule", "move", "#"];
/// What a head may say besides.
const FILLERS: [&str; 12] =
    ["state", "stack", "top", "symbol", "symbols", "of", "current", "present", "push", "s", "no", "number"];

/// Adds the moves of `lines` to `sheet`, if they are such a list.
pub(super) fn read<'a>(lines: &[Piece<'a>], sheet: &mut Sheet<'a>) -> Result<bool> {
    let Some((is_numbered, rows)) =
        lines.split_first().and_then(|(header, rows)| Some((numbering(*header)?, rows)))
    else {
        return Ok(false);
    };
    for &line in rows {
        let fields = fields(line);
        let [state, read, pop, first, ..] = fields[fields.len().min(is_numbered.into())..] else {
            let error = line.error("this row lacks some of its cells");
            return Err(error.hint(
                "a row has a state, an input symbol, what is popped, and the move; write ε for nothing",
            ));
        };
        let end = fields.last().unwrap_or(&first).span().end;
        let result = line.until(end - line.start).from(first.start - line.start);
        let (name, is_start, is_accepting) = marks(state);
        let from = name.atom("a state")?;
        sheet.starts.extend(is_start.then(|| from.clone()));
        sheet.accepting.extend(is_accepting.then_some(name));
        if !NO_MOVE.contains(&result.text) {
            sheet.moves.push(Move::Equation { from, inputs: vec![read, pop], result });
        }
    }
    Ok(true)
}

/// Whether the first column numbers the moves; `None` if this is no header of a list.
fn numbering(header: Piece) -> Option<bool> {
    let text = header.text.to_lowercase();
    let mut words =
        text.split(|c: char| !c.is_alphanumeric() && c != '#').filter(|word| !word.is_empty()).peekable();
    let is_numbered = words.next_if(|word| NUMBER_HEADS.contains(word)).is_some();
    let mut heads = HEADS.iter().peekable();
    let is_known =
        |word: &str| heads.next_if(|head| head.contains(&word)).is_some() || FILLERS.contains(&word);
    (words.all(is_known) && heads.next().is_none()).then_some(is_numbered)
}

/// The cells between bars or, where there are none, between spaces. Brackets are symbols here.
fn fields(line: Piece) -> Vec<Piece> {
    let has_bars = line.unquoted().filter(|&(_, c)| signs::plain(c) == '|').count() >= 3;
    let mut fields =
        if has_bars { line.split('|') } else { line.cut(line.unquoted().filter(|&(_, c)| is_space(c))) };
    let (first, last) = (line.start, line.span().end);
    fields.retain(|field| !field.is_empty() || (has_bars && field.start != first && field.start != last));
    fields
}
