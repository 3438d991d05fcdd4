//! A machine block sorted into its lines, before any kind of machine gives them meaning.

use super::mend::{meant_keyword, tuple_part};
use super::{header, keywords, table};
use crate::signs::{self, ARROWS, RULE_ARROWS, STARS, is_space};
use crate::{Atom, Diagnostic, Piece, Result, Span, excerpt};

pub(super) const NOT_A_MOVE: &str = "this line is not a move, nor a line such as `start q0`";
pub(super) const MAX_MOVES: usize = 3_000_000;

/// One move, as typed.
#[derive(Clone, Debug)]
pub(super) enum Move<'a> {
    /// `from -> to : label`
    Edge { from: Atom, to: Piece<'a>, label: Piece<'a> },
    /// `δ(from, inputs…) = result`; a table's cell is one too, with its column as the one input.
    Equation { from: Atom, inputs: Vec<Piece<'a>>, result: Piece<'a> },
}

impl Move<'_> {
    pub fn from(&self) -> &Atom {
        match self {
            Move::Edge { from, .. } | Move::Equation { from, .. } => from,
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Sheet<'a> {
    /// The block's kind and name, for what is wrong with the block as a whole.
    pub head: Span,
    pub starts: Vec<Atom>,
    /// The items of `accept` lines, and the starred rows.
    pub accepting: Vec<Piece<'a>>,
    pub alphabet: Option<Vec<Atom>>,
    /// The items of `states` lines.
    pub declared: Option<Vec<Piece<'a>>>,
    /// The names of the table's rows.
    pub rows: Vec<Atom>,
    /// The labels of the table's columns, which count even where no cell has a move.
    pub columns: Vec<Piece<'a>>,
    pub moves: Vec<Move<'a>>,
    /// The equations and cells of λ.
    pub outputs: Vec<Move<'a>>,
    /// The lines that start with one of the kind's own keywords: the keyword and the rest.
    own_lines: Vec<(&'static str, Piece<'a>)>,
    /// Whether `accept` was written, if only to say that no state accepts.
    pub has_accept_line: bool,
}

/// What a kind of machine adds to the tables and equations that all have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Plain,
    /// The function λ may be given beside δ.
    WithOutputs,
    /// A move depends on the stack too.
    Pushdown,
}

