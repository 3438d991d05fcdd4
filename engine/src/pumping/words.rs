//! Finding the prover's word.
//!
//! A textbook's word is a few long runs, such as aⁿbaⁿb. So the language's short words give the order of the runs, and
//! the runs get lengths such as n, n + 1 and 2n. After those come the language's own words, shortest first, which
//! serves the sparse languages. It is a heuristic: that it finds no winning word proves nothing.

use num_integer::Integer;

use super::{Referee, Survey};
use crate::grammar::finiteness::{Finiteness, finiteness};
use crate::regular::pumping::useful_loop;
use crate::word::{Symbol, Word, shortlex};
use crate::{Budget, Result};

const LISTING_STEPS: u64 = 5_000_000;
const SEARCH_STEPS: u64 = 400_000_000;
/// Words listed for their shapes, shapes stretched, and listed words that are tried as they are.
const MAX_LISTED: usize = 600;
const MAX_SHAPES: usize = 40;
const MAX_PLAIN_WORDS: usize = 40;
const MAX_RUN: usize = 3000;

/// The outcome of a search for a word that beats every split.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Search {
    /// A winning word; or else one that beats at least the most obvious split, if any does.
    pub word: Word,
    /// How that word does.
    pub survey: Survey,
    /// How many words were surveyed.
    pub tried: usize,
}

impl Referee<'_> {
    /// The best word for `n`, or `None` if no word of the language that long was found.
    pub fn search(&mut self, n: usize, budget: &mut Budget) -> Result<Option<Search>> {
        let candidates = self.candidates(n, budget)?;
        // Against a DFA this small every word loses, so there is nothing to search for.
        let is_hopeless = self.dfa.as_ref().is_some_and(|dfa| dfa.state_count() <= n);
        let (mut best, mut tried): (Option<(Word, Survey)>, usize) = (None, 0);
        let searched = budget.for_a_moment(SEARCH_STEPS, 1, |budget| {
            for word in &candidates {
                let Some(survey) = self.survey_member(word, n, budget)? else { continue };
                tried += 1;
                let wins = survey.fate.is_beaten();
                if wins || best.as_ref().is_none_or(|(_, most)| most.beaten() == 0 && survey.beaten() > 0) {
                    best = Some((word.clone(), survey));
                }
                if wins || (is_hopeless && tried == MAX_PLAIN_WORDS) {
                    break;
                }
            }
            Ok(())
        });
        match searched {
            Err(error) if best.is_none() || !error.is_limit() => Err(error),
            _ => Ok(best.map(|(word, survey)| Search { word, survey, tried })),
        }
    }

    fn survey_member(&mut self, word: &Word, n: usize, budget: &mut Budget) -> Result<Option<Survey>> {
        if self.accepts(word.clone(), budget)? == Some(true) {
            self.survey(word, n, budget)
        } else {
            Ok(None)
        }
    }

    /// Whether it is proved that no word has `n` symbols or more.
    pub(super) fn lacks_words_from(&self, n: usize, budget: &mut Budget) -> Result<bool> {
        let Some(dfa) = &self.dfa else { return Ok(false) };
        let live = crate::regular::trim::live(&dfa.to_nfa(), budget)?;
        let mut states = vec![dfa.start()];
        for _ in 0..n {
            budget.spend(states.len() * dfa.alphabet().len())?;
            states = states.iter().flat_map(|&state| dfa.moves_from(state)).map(|(_, to)| to).collect();
            states.sort_unstable();
            states.dedup();
        }
        Ok(!states.iter().any(|state| live[state.index()]))
    }

    /// Words of at least `n` symbols, the likeliest first. Not all are in the language.
    fn candidates(&self, n: usize, budget: &mut Budget) -> Result<Vec<Word>> {
        let (mut shapes, mut plain, mut listed) = (Vec::<Word>::new(), Vec::new(), 0);
        budget.attempt(LISTING_STEPS, |budget| {
            let mut lengths = self.language.by_length(budget)?;
            while (listed < MAX_LISTED || plain.is_empty()) && plain.len() < MAX_PLAIN_WORDS * 4 {
                let Some(batch) = lengths.next_length(budget)? else { break };
                listed += batch.len();
                for word in batch {
                    let mut shape = word.clone();
                    shape.dedup();
                    if shapes.len() < MAX_SHAPES
                        && !run_lengths(shape.len(), n).is_empty()
                        && !shapes.contains(&shape)
                    {
                        shapes.push(shape);
                    }
                    plain.extend((word.len() >= n).then_some(word));
                }
            }
            Ok(())
        })?;
        plain.truncate(MAX_PLAIN_WORDS);
        shapes.sort_by(|left, right| shortlex(left, right));
        let mut candidates = Vec::new();
        for shape in &shapes {
            candidates.extend(stretched(shape, n, budget)?);
        }
        candidates.extend(plain);
        candidates.extend(budget.attempt(LISTING_STEPS, |budget| self.looped_word(n, budget))?.flatten());
        let mut seen = rustc_hash::FxHashSet::default();
        candidates.retain(|word| word.len() >= n && seen.insert(word.clone()));
        Ok(candidates)
    }

    /// A long word from a loop of the DFA or the grammar, for when there are too many short words to list past.
    fn looped_word(&self, n: usize, budget: &mut Budget) -> Result<Option<Word>> {
        Ok(match (&self.dfa, &self.cfg) {
            (Some(dfa), _) => useful_loop(&dfa.to_nfa(), budget)?
                .map(|found| found.pumped(n.div_ceil(found.parts[1].len()))),
            (_, Some(cfg)) => match finiteness(cfg, budget)? {
                Finiteness::Infinite { example: Some(found), .. } => {
                    Some(found.pumped(n.div_ceil(found.parts[1].len() + found.parts[3].len())))
                }
                _ => None,
            },
            _ => None,
        })
    }
}

/// The lengths that a run may have in a word of so many runs. The more runs, the fewer choices.
fn run_lengths(runs: usize, n: usize) -> Vec<usize> {
    // Every |y| up to n divides this, as it does n!, so some exponent closes a gap of that size.
    let multiple = (1..=n).try_fold(1, |multiple: usize, k| Some(multiple.lcm(&k)).filter(|&m| m <= MAX_RUN));
    let all = [1, n, n + 1, 2 * n, n + 2, 2 * n + 1, 3 * n, n * n].into_iter().chain(multiple.map(|m| n + m));
    let choices = match runs {
        1..=3 => 9,
        4 => 4,
        5..=6 => 2,
        _ => 0,
    };
    all.take(choices).filter(|&length| length <= MAX_RUN).collect()
}

/// `shape` with each symbol made a run, in every way: first the ways whose runs are all long, and short words first.
fn stretched(shape: &[Symbol], n: usize, budget: &mut Budget) -> Result<Vec<Word>> {
    let (lengths, mut words) = (run_lengths(shape.len(), n), vec![Word::new()]);
    for &symbol in shape {
        let mut longer = Vec::new();
        for (word, &length) in words.iter().flat_map(|word| lengths.iter().map(move |length| (word, length)))
        {
            budget.spend(word.len() + length)?;
            budget.claim(8 * (word.len() + length))?;
            longer.push([word.as_slice(), &vec![symbol; length]].concat());
        }
        words = longer;
    }
    words.sort_by_cached_key(|word| (word.chunk_by(Symbol::eq).any(|run| run.len() < n), word.len()));
    Ok(words)
}
