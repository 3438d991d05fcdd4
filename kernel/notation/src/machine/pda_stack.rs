//! The stack symbols of a `pda` block: splitting what is popped and pushed, and the slips in doing so.

use std::collections::{HashMap, HashSet};

use nerode_engine::StateId;
use nerode_engine::pushdown::{Move, StackSymbol};

use super::Sheet;
use crate::names::Names;
use crate::signs::{self, QUOTES, is_space};
use crate::{Atom, Diagnostic, Piece, Result, excerpt};

const MAX_WARNINGS: usize = 3;

#[derive(Default)]
pub(super) struct Stack {
    /// Each symbol, where it was first named.
    symbols: Vec<Atom>,
    ids: HashMap<String, StackSymbol>,
    names: Names,
    bottom: Option<StackSymbol>,
    /// Whether a `stack` line has fixed the list.
    is_closed: bool,
}

impl Stack {
    pub fn new(sheet: &Sheet) -> Result<Self> {
        let mut stack = Self::default();
        for list in sheet.lines_of("stack") {
            list.symbols()?.into_iter().try_for_each(|symbol| stack.id(symbol).map(drop))?;
        }
        stack.is_closed = sheet.lines_of("stack").next().is_some();
        for name in sheet.lines_of("bottom") {
            let symbol = name.after_any(&["= "]).unwrap_or(name).atom("the bottom symbol")?;
            if stack.bottom.is_some() {
                return Err(name.error("the bottom symbol is given twice"));
            }
            if symbol.is_epsilon() {
                return Err(name
                    .error("ε is not a symbol")
                    .hint("for a stack that starts empty, leave this line out"));
            }
            stack.bottom = Some(stack.id(symbol)?);
        }
        Ok(stack)
    }

    pub fn has_bottom(&self) -> bool {
        self.bottom.is_some()
    }

    /// Each run of characters between spaces is one symbol, unless a `stack` line says what the symbols are.
    pub fn popped(&mut self, text: Piece) -> Result<Vec<StackSymbol>> {
        if self.is_closed {
            return self.pushed(text);
        }
        let parts = text
            .cut(text.unquoted().filter(|&(_, c)| is_space(c)))
            .into_iter()
            .filter(|part| !part.is_empty());
        let symbols = parts.map(|part| part.atom("a stack symbol")).collect::<Result<Vec<_>>>()?;
        symbols.into_iter().filter(|symbol| !symbol.is_epsilon()).map(|symbol| self.id(symbol)).collect()
    }

    /// Splits by longest match against the symbols so far. Any other character is a symbol of its own.
    pub fn pushed(&mut self, text: Piece) -> Result<Vec<StackSymbol>> {
        let mut symbols = Vec::new();
        let mut rest = text.trim();
        while let Some(first) = rest.text.chars().next() {
            let follows_letter =
                text.text[..rest.start - text.start].ends_with(|c: char| c.is_ascii_alphabetic());
            let letters =
                if follows_letter { 0 } else { rest.take_while(|c| c.is_ascii_alphabetic()).text.len() };
            let known = self.names.longest_match(rest)?.map(|(_, length)| length);
            let length = if QUOTES.contains(&first) {
                rest.quoted_start().ok_or_else(|| rest.error("this quote is never closed"))?.1
            } else if first == ',' {
                let error = rest.until(1).error("stack symbols are not separated by commas");
                return Err(
                    error.hint("write them side by side, the top first; the comma as a symbol is \",\"")
                );
            } else if signs::is_epsilon(&rest.text[..letters]) {
                letters.max(known.unwrap_or(0))
            } else {
                let marks =
                    rest.from(first.len_utf8()).take_while(|c| ('₀'..='₉').contains(&c) || "'′".contains(c));
                known.unwrap_or(first.len_utf8() + marks.text.len())
            };
            let symbol = rest.until(length).atom("a stack symbol")?;
            if !symbol.is_epsilon() {
                symbols.push(self.id(symbol)?);
            }
            rest = rest.from(length).trim();
        }
        Ok(symbols)
    }

