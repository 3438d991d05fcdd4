//! Terminals that were probably meant as notation: a stand-in for ε, a prime, a quote, a comment, a full stop, a group.
//!
//! Only a bare terminal is in doubt. Quoting or declaring it shows that it is meant, and the printer quotes where needed.

use std::collections::{HashMap, HashSet};

use super::lines::Lines;
use super::split::{Role, Token, Vocabulary};
use crate::signs::{self, is_space};
use crate::{Diagnostic, Piece, Span, excerpt, quote};

/// What other books and programs write for the empty word.
pub(super) const EPSILON_STAND_INS: [&str; 7] = ["e", "^", "€", "null", "nil", "empty", "''"];
pub(super) const RULE_ENDS: [char; 3] = [';', ',', '.'];
pub(super) const BRACKETS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];
/// Single quotes further apart than this many characters are not taken for a pair.
const MAX_QUOTED: usize = 24;

struct Rules<'r> {
    lines: &'r Lines<'r>,
    /// The terminals that are neither quoted nor declared, by where they start. Each is one character.
    bare: HashMap<usize, &'r Token>,
    /// The variables, by where they end.
    variables: HashMap<usize, &'r Token>,
    /// How often each terminal is on a right side.
    uses: HashMap<&'r str, usize>,
}

/// The first slip of each kind. `tokens` are those of the right sides.
pub(super) fn find(lines: &Lines, tokens: &[&Token], vocabulary: &Vocabulary) -> Vec<Diagnostic> {
    let mut rules = Rules { lines, bare: HashMap::new(), variables: HashMap::new(), uses: HashMap::new() };
    for &token in tokens {
        if token.role == Role::Variable {
            rules.variables.insert(token.span.end, token);
            continue;
        }
        *rules.uses.entry(&token.name).or_default() += 1;
        if !token.quoted && vocabulary.role(&token.name).is_none() {
            rules.bare.insert(token.span.start, token);
        }
    }
    let sides = || lines.right_sides.iter().copied();
    let whole = [
        rules.comment(),
        rules.rule_end(),
        sides().find_map(|side| rules.latex(side)),
        sides().find_map(|side| rules.single_quotes(side).or_else(|| rules.marked_variable(side))),
        sides().find_map(|side| rules.split_bracket(side)),
    ];
    whole.into_iter().chain(EPSILON_STAND_INS.map(|word| rules.stand_in(word))).flatten().collect()
}

