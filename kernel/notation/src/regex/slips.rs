//! Expressions in the textbooks' dialect that their writer may have meant in another way.

use std::collections::BTreeMap;

use nerode_engine::regular::Regex;

use crate::mending::MAX_LINE_BYTES;
use crate::signs::is_space;
use crate::{Diagnostic, Piece, Result, Span, excerpt, pasted, quote};

#[derive(Default)]
pub(super) struct Seen<'a> {
    pub infix_plus: Option<Piece<'a>>,
    pub postfix_plus: bool,
    pub bar: bool,
    /// The inside of square brackets that look like a class.
    pub class: Option<Piece<'a>>,
    /// Each bare symbol of one character, where it first stands.
    symbols: BTreeMap<char, Piece<'a>>,
    minus: Option<Piece<'a>>,
    /// A `U` with a space on each side.
    cup: Option<Piece<'a>>,
    /// Whether some `e` is less than a whole branch.
    has_e_in_word: bool,
}

impl<'a> Seen<'a> {
    /// Records the bare symbol `name`, which starts at `sign` in `text`.
    pub fn symbol(&mut self, text: Piece, sign: Piece<'a>, name: &str) {
        let Ok(symbol) = name.parse() else { return };
        self.symbols.entry(symbol).or_insert(sign);
        let (before, after) =
            (&text.text[..sign.start - text.start], &text.text[sign.span().end - text.start..]);
        match symbol {
            '-' if after.starts_with(is_space) => _ = self.minus.get_or_insert(sign),
            'U' if before.ends_with(is_space) && after.starts_with(is_space) => {
                _ = self.cup.get_or_insert(sign)
            }
            'e' => {
                let [left, right] =
                    [before.trim_end().chars().next_back(), after.trim_start().chars().next()];
                let is_union = |side: Option<char>| side.is_some_and(|c| "+|∪".contains(c));
                let is_end = |side: Option<char>, brackets: &str| side.is_none_or(|c| brackets.contains(c));
                self.has_e_in_word |= !(is_union(left) && (is_union(right) || is_end(right, ")]"))
                    || is_union(right) && is_end(left, "(["));
            }
            _ => {}
        }
    }

    pub fn check_unions(&self, text: Piece) -> Result<()> {
        let Some(plus) = self.infix_plus.filter(|_| self.bar) else { return Ok(()) };
        let error = plus
            .error("this expression uses both `|` and `+` between operands, so `+` could mean two things");
        Err(error.hint(format!(
            "if + is union, write /{}/; if it is \"one or more\", write {}",
            excerpt(&text.text.replace('|', "+")),
            unix(text)
        )))
    }

    pub fn notices(&self, text: Piece, regex: &Regex) -> Vec<Diagnostic> {
        let dialect = |place: Piece, reading: &str| {
            Diagnostic::note(place.span(), format!("{reading}, so this is /{}/", excerpt(&regex.to_string())))
                .hint(format!("for the programmers' reading, write {}", unix(text)))
        };
        let literal = |place: Piece, what: &str, hint: &str| {
            Diagnostic::note(place.span(), format!("{what} was read as a symbol")).hint(hint)
        };
        let instead = |place: Piece, sign: &str, meaning: &str| {
            let message = format!("`{}` was read as a symbol, not as {meaning}", place.text);
            let meant = if text.text.len() <= MAX_LINE_BYTES {
                format!("/{}/", text.text.replace(place.text, sign))
            } else {
                sign.to_owned()
            };
            Diagnostic::warning(place.span(), message)
                .hint(format!("write `{meant}`; write \"{}\" to show that the symbol is meant", place.text))
        };
        let is_in_series = |neighbours: &str| neighbours.chars().any(|c| self.symbols.contains_key(&c));
        let names: Vec<(String, Span)> =
            self.symbols.iter().map(|(c, place)| (c.to_string(), place.span())).collect();
        let notices = [
            self.infix_plus.filter(|_| self.postfix_plus).map(|plus| {
                dialect(
                    plus,
                    "`+` between operands is union, and with no operand after it is \"one or more\"",
                )
            }),
            self.class.map(|class| dialect(class, "square brackets only group")),
            self.minus.map(|minus| literal(minus, "the minus", "to take words away, use difference(R, S)")),
            self.symbols.get(&',').map(|&comma| {
                literal(comma, "the comma", "union is `+`, as in (a+b); write `\\,` to mean the symbol")
            }),
            self.cup.filter(|_| !is_in_series("DTV")).map(|cup| instead(cup, "+", "union")),
            (self.symbols.get(&'e').filter(|_| !self.has_e_in_word && !is_in_series("dfiE")))
                .map(|&e| instead(e, "ε", "the empty word")),
            pasted::twins(names.iter().map(|(name, span)| (name.as_str(), *span))),
        ];
        notices.into_iter().flatten().collect()
    }
}

fn unix(text: Piece) -> String {
    format!("regex({}, syntax = \"unix\")", quote(&excerpt(&text.text.replace(is_space, ""))))
}

/// The error for a brace, which books use to group and for sets, and programmers for counts.
pub(super) fn braces(text: Piece, sign: Piece) -> Diagnostic {
    let error = sign.error("braces have no meaning in this dialect");
    let error = error.hint("group with ( ), write a union as a+b and a count as a^3; the symbol is `\\{`");
    let inside = text.from(sign.start - text.start + 1).take_while(|c| c != '}').text;
    let follows_operand =
        text.text[..sign.start - text.start].ends_with(|c: char| c.is_alphanumeric() || c == ')');
    if follows_operand && inside.chars().all(|c| c.is_ascii_digit() || c == ',') {
        return error;
    }
    corrected(error, text, |text| {
        text.replace('{', "(").replace('}', ")").replace(", ", "+").replace(',', "+")
    })
}

/// `error`, with the hint to write what `mend` makes of `text`, if that is an expression.
pub(super) fn corrected(error: Diagnostic, text: Piece, mend: fn(&str) -> String) -> Diagnostic {
    let mended =
        (text.text.len() <= MAX_LINE_BYTES).then(|| mend(text.text)).filter(|mended| mended != text.text);
    match mended.filter(|text| super::read(Piece { text, start: 0 }, &mut Vec::new()).is_ok()) {
        Some(mended) => error.corrected(&[format!("/{mended}/")]),
        None => error,
    }
}
