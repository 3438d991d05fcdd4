//! From a description as it was typed to the engine's description: telling variables from the notebook's names and
//! from symbols, and numbers from words.

mod conditions;
mod terms;

use std::collections::BTreeSet;
use std::sync::Arc;

use nerode_engine::Budget;
use nerode_engine::language::Language;
use nerode_engine::language::description::{Condition, Description, Part};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_notation::cell::{self, Comparison, Expr, ExprKind, Pattern};
use nerode_notation::{Diagnostic, Span, excerpt};

use crate::evaluate::Evaluator;
use crate::failure::Result;
use crate::kinds::Described;
use crate::value::{self, Value, Word};

/// Each variable adds to the work of every step of a search.
const MAX_VARIABLES: usize = 26;
/// Chains such as `a + b + c` are trees in the engine, which recurses on them.
const MAX_TERMS: usize = 2000;

struct Lowering<'l, 'e> {
    evaluator: &'l mut Evaluator<'e>,
    words: &'l [String],
    numbers: Vec<String>,
    /// The names in the pattern's exponents.
    exponents: BTreeSet<&'l str>,
    /// The names in the conditions.
    mentioned: BTreeSet<&'l str>,
    alphabet: Alphabet,
    /// The symbols in conditions that the alphabet lacks.
    foreign: Vec<String>,
    /// The parts of the text that were taken from the notebook, with their values.
    captured: Vec<(Span, Value)>,
}

pub(crate) fn describe(evaluator: &mut Evaluator, typed: &cell::Description, span: Span) -> Result<Value> {
    let mut exponents = Vec::new();
    walk_pattern(&typed.pattern, &mut |part| {
        exponents.extend(if let Pattern::Power(_, exponent) = part { Some(exponent) } else { None })
    });
    let mut count = 0;
    typed.conditions.iter().chain(exponents.iter().copied()).for_each(|expr| expr.walk(&mut |_| count += 1));
    if count > MAX_TERMS || typed.word_variables.len() > MAX_VARIABLES {
        return Err(Diagnostic::error(
            span,
            format!("the description is past the limit of {MAX_TERMS} terms or {MAX_VARIABLES} variables"),
        )
        .into());
    }
    let (exponents, mentioned) = (names(exponents), names(&typed.conditions));
    let mut lowering = Lowering {
        evaluator,
        words: &typed.word_variables,
        numbers: Vec::new(),
        exponents,
        mentioned,
        alphabet: Alphabet::default(),
        foreign: Vec::new(),
        captured: Vec::new(),
    };

    let mut claims = Vec::new();
    claims_of(typed.conditions.iter().collect(), &mut claims)?;
    lowering.evaluator.notices.extend(shared_bounds(&claims));
    let domains = lowering.take_domains(&mut claims)?;
    lowering.find_alphabet(&typed.pattern, &domains)?;
    let pattern = lowering.pattern(&typed.pattern)?;
    let condition = Condition::All(claims.iter().map(|claim| lowering.claim(claim)).collect::<Result<_>>()?);
    lowering.check_names(&typed.pattern, span)?;

    let parts = lowering.recipe(span)?;
    let budget = &mut lowering.evaluator.budget(Budget::DEFAULT_STEPS);
    Described::description(
        Description::new(
            lowering.alphabet,
            lowering.foreign,
            pattern,
            condition,
            lowering.numbers,
            domains,
            budget,
        )?,
        parts,
    )
}

/// One of the conditions that must all hold. In `n, m >= 0`, n is a `subject` that takes the place of m.
struct Claim<'l> {
    condition: &'l Expr<'l>,
    subject: Option<&'l Expr<'l>>,
}

