//! Grammars of any Chomsky type, whose left sides may be any non-empty strings.

mod as_language;
mod hierarchy;
mod pruning;
mod search;

use rustc_hash::FxHashSet;

use super::{Cfg, Rule, Term, Variable};
use crate::word::Alphabet;
use crate::{Error, Result};
pub use hierarchy::{ChomskyType, chomsky_type};
pub use search::{Application, derive};

/// `left → right`, where `left` is not empty.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Production {
    /// The terms that are rewritten.
    pub left: Vec<Term>,
    /// What they become; empty for ε.
    pub right: Vec<Term>,
}

/// An unrestricted grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grammar {
    /// The terminals, the variables, the start, and those rules that are context-free.
    core: Cfg,
    productions: Vec<Production>,
}

impl Grammar {
    /// The grammar with these variables and rules, in this order. A repeated rule counts once. No variable may
    /// share its name with another or with a terminal.
    pub fn new(
        alphabet: Alphabet,
        names: Vec<String>,
        start: Variable,
        mut productions: Vec<Production>,
    ) -> Result<Self> {
        if productions.iter().any(|production| production.left.is_empty()) {
            return Err(Error::invalid("the left side of a rule cannot be empty"));
        }
        let is_known = |term: &Term| term.is_among(&alphabet, &names);
        if !productions.iter().flat_map(|rule| rule.left.iter().chain(&rule.right)).all(is_known) {
            return Err(Error::invalid("the grammar uses a variable or a terminal that it does not have"));
        }
        let mut seen = FxHashSet::default();
        productions.retain(|production| seen.insert(production.clone()));
        let rules = productions.iter().filter_map(Production::as_rule).collect();
        Ok(Self { core: Cfg::new(alphabet, names, start, rules)?, productions })
    }

    /// The same rules as those of `cfg`.
    pub fn from_cfg(cfg: &Cfg) -> Self {
        let production =
            |rule: &Rule| Production { left: vec![Term::Variable(rule.left)], right: rule.right.clone() };
        Self { core: cfg.clone(), productions: cfg.rules().iter().map(production).collect() }
    }

    /// The terminals, the variables and the start, as a grammar that has only the context-free ones of the rules.
    pub fn vocabulary(&self) -> &Cfg {
        &self.core
    }

    /// Every rule, in the order given. A rule's position here is its index elsewhere.
    pub fn productions(&self) -> &[Production] {
        &self.productions
    }

    /// The same grammar as a context-free one, if every left side is one variable.
    pub fn context_free(&self) -> Option<&Cfg> {
        (self.core.rules().len() == self.productions.len()).then_some(&self.core)
    }

    /// The same grammar, with the symbols of `other` added to its alphabet.
    pub fn over(&self, other: &Alphabet) -> Grammar {
        let (symbols, _) = self.core.alphabet().widen(other);
        let mut productions = self.productions.clone();
        for term in productions.iter_mut().flat_map(|rule| rule.left.iter_mut().chain(&mut rule.right)) {
            *term = term.terminal().map_or(*term, |symbol| Term::Terminal(symbols[symbol.index()]));
        }
        Self { core: self.core.over(other), productions }
    }
}

impl Production {
    fn as_rule(&self) -> Option<Rule> {
        let [Term::Variable(left)] = self.left[..] else { return None };
        Some(Rule { left, right: self.right.clone() })
    }
}
