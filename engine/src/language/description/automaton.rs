//! The DFA of a description that is built from regular conditions.
//!
//! Values of the variables are written as one word of *tags*: each symbol of a word variable is tagged with that
//! variable, and a number n is n ticks. The pattern, the domains and each condition are then regular languages of
//! tags, and the Boolean operations combine them. A homomorphism takes the tags off again. This needs each variable to
//! stand in the pattern at most once, which is what rules out aⁿbⁿ and ww.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive, Zero};

use super::evaluate::Values;
use super::syntax::{self, Unknown};
use super::{Condition, Description, Number, Operator, Part, Relation, counters};
use crate::language::{Language, WordSet};
use crate::regular::determinize::reachable_subsets;
use crate::regular::product::{Operation, complement, product};
use crate::regular::{Dfa, Expr, Nfa, Regex, joining, minimize::minimal, morphism, trim};
use crate::word::{self, Alphabet, Symbol, Word};
use crate::{Budget, Error, Result, Steps};

/// What one tag stands for.
pub(super) struct Tag {
    /// Its variable, and for a word variable its symbol. A fixed part of the pattern has none.
    pub of: Option<(Unknown, Option<Symbol>)>,
    /// What it spells in the word.
    image: Word,
}

/// The minimal DFA; `None` if the form does not show the language to be regular.
pub(super) fn to_dfa(description: &Description, budget: &mut Budget) -> Result<Option<Dfa>> {
    let (pattern, is_reversed) = match &description.pattern[..] {
        [Part::Reverse(inner)] => (inner.as_slice(), true),
        whole => (whole, false),
    };
    let mut builder = Builder { description, tags: Vec::new(), alphabet: Alphabet::default(), budget };
    let Some(layout) = builder.layout(pattern)? else { return Ok(None) };
    builder.alphabet = Alphabet::new((0..builder.tags.len()).map(|index| format!("{index:09}")))?;
    let domains = description
        .domains
        .iter()
        .enumerate()
        .map(|(index, domain)| Condition::In(vec![Part::Variable(index)], domain.language.clone()));
    let Some(condition) =
        builder.condition(&Condition::All(domains.chain([description.condition.clone()]).collect()))?
    else {
        return Ok(None);
    };

    let layout = reachable_subsets(
        &Regex::new(builder.alphabet.clone(), layout)?.to_nfa(builder.budget)?,
        builder.budget,
    )?;
    let tagged =
        trim::trim(&builder.combine(&layout, &condition, Operation::Intersection)?.to_nfa(), builder.budget)?;
    let images: Vec<Word> = builder.tags.into_iter().map(|tag| tag.image).collect();
    let nfa = morphism::homomorphism(&tagged, &images, &description.alphabet, budget)?;
    minimal_dfa(&nfa, is_reversed, budget).map(Some)
}

pub(super) fn minimal_dfa(nfa: &Nfa, is_reversed: bool, budget: &mut Budget) -> Result<Dfa> {
    let reversed = if is_reversed { Some(joining::reverse(nfa, budget)?.nfa) } else { None };
    budget.scratch(|budget| minimal(&reachable_subsets(reversed.as_ref().unwrap_or(nfa), budget)?, budget))
}

/// A word variable by itself or reversed, and which of the two.
pub(super) fn lone_variable(parts: &[Part]) -> Option<(usize, bool)> {
    match parts {
        [Part::Variable(index)] => Some((*index, false)),
        [Part::Reverse(inner)] => lone_variable(inner).map(|(index, is_reversed)| (index, !is_reversed)),
        _ => None,
    }
}

pub(super) struct Builder<'a> {
    pub description: &'a Description,
    pub tags: Vec<Tag>,
    /// The alphabet of the tags.
    pub alphabet: Alphabet,
    pub budget: &'a mut Budget,
}

