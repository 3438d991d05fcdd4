//! The partitions of a minimisation, one to a line: `P1 = {A, B} {C}`.
//!
//! A line may split as few blocks as it likes, but each split needs a reason in the line before. Unreachable states
//! may be kept or left out, and so may the dead state that stands for a DFA's missing moves.

use std::collections::{BTreeMap, HashMap, HashSet};

use nerode_engine::regular::{Dfa, trim};
use nerode_engine::word::Symbol;
use nerode_engine::{Budget, Error, Result, StateId};
use nerode_render::view::phrase;
use nerode_render::{Text, text};

use super::{bracketed, line, members, numbered, piece, state_names, stop, typed, written_set};
use crate::{Assessment, Model};

/// The block of each state that the line has.
type Blocks = Vec<Option<usize>>;

struct Machine {
    /// For a DFA, with a dead state if moves were missing.
    control: Dfa,
    /// What tells states apart at once, and the words for a difference in it.
    traits: Vec<Vec<Option<String>>>,
    difference: &'static str,
    names: Vec<String>,
    is_needed: Vec<bool>,
}

pub fn check(model: &Model, lines: &[String], budget: &mut Budget) -> Result<Assessment> {
    let machine = Machine::new(model, budget)?;
    let classes = machine.rounds(budget)?.pop().unwrap_or_default();
    let mut previous: Option<Blocks> = None;
    for (number, text) in numbered(lines) {
        budget.spend(machine.names.len().pow(2) * (1 + machine.control.alphabet().len()))?;
        let fault = match machine.read(&text, previous.as_ref()) {
            Ok(blocks) => machine.fault(&blocks, previous.as_ref(), &classes).or_else(|| {
                previous = Some(blocks);
                None
            }),
            Err(fault) => Some(fault),
        };
        if let Some(fault) = fault {
            let (done, total) = progress(previous.as_ref(), &classes);
            return Ok(stop(line(number), fault, done, total));
        }
    }
    let Some(last) = previous else { return Ok(Assessment::wrong("the working has no partition yet.")) };
    let together =
        pairs(&last).filter(|&(one, other)| last[one] == last[other] && classes[one] != classes[other]);
    let (done, total) = progress(Some(&last), &classes);
    let mut together = together.peekable();
    if together.peek().is_none() {
        return Ok(Assessment::right("every split has its reason, and the last partition is final."));
    }
    let next = together.find_map(|pair| {
        Some(text![machine.pair(pair), " still share a block, but ", machine.reason(pair, &last)?])
    });
    Ok(stop(
        "no line is wrong, but the last is not final:",
        next.unwrap_or_else(|| "a block still splits.".into()),
        done,
        total,
    ))
}

/// The rounds as a working, for the reachable states.
pub fn solve(model: &Model, budget: &mut Budget) -> Result<Vec<String>> {
    let machine = Machine::new(model, budget)?;
    let is_reached = trim::reachable(&machine.control.to_nfa(), budget)?;
    let written = |round: Vec<usize>| {
        let mut blocks: BTreeMap<usize, Vec<&str>> = BTreeMap::new();
        for state in (0..round.len()).filter(|&state| is_reached[state]) {
            blocks.entry(round[state]).or_default().push(&machine.names[state]);
        }
        blocks.into_values().map(written_set).collect::<Vec<_>>().join(" ")
    };
    let mut rounds: Vec<String> = machine.rounds(budget)?.into_iter().map(written).collect();
    rounds.dedup();
    Ok(rounds.iter().enumerate().map(|(number, blocks)| format!("P{number} = {blocks}")).collect())
}

/// The splits made and the splits needed.
fn progress(blocks: Option<&Blocks>, classes: &[usize]) -> (usize, usize) {
    let distinct = |ids: &mut dyn Iterator<Item = usize>| ids.collect::<HashSet<_>>().len().saturating_sub(1);
    let Some(blocks) = blocks else { return (0, 1) };
    let present =
        &mut blocks.iter().zip(classes).filter(|(block, _)| block.is_some()).map(|(_, &class)| class);
    (distinct(&mut blocks.iter().flatten().copied()), distinct(present))
}

fn pairs(blocks: &Blocks) -> impl Iterator<Item = (usize, usize)> {
    let present = move || (0..blocks.len()).filter(move |&state| blocks[state].is_some());
    present().flat_map(move |one| present().filter(move |&other| one < other).map(move |other| (one, other)))
}

impl Machine {
    fn new(model: &Model, budget: &mut Budget) -> Result<Self> {
        let (given, control, difference) = match (model, model.transducer()) {
            (Model::Dfa(dfa), _) => (&**dfa, trim::complete(dfa), "only one of them accepts"),
            (_, Some(machine)) => (machine.control(), machine.control().clone(), "their outputs differ"),
            _ => {
                return Err(Error::Invalid(
                    "partitions are those of a DFA, a Mealy or a Moore machine".to_owned(),
                ));
            }
        };
        let traits = |state: StateId| match (model, model.transducer()) {
            (Model::Moore(moore), _) => vec![Some(moore.output(state).to_owned())],
            (_, Some(mealy)) => control
                .alphabet()
                .symbols()
                .map(|symbol| Some(mealy.step(state, symbol)?.1.to_owned()))
                .collect(),
            _ => vec![control.is_accepting(state).then(String::new)],
        };
        let mut is_needed = trim::reachable(&given.to_nfa(), budget)?;
        is_needed.resize(control.state_count(), false);
        let traits = control.names().states().map(traits).collect();
        Ok(Self { names: state_names(control.names()), control, traits, difference, is_needed })
    }

