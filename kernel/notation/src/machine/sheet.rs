//! A machine block sorted into its lines, before any kind of machine gives them meaning.

use super::table;
use crate::signs::{ARROWS, RULE_ARROWS, STARS};
use crate::{Atom, Diagnostic, Piece, Result, Span, closest, excerpt};

pub(super) const COMMON_KEYWORDS: [&str; 5] = ["start", "accept", "final", "alphabet", "states"];

/// One move, as typed.
#[derive(Clone, Debug)]
pub enum Move<'a> {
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
pub struct Sheet<'a> {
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
    /// The lines that start with one of the kind's own keywords: the keyword and the rest.
    pub own_lines: Vec<(&'static str, Piece<'a>)>,
    /// Whether `accept` was written, if only to say that no state accepts.
    pub has_accept_line: bool,
}

impl<'a> Sheet<'a> {
    pub fn read(
        head: Span,
        lines: &[Piece<'a>],
        own_keywords: &[&'static str],
        notices: &mut Vec<Diagnostic>,
    ) -> Result<Self> {
        let keywords = [&COMMON_KEYWORDS, own_keywords].concat();
        let mut sheet = Sheet { head, ..Sheet::default() };
        let mut table_lines = Vec::new();
        for (index, &line) in lines.iter().enumerate() {
            // A header's corner may be `states`.
            let is_header = table_lines.is_empty()
                && lines.get(index + 1).is_some_and(|next| table::is_marked_row(*next));
            let keyword_line = line
                .keyword_line(&keywords, &ARROWS)
                .filter(|(keyword, _)| !is_header || *keyword != "states");
            if let Some((keyword, rest)) = keyword_line {
                sheet.keyword_line(keyword, rest)?;
            } else if let Some(typed) = one_move(line.after_number().unwrap_or(line))? {
                sheet.moves.push(typed);
            } else if let Some(start) =
                line.after_any(&ARROWS).filter(|rest| table_lines.is_empty() && rest.items().len() == 1)
            {
                sheet.starts.push(start.atom("a state")?);
            } else {
                table_lines.push(line);
            }
        }
        table::read(&table_lines, &mut sheet, notices)
            .map_err(|error| misspelt_keyword(&table_lines, &keywords).unwrap_or(error))?;
        Ok(sheet)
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

impl Piece<'_> {
    /// The symbols of a list that takes spaces or commas, and may stand in braces. Brackets here are symbols.
    pub fn symbols(self) -> Result<Vec<Atom>> {
        let list = self.inside('{').filter(|inside| !inside.is_empty() || self.text == "{}").unwrap_or(self);
        let items = list.cut(list.unquoted().filter(|&(_, c)| c == ',' || crate::signs::is_space(c)));
        let symbol =
            |item: Self| item.atom("a symbol").and_then(|symbol| symbol.check_symbol().map(|()| symbol));
        items.into_iter().filter(|item| !item.is_empty()).map(symbol).collect()
    }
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
        from.text.contains(|c| !STARS.contains(&c) && c != '|' && !crate::signs::is_space(c))
    }) else {
        return Ok(None);
    };
    let form = "an edge is written `q0 -> q1 : a`";
    let Some(&(colon, _)) = rest.top_level().iter().find(|&&(_, c)| c == ':') else {
        return Err(line.error("this edge has no label after a colon").hint(form));
    };
    if from.items().len() > 1 {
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

/// A line such as `strat q0` is taken for part of a table, and this is then the real fault.
fn misspelt_keyword(lines: &[Piece], keywords: &[&'static str]) -> Option<Diagnostic> {
    lines.iter().find_map(|line| {
        let word = line.take_while(|c| c.is_ascii_alphabetic());
        let meant = match word.text.to_lowercase().as_str() {
            "initial" | "init" | "begin" => "start",
            "accepting" | "end" => "accept",
            "inputs" | "symbols" | "sigma" => "alphabet",
            "state" => return None,
            _ => closest(word.text, keywords.iter().copied())?,
        };
        Some(
            word.error(format!("`{}` does not start any line of this block", excerpt(word.text)))
                .hint(format!("did you mean `{meant}`?")),
        )
    })
}