impl Builder<'_> {
    /// The tag words that fit the pattern. The variables that it lacks come last, and spell nothing.
    fn layout(&mut self, pattern: &[Part]) -> Result<Option<Expr>> {
        let mut used = Vec::new();
        syntax::variables(pattern, &mut |unknown| used.push(unknown));
        used.sort();
        if used.windows(2).any(|pair| pair[0] == pair[1]) {
            return Ok(None);
        }
        let mut factors = Vec::new();
        for part in pattern {
            let factor = match (part, self.constant(std::slice::from_ref(part))?) {
                (_, Some(word)) => Some(self.tag(None, word)),
                (Part::Variable(index), _) => Some(self.any_word(*index, true)),
                (Part::Power(base, exponent), _) => self.power(base, exponent)?,
                _ => None,
            };
            let Some(factor) = factor else { return Ok(None) };
            factors.push(factor);
        }
        for unknown in
            Values::new(self.description).unknowns().into_iter().filter(|unknown| !used.contains(unknown))
        {
            factors.push(if let Unknown::Word(index) = unknown {
                self.any_word(index, false)
            } else {
                self.tag(Some((unknown, None)), Word::new()).star()
            });
        }
        Ok(Some(Expr::concat(factors)))
    }

    fn tag(&mut self, of: Option<(Unknown, Option<Symbol>)>, image: Word) -> Expr {
        self.tags.push(Tag { of, image });
        Expr::symbol(Symbol::new(self.tags.len() - 1))
    }

    fn any_word(&mut self, variable: usize, is_spelled: bool) -> Expr {
        let (symbols, _) =
            self.description.domains[variable].language.alphabet().widen(&self.description.alphabet);
        let tags = symbols.into_iter().map(|symbol| {
            self.tag(
                Some((Unknown::Word(variable), Some(symbol))),
                is_spelled.then_some(symbol).into_iter().collect(),
            )
        });
        Expr::union(tags.collect::<Vec<_>>()).star()
    }

    /// A fixed word to a power such as 2n + m + 1. In n - 2, the first two ticks spell nothing.
    fn power(&mut self, base: &[Part], exponent: &Number) -> Result<Option<Expr>> {
        let (mut terms, mut offset) = (Vec::new(), BigInt::zero());
        let Some(base) = self.constant(base)? else { return Ok(None) };
        if !self.linear(exponent, 1.into(), &mut terms, &mut offset)?
            || terms.iter().any(|(_, factor)| !factor.is_positive())
        {
            return Ok(None);
        }
        let size = |times: &BigInt| {
            times
                .to_usize()
                .filter(|times| times.saturating_mul(base.len().max(1)) <= Regex::MAX_SIZE)
                .ok_or(Error::TooLarge { what: "an exponent", limit: Regex::MAX_SIZE })
        };
        let mut factors = Vec::new();
        if offset.is_negative() {
            let [(unknown, factor)] = &terms[..] else { return Ok(None) };
            let silent: BigInt = (factor - &offset - 1) / factor;
            factors.push(self.tag(Some((*unknown, None)), Word::new()).power(size(&silent)?)?);
            offset += silent * factor;
        }
        factors.push(self.tag(None, base.repeat(size(&offset)?)));
        for (unknown, factor) in terms {
            factors.push(self.tag(Some((unknown, None)), base.repeat(size(&factor)?)).star());
        }
        Ok(Some(Expr::concat(factors)))
    }

    /// Adds `factor` times `number` to a sum of multiples of variables and an offset. False if it is no such sum.
    fn linear(
        &mut self,
        number: &Number,
        factor: BigInt,
        terms: &mut Vec<(Unknown, BigInt)>,
        offset: &mut BigInt,
    ) -> Result<bool> {
        match (number, self.constant_number(number)?) {
            (_, Some(constant)) => *offset += constant * factor,
            (Number::Variable(index), _) => terms.push((Unknown::Number(*index), factor)),
            (Number::Binary(operator @ (Operator::Add | Operator::Subtract), left, right), _) => {
                let right_factor = if *operator == Operator::Add { factor.clone() } else { -&factor };
                return Ok(self.linear(left, factor, terms, offset)?
                    && self.linear(right, right_factor, terms, offset)?);
            }
            (Number::Binary(Operator::Multiply, left, right), _) => {
                return match (self.constant_number(left)?, self.constant_number(right)?) {
                    (Some(constant), _) => self.linear(right, factor * constant, terms, offset),
                    (_, Some(constant)) => self.linear(left, factor * constant, terms, offset),
                    _ => Ok(false),
                };
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The word, if it is the same whatever the variables are.
    pub fn constant(&mut self, parts: &[Part]) -> Result<Option<Word>> {
        Values::new(self.description).word(parts, self.budget)
    }

    pub fn constant_number(&mut self, number: &Number) -> Result<Option<BigInt>> {
        let mut has_variable = false;
        number.variables(&mut |_| has_variable = true);
        if has_variable {
            Ok(None)
        } else {
            Ok(Values::new(self.description)
                .number(number, self.budget)?
                .and_then(|number| number.single().cloned()))
        }
    }

    fn combine(&mut self, left: &Dfa, right: &Dfa, operation: Operation) -> Result<Dfa> {
        self.budget
            .scratch(|budget| minimal(&product(left, right, operation, budget, &mut Steps::off())?, budget))
    }

    fn always(&self, holds: bool) -> Dfa {
        let only = crate::StateId::new(0);
        Dfa::tabulate(self.alphabet.clone(), crate::Names::numbered(1), only, |_| holds, |_, _| Some(only))
    }

    fn condition(&mut self, condition: &Condition) -> Result<Option<Dfa>> {
        if let Some(holds) = Values::new(self.description).truth(condition, self.budget)? {
            return Ok(Some(self.always(holds)));
        }
        match condition {
            Condition::Not(inner) => Ok(self.condition(inner)?.map(|dfa| complement(&dfa))),
            Condition::All(parts) | Condition::Any(parts) => {
                let is_all = matches!(condition, Condition::All(_));
                let mut whole = self.always(is_all);
                for part in parts {
                    let Some(part) = self.condition(part)? else { return Ok(None) };
                    whole = self.combine(
                        &whole,
                        &part,
                        if is_all { Operation::Intersection } else { Operation::Union },
                    )?;
                }
                Ok(Some(whole))
            }
            Condition::Compare(..) | Condition::Prime(_) | Condition::Square(_) => {
                counters::to_dfa(self, condition)
            }
            Condition::Words(left, relation, right) => self.relation(left, *relation, right),
            Condition::In(parts, language) => match language.as_nfa(self.budget)? {
                Some(nfa) => self.member(parts, &nfa),
                None => Ok(None),
            },
        }
    }

    fn relation(&mut self, left: &[Part], relation: Relation, right: &[Part]) -> Result<Option<Dfa>> {
        let alphabet = &self.description.alphabet;
        let is_own = |word: &Word| word.iter().all(|symbol| symbol.index() < alphabet.len());
        match (self.constant(left)?, self.constant(right)?, left, right) {
            (_, Some(part), ..) => {
                let anything = || Expr::union(alphabet.symbols().map(Expr::symbol)).star();
                let before = matches!(relation, Relation::EndsWith | Relation::Contains).then(anything);
                let after = matches!(relation, Relation::StartsWith | Relation::Contains).then(anything);
                let expr = if is_own(&part) {
                    Expr::concat(before.into_iter().chain([Expr::word(&part)]).chain(after))
                } else {
                    Expr::empty()
                };
                let nfa = Regex::new(alphabet.clone(), expr)?.to_nfa(self.budget)?;
                self.member(left, &nfa)
            }
            (Some(whole), ..) => {
                let mut parts = match relation {
                    Relation::Equal => vec![whole],
                    Relation::StartsWith => word::prefixes(&whole, self.budget)?,
                    Relation::EndsWith => word::suffixes(&whole, self.budget)?,
                    Relation::Contains => word::substrings(&whole, self.budget)?,
                };
                parts.retain(is_own);
                let nfa = WordSet::new(alphabet.clone(), parts)?.to_regex()?.to_nfa(self.budget)?;
                self.member(right, &nfa)
            }
            (_, _, [Part::At(..)], [Part::At(..)]) => {
                let both_are = |symbol| {
                    Condition::All(
                        [left, right]
                            .map(|side| {
                                Condition::Words(
                                    side.to_vec(),
                                    Relation::Equal,
                                    vec![Part::Symbols(vec![symbol])],
                                )
                            })
                            .to_vec(),
                    )
                };
                self.condition(&Condition::Any(alphabet.symbols().map(both_are).collect()))
            }
            _ => Ok(None),
        }
    }

    /// The tag words in which `parts`, a variable or one of its positions, is in the language of `nfa`.
    fn member(&mut self, parts: &[Part], nfa: &Nfa) -> Result<Option<Dfa>> {
        let alphabet = &self.description.alphabet;
        if let [Part::At(word, position)] = parts {
            let Some(position) = self.position(word, position)? else { return Ok(None) };
            let Some(others) = position.abs().to_usize().unwrap_or(usize::MAX).checked_sub(1) else {
                return Ok(Some(self.always(false)));
            };
            let fitting = alphabet.symbols().filter_map(|symbol| {
                nfa.accepts_over(alphabet, &[symbol], self.budget)
                    .map(|fits| fits.then(|| Expr::symbol(symbol)))
                    .transpose()
            });
            let any = Expr::union(alphabet.symbols().map(Expr::symbol));
            let expr = Expr::concat([
                any.power(others)?,
                Expr::union(fitting.collect::<Result<Vec<_>>>()?),
                any.star(),
            ]);
            let nfa =
                Regex::new(alphabet.clone(), if position.is_negative() { expr.reversed() } else { expr })?
                    .to_nfa(self.budget)?;
            return self.member(word, &nfa);
        }
        let Some((variable, is_reversed)) = lone_variable(parts) else { return Ok(None) };
        let dfa = minimal_dfa(&nfa.over(alphabet), is_reversed, self.budget)?;
        let next = |state, tag: Symbol| match self.tags[tag.index()].of {
            Some((unknown, Some(symbol))) if unknown == Unknown::Word(variable) => {
                dfa.next(state, dfa.alphabet().find(alphabet.name(symbol))?)
            }
            _ => Some(state),
        };
        self.budget.spend(20 * dfa.state_count() * self.tags.len())?;
        Ok(Some(Dfa::tabulate(
            self.alphabet.clone(),
            dfa.names().clone(),
            dfa.start(),
            |state| dfa.is_accepting(state),
            next,
        )))
    }

    /// A fixed position. `len(w)` is the last of w, which is -1.
    fn position(&mut self, word: &[Part], position: &Number) -> Result<Option<BigInt>> {
        match position {
            Number::Length(other)
                if lone_variable(other).is_some() && lone_variable(other) == lone_variable(word) =>
            {
                Ok(Some((-1).into()))
            }
            _ => self.constant_number(position),
        }
    }
}