    fn next(&self, state: usize, symbol: Symbol) -> Option<usize> {
        self.control.next(StateId::new(state), symbol).map(StateId::index)
    }

    /// Each round's partition of all the states, reachable or not. The last is final.
    fn rounds(&self, budget: &mut Budget) -> Result<Vec<Vec<usize>>> {
        let mut rounds: Vec<Vec<usize>> = Vec::new();
        loop {
            budget.claim(8 * self.names.len())?;
            budget.spend(10 * self.names.len() * (1 + self.control.alphabet().len()))?;
            let mut numbers = HashMap::new();
            let refined: Vec<usize> = (0..self.names.len())
                .map(|state| {
                    let targets = self
                        .control
                        .alphabet()
                        .symbols()
                        .map(|symbol| Some(rounds.last()?[self.next(state, symbol)?]));
                    let fresh = numbers.len();
                    *numbers.entry((&self.traits[state], targets.collect::<Vec<_>>())).or_insert(fresh)
                })
                .collect();
            if rounds.last() == Some(&refined) {
                return Ok(rounds);
            }
            rounds.push(refined);
        }
    }

    fn read(&self, text: &str, previous: Option<&Blocks>) -> std::result::Result<Blocks, Text> {
        let whole = piece(text);
        let label = whole.top_level().into_iter().find(|&(_, c)| c == '=' || c == ':');
        let body = label.map_or(whole, |(at, _)| whole.from(at + 1).trim()).text;
        let parts = |text: &str| -> Vec<String> {
            let spaced =
                text.replace("}{", "} {").replace(")(", ") (").replace("][", "] [").replace('|', " ");
            piece(&spaced).items().iter().map(|part| part.text.to_owned()).collect()
        };
        let is_block = |part: &String| bracketed(piece(part)).is_some() && !self.names.contains(part);
        let inner =
            bracketed(piece(body)).map(|inner| parts(inner.text)).filter(|inner| inner.iter().all(is_block));
        let mut blocks = vec![None; self.names.len()];
        for (block, part) in inner.unwrap_or_else(|| parts(body)).iter().enumerate() {
            let states = members(part, &self.names).map_err(|unknown| {
                text![
                    typed(&unknown),
                    " is not a state. Write a partition like ",
                    Text::code("P0 = {p, q} {r}"),
                    "."
                ]
            })?;
            if let Some(state) = states.into_iter().find(|&state| blocks[state].replace(block).is_some()) {
                return Err(text![self.name(state), " is in two blocks."]);
            }
        }
        let is_absent = |state: &usize| blocks[*state].is_none();
        if let Some(state) = (0..blocks.len()).filter(is_absent).find(|&state| self.is_needed[state]) {
            return Err(text![self.name(state), " is in no block."]);
        }
        match previous
            .and_then(|old| (0..blocks.len()).find(|&state| old[state].is_none() && blocks[state].is_some()))
        {
            Some(state) => Err(text![self.name(state), " was not in the line before."]),
            None => Ok(blocks),
        }
    }

    fn fault(&self, blocks: &Blocks, previous: Option<&Blocks>, classes: &[usize]) -> Option<Text> {
        let is_whole = blocks.iter().flatten().all(|&block| block == 0);
        pairs(blocks).find_map(|pair @ (one, other)| {
            let (is_together, is_alike) = (blocks[one] == blocks[other], self.traits[one] == self.traits[other]);
            let why = match previous.map(|old| (old, old[one] == old[other])) {
                Some((_, false)) if is_together => text![" were apart in the line before, and blocks never join again."],
                Some((old, true)) if !is_together && (classes[one] == classes[other] || self.reason(pair, old).is_none()) => {
                    text![" are split, but the line before gives no reason: every symbol takes them into one and the same block."]
                }
                None if is_together && !is_alike && !is_whole => text![format!(" must start in different blocks, since {}.", self.difference)],
                None if !is_together && is_alike => text![" must start in one block, since nothing tells them apart before a move is followed."],
                _ => return None,
            };
            Some(text![self.pair(pair), why])
        })
    }

    /// What in `blocks` tells two states apart.
    fn reason(&self, (one, other): (usize, usize), blocks: &Blocks) -> Option<Text> {
        if self.traits[one] != self.traits[other] {
            return Some(text![self.difference, "."]);
        }
        self.control.alphabet().symbols().find_map(|symbol| {
            let targets = [one, other].map(|state| self.next(state, symbol));
            let [first, second] = targets.map(|target| target.and_then(|target| blocks[target]));
            let [to, or] =
                targets.map(|target| target.map_or_else(|| "nowhere".into(), |target| self.name(target)));
            let label = phrase::symbol(self.control.alphabet(), symbol);
            (first != second).then(|| {
                text!["on ", label, " they go to ", to, " and ", or, ", which are in different blocks."]
            })
        })
    }

    fn name(&self, state: usize) -> Text {
        Text::name(&self.names[state])
    }

    fn pair(&self, (one, other): (usize, usize)) -> Text {
        text![self.name(one), " and ", self.name(other)]
    }
}