    fn id(&mut self, symbol: Atom) -> Result<StackSymbol> {
        symbol.check_symbol()?;
        if let Some(&id) = self.ids.get(&symbol.text) {
            return Ok(id);
        }
        if self.is_closed {
            let error = Diagnostic::error(
                symbol.span,
                format!("{} is not in the `stack` line", excerpt(&symbol.text)),
            );
            return Err(error.hint("add it there, or leave the line out"));
        }
        let id = StackSymbol::new(self.symbols.len());
        self.names.insert(&symbol.text);
        self.ids.insert(symbol.text.clone(), id);
        self.symbols.push(symbol);
        Ok(id)
    }

    pub fn slips(&self, moves: &[Move], start: StateId) -> Vec<Diagnostic> {
        // A symbol that is pushed only by moves that pop it never gets onto the stack.
        let mut is_supplied = vec![false; self.symbols.len()];
        let supplied = moves.iter().flat_map(|step| {
            let popped: HashSet<&StackSymbol> = step.pop.iter().collect();
            step.push.iter().filter(move |symbol| !popped.contains(symbol))
        });
        supplied.chain(&self.bottom).for_each(|symbol| is_supplied[symbol.index()] = true);
        // What the start state pops is the likeliest bottom.
        let popping = moves.iter().filter(|step| step.from == start).chain(moves);
        let mut slips = Vec::new();
        for &symbol in popping.flat_map(|step| &step.pop) {
            if !std::mem::replace(&mut is_supplied[symbol.index()], true) && slips.len() < MAX_WARNINGS {
                slips.push(self.never_pushed(&self.symbols[symbol.index()]));
            }
        }
        if slips.is_empty() && !self.is_closed {
            slips.extend(self.never_popped(moves));
            let run_together = self.symbols.iter().find_map(|symbol| Some((symbol, self.parts(symbol)?)));
            slips.extend(run_together.map(|(symbol, parts)| {
                let message = format!("`{}` was read as one stack symbol", excerpt(&symbol.text));
                Diagnostic::note(symbol.span, message)
                    .hint(format!("for several, put spaces between them: `{parts}`"))
            }));
        }
        slips
    }

    /// `aZ0` beside `bottom z0` pushes three symbols, of which two block the stack for good.
    fn never_popped(&self, moves: &[Move]) -> Option<Diagnostic> {
        let popped: HashSet<&StackSymbol> =
            moves.iter().flat_map(|step| &step.pop).chain(&self.bottom).collect();
        let symbol = &self.symbols
            [moves.iter().flat_map(|step| &step.push).find(|symbol| !popped.contains(symbol))?.index()];
        let message =
            format!("{} is pushed as a symbol of its own, and no move pops it", excerpt(&symbol.text));
        Some(Diagnostic::note(symbol.span, message).hint("add a move that pops it, or check its spelling"))
    }

    fn never_pushed(&self, symbol: &Atom) -> Diagnostic {
        let name = excerpt(&symbol.text);
        let twin = self
            .symbols
            .iter()
            .find(|other| other.text != symbol.text && other.text.eq_ignore_ascii_case(&symbol.text));
        let hint = match (self.parts(symbol), twin) {
            (_, Some(twin)) if self.has_bottom() => format!("did you mean `{}`?", excerpt(&twin.text)),
            _ if name == "e" => "to pop nothing, write ε".to_owned(),
            (Some(parts), _) if self.has_bottom() => {
                format!("to pop several symbols, put spaces between them: `{parts}`")
            }
            (Some(parts), _) => format!(
                "if the stack starts with it, add `bottom {name}`; to pop several symbols, write `{parts}`"
            ),
            _ if self.has_bottom() => "check its spelling".to_owned(),
            _ => format!(
                "the stack starts empty; if it should start with {name}, add the line `bottom {name}`"
            ),
        };
        let message =
            format!("{name} is popped, but nothing puts it on the stack, so this move can never be made");
        Diagnostic::warning(symbol.span, message).hint(hint)
    }

    /// `A b`, for the symbol `Ab` where `A` and `b` are symbols too.
    fn parts(&self, symbol: &Atom) -> Option<String> {
        let parts: Vec<String> = symbol.text.chars().map(String::from).collect();
        (!symbol.quoted && parts.len() > 1 && parts.iter().all(|part| self.ids.contains_key(part)))
            .then(|| excerpt(&parts.join(" ")))
    }

    /// The names, and the bottom.
    pub fn finish(self) -> (Vec<String>, Option<StackSymbol>) {
        (self.symbols.into_iter().map(|symbol| symbol.text).collect(), self.bottom)
    }
}
