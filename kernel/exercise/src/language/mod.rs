//! Marking a machine, an expression or a grammar against the language that it should have.

mod diagnosis;
mod edits;
mod sample;

use std::sync::Arc;

use nerode_engine::compare::{self, Bound, Outcome, Relation, Witness};
use nerode_engine::language::Language;
use nerode_engine::regular::minimize;
use nerode_engine::turing::{Parts, Tm};
use nerode_engine::word::{Alphabet, Symbol, Word};
use nerode_engine::{Budget, Error, Result};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Block, Text, text};
use sample::Sample;
pub(crate) use sample::short_words;

use crate::{Assessment, Model, Runner, Standing};

/// Whether a state accepts, and where its moves lead.
type CanonicalRow = (bool, Vec<usize>);

/// What a comparison that cannot be exact may spend.
pub(crate) const PATIENCE: u64 = 100_000_000;
/// What is spent on each further question: longer words, the other kind of mistake, a diagnosis.
const SECOND_LOOK: u64 = 5_000_000;
/// A search that a limit ended before this length says too little to give full points.
const MIN_CHECKED: usize = 6;

/// What the answer must accept.
pub struct Target {
    pub language: Arc<dyn Language>,
    /// How far a comparison that cannot be exact goes, if the task says.
    pub up_to: Option<usize>,
    /// Words that are tried whatever their length.
    pub examples: Vec<Word>,
}

/// An answer beside its target. Words are over `alphabet`, which has the symbols of both.
struct Case<'c> {
    model: &'c Model,
    answer: Arc<dyn Language>,
    target: &'c Target,
    alphabet: Alphabet,
}

/// What a comparison comes to, for a marker.
pub(crate) enum Finding {
    Same(Standing),
    /// The witness is on the left if it is the reference that has it.
    Differs(Witness),
    Open(Error),
}

pub fn mark(model: &Model, target: &Target, runner: Runner, budget: &mut Budget) -> Result<Assessment> {
    let model = &over(model, target.language.alphabet())?;
    let answer = model.language().ok_or_else(|| Error::Invalid("this machine has no language".to_owned()))?;
    let alphabet = target.language.alphabet().union(answer.alphabet());
    let case = Case { model, answer, target, alphabet };
    let finding = match judge(&*target.language, &*case.answer, target.up_to, budget)? {
        Finding::Same(Standing::CheckedUpTo(length)) => case.look_further(length, budget)?,
        finding => finding,
    };
    Ok(match finding {
        Finding::Same(standing @ Standing::CheckedUpTo(length)) => Assessment::new(
            standing,
            format!(
                "{} is right on every word of at most {}. For this kind of answer that is evidence, and not a proof.",
                model.yours(),
                counted(length, "symbol")
            ),
        ),
        Finding::Same(_) => {
            Assessment::right(format!("{} has exactly the language asked for.", model.yours()))
        }
        Finding::Differs(first) => case.explain(first, runner, budget)?,
        Finding::Open(Error::Undecided { word }) => Assessment::new(
            Standing::Undecided,
            text![
                model.yours(),
                " gives no verdict on ",
                spelled(&word),
                " within the limit. It may be going round a loop there."
            ],
        )
        .with_details(runner(&word)),
        Finding::Open(cause) => return Err(cause),
    })
}

/// A Turing machine whose alphabet was only guessed is judged on the task's. Its guess may hold working symbols.
fn over(model: &Model, alphabet: &Alphabet) -> Result<Model> {
    Ok(match model {
        Model::Tm(tm) if tm.is_alphabet_guessed() => {
            let parts = Parts { alphabet: alphabet.clone(), ..tm.over(alphabet)?.parts().clone() };
            Model::Tm(Arc::new(Tm::new(parts)?))
        }
        _ => model.clone(),
    })
}

pub(crate) fn judge(
    reference: &dyn Language,
    answer: &dyn Language,
    up_to: Option<usize>,
    budget: &mut Budget,
) -> Result<Finding> {
    let bound = up_to.map_or(Bound::Open(PATIENCE), Bound::UpTo);
    let enough = short_words(reference.alphabet()).last().map_or(0, Vec::len).min(MIN_CHECKED);
    Ok(match compare::compare(reference, answer, Relation::Equal, bound, budget)? {
        Outcome::Proved(_) => Finding::Same(Standing::Proved),
        Outcome::CheckedUpTo(length) => Finding::Same(Standing::CheckedUpTo(length)),
        Outcome::CutShort { checked, cause }
            if checked >= enough && !matches!(cause, Error::Undecided { .. }) =>
        {
            Finding::Same(Standing::CheckedUpTo(checked))
        }
        Outcome::Refuted(witness) | Outcome::RefutedPast { witness, .. } => Finding::Differs(witness),
        Outcome::CutShort { cause, .. } | Outcome::Unknown { cause, .. } => Finding::Open(cause),
    })
}

/// A spelled word in quotes, or ε.
pub(crate) fn spelled(word: &str) -> Text {
    let alphabet = Alphabet::of_chars(word);
    phrase::quoted(&alphabet, &alphabet.read(word).unwrap_or_default())
}

