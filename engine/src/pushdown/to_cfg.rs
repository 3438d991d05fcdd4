//! A grammar for a pushdown automaton, by triples.
//!
//! The variable `[p,X,q]` derives the words that take the automaton from p to q while X is popped for good. A move
//! that replaces X by Y1…Yk gives a rule for each guess at the states in which those are popped in their turn.
//! The automaton is first made to accept by empty stack and to pop one symbol in each move. Trees and accepting
//! runs then match one to one. The grammar has O(|δ| |Q|²) rules.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::acceptance::drained;
use super::one_pop::{one_pop, short_pushes};
use super::{Acceptance, Pda, StackSymbol};
use crate::grammar::transform::{self, Draft};
use crate::grammar::triples::{Passage, Triples};
use crate::grammar::{Cfg, Term, Variable};
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Result, StateId, Steps};

/// With more rules than this, the useless triples are not listed.
const MAX_LISTED_RULES: usize = 150;

/// One stage of the working.
#[derive(Clone, Debug)]
pub enum Step {
    /// The automaton after a preparation. The last of these is the one whose moves give the rules.
    Prepared(Preparation, Pda),
    /// The grammar of triples.
    Rules {
        /// The grammar.
        grammar: Cfg,
        /// For each rule, the index of the move that gives it; `None` for the start's rules.
        moves: Vec<Option<usize>>,
        /// Whether every guess is there, and not just those that turn out useful.
        is_complete: bool,
    },
    /// A stage of the pruning and renaming.
    Cleaning(transform::Step),
}

/// What is done to an automaton before its triples are formed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Preparation {
    /// It gets a new bottom symbol, and accepts by popping it.
    EmptyStack,
    /// Each move pops exactly one symbol.
    OnePop,
    /// Long pushes are cut into pairs.
    ShortPushes,
}

/// A grammar for the language of `pda`, without useless variables. With `rename`, the triples become letters.
pub fn to_cfg(pda: &Pda, rename: bool, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let pda = prepare(pda, budget, steps)?;
    let moves = Moves::new(&pda, budget)?;
    let start = (pda.start(), as_variable(pda.bottom().unwrap_or(StackSymbol::new(0))));
    let rule_count = pda.moves().iter().map(|step| pda.state_count().saturating_pow(step.push.len() as u32));
    let is_complete = rule_count.fold(pda.state_count(), usize::saturating_add) <= MAX_LISTED_RULES;
    let triples = if is_complete {
        let states: Vec<StateId> = pda.names().states().collect();
        let tops: Vec<Variable> = (0..pda.stack_names().len()).map(Variable::new).collect();
        Triples::all(&moves, start, &states, &tops, budget)?
    } else {
        Triples::useful(&moves, start.0, start.1, |_| true, budget)?
    };
    steps.record(|| Step::Rules { grammar: triples.grammar.clone(), moves: triples.sources, is_complete });

    let mut cleaning = if steps.is_on() { Steps::keeping(usize::MAX) } else { Steps::off() };
    let mut draft = Draft::of(&triples.grammar, budget, &mut cleaning)?;
    if is_complete {
        draft.remove_useless(budget)?;
    }
    if rename {
        draft.shorten_names(budget)?;
    }
    let grammar = draft.finish(budget)?;
    cleaning.kept().iter().for_each(|step| steps.record(|| Step::Cleaning(step.clone())));
    Ok(grammar)
}

fn prepare<'p>(pda: &'p Pda, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cow<'p, Pda>> {
    let mut done = |preparation, pda: Pda| {
        steps.record(|| Step::Prepared(preparation, pda.clone()));
        Cow::Owned(pda)
    };
    let pops_one = pda.moves().iter().all(|step| step.pop.len() == 1);
    let mut pda = Cow::Borrowed(pda);
    if !(pops_one && pda.acceptance() == Acceptance::EmptyStack && pda.bottom().is_some()) {
        pda = done(Preparation::EmptyStack, drained(&pda, budget, &mut Steps::off())?);
    }
    if !pops_one {
        pda = done(Preparation::OnePop, one_pop(&pda, budget)?);
    }
    if let Some(shorter) = short_pushes(&pda, budget)? {
        pda = done(Preparation::ShortPushes, shorter);
    }
    Ok(pda)
}

fn as_variable(symbol: StackSymbol) -> Variable {
    Variable::new(symbol.index())
}

/// The moves as ways through stack symbols: read the input symbol, and then get through what is pushed.
struct Moves<'p> {
    pda: &'p Pda,
    terms: Vec<Vec<Term>>,
    by_top: FxHashMap<(StateId, Variable), Vec<usize>>,
}

impl<'p> Moves<'p> {
    fn new(pda: &'p Pda, budget: &mut Budget) -> Result<Self> {
        let mut moves = Self { pda, terms: Vec::new(), by_top: FxHashMap::default() };
        for (index, step) in pda.moves().iter().enumerate() {
            budget.spend(40 + step.push.len())?;
            let pushed = step.push.iter().map(|&symbol| Term::Variable(as_variable(symbol)));
            moves.terms.push(step.read.map(Term::Terminal).into_iter().chain(pushed).collect());
            moves.by_top.entry((step.from, as_variable(step.pop[0]))).or_default().push(index);
        }
        Ok(moves)
    }
}

impl Passage for Moves<'_> {
    fn alphabet(&self) -> &Alphabet {
        self.pda.alphabet()
    }

    fn ways(&self, from: StateId, top: Variable) -> impl Iterator<Item = (usize, StateId)> {
        self.by_top.get(&(from, top)).into_iter().flatten().map(|&index| (index, self.pda.moves()[index].to))
    }

    fn terms(&self, way: usize) -> &[Term] {
        &self.terms[way]
    }

    fn read(&self, state: StateId, _: Symbol) -> Option<StateId> {
        Some(state)
    }

    fn name(&self, from: StateId, top: Variable, to: StateId) -> String {
        let names = self.pda.names();
        format!("[{},{},{}]", names.name(from), self.pda.stack_names()[top.index()], names.name(to))
    }
}
