//! Statements: definitions, blocks, assertions and bare expressions.

use super::cursor::{Cursor, is_line_end};
use super::exercise::opens_block;
use super::syntax::{Expr, ExprKind, Statement};
use super::{KEYWORDS, mend};
use crate::signs::{self, RULE_ARROWS};
use crate::{Diagnostic, Piece, Result, Span, pasted};

const MAX_CELL_BYTES: usize = 32 << 20;

/// The statements of `code`, up to and including the first that cannot be read.
pub fn statements(code: &str) -> Statements<'_> {
    Statements { cursor: Cursor::new(code), defining: None, has_failed: false }
}

pub struct Statements<'a> {
    cursor: Cursor<'a>,
    defining: Option<Piece<'a>>,
    has_failed: bool,
}

#[derive(Debug)]
pub struct SyntaxError<'a> {
    pub diagnostic: Diagnostic,
    /// The name that the broken statement was defining.
    pub defining: Option<Piece<'a>>,
    /// Whether more lines could mend it.
    pub is_unfinished: bool,
}

impl<'a> Iterator for Statements<'a> {
    type Item = std::result::Result<Statement<'a>, SyntaxError<'a>>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.has_failed || self.is_at_end() {
            return None;
        }
        self.defining = None;
        Some(self.checked_statement().map_err(|diagnostic| {
            self.has_failed = true;
            SyntaxError { diagnostic, defining: self.defining, is_unfinished: self.cursor.ran_out }
        }))
    }
}

impl<'a> Statements<'a> {
    /// Whether only spaces and comments are left.
    pub fn is_at_end(&mut self) -> bool {
        loop {
            self.cursor.at = self.cursor.skipping(true).start;
            if !self.cursor.eat(&[";"]) {
                return self.cursor.rest().is_empty();
            }
        }
    }

    /// How many bytes of the cell have been read.
    pub fn offset(&self) -> usize {
        self.cursor.at
    }