impl Rules<'_> {
    fn starts_bare(&self, text: Piece) -> bool {
        self.bare.contains_key(&text.start)
    }

    /// The rest of `side` from each of the `signs` that is bare.
    fn each_bare<'a>(&self, side: Piece<'a>, signs: &[char]) -> impl Iterator<Item = Piece<'a>> {
        side.text
            .match_indices(signs)
            .map(move |(at, _)| side.from(at))
            .filter(|rest| self.starts_bare(*rest))
    }

    fn uses_of(&self, sign: char) -> usize {
        self.uses.get(sign.to_string().as_str()).copied().unwrap_or(0)
    }

    /// `S -> aSb | e`, but not `E -> e`, `L -> c | d | e`, `O -> + | ^`, or an `e` that longer alternatives have too.
    fn stand_in(&self, word: &str) -> Option<Diagnostic> {
        let is_it = |text: &&Piece| {
            let typed = text.text.trim_end_matches(RULE_ENDS).trim_end();
            signs::plain_text(typed) == word && self.starts_bare(**text)
        };
        let is_of_its_series = |other: &Piece| match word {
            "e" => ["d", "f", "i"].contains(&other.text),
            "^" | "€" => other.text.parse().is_ok_and(|sign: char| "+-*/%$".contains(sign)),
            _ => false,
        };
        let rules = self.lines.rules.iter().filter(|(left, rights)| {
            let is_its_capital = word == "e" && left.text == "E" && rights.len() == 1;
            !is_its_capital && !rights.iter().any(is_of_its_series)
        });
        let alone: Vec<&Piece> = rules.flat_map(|(_, rights)| rights).filter(is_it).collect();
        let first = alone.first()?;
        let reading = match word.parse() {
            Ok(sign) if self.uses_of(sign) > alone.len() => return None,
            Ok(_) => "a terminal",
            Err(_) => "a terminal for each character",
        };
        let message = format!("`{word}` was read as {reading}, not as the empty word");
        Some(Diagnostic::warning(first.span(), message).hint(format!(
            "for the empty word write ε or eps; write {} to show that the terminal is meant",
            quote(word)
        )))
    }

    /// `\mid`, `\emptyset`. One letter after the backslash may well be the λ-calculus.
    fn latex(&self, side: Piece) -> Option<Diagnostic> {
        self.each_bare(side, &['\\']).find_map(|rest| {
            let name = rest.from(1).take_while(|c| c.is_ascii_alphabetic()).text;
            if name.len() < 2 {
                return None;
            }
            let known = signs::COMPLETIONS.iter().find(|own| own.0 == name);
            let message = format!("`\\{}` was read as a backslash and then letters", excerpt(name));
            Some(Diagnostic::warning(rest.until(1 + name.len()).span(), message).hint(format!(
                "write {}; the backslash as a terminal is \"\\\\\"",
                known.map_or("the sign itself", |own| own.1)
            )))
        })
    }

    /// `'a'`, but not the primes of `a'b'`.
    fn single_quotes(&self, side: Piece) -> Option<Diagnostic> {
        self.each_bare(side, &['\'', '‘', '’', '`']).find_map(|rest| {
            let before = &side.text[..rest.start - side.start];
            let is_prime = before.ends_with(char::is_lowercase)
                || (self.variables.contains_key(&rest.start)
                    && rest.text.chars().nth(1).is_some_and(char::is_uppercase));
            if is_prime {
                return None;
            }
            let mut characters = rest.text.char_indices().take(MAX_QUOTED).skip(1);
            let (from, _) = characters.next().filter(|&(_, c)| signs::plain(c) != '\'')?;
            let (to, closing) = characters.find(|&(_, c)| c == '`' || signs::plain(c) == '\'')?;
            let inside = &rest.text[from..to];
            if inside.len() > 1 && inside.contains(|c| is_space(c) || c == '|') {
                return None;
            }
            let span = rest.until(to + closing.len_utf8()).span();
            Some(
                Diagnostic::warning(span, "single quotes do not quote, so they were read as terminals")
                    .hint(format!("write {}; the quote as a terminal is \"'\"", quote(inside))),
            )
        })
    }

    /// `E'` or `A_1`, where only `E` or `A` is a variable.
    fn marked_variable(&self, side: Piece) -> Option<Diagnostic> {
        self.each_bare(side, &['\'', '′', '’', '_']).find_map(|rest| {
            let variable = self.variables.get(&rest.start)?;
            let (sign, mark) = match rest.text.starts_with('_') {
                true => ('_', rest.take_while(|c| c == '_' || c.is_ascii_digit())),
                false => ('\'', rest.take_while(|c| signs::plain(c) == '\'')),
            };
            if mark.text == "_" {
                return None;
            }
            let head = excerpt(&variable.name);
            let name = format!("{head}{}", excerpt(&signs::plain_text(mark.text)));
            let message =
                format!("{name} is not a variable, so it was read as {head} and the terminal {sign}");
            Some(Diagnostic::warning(variable.span.to(mark.span()), message).hint(format!(
                "give {name} a rule (a `grammar` also needs `variables {name}`), or write {head}\"{sign}\" \
                 for the terminal"
            )))
        })
    }

    /// A sign that closes the rules as it would a statement or a sentence, but not that of `S -> id = E ;` among others.
    fn rule_end(&self) -> Option<Diagnostic> {
        let rules = &self.lines.rules;
        let ends: Vec<(usize, &Piece, char)> = (rules.iter().enumerate())
            .filter_map(|(index, (_, rights))| {
                let last = rights.last()?;
                let sign = last.text.chars().next_back().filter(|sign| RULE_ENDS.contains(sign))?;
                self.bare.contains_key(&(last.span().end - 1)).then_some((index, last, sign))
            })
            .collect();
        let is_everywhere = ends.len() == rules.len();
        let is_usual = 2 * ends.len() > rules.len();
        let only_ends = RULE_ENDS
            .map(|sign| (sign, self.uses_of(sign) == ends.iter().filter(|end| end.2 == sign).count()));
        let (_, last, sign) = ends.iter().find(|&&(index, last, sign)| {
            let before = &last.text[..last.text.len() - 1];
            let is_attached = !before.ends_with(is_space);
            let is_in_prose = match sign {
                '.' => index + 1 == rules.len(),
                _ => index == 0 && rules.len() == 2,
            };
            signs::is_epsilon(before.trim_end().trim_start_matches('\\'))
                || (is_everywhere && rules.len() > 1)
                || (!before.is_empty()
                    && only_ends.contains(&(sign, true))
                    && (is_usual || (is_attached && is_in_prose)))
        })?;
        let span = last.from(last.text.len() - 1).span();
        Some(Diagnostic::warning(span, format!("the `{sign}` at the end of the rule was read as a terminal")).hint(
            format!("a rule ends with its line, so leave it out; write \"{sign}\" to show that the terminal is meant"),
        ))
    }

    /// `S -> aSb  # the pairs`, but not `S -> A # B` or `S -> aSa | #`.
    fn comment(&self) -> Option<Diagnostic> {
        let sides = &self.lines.right_sides;
        let in_rules: HashSet<char> =
            sides.iter().flat_map(|side| side.take_while(|c| c != '#').text.chars()).collect();
        let has_new_letter = |text: Piece| {
            let is_new = |c: char| c.is_alphabetic() && !in_rules.contains(&c);
            let next = text.text.chars().skip(1);
            text.text.char_indices().zip(next).any(|((at, one), other)| {
                let is_word = one.is_alphabetic() && other.is_alphabetic() && self.starts_bare(text.from(at));
                (is_word && (is_new(one) || is_new(other))) || (one == '^' && is_new(other))
            })
        };
        let hash = |side: Piece<'_>| {
            let before = |rest: &Piece| side.until(rest.start - side.start).text;
            let rest = self.each_bare(side, &['#']).find(|rest| {
                let own = before(rest).trim_end_matches(is_space);
                own.len() < before(rest).len() && !own.ends_with(['|', '∣'])
            })?;
            // Someone who writes `aSb` without spaces would not put one before a terminal.
            let last = before(&rest).trim_end_matches(is_space);
            let last = side.until(last.len()).from(last.trim_end_matches(|c| !is_space(c) && c != '|').len());
            let is_compact = last.text.chars().nth(1).is_some() && self.starts_bare(last);
            let is_set_apart = is_compact || signs::is_epsilon(last.text) || before(&rest).ends_with("  ");
            (has_new_letter(rest) || (is_set_apart && rest.text.len() > 1)).then(|| (rest.span(), '#'))
        };
        let slash_star = |side: Piece<'_>| {
            let rest = self.each_bare(side, &['/']).find(|rest| rest.text.starts_with("/*"))?;
            rest.text[2..].contains("*/").then(|| (rest.span(), '/'))
        };
        let (span, sign) = sides.iter().find_map(|&side| hash(side).or_else(|| slash_star(side)))?;
        Some(
            Diagnostic::warning(span, "this is not a comment, so it was read as part of the rule").hint(
                format!("a comment starts with `//`; write \"{sign}\" to show that the terminal is meant"),
            ),
        )
    }

    /// `(a|b)*S`, but not `B -> ( | )`, where a bracket is next to the bar.
    fn split_bracket(&self, side: Piece) -> Option<Diagnostic> {
        let (opening, inside) = BRACKETS.iter().find_map(|&(opening, closing)| {
            let (mut open, mut last_bar) = (Vec::new(), 0);
            for (at, sign) in side.unquoted() {
                if signs::plain(sign) == '|' {
                    last_bar = at;
                } else if sign == opening && self.starts_bare(side.from(at)) {
                    open.push(at);
                } else if sign == closing
                    && self.starts_bare(side.from(at))
                    && let Some(from) = open.pop().filter(|&from| from < last_bar)
                {
                    let inside = side.until(at).from(from + 1);
                    let text = inside.trim().text;
                    if !text.starts_with(['|', '∣']) && !text.ends_with(['|', '∣']) {
                        return Some((opening, inside));
                    }
                }
            }
            None
        })?;
        let span = Span { start: inside.start - 1, end: inside.span().end + 1 };
        Some(Diagnostic::warning(span, "brackets are terminals and do not group, so this bar splits the whole rule").hint(
            format!(
                "give the choice a variable of its own, as in `X -> {}`, and write a repeat as `Y -> XY | ε`; \
                 write \"{opening}\" to show that the terminal is meant",
                excerpt(inside.trim().text)
            ),
        ))
    }
}