fn claims_of<'l>(mut conditions: Vec<&'l Expr<'l>>, claims: &mut Vec<Claim<'l>>) -> Result<()> {
    let mut sharing = Vec::new();
    conditions.reverse();
    while let Some(condition) = conditions.pop() {
        match &condition.kind {
            ExprKind::Name(_) => sharing.push(condition),
            ExprKind::And(parts) => conditions.extend(parts.iter().rev()),
            ExprKind::Comparison(..) => claims.extend(
                sharing.drain(..).map(Some).chain([None]).map(|subject| Claim { condition, subject }),
            ),
            _ if sharing.is_empty() => claims.push(Claim { condition, subject: None }),
            _ => break,
        }
    }
    sharing.first().map_or(Ok(()), |name| {
        Err(Diagnostic::error(name.span, "a name alone is not a condition")
            .hint("write it like n >= 0, or n, m >= 0")
            .into())
    })
}

/// The warning for `1 <= n, m <= 3`, by which a book bounds both variables on both sides.
fn shared_bounds(claims: &[Claim]) -> Option<Diagnostic> {
    fn ascending<'l>(claim: &Claim<'l>) -> Option<(&'l Expr<'l>, &'l Expr<'l>)> {
        let ExprKind::Comparison(low, rest) = &claim.condition.kind else { return None };
        let [(Comparison::Less | Comparison::LessOrEqual, high)] = &rest[..] else { return None };
        Some((claim.subject.unwrap_or(low), high))
    }
    claims.windows(2).find_map(|pair| {
        let ((least, one), (other, most)) = (ascending(&pair[0])?, ascending(&pair[1])?);
        let (ExprKind::Name(one), ExprKind::Name(other)) = (&one.kind, &other.kind) else { return None };
        if one == other || !matches!(least.kind, ExprKind::Number(_)) {
            return None;
        }
        let (one, other) = (excerpt(one), excerpt(other));
        let message = format!("this was read as a lower bound on {one} alone, and an upper bound on {other}");
        Some(Diagnostic::warning(least.span.to(most.span), message).hint(
            "to bound both on both sides, write it like 1 <= n <= 3, 1 <= m <= 3; if this is meant, write n >= 1",
        ))
    })
}

fn names<'l>(exprs: impl IntoIterator<Item = &'l Expr<'l>>) -> BTreeSet<&'l str> {
    let mut names = BTreeSet::new();
    for expr in exprs {
        expr.walk(&mut |part| {
            names.extend(if let ExprKind::Name(name) = &part.kind { Some(name.as_str()) } else { None })
        });
    }
    names
}

fn walk_pattern<'l>(pattern: &'l [Pattern<'l>], visit: &mut dyn FnMut(&'l Pattern<'l>)) {
    for part in pattern {
        visit(part);
        if let Pattern::Reverse(inner) | Pattern::Power(inner, _) = part {
            walk_pattern(inner, visit);
        }
    }
}

