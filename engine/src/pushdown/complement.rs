//! The complement of a deterministic pushdown automaton.
//!
//! Swapping the accepting states is wrong in three ways: a run may be stuck before the word ends, it may make
//! ε-moves for ever, and it may pass both kinds of state by ε-moves after the last symbol. So the new automaton
//! has a bottom that is never popped, sends stuck and endless runs to a state that accepts everything, and
//! remembers whether an accepting state has been passed since the last symbol. It accepts when no ε-move is left
//! and none was. Where a move pops several symbols, the state holds those popped so far. The result is deterministic,
//! with O(|Q| |Γ| |Σ|) moves if each move pops at most one symbol.

use rustc_hash::{FxHashMap, FxHashSet};

use super::builder::Builder;
use super::{Acceptance, Move, Pda, Reason, StackSymbol, Step, determinism};
use crate::word::Symbol;
use crate::{Budget, Error, Result, StateId, Steps};

/// A deterministic automaton that accepts, by final state, just the words over its alphabet that `pda` rejects.
pub fn complement(pda: &Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Pda> {
    if !determinism::clashes(pda, 1, budget)?.is_empty() {
        return Err(Error::invalid("only a deterministic pushdown automaton can be complemented"));
    }
    let mut builder = Builder::new(pda.alphabet(), pda.stack_names().to_vec(), steps);
    let guard = builder.stack_symbol("X0");
    builder.bottom = Some(guard);
    let table = Table::new(pda, guard, budget)?;
    let endless = table.endless(budget)?;

    let start = builder.state("s");
    let states: Vec<StateId> = table.modes.iter().map(|mode| builder.state(&mode.name(pda))).collect();
    let stack: Vec<StackSymbol> = pda.bottom().into_iter().chain([guard]).collect();
    builder.add((start, None, &[guard]), (states[0], &stack), budget)?;
    builder.note(Reason::Guard);

    // Moves are gathered by reason, so that the working explains each kind once.
    let mut planned: Vec<(Reason, Move)> = Vec::new();
    let all = builder.state("all");
    builder.accepting.push(all);
    let (mut verdicts, mut doomed) = (FxHashMap::default(), None);
    for (number, row) in table.rows.iter().enumerate() {
        for (top, (has_accepted, action)) in builder.stack_symbols().zip(row) {
            budget.claim(256 * (1 + pda.alphabet().len()))?;
            let mut plan = |reason, from, read, to, push: &[StackSymbol]| {
                planned.push((reason, Move { from, read, pop: vec![top], to, push: push.to_vec() }));
            };
            let from = states[number];
            match action {
                Action::Silent(_) if endless.contains(&(number, top)) => {
                    let to = if *has_accepted {
                        *doomed.get_or_insert_with(|| builder.state("last"))
                    } else {
                        all
                    };
                    plan(Reason::Endless, from, None, to, &[top]);
                }
                Action::Silent((to, push)) => plan(Reason::Remember, from, None, states[*to], push),
                Action::Reads(targets) => {
                    let mut reader = from;
                    if !has_accepted {
                        let name = format!("{}_no", table.modes[number].name(pda));
                        reader = *verdicts.entry(number).or_insert_with(|| builder.state(&name));
                        builder.accepting.push(reader);
                        plan(Reason::Verdict, from, None, reader, &[top]);
                    }
                    for (symbol, target) in pda.alphabet().symbols().zip(targets) {
                        match target {
                            Some((to, push)) => plan(Reason::Read, reader, Some(symbol), states[*to], push),
                            None => plan(Reason::Stuck, reader, Some(symbol), all, &[top]),
                        }
                    }
                }
            }
        }
    }
    for reason in [Reason::Remember, Reason::Verdict, Reason::Read, Reason::Endless, Reason::Stuck] {
        planned
            .iter()
            .filter(|(own, _)| *own == reason)
            .try_for_each(|(_, step)| builder.copy(step, budget))?;
        let reads_on =
            if reason == Reason::Stuck { Some(all) } else { doomed.filter(|_| reason == Reason::Endless) };
        if let Some(from) = reads_on {
            pda.alphabet()
                .symbols()
                .try_for_each(|symbol| builder.add((from, Some(symbol), &[]), (all, &[]), budget))?;
        }
        builder.note(reason);
    }
    builder.finish(Acceptance::FinalState)
}

/// A state of the old automaton, with what the new one must remember beside it.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Mode {
    state: StateId,
    /// The symbols popped on the way to a longer pop, top first.
    held: Vec<StackSymbol>,
    /// Whether the old automaton has accepted since the last symbol was read.
    has_accepted: bool,
}