impl<'a> Sheet<'a> {
    pub fn read(
        head: Span,
        lines: &[Piece<'a>],
        own_keywords: &[&'static str],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        Self::read_as(Layout::Plain, head, lines, own_keywords, notices)
    }

    pub fn read_as(
        layout: Layout,
        head: Span,
        lines: &[Piece<'a>],
        own_keywords: &[&'static str],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let keywords = [&keywords::COMMON, own_keywords].concat();
        let mut sheet = Sheet { head, ..Sheet::default() };
        let mut table_lines = Vec::new();
        let lines: Vec<Piece> = lines.iter().flat_map(|&line| statements(line, &keywords)).collect();
        for (index, &line) in lines.iter().enumerate() {
            // A header's corner may be `states`.
            let is_header = |keyword: &str| {
                keyword == "states"
                    && table_lines.is_empty()
                    && lines
                        .get(index + 1)
                        .is_some_and(|next| table::is_marked_row(*next) || header::is_title(line))
            };
            let keyword_line =
                line.keyword_line(&keywords, &ARROWS).filter(|(keyword, _)| !is_header(keyword));
            if let Some((keyword, rest)) = keyword_line {
                notices.extend(sign_as_symbol(rest).filter(|_| keyword == "alphabet"));
                sheet.keyword_line(keyword, rest)?;
            } else if let Some(output) = output_equation(line).filter(|_| layout == Layout::WithOutputs) {
                sheet.outputs.push(output?);
            } else if let Some(typed) = one_move(line.after_number().unwrap_or(line))? {
                sheet.moves.push(typed);
            } else if let Some(start) =
                line.after_any(&ARROWS).filter(|rest| table_lines.is_empty() && rest.items().len() == 1)
            {
                sheet.starts.push(start.atom("a state")?);
            } else {
                check_fits_a_table(line)?;
                table_lines.push(line);
            }
        }
        sheet.table(layout, &table_lines, &keywords, notices)?;
        Ok(sheet)
    }

    /// The rest of each line that starts with `keyword`, which is one of the kind's own.
    pub fn lines_of(&self, keyword: &str) -> impl Iterator<Item = Piece<'a>> {
        self.own_lines.iter().filter(move |(own, _)| *own == keyword).map(|(_, rest)| *rest)
    }

    /// As [`lines_of`](Self::lines_of), for a line that a block has at most once.
    pub fn only_line(&self, keyword: &str) -> Result<Option<Piece<'a>>> {
        let mut lines = self.lines_of(keyword);
        match (lines.next(), lines.next()) {
            (_, Some(second)) => Err(second.error(format!("there is already a `{keyword}` line"))),
            (first, None) => Ok(first),
        }
    }

    /// A line such as `strat q0` is taken for part of a table, and this is then the real fault.
    fn table(
        &mut self,
        layout: Layout,
        lines: &[Piece<'a>],
        keywords: &[&'static str],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<()> {
        let misspelt = |line: &Piece| {
            let (word, meant) =
                (line.take_while(|c| c.is_ascii_alphabetic()), meant_keyword(*line, keywords)?);
            let error = word.error(format!("`{}` does not start any line of this block", excerpt(word.text)));
            Some(error.hint(format!("did you mean `{meant}`?")))
        };
        let first =
            lines.first().filter(|line| lines.len() < 3 || !header::is_title(**line)).and_then(misspelt);
        if let Some(error) = first.clone().filter(|_| lines.iter().all(|line| misspelt(line).is_some())) {
            return Err(error);
        }
        table::read(layout, lines, self, notices).map_err(|error| {
            let own =
                lines.iter().skip(1).find(|line| (line.start..line.span().end).contains(&error.span.start));
            let has_header = lines.get(1).is_some_and(|next| table::is_marked_row(*next));
            first.filter(|_| !has_header).or(own.and_then(misspelt)).unwrap_or(error)
        })
    }

    fn keyword_line(&mut self, keyword: &'static str, rest: Piece<'a>) -> Result<()> {
        let listed = rest
            .after_any(&["= "])
            .filter(|list| keyword != "alphabet" || list.text.starts_with('{'))
            .unwrap_or(rest);
        match keyword {
            "start" if listed.is_empty() => return Err(listed.error("the start state's name is missing")),
            "start" => self.starts.extend(
                listed.items().into_iter().map(|item| item.atom("a state")).collect::<Result<Vec<_>>>()?,
            ),
            "accept" | "final" => {
                self.has_accept_line = true;
                self.accepting.extend(listed.items());
            }
            "states" => self.declared.get_or_insert_default().extend(listed.items()),
            "alphabet" => self.alphabet.get_or_insert_default().extend(listed.symbols()?),
            _ => self.own_lines.push((keyword, rest)),
        }
        Ok(())
    }
}

/// `alphabet = a, b`, where the sign might also be the first of the symbols.
fn sign_as_symbol(list: Piece) -> Option<Diagnostic> {
    let sign = list.take_while(|c| !is_space(c));
    let rest = list.after_any(&["=", ":"]).filter(|rest| sign.text.len() == 1 && !rest.is_empty())?;
    (sign.text == ":" || !rest.text.starts_with('{')).then(|| {
        Diagnostic::warning(sign.span(), format!("`{}` was read as a symbol of the alphabet", sign.text))
            .hint(format!("leave it out; write \"{}\" to show that the symbol is meant", sign.text))
    })
}

/// The parts of `start p; accept q`. A `;` may also be a symbol or stand in a label, so each part must be whole.
fn statements<'a>(line: Piece<'a>, keywords: &[&'static str]) -> Vec<Piece<'a>> {
    let is_whole = |part: &Piece| {
        part.keyword_line(keywords, &ARROWS).is_some_and(|(_, rest)| !rest.is_empty())
            || matches!(one_move(*part), Ok(Some(_)))
    };
    let parts = if line.text.contains(';') { line.split_top(';') } else { Vec::new() };
    if parts.len() > 1 && parts.iter().all(is_whole) { parts } else { vec![line] }
}

/// The edge or equation on `line`; `None` if it is neither, and so belongs to a table.
fn one_move(line: Piece) -> Result<Option<Move>> {
    let top_level = line.top_level();
    let arrow = top_level
        .iter()
        .find_map(|&(at, _)| Some((line.until(at).trim(), line.from(at).after_any(&ARROWS)?)));
    let after_delta = line.after_any(&["δ", "delta", "d", "𝛿"]).filter(|rest| rest.text.starts_with('('));
    let has_label = arrow.is_some_and(|(_, rest)| rest.top_level().iter().any(|&(_, c)| c == ':'));
    if let Some(equation) =
        after_delta.or(Some(line).filter(|line| line.text.starts_with('(') && !has_label)).and_then(equation)
    {
        return equation.map(Some);
    }
    let Some((from, rest)) = arrow.filter(|(from, _)| {
        // After a bar, the arrow marks a table's row.
        let marks = from.text.trim_end_matches(|c| STARS.contains(&c) || is_space(c));
        !marks.is_empty() && !marks.ends_with(|c| signs::plain(c) == '|')
    }) else {
        return Ok(None);
    };
    let form = "an edge is written `q0 -> q1 : a`";
    let Some(&(colon, _)) = rest.top_level().iter().find(|&&(_, c)| c == ':') else {
        return Err(line.error("this edge has no label after a colon").hint(form));
    };
    if from.items().len() > 1 || (from.text.ends_with(['-', '=']) && from.text.len() > 1) {
        return Err(from.error("an edge starts at one state").hint(form));
    }
    if from.text.starts_with(STARS) || from.text.ends_with(STARS) {
        return Err(from
            .error("a star marks an accepting state only in a table")
            .hint("name accepting states in a line such as `accept q2`"));
    }
    Ok(Some(Move::Edge {
        from: from.atom("a state")?,
        to: rest.until(colon).trim(),
        label: rest.from(colon + 1).trim(),
    }))
}

/// `(from, inputs…) = result`. The brackets end at the first `)` before a sign, since `)` may be an input.
fn equation(text: Piece) -> Option<Result<Move>> {
    let mut ends = text.unquoted().filter(|&(_, c)| c == ')');
    let (arguments, result) = ends.find_map(|(at, _)| {
        Some((text.until(at).from(1), text.from(at + 1).trim().after_any(&RULE_ARROWS)?))
    })?;
    if result
        .unquoted()
        .any(|(at, c)| c == ')' && result.from(at + 1).trim().after_any(&RULE_ARROWS).is_some())
    {
        return Some(Err(result
            .error("this line has more than one equation")
            .hint("put each on a line of its own")));
    }
    let mut inputs = arguments.split_top(',');
    let from = inputs.remove(0);
    Some(from.atom("a state").and_then(|from| {
        match result.is_empty() {
            true => Err(result
                .error("the right side of this equation is missing")
                .hint("for no move, write ∅ or leave the line out")),
            false => Ok(Move::Equation { from, inputs, result }),
        }
    }))
}

/// `λ(p) = 0` or `λ(p, a) = 0`.
pub(super) fn output_equation(line: Piece) -> Option<Result<Move>> {
    let line = line.after_number().unwrap_or(line);
    line.after_any(&["λ", "lambda", "𝜆"]).filter(|rest| rest.text.starts_with('(')).and_then(equation)
}

pub(super) fn is_table_line(line: Piece) -> bool {
    matches!(one_move(line.after_number().unwrap_or(line)), Ok(None)) && check_fits_a_table(line).is_ok()
}

/// Refuses the lines of books that are no moves here, and would make nonsense of a table.
fn check_fits_a_table(line: Piece) -> Result<()> {
    if tuple_part(line).is_some() {
        let error = line.error("a block does not name the parts of the tuple");
        return Err(error.hint("it has lines such as `start q0`, `accept q1 q2` and `alphabet a b`"));
    }
    if output_equation(line).is_some() {
        return Err(line
            .error("this kind of machine has no outputs")
            .hint("use a `mealy` or a `moore` block"));
    }
    let bare = line.after_number().unwrap_or(line);
    let has_other_arrow = bare
        .split_once(&["=>", "⇒", "- >", "\\to", "\\rightarrow"])
        .is_some_and(|(from, _)| !from.is_empty());
    let is_five_tuple = bare.inside('(').is_some_and(|inside| {
        let fields = inside.split(',');
        fields.len() == 5 && fields[3..].iter().any(|field| ["L", "R", "N"].contains(&field.text))
    });
    // A row may start with a product's state, such as `((p,q),r)`, but has its cells after a space.
    let is_pair = bare.text.starts_with("((") && bare.text.contains("),") && !is_row_of_brackets(bare);
    if has_other_arrow || is_five_tuple || is_pair || bare.text.starts_with("\\delta(") {
        return Err(not_a_move(line));
    }
    Ok(())
}

fn is_row_of_brackets(line: Piece) -> bool {
    line.items().len() > 1 && line.split_top(',').len() == 1
}

pub(super) fn not_a_move(line: Piece) -> Diagnostic {
    line.error(NOT_A_MOVE).hint(
        "write an edge `q0 -> q1 : a`, an equation `δ(q0, a) = q1`, or a table with a row for each state",
    )
}

/// Counts the moves that a block's lists and groups multiply out to, so that a short text cannot fill the memory.
#[derive(Debug, Default)]
pub(super) struct Tally(usize);

impl Tally {
    /// Adds `count` moves, each with `bytes` of names.
    pub fn add(&mut self, count: usize, bytes: usize, place: Span) -> Result<()> {
        self.0 = self.0.saturating_add(count.saturating_mul(1 + bytes / 100));
        if self.0 > MAX_MOVES {
            return Err(Diagnostic::error(
                place,
                format!("this block is past the limit of {MAX_MOVES} moves"),
            ));
        }
        Ok(())
    }
}
