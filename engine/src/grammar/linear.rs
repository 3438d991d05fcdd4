//! Right-linear and left-linear grammars, to and from finite automata.
//!
//! A variable is a state. In a right-linear grammar it derives the words that lead from that state to acceptance,
//! and in a left-linear one the words that lead from the start to that state. Both ways are linear in size.

use std::collections::HashSet;

use super::{Cfg, Rule, Term, Variable};
use crate::names::primed;
use crate::regular::{Edge, Nfa, trim};
use crate::word::{Alphabet, Word};
use crate::{Budget, Error, Names, Result, StateId, Steps};

/// Where a rule's one variable stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// `A → xB` or `A → x`, for any word x.
    Right,
    /// `A → Bx` or `A → x`.
    Left,
}

/// Whether `rule` has no variable but for one at its end on `side`.
pub fn fits(rule: &Rule, side: Side) -> bool {
    let others = match side {
        Side::Right => rule.right.split_last().map(|(_, others)| others),
        Side::Left => rule.right.split_first().map(|(_, others)| others),
    };
    others.unwrap_or_default().iter().all(|term| term.variable().is_none())
}

/// The side on which every rule of `cfg` is linear; the right if both are.
pub fn side_of(cfg: &Cfg) -> Option<Side> {
    [Side::Right, Side::Left].into_iter().find(|&side| cfg.rules().iter().all(|rule| fits(rule, side)))
}

/// A regular grammar as a graph whose edges carry words. A derivation is a path from `start` to `end`.
#[derive(Clone, Debug)]
pub struct Digraph {
    alphabet: Alphabet,
    /// The variables, and last `$`, which stands for "no variable".
    pub names: Names,
    /// Where words begin.
    pub start: StateId,
    /// Where words end.
    pub end: StateId,
    /// One edge for each rule, in the rules' order.
    pub edges: Vec<(StateId, Word, StateId)>,
}

impl Digraph {
    /// The graph of `cfg`, which must be linear on `side`.
    pub fn new(cfg: &Cfg, side: Side) -> Result<Self> {
        if !cfg.rules().iter().all(|rule| fits(rule, side)) {
            return Err(Error::invalid("the grammar is not linear on that side"));
        }
        let node = |variable: Variable| StateId::new(variable.index());
        let nothing = StateId::new(cfg.names().len());
        let ordered = |own, other| if side == Side::Right { (own, other) } else { (other, own) };
        let edge = |rule: &Rule| {
            let (from, to) = ordered(node(rule.left), rule.variables().next().map_or(nothing, node));
            (from, rule.right.iter().filter_map(|term| term.terminal()).collect(), to)
        };
        let (start, end) = ordered(node(cfg.start()), nothing);
        let names = Names::new(cfg.names())?.extended(&["$"]);
        Ok(Self {
            alphabet: cfg.alphabet().clone(),
            names,
            start,
            end,
            edges: cfg.rules().iter().map(edge).collect(),
        })
    }

    /// The NFA that has a path of new states for each edge with a longer word.
    pub fn to_nfa(&self, budget: &mut Budget) -> Result<Nfa> {
        let mut count = self.names.len();
        let mut edges = Vec::new();
        for (from, word, to) in &self.edges {
            Edge::pay(word.len() + 1, budget)?;
            Edge::push_path(&mut edges, *from, word, *to, &mut count);
        }
        Ok(Nfa::assemble(
            self.alphabet.clone(),
            self.names.with_fresh(count - self.names.len()),
            self.start,
            [self.end],
            edges,
        ))
    }
}

/// Why a rule is in the grammar. States are those of the trimmed machine.
#[derive(Clone, Debug)]
pub enum Step {
    /// The machine without its unreachable and dead states, which would give only useless rules.
    Trimmed(Nfa),
    /// The rules that one edge gives.
    Edge(Edge, Vec<Rule>),
    /// An ε-rule, for a state where a word may end (right-linear) or begin (left-linear).
    Epsilon(Rule),
    /// A new start variable's rule for one of several accepting states (left-linear).
    NewStart(Rule),
}

/// A grammar for the language of `nfa` that is linear on `side`, with its states as variables.
///
/// As in the textbooks, an edge into an accepting state also gives a rule with no variable, and so only the start
/// needs an ε-rule. A machine with ε-moves gets an ε-rule for each accepting state instead.
pub fn from_nfa(nfa: &Nfa, side: Side, budget: &mut Budget, steps: &mut Steps<Step>) -> Result<Cfg> {
    let nfa = trim::trim(nfa, budget)?;
    steps.record(|| Step::Trimmed(nfa.clone()));
    let variable = |state: StateId| Variable::new(state.index());
    let accepting: Vec<StateId> = nfa.accepting().collect();
    let can_stop = |state| if side == Side::Right { nfa.is_accepting(state) } else { state == nfa.start() };
    let roots = if side == Side::Right { vec![nfa.start()] } else { accepting };
    let use_epsilon_rules = nfa.has_epsilon_moves();
    let mut continues = vec![false; nfa.state_count()];
    nfa.edges()
        .iter()
        .for_each(|edge| continues[if side == Side::Right { edge.from } else { edge.to }.index()] = true);

    let mut names: Vec<String> =
        nfa.names().states().map(|state| nfa.names().name(state).into_owned()).collect();
    let mut rules = Vec::new();
    let start = if let [only] = roots[..] { variable(only) } else { Variable::new(names.len()) };
    if roots.len() != 1 {
        names.push("S".to_owned());
        for &root in &roots {
            rules.push(Rule { left: start, right: vec![Term::Variable(variable(root))] });
            steps.record(|| Step::NewStart(rules[rules.len() - 1].clone()));
        }
    }
    for &edge in nfa.edges() {
        Edge::pay(4, budget)?;
        let (own, other) = if side == Side::Right { (edge.from, edge.to) } else { (edge.to, edge.from) };
        let read: Vec<Term> = edge.label.map(Term::Terminal).into_iter().collect();
        let first = rules.len();
        if use_epsilon_rules || continues[other.index()] {
            let mut right = read.clone();
            right.insert(if side == Side::Right { read.len() } else { 0 }, Term::Variable(variable(other)));
            rules.push(Rule { left: variable(own), right });
        }
        if !use_epsilon_rules && can_stop(other) {
            rules.push(Rule { left: variable(own), right: read });
        }
        steps.record(|| Step::Edge(edge, rules[first..].to_vec()));
    }
    for state in nfa
        .names()
        .states()
        .filter(|&state| can_stop(state) && (use_epsilon_rules || roots.binary_search(&state).is_ok()))
    {
        rules.push(Rule { left: variable(state), right: Vec::new() });
        steps.record(|| Step::Epsilon(rules[rules.len() - 1].clone()));
    }
    rules.sort_by_key(|rule| (rule.left != start, rule.left));
    Cfg::new(nfa.alphabet().clone(), as_variables(names, nfa.alphabet()), start, rules)
}

/// State names made fit for variables. States called `0` and `1` or `a` and `b` would read as terminals.
fn as_variables(names: Vec<String>, terminals: &Alphabet) -> Vec<String> {
    let misleads =
        |name: &String| terminals.find(name).is_some() || name.starts_with(|c: char| c.is_ascii_digit());
    let needs_prefix = names.iter().any(misleads);
    let mut taken: HashSet<String> = terminals.names().iter().cloned().collect();
    let fit = |name: String| {
        let name = primed(if needs_prefix { format!("Q_{name}") } else { name }, |name| taken.contains(name));
        taken.insert(name.clone());
        name
    };
    names.into_iter().map(fit).collect()
}