impl Case<'_> {
    /// Tries the task's examples, and then longer words for a moment, on an answer that is right up to `length`.
    fn look_further(&self, length: usize, budget: &mut Budget) -> Result<Finding> {
        let reference = &*self.target.language;
        for word in &self.target.examples {
            let in_left = reference.accepts(word, budget)?;
            if in_left != self.answer.accepts_over(reference.alphabet(), word, budget)? {
                return Ok(Finding::Differs(Witness {
                    word: self.widened(reference.alphabet(), word),
                    in_left,
                }));
            }
        }
        let further = match self.target.up_to {
            Some(_) => None,
            None => budget.attempt(2 * SECOND_LOOK, |budget| {
                compare::compare(reference, &*self.answer, Relation::Equal, Bound::UpTo(length + 6), budget)
            })?,
        };
        Ok(match further {
            Some(Outcome::Refuted(witness) | Outcome::RefutedPast { witness, .. }) => {
                Finding::Differs(witness)
            }
            Some(Outcome::CheckedUpTo(checked) | Outcome::Unknown { checked: Some(checked), .. }) => {
                Finding::Same(Standing::CheckedUpTo(checked.max(length)))
            }
            _ => Finding::Same(Standing::CheckedUpTo(length)),
        })
    }

    fn widened(&self, alphabet: &Alphabet, word: &[Symbol]) -> Word {
        alphabet.translate(word, &self.alphabet).unwrap_or_default()
    }

    fn explain(&self, first: Witness, runner: Runner, budget: &mut Budget) -> Result<Assessment> {
        let witnesses: Vec<Witness> =
            std::iter::once(first.clone()).chain(self.opposite(&first, budget)?).collect();
        let sample = Sample::new(self, &witnesses, budget)?;
        let faults = witnesses.iter().map(|witness| {
            let word = phrase::quoted(&self.alphabet, &witness.word);
            let standing =
                if witness.in_left { ", which is in the language" } else { ", which is not in the language" };
            text![self.model.verb(!witness.in_left), " ", word, standing]
        });
        let summary = text![self.model.yours(), " ", Text::join(faults, ", and "), "."];

        let repair = edits::repair(self, &sample, budget)?;
        let nearness = match sample.is_constant() {
            true => 0.0,
            false => sample.agreement().max(repair.as_ref().map_or(0.0, |repair| repair.nearness)),
        };
        let mut details = diagnosis::diagnose(self, &first, &sample, repair, budget)?;
        for witness in &witnesses {
            let heading = if witness.in_left { "Wrongly left out: " } else { "Wrongly let in: " };
            let run = runner(&self.alphabet.spell(&witness.word));
            if !run.is_empty() {
                details.push(Block::Heading(text![heading, phrase::quoted(&self.alphabet, &witness.word)]));
                details.extend(run);
            }
        }
        let assessment = Assessment::wrong(summary)
            .near(nearness)
            .with_details(details)
            .with_witness(self.alphabet.spell(&first.word));
        Ok(match self.canonical_automaton(budget)? {
            Some(automaton) => assessment.with_fingerprint(&automaton),
            None => assessment.with_fingerprint(&sample.accepted(&self.alphabet)),
        })
    }

    /// The first word that is wrong in the other way than `first`, if one turns up.
    fn opposite(&self, first: &Witness, budget: &mut Budget) -> Result<Option<Witness>> {
        let sides = [&*self.target.language, &*self.answer];
        let [has, lacks] = if first.in_left { [sides[1], sides[0]] } else { sides };
        let outcome = budget.attempt(4 * SECOND_LOOK, |budget| {
            compare::compare(has, lacks, Relation::Subset, Bound::Open(SECOND_LOOK), budget)
        })?;
        Ok(match outcome {
            Some(Outcome::Refuted(found) | Outcome::RefutedPast { witness: found, .. }) => {
                Some(Witness { word: found.word, in_left: !first.in_left })
            }
            _ => None,
        })
    }

    /// The answer's minimal DFA, with its states in the order of their first words, if it is plainly regular.
    fn canonical_automaton(&self, budget: &mut Budget) -> Result<Option<Vec<CanonicalRow>>> {
        let least = budget.attempt(SECOND_LOOK, |budget| match self.answer.as_dfa(budget)? {
            Some(dfa) => minimize::minimal(&dfa.over(&self.alphabet)?, budget).map(Some),
            None => Ok(None),
        })?;
        Ok(least.flatten().map(|least| {
            let (mut order, mut numbers) = (vec![least.start()], vec![None; least.state_count()]);
            numbers[least.start().index()] = Some(0);
            let mut rows = Vec::new();
            while let Some(&state) = order.get(rows.len()) {
                let targets = least.moves_from(state).map(|(_, next)| {
                    *numbers[next.index()].get_or_insert_with(|| {
                        order.push(next);
                        order.len() - 1
                    })
                });
                rows.push((least.is_accepting(state), targets.collect()));
            }
            rows
        }))
    }
}