impl Lowering<'_, '_> {
    /// For each word variable, the first `w in D`, which is then no longer a condition.
    fn take_domains(&mut self, claims: &mut Vec<Claim>) -> Result<Vec<Arc<dyn Language>>> {
        let mut domains = Vec::new();
        for name in self.words {
            let domain = |claim: &Claim<'_>| match &claim.condition.kind {
                ExprKind::Comparison(first, rest) => {
                    matches!((&claim.subject.unwrap_or(first).kind, &rest[..]), (ExprKind::Name(own), [(Comparison::In, _)]) if own == name)
                }
                _ => false,
            };
            if let Some(Claim { condition: Expr { kind: ExprKind::Comparison(_, rest), .. }, .. }) =
                claims.iter().position(domain).map(|index| claims.remove(index))
            {
                domains.push(self.language(&rest[0].1)?);
            }
        }
        Ok(domains)
    }

    fn find_alphabet(&mut self, pattern: &[Pattern], domains: &[Arc<dyn Language>]) -> Result<()> {
        let mut alphabet = Alphabet::joint(domains.iter().map(|domain| domain.alphabet()));
        let (known, mut more) = (alphabet.clone(), Vec::new());
        walk_pattern(pattern, &mut |part| match part {
            Pattern::Symbol(name, _) => more.push(name.clone()),
            Pattern::Word(text) if Word::typed(text).read(&known).is_err() => {
                more.extend(Word::typed(text).split().0.names().iter().cloned())
            }
            _ => {}
        });
        alphabet = alphabet.union(&Alphabet::new(more)?);
        self.alphabet = alphabet;
        Ok(())
    }

    fn pattern(&mut self, pattern: &[Pattern]) -> Result<Vec<Part>> {
        let part = |part: &Pattern| {
            Ok(match part {
                Pattern::Symbol(name, _) => Part::Symbols(self.alphabet.find(name).into_iter().collect()),
                Pattern::Word(text) => Part::Symbols(self.symbols(&Word::typed(text))),
                Pattern::Variable(name) => Part::Variable(self.word_variable(name).unwrap_or_default()),
                Pattern::Reverse(inner) => Part::Reverse(self.pattern(inner)?),
                Pattern::Power(inner, exponent) => Part::Power(self.pattern(inner)?, self.number(exponent)?),
            })
        };
        pattern.iter().map(part).collect()
    }

    /// Slips that would otherwise describe another language in silence.
    fn check_names(&mut self, pattern: &[Pattern], span: Span) -> Result<()> {
        if self.numbers.len() > MAX_VARIABLES {
            return Err(Diagnostic::error(
                span,
                format!("the description is past the limit of {MAX_VARIABLES} variables"),
            )
            .into());
        }
        let mut clash = None;
        walk_pattern(pattern, &mut |part| match part {
            Pattern::Symbol(name, place) if self.numbers.contains(name) => {
                clash = clash.or(Some((name, *place)))
            }
            _ => {}
        });
        if let Some((name, place)) = clash {
            let error = Diagnostic::error(
                place,
                format!("{name} is a number here, but stands where a symbol or a word would"),
            );
            return Err(error
                .hint(format!(
                    "put a sum in brackets, as in a^(i+j); give a word its language, as in {name} in {{a,b}}*"
                ))
                .into());
        }
        let mut doubtful = None;
        walk_pattern(pattern, &mut |part| {
            if let Pattern::Symbol(name, place) = part {
                let is_language = name.starts_with(char::is_uppercase)
                    && self
                        .evaluator
                        .session
                        .names
                        .get(name)
                        .is_some_and(|value| value.as_object().is_some());
                let hint = match name.as_str() {
                    "+" | "-" | "/" => {
                        "arithmetic in an exponent goes in brackets, as in a^(2n+1), and a choice needs a variable, as in w in {a,b}*"
                    }
                    "." | "·" => "parts that stand side by side are concatenated already",
                    _ if is_language => "a language's words need a variable, as in { x y | x in L, y in L }",
                    _ => return,
                };
                let warning =
                    Diagnostic::warning(*place, format!("`{name}` was read as a symbol of the word"));
                doubtful.get_or_insert(
                    warning.hint(format!("{hint}; write \"{name}\" to show that the symbol is meant")),
                );
            }
        });
        self.evaluator.notices.extend(doubtful);
        for name in self.numbers.iter().filter(|name| !self.exponents.contains(name.as_str())) {
            let note = Diagnostic::note(
                span,
                format!(
                    "{0} is in no exponent and is not defined, so the condition need only hold for some {0} = 0, 1, 2, …",
                    excerpt(name)
                ),
            );
            self.evaluator.notices.push(note);
        }
        for name in self.numbers.iter().filter(|name| {
            self.evaluator.session.names.get(*name).is_some_and(|value| value.number().is_ok())
        }) {
            let note = Diagnostic::note(
                span,
                format!(
                    "{} is in an exponent and in a condition, so it is a variable here, and not the notebook's number",
                    excerpt(name)
                ),
            );
            self.evaluator
                .notices
                .push(note.hint("to use that number in both places, give it a second name"));
        }
        if let Some(symbol) = self.foreign.first() {
            let warning = Diagnostic::warning(
                span,
                format!(
                    "the condition has the symbol {}, which no word of this language can have",
                    excerpt(symbol)
                ),
            );
            self.evaluator.notices.push(warning);
        }
        Ok(())
    }

    fn word_variable(&self, name: &str) -> Option<usize> {
        self.words.iter().position(|known| known == name)
    }

    /// Whether `name` belongs to the description. A notebook's name is taken over only by a word variable, or by a
    /// number that stands in an exponent and in a condition.
    fn is_variable(&self, name: &str) -> bool {
        let is_own_number = self.exponents.contains(name) && self.mentioned.contains(name);
        let is_number = |value: &Value| matches!(value.plain(), Value::Number(_));
        self.word_variable(name).is_some()
            || is_own_number
            || self
                .evaluator
                .session
                .names
                .get(name)
                .map_or(!nerode_notation::signs::is_epsilon(name), |value| {
                    self.exponents.contains(name) && !is_number(value)
                })
    }

    /// The value of an expression that has no variable of the description in it.
    fn constant(&mut self, expr: &Expr) -> Result<Option<Value>> {
        let (mut has_variable, mut has_name) = (false, false);
        expr.walk(&mut |part| match &part.kind {
            ExprKind::Name(name) if self.is_variable(name) => has_variable = true,
            ExprKind::Name(_) | ExprKind::Description(_) => has_name = true,
            ExprKind::Bare(name) => has_name |= self.evaluator.session.names.contains_key(name),
            _ => {}
        });
        if has_variable {
            return Ok(None);
        }
        let value = self.evaluator.evaluate(expr)?;
        self.captured.extend(has_name.then(|| (expr.span, value.clone())));
        Ok(Some(value))
    }

    fn language(&mut self, expr: &Expr) -> Result<Arc<dyn Language>> {
        let value = match self.constant(expr)? {
            Some(value) => value,
            None if names([expr])
                .iter()
                .any(|name| self.word_variable(name).is_some() || self.exponents.contains(name)) =>
            {
                return Err(Diagnostic::error(
                    expr.span,
                    "a language in a description cannot depend on its variables",
                )
                .into());
            }
            // A name in it is not defined, and evaluating says so.
            None => self.evaluator.evaluate(expr)?,
        };
        value.language().map_err(|failure| failure.at(expr.span))
    }

    /// A constant word. Its symbols outside the alphabet get numbers past the alphabet's.
    fn symbols(&mut self, word: &Word) -> Vec<Symbol> {
        word.read(&self.alphabet).unwrap_or_else(|_| {
            let (own, symbols) = word.split();
            let number = |symbol| {
                let name = own.name(symbol);
                self.alphabet.find(name).unwrap_or_else(|| {
                    Symbol::new(self.alphabet.len() + index_or_push(&mut self.foreign, name))
                })
            };
            symbols.into_iter().map(number).collect()
        })
    }

    /// The text of the description, with values in the place of what it took from the notebook.
    fn recipe(&mut self, span: Span) -> Result<Vec<value::Part>> {
        self.captured.sort_by_key(|(place, _)| place.start);
        let (code, mut parts, mut from) = (self.evaluator.code, Vec::new(), span.start);
        for (place, value) in self.captured.iter().filter(|(place, _)| place.start >= span.start) {
            // A shared condition is read once for each of its subjects.
            if place.start < from {
                continue;
            }
            let needs_brackets = matches!(value.plain(), Value::Number(number) if number.sign() == num_bigint::Sign::Minus || !code[..place.start].ends_with(' '));
            let [opening, closing] = if needs_brackets { ["(", ")"] } else { ["", ""] };
            let times = if needs_brackets && code[..place.start].ends_with(|c: char| c.is_ascii_digit()) {
                "*"
            } else {
                ""
            };
            parts.push(value::Part::Text(format!("{}{times}{opening}", &code[from..place.start])));
            parts.extend(value.parts()?);
            parts.push(value::Part::Text(closing.to_owned()));
            from = place.end;
        }
        parts.push(value::Part::Text(code[from..span.end].to_owned()));
        Ok(parts)
    }
}

fn index_or_push(names: &mut Vec<String>, name: &str) -> usize {
    names.iter().position(|known| known == name).unwrap_or_else(|| {
        names.push(name.to_owned());
        names.len() - 1
    })
}