    /// A statement with no trace of pasting in it; or the error, with the line that was meant if one is found.
    fn checked_statement(&mut self) -> Result<Statement<'a>> {
        let rest = self.cursor.rest();
        let statement = self.statement();
        let end =
            statement.as_ref().map_or_else(|error| error.span.end.max(self.cursor.at), |_| self.cursor.at);
        let read = rest.until(end.saturating_sub(rest.start));
        if statement.is_ok() {
            return pasted::check(read).map_or(statement, Err);
        }
        let lines = rest
            .until(read.text.len() + rest.from(read.text.len()).take_while(|c| !is_line_end(c)).text.len());
        let is_statement = |line: &str| {
            let mut own = statements(line);
            own.statement().is_ok() && own.is_at_end()
        };
        statement.map_err(|error| {
            pasted::check(lines).unwrap_or_else(|| mend::corrected(error, lines, is_statement))
        })
    }

    fn statement(&mut self) -> Result<Statement<'a>> {
        if self.cursor.code.text.len() > MAX_CELL_BYTES {
            return Err(Diagnostic::error(
                Span::default(),
                format!("the text is past the limit of {} MB", MAX_CELL_BYTES >> 20),
            ));
        }
        self.cursor.terms = 0;
        if self.cursor.eat(&["assert"]) {
            return self.line_expression().map(Statement::Assert);
        }
        let line = self.cursor.rest();
        if let Some(name) = self.cursor.attempt(Cursor::defined_name) {
            self.defining = Some(name);
            check_name(name)?;
            let rest = self.cursor.rest();
            let value = self.line_expression().map_err(|error| with_block_hint(error, name, rest))?;
            return Ok(Statement::Define { name, value });
        }
        if let Some((kind, name)) = self.cursor.attempt(block_head) {
            self.defining = Some(name);
            check_name(name)?;
            return Ok(Statement::Block {
                kind,
                name,
                lines: self
                    .block_lines(kind.span().to(name.span()), kind.text.eq_ignore_ascii_case("exercise"))?,
            });
        }
        self.line_expression().map(Statement::Show).map_err(|error| {
            let line = line.take_while(|c| !is_line_end(c));
            let looks_like_a_rule = line
                .split_once(&RULE_ARROWS[..RULE_ARROWS.len() - 1])
                .is_some_and(|(left, _)| !left.text.contains('{'));
            if looks_like_a_rule {
                error.hint("rules and edges go in a block, as in `cfg G { S -> aSb | ε }`")
            } else {
                error
            }
        })
    }

    fn line_expression(&mut self) -> Result<Expr<'a>> {
        let expr = self.cursor.expression()?;
        let next = self.cursor.next_token();
        if next.is_empty() || next.text == ";" {
            return Ok(expr);
        }
        let error = self.cursor.expected("the end of the statement");
        Err(match (&expr.kind, next.text) {
            (ExprKind::Name(kind), "{") => {
                error.hint(format!("a block starts with its kind and its name: `{kind} M {{`"))
            }
            (ExprKind::Name(kind), name) if self.cursor.name().is_some() && self.defining.is_none() => error
                .hint(format!("a call is written `{kind}({name})`, and a block starts `{kind} {name} {{`")),
            (_, "=") => error.hint("to compare, write `==`"),
            (_, "#") => error.hint("a comment starts with `//`"),
            (_, "∪") => error.hint("write union(A, B)"),
            (_, "∩") => error.hint("write intersection(A, B)"),
            (_, "⊆" | "⊂") => error.hint("write subset(A, B)"),
            (_, ".") => error.hint("functions take the object first, as in accepts(M, \"ab\")"),
            (ExprKind::Regex(_), _) => {
                error.hint("the expression ended at its second `/`; inside one, the symbol is `\\/`")
            }
            _ => error,
        })
    }

    /// The lines of a block whose `{` has just been read. Those of an exercise may open blocks of their own.
    fn block_lines(&mut self, head: Span, has_inner_blocks: bool) -> Result<Vec<Piece<'a>>> {
        let first = self.next_line();
        let mut lines = Vec::new();
        if let Some((end, _)) = first.unquoted().filter(|&(_, c)| c == '}').last() {
            let after = first.from(end + 1).trim();
            if !after.is_empty() && after.text != ";" {
                let error = after.error("this block ends at the last `}` of its line, but more text follows");
                return Err(error.hint(
                    "start the block's lines under its `{`, and end it with a line that holds only `}`",
                ));
            }
            lines =
                if has_inner_blocks { first.until(end).split_top(';') } else { first.until(end).split(';') };
        } else {
            let (mut line, mut is_inside) = (first, false);
            while line.text != "}" || is_inside {
                is_inside = if is_inside { line.text != "}" } else { has_inner_blocks && opens_block(line) };
                lines.push(line);
                if self.cursor.rest().is_empty() {
                    self.cursor.ran_out = true;
                    return Err(Diagnostic::error(head, "this block is never closed")
                        .hint("end it with a line that holds only `}`"));
                }
                line = self.next_line();
            }
        }
        lines.retain(|line| !line.is_empty());
        Ok(lines)
    }

    /// The rest of the line, trimmed and without its comment.
    fn next_line(&mut self) -> Piece<'a> {
        let line = self.cursor.take(self.cursor.rest().take_while(|c| !is_line_end(c)));
        self.cursor.at = (self.cursor.at + 1).min(self.cursor.code.text.len());
        line.without_comment()
    }
}

fn block_head<'a>(cursor: &mut Cursor<'a>) -> Option<(Piece<'a>, Piece<'a>)> {
    let (kind, name) = (cursor.name()?, cursor.name()?);
    cursor.at = cursor.skipping(true).start;
    (!starts_expression(kind, name) && cursor.eat(&["{"])).then_some((kind, name))
}

/// For a block typed in place of the `todo` of `M = todo`. `rest` is what follows the `=`.
fn with_block_hint(error: Diagnostic, name: Piece, rest: Piece) -> Diagnostic {
    let value = rest.take_while(|c| !is_line_end(c)).without_comment();
    let mut cursor = Cursor::new(value.text);
    let kind = match cursor.attempt(block_head) {
        Some((kind, _)) => Some(kind),
        None => cursor.name().filter(|kind| !KEYWORDS.contains(&kind.text) && cursor.eat(&["{"])),
    };
    let name = name.text;
    match kind.map(|kind| kind.text) {
        Some(kind) => {
            error.hint(format!("a block has no `{name} =` before it: start the line `{kind} {name} {{`"))
        }
        None if value.text == "{" && error.hint.is_none() => error.hint(format!(
            "for a machine or a grammar, start the line with its kind and its name, as in `dfa {name} {{`"
        )),
        None => error,
    }
}

/// In `w in {"a"}` and `not w in …` the two words before the brace are no block's kind and name.
pub(super) fn starts_expression(first: Piece, second: Piece) -> bool {
    first.text == "not" || ["in", "and", "or"].contains(&second.text)
}

fn check_name(name: Piece) -> Result<()> {
    let is_sign = !name.text.is_ascii() && (signs::is_epsilon(name.text) || signs::is_empty_set(name.text));
    if KEYWORDS.contains(&name.text) || is_sign {
        return Err(name.error(format!("`{}` has a meaning of its own, and cannot be a name", name.text)));
    }
    Ok(())
}
