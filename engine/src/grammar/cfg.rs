//! Context-free grammars.

use std::collections::HashSet;

use crate::id::id;
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Error, Result};

id! {
    /// A variable of one grammar.
    Variable
}

/// One item of a right side or of a sentential form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Term {
    /// A symbol of the grammar's alphabet.
    Terminal(Symbol),
    /// A variable.
    Variable(Variable),
}

impl Term {
    /// The variable, if this is one.
    pub fn variable(self) -> Option<Variable> {
        if let Term::Variable(variable) = self { Some(variable) } else { None }
    }

    /// Whether a grammar with these terminals and variables has it.
    pub(super) fn is_among(self, alphabet: &Alphabet, variables: &[String]) -> bool {
        match self {
            Term::Terminal(symbol) => symbol.index() < alphabet.len(),
            Term::Variable(variable) => variable.index() < variables.len(),
        }
    }

    /// The terminal, if this is one.
    pub fn terminal(self) -> Option<Symbol> {
        if let Term::Terminal(symbol) = self { Some(symbol) } else { None }
    }
}

/// `left → right`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Rule {
    /// The variable that is rewritten.
    pub left: Variable,
    /// What it becomes; empty for ε.
    pub right: Vec<Term>,
}

impl Rule {
    /// The variables of the right side, from the left, with repeats.
    pub fn variables(&self) -> impl Iterator<Item = Variable> + '_ {
        self.right.iter().filter_map(|term| term.variable())
    }

    /// Pays for a new rule of `length` terms. Checking a whole grammar cannot be interrupted, so each rule claims
    /// more than it holds, which keeps them few enough to check within a moment.
    pub(crate) fn pay(length: usize, budget: &mut Budget) -> Result<()> {
        budget.spend(100 + 4 * length)?;
        budget.claim(640 + 3 * size_of::<Term>() * length)
    }
}

/// A context-free grammar. It may have ε-rules, cycles, useless variables, or no rule at all.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cfg {
    alphabet: Alphabet,
    names: Vec<String>,
    start: Variable,
    rules: Vec<Rule>,
    rules_by_variable: Vec<Vec<usize>>,
}

impl Cfg {
    /// The grammar with these variables and rules, in this order. A repeated rule counts once. No variable may
    /// share its name with another or with a terminal.
    pub fn new(
        alphabet: Alphabet,
        names: Vec<String>,
        start: Variable,
        mut rules: Vec<Rule>,
    ) -> Result<Self> {
        let mut seen = HashSet::new();
        for name in &names {
            if name.is_empty() || !seen.insert(name) {
                return Err(Error::invalid(format!("the variable name \"{name}\" is empty or used twice")));
            }
            if alphabet.find(name).is_some() {
                return Err(Error::invalid(format!("{name} is both a variable and a terminal")));
            }
        }
        let is_known = |term: &Term| term.is_among(&alphabet, &names);
        let is_valid = |rule: &Rule| rule.left.index() < names.len() && rule.right.iter().all(is_known);
        if start.index() >= names.len() || !rules.iter().all(is_valid) {
            return Err(Error::invalid("the grammar uses a variable or a terminal that it does not have"));
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let mut is_first = rules.iter().map(|rule| seen.insert(rule)).collect::<Vec<_>>().into_iter();
        rules.retain(|_| is_first.next() == Some(true));
        let mut rules_by_variable = vec![Vec::new(); names.len()];
        for (index, rule) in rules.iter().enumerate() {
            rules_by_variable[rule.left.index()].push(index);
        }
        Ok(Self { alphabet, names, start, rules, rules_by_variable })
    }

    /// The terminals.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The start variable.
    pub fn start(&self) -> Variable {
        self.start
    }

    /// Every variable, in order.
    pub fn variables(&self) -> impl DoubleEndedIterator<Item = Variable> + ExactSizeIterator + Clone + use<> {
        (0..self.names.len()).map(Variable::new)
    }

    /// The names of the variables, in order.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The name of `variable`.
    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    /// The name of a variable or a terminal.
    pub fn term_name(&self, term: Term) -> &str {
        match term {
            Term::Terminal(symbol) => self.alphabet.name(symbol),
            Term::Variable(variable) => self.name(variable),
        }
    }

    /// Every rule, in the order given. A rule's position here is its index elsewhere.
    pub fn rules(&self) -> &[Rule] {
        &self.rules
    }

    /// The indices of the rules for `variable`.
    pub fn rule_indices(&self, variable: Variable) -> &[usize] {
        &self.rules_by_variable[variable.index()]
    }

    /// The rules for `variable`.
    pub fn rules_for(&self, variable: Variable) -> impl Iterator<Item = &Rule> + Clone {
        self.rule_indices(variable).iter().map(|&index| &self.rules[index])
    }

    /// The number of terms in all the rules, left sides included.
    pub(crate) fn term_count(&self) -> usize {
        self.rules.iter().map(|rule| 1 + rule.right.len()).sum()
    }

    /// The same grammar, with the symbols of `other` added to its alphabet. A variable that has a new terminal's
    /// name gets a prime.
    pub fn over(&self, other: &Alphabet) -> Cfg {
        let (symbols, alphabet) = self.alphabet.widen(other);
        let mut wider = Cfg { alphabet, ..self.clone() };
        for term in wider.rules.iter_mut().flat_map(|rule| &mut rule.right) {
            if let Term::Terminal(symbol) = term {
                *symbol = symbols[symbol.index()];
            }
        }
        for index in (0..self.names.len()).filter(|&index| other.find(&self.names[index]).is_some()) {
            let is_taken = |name: &str| {
                wider.alphabet.find(name).is_some() || wider.names.iter().any(|known| known == name)
            };
            wider.names[index] = crate::names::primed(self.names[index].clone(), is_taken);
        }
        wider
    }
}