impl Mode {
    fn name(&self, pda: &Pda) -> String {
        let held = self.held.iter().map(|symbol| format!("_{}", symbol.index())).collect::<String>();
        format!("{}{held}{}", pda.names().name(self.state), if self.has_accepted { "_yes" } else { "" })
    }
}

/// The number of a mode, and what replaces the top.
type Target = (usize, Vec<StackSymbol>);

enum Action {
    Silent(Target),
    /// A target for each input symbol, where there is one.
    Reads(Vec<Option<Target>>),
}

/// What each mode does on each top symbol, and whether the old automaton has accepted by then.
struct Table {
    modes: Vec<Mode>,
    rows: Vec<Vec<(bool, Action)>>,
}

impl Table {
    fn new(pda: &Pda, guard: StackSymbol, budget: &mut Budget) -> Result<Self> {
        let first = Mode { state: pda.start(), held: Vec::new(), has_accepted: false };
        let mut numbers = FxHashMap::from_iter([(first.clone(), 0)]);
        let mut table = Self { modes: vec![first], rows: Vec::new() };
        while let Some(mode) = table.modes.get(table.rows.len()).cloned() {
            let mut number = |state, held, has_accepted| {
                *numbers.entry(Mode { state, held, has_accepted }).or_insert_with_key(|mode| {
                    table.modes.push(mode.clone());
                    table.modes.len() - 1
                })
            };
            let moves = || pda.moves_from(mode.state).map(|(_, step)| step);
            let mut row = Vec::new();
            for top in (0..=guard.index()).map(StackSymbol::new) {
                let window = [&mode.held[..], &[top]].concat();
                budget.spend((20 + moves().count()) * (2 + pda.alphabet().len()) * window.len())?;
                budget.claim(128 * (1 + pda.alphabet().len()) * window.len())?;
                let accepts_here = pda.acceptance().holds(pda.is_accepting(mode.state), top == guard);
                let has_accepted = mode.has_accepted || (mode.held.is_empty() && accepts_here);
                let mut target = |read: Option<Symbol>| {
                    let step = moves().find(|step| step.read == read && window.starts_with(&step.pop))?;
                    let push = [&step.push, &window[step.pop.len()..]].concat();
                    Some((number(step.to, Vec::new(), has_accepted && read.is_none()), push))
                };
                let action =
                    if moves().any(|step| step.pop.len() > window.len() && step.pop.starts_with(&window)) {
                        Action::Silent((number(mode.state, window, has_accepted), Vec::new()))
                    } else if let Some(target) = target(None) {
                        Action::Silent(target)
                    } else {
                        Action::Reads(pda.alphabet().symbols().map(|symbol| target(Some(symbol))).collect())
                    };
                row.push((has_accepted, action));
            }
            table.rows.push(row);
        }
        Ok(table)
    }

    /// Pairs of a mode and a top from which ε-moves come back to that same pair without popping below it. Every
    /// endless run of ε-moves meets one. The mode says whether the run has accepted, so it cannot do so anew.
    fn endless(&self, budget: &mut Budget) -> Result<FxHashSet<(usize, StackSymbol)>> {
        let mut endless = FxHashSet::default();
        // For each pair: the mode in which ε-moves pop its top, or `None` if they never do.
        let mut exits: FxHashMap<(usize, StackSymbol), Option<usize>> = FxHashMap::default();
        let mut open = FxHashSet::default();
        let tops = |mode: usize| (0..self.rows[mode].len()).map(move |top| (mode, StackSymbol::new(top)));
        for root in (0..self.rows.len()).flat_map(tops) {
            // Each pair being followed, with the mode reached and the pushed symbols that are still to be popped.
            let mut path: Vec<(_, Option<usize>, &[StackSymbol])> = Vec::new();
            let mut entering = Some(root).filter(|root| !exits.contains_key(root));
            loop {
                budget.spend(30)?;
                if let Some(pair) = entering.take() {
                    open.insert(pair);
                    path.push(match &self.rows[pair.0][pair.1.index()].1 {
                        Action::Silent((to, push)) => (pair, Some(*to), push),
                        Action::Reads(_) => (pair, None, &[]),
                    });
                }
                let Some((pair, mode, rest)) = path.last_mut() else { break };
                match mode.zip(rest.first().copied()) {
                    Some(next) if exits.contains_key(&next) => (*mode, *rest) = (exits[&next], &rest[1..]),
                    Some(next) if open.contains(&next) => {
                        endless.insert(next);
                        *mode = None;
                    }
                    Some(next) => entering = Some(next),
                    None => {
                        exits.insert(*pair, *mode);
                        path.pop();
                    }
                }
            }
        }
        Ok(endless)
    }
}
