//! From a Turing machine to an unrestricted grammar.
//!
//! The grammar guesses a word on two tracks, runs the machine on the lower one with the state as a variable among
//! the cells, and on acceptance keeps only the upper one. A derivation is as long as the run, up to a constant
//! factor, and there are O(|Σ| (|δ| + |Q| |Γ|)) rules.

use rustc_hash::{FxHashMap, FxHashSet};

use super::construct::require_standard;
use super::{Direction, TapeSymbol, Tm};
use crate::grammar::unrestricted::{Grammar, Production};
use crate::grammar::{Term, Variable};
use crate::names::primed;
use crate::word::Symbol;
use crate::{Budget, Result, StateId, Steps};

/// Rules that are in the grammar for one reason.
#[derive(Clone, Debug)]
pub struct Step {
    /// Why.
    pub reason: Reason,
    /// Their indices.
    pub rules: std::ops::Range<usize>,
}

/// Why rules are in the grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// They guess the input, between two ends, with the start state in front.
    Guess,
    /// They make the machine's moves.
    Move,
    /// They finish a move to the left, and add blank cells at the ends.
    Travel,
    /// They turn an accepting configuration into the word that was guessed.
    Reveal,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Part {
    Start,
    Guess,
    LeftEnd,
    RightEnd,
    /// What the input had here, and what is here now.
    Cell(Option<Symbol>, TapeSymbol),
    State(StateId),
    /// The state, before it has passed the cell on its left.
    Leftward(StateId),
    Accepted,
    Reveal,
    Terminal(Symbol),
}

struct Draft<'t> {
    tm: &'t Tm,
    variables: FxHashMap<Part, Variable>,
    names: Vec<String>,
    taken: FxHashSet<String>,
    rules: Vec<Production>,
    noted: usize,
}

/// A grammar for the language of the standard machine `tm`.
pub fn to_grammar(tm: &Tm, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Grammar> {
    use Part::{Accepted, Cell, Guess, LeftEnd, Leftward, Reveal, RightEnd, Start, State, Terminal};
    require_standard(tm)?;
    let taken = tm.alphabet().names().iter().cloned().collect();
    let mut draft =
        Draft { tm, variables: FxHashMap::default(), names: Vec::new(), taken, rules: Vec::new(), noted: 0 };
    let inputs = || std::iter::once(None).chain(tm.alphabet().symbols().map(Some));
    let cells = || inputs().flat_map(|input| tm.tape_symbols().map(move |symbol| (input, symbol)));
    let state = |state| if tm.is_accepting(state) { Accepted } else { State(state) };
    let moves = || tm.names().states().flat_map(|state| tm.moves_from(state));
    let blank = Cell(None, tm.blank());

    draft.add(&[Start], &[Guess, RightEnd], budget)?;
    for symbol in tm.alphabet().symbols() {
        draft.add(&[Guess], &[Guess, Cell(Some(symbol), tm.on_tape(&[symbol])[0])], budget)?;
    }
    draft.add(&[Guess], &[LeftEnd, state(tm.start())], budget)?;
    draft.note(Reason::Guess, steps);

    let mut leftward = vec![false; tm.state_count()];
    for (step, input) in moves().flat_map(|step| inputs().map(move |input| (step, input))) {
        let (action, written) = (step.actions[0], Cell(input, step.actions[0].write));
        let right = match action.direction {
            Direction::Right => [written, state(step.to)],
            Direction::Left if !tm.is_accepting(step.to) => {
                leftward[step.to.index()] = true;
                [Leftward(step.to), written]
            }
            _ => [state(step.to), written],
        };
        draft.add(&[State(step.from), Cell(input, action.read)], &right, budget)?;
    }
    draft.note(Reason::Move, steps);

    for at in tm.names().states() {
        if tm.choices(at, &[tm.blank()]).len() > 0 {
            draft.add(&[State(at), RightEnd], &[State(at), blank, RightEnd], budget)?;
        }
        if leftward[at.index()] {
            draft.add(&[LeftEnd, Leftward(at)], &[LeftEnd, State(at), blank], budget)?;
            for (input, symbol) in cells().filter(|&(_, symbol)| tm.choices(at, &[symbol]).len() > 0) {
                draft.add(&[Cell(input, symbol), Leftward(at)], &[State(at), Cell(input, symbol)], budget)?;
            }
        }
    }
    draft.note(Reason::Travel, steps);

    for (input, symbol) in cells() {
        draft.add(&[Cell(input, symbol), Accepted], &[Accepted, Cell(input, symbol)], budget)?;
    }
    draft.add(&[LeftEnd, Accepted], &[Reveal], budget)?;
    for (input, symbol) in cells() {
        let right: Vec<Part> = input.map(Terminal).into_iter().chain([Reveal]).collect();
        draft.add(&[Reveal, Cell(input, symbol)], &right, budget)?;
    }
    draft.add(&[Reveal, RightEnd], &[], budget)?;
    draft.note(Reason::Reveal, steps);
    Grammar::new(tm.alphabet().clone(), draft.names, Variable::new(0), draft.rules)
}

impl Draft<'_> {
    fn add(&mut self, left: &[Part], right: &[Part], budget: &mut Budget) -> Result<()> {
        budget.spend(500)?;
        budget.claim(1024)?;
        let [left, right] = [left, right].map(|side| side.iter().map(|&part| self.term(part)).collect());
        self.rules.push(Production { left, right });
        Ok(())
    }

    fn note(&mut self, reason: Reason, steps: &mut Steps<Step>) {
        let rules = std::mem::replace(&mut self.noted, self.rules.len())..self.rules.len();
        if !rules.is_empty() {
            steps.record(|| Step { reason, rules });
        }
    }

    fn term(&mut self, part: Part) -> Term {
        if let Some(&variable) = self.variables.get(&part) {
            return Term::Variable(variable);
        }
        let tm = self.tm;
        let name = match part {
            Part::Terminal(symbol) => return Term::Terminal(symbol),
            Part::Start => "S".to_owned(),
            Part::Guess => "G".to_owned(),
            Part::LeftEnd => "L".to_owned(),
            Part::RightEnd => "R".to_owned(),
            Part::Accepted => "F".to_owned(),
            Part::Reveal => "E".to_owned(),
            Part::Cell(input, symbol) => {
                let input = input.map_or(tm.tape_name(tm.blank()), |input| tm.alphabet().name(input));
                format!("[{input},{}]", tm.tape_name(symbol))
            }
            Part::State(state) => format!("[{}]", tm.names().name(state)),
            Part::Leftward(state) => format!("[←{}]", tm.names().name(state)),
        };
        let (name, variable) =
            (primed(name, |name| self.taken.contains(name)), Variable::new(self.names.len()));
        self.taken.insert(name.clone());
        self.names.push(name);
        self.variables.insert(part, variable);
        Term::Variable(variable)
    }
}
