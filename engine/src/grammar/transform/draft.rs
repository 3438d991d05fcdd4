//! A grammar under construction, which notes what is done to it.
//!
//! Variables are only ever added, so their numbers hold from stage to stage. Those that end up unused are dropped
//! when the draft is finished.

use rustc_hash::FxHashSet;

use super::{Change, Reason, Stage, Step};
use crate::grammar::naming::Namer;
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::word::{Alphabet, Symbol};
use crate::{Budget, Error, Result, Steps};

/// The right sides that take a rule's place, and why.
type Replacement = Option<(Reason, Vec<Vec<Term>>)>;

pub(crate) struct Draft<'s> {
    pub start: Variable,
    pub namer: Namer,
    /// With more rules than this, adding one is an error.
    pub max_rules: usize,
    alphabet: Alphabet,
    names: Vec<String>,
    /// Variables are listed by rank, and by number within one, which puts E' just after E.
    ranks: Vec<usize>,
    rights: Vec<Vec<Vec<Term>>>,
    present: FxHashSet<Rule>,
    steps: &'s mut Steps<Step>,
    before: Vec<Rule>,
    changes: Vec<Change>,
    added: Vec<Rule>,
}

impl<'s> Draft<'s> {
    /// A draft with no variable yet. The first one added is the start, unless another is set.
    pub fn new(alphabet: Alphabet, steps: &'s mut Steps<Step>) -> Self {
        Self {
            start: Variable::new(0),
            namer: Namer::avoiding(alphabet.names()),
            max_rules: usize::MAX,
            alphabet,
            names: Vec::new(),
            ranks: Vec::new(),
            rights: Vec::new(),
            present: FxHashSet::default(),
            steps,
            before: Vec::new(),
            changes: Vec::new(),
            added: Vec::new(),
        }
    }

    /// A copy of `cfg`, in which its variables keep their numbers.
    pub fn of(cfg: &Cfg, budget: &mut Budget, steps: &'s mut Steps<Step>) -> Result<Self> {
        let mut draft = Self::new(cfg.alphabet().clone(), steps);
        draft.start = draft.import(cfg, |symbol| vec![Term::Terminal(symbol)], budget)?;
        if draft.steps.is_on() {
            draft.before = cfg.rules().to_vec();
        }
        Ok(draft)
    }

    /// Adds the variables and rules of `cfg`, with `image(a)` for each terminal `a`. Gives its start.
    pub fn import(
        &mut self,
        cfg: &Cfg,
        image: impl Fn(Symbol) -> Vec<Term>,
        budget: &mut Budget,
    ) -> Result<Variable> {
        let offset = self.names.len();
        let moved = |variable: Variable| Variable::new(offset + variable.index());
        for name in cfg.names() {
            budget.spend(40 + name.len())?;
            self.variable_like(name);
        }
        for rule in cfg.rules() {
            let mut right = Vec::new();
            for &term in &rule.right {
                let known = right.len();
                match term {
                    Term::Terminal(symbol) => right.extend(image(symbol)),
                    Term::Variable(variable) => right.push(Term::Variable(moved(variable))),
                }
                budget.claim(size_of::<Term>() * (right.len() - known))?;
            }
            self.keep(moved(rule.left), right, budget)?;
        }
        Ok(moved(cfg.start()))
    }

    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    pub fn name(&self, variable: Variable) -> &str {
        &self.names[variable.index()]
    }

    pub fn variable_count(&self) -> usize {
        self.names.len()
    }

    pub fn rule_count(&self) -> usize {
        self.present.len()
    }

    pub fn is_recording(&self) -> bool {
        self.steps.is_on()
    }

    /// Every variable, in the order of the listing: the start first.
    pub fn variables(&self) -> Vec<Variable> {
        let mut variables: Vec<Variable> = (0..self.names.len()).map(Variable::new).collect();
        variables.sort_by_key(|&variable| (variable != self.start, self.ranks[variable.index()]));
        variables
    }

    pub fn rights(&self, variable: Variable) -> &[Vec<Term>] {
        &self.rights[variable.index()]
    }

    /// A new variable, listed last, under a name that came from [`namer`](Self::namer).
    pub fn variable(&mut self, name: String) -> Variable {
        self.ranks.push(self.names.len());
        self.names.push(name);
        self.rights.push(Vec::new());
        Variable::new(self.names.len() - 1)
    }

    /// A new variable, listed last, with this name or one like it.
    pub fn variable_like(&mut self, wanted: &str) -> Variable {
        let name = self.namer.like(wanted);
        self.variable(name)
    }

    /// A new variable A' that is listed just after A.
    pub fn primed(&mut self, variable: Variable) -> Variable {
        let new = self.variable_like(&self.names[variable.index()].clone());
        self.ranks[new.index()] = self.ranks[variable.index()];
        new
    }

    /// Gives `variables` the names that `name` picks, and lists their old ones. Those are free to be picked.
    pub fn rename(
        &mut self,
        variables: &[Variable],
        mut name: impl FnMut(&mut Namer, usize) -> String,
    ) -> Vec<(Variable, String)> {
        let old: Vec<_> =
            variables.iter().map(|&v| (v, std::mem::take(&mut self.names[v.index()]))).collect();
        self.namer = Namer::avoiding(self.names.iter().chain(self.alphabet.names()));
        for (place, variable) in variables.iter().enumerate() {
            self.names[variable.index()] = name(&mut self.namer, place);
        }
        old
    }

    /// Adds a rule as part of the next change.
    pub fn add(&mut self, left: Variable, right: Vec<Term>, budget: &mut Budget) -> Result<()> {
        if self.steps.is_on() {
            self.added.push(Rule { left, right: right.clone() });
        }
        self.keep(left, right, budget)
    }

    /// Adds a rule without noting it, as when one that was taken is put back.
    pub fn keep(&mut self, left: Variable, right: Vec<Term>, budget: &mut Budget) -> Result<()> {
        Rule::pay(right.len(), budget)?;
        if self.present.len() >= self.max_rules {
            return Err(Error::TooLarge { what: "the number of rules", limit: self.max_rules });
        }
        if self.present.insert(Rule { left, right: right.clone() }) {
            self.rights[left.index()].push(right);
        }
        Ok(())
    }

    /// Takes away the rules of `left` that `picks` picks, and gives them.
    pub fn take(
        &mut self,
        left: Variable,
        mut picks: impl FnMut(&[Term]) -> bool,
        budget: &mut Budget,
    ) -> Result<Vec<Rule>> {
        let mut taken = Vec::new();
        for right in std::mem::take(&mut self.rights[left.index()]) {
            budget.spend(20 + right.len())?;
            if picks(&right) {
                let rule = Rule { left, right };
                self.present.remove(&rule);
                taken.push(rule);
            } else {
                self.rights[left.index()].push(right);
            }
        }
        Ok(taken)
    }

    /// Offers each rule of `left` to `replace`, and puts what it gives in that rule's place. Says whether any rule
    /// was replaced.
    pub fn replace_each(
        &mut self,
        left: Variable,
        budget: &mut Budget,
        mut replace: impl FnMut(&mut Self, &[Term], &mut Budget) -> Result<Replacement>,
    ) -> Result<bool> {
        let mut has_changed = false;
        for rule in self.take(left, |_| true, budget)? {
            let Some((reason, rights)) = replace(self, &rule.right, budget)? else {
                self.keep(left, rule.right, budget)?;
                continue;
            };
            has_changed = true;
            // The rules of helper variables read best after the rules that use them.
            let helpers = std::mem::take(&mut self.added);
            let stays = rights.contains(&rule.right);
            for right in rights {
                if right == rule.right {
                    self.keep(left, right, budget)?
                } else {
                    self.add(left, right, budget)?
                }
            }
            self.added.extend(helpers);
            self.note(reason, if stays { Vec::new() } else { vec![rule] });
        }
        Ok(has_changed)
    }

    /// Ends a change, which removed these rules and added those since the last one. An empty one is not kept.
    pub fn note(&mut self, reason: Reason, removed: Vec<Rule>) {
        if self.steps.is_on() && !(removed.is_empty() && self.added.is_empty()) {
            self.changes.push(Change { reason, removed, added: std::mem::take(&mut self.added) });
        }
    }

    /// Ends a stage, which made the changes since the last one.
    pub fn end(&mut self, stage: Stage, budget: &mut Budget) -> Result<()> {
        if self.steps.is_on() {
            let after = self.as_cfg(budget)?;
            let before = std::mem::replace(&mut self.before, after.rules().to_vec());
            self.steps.record(|| Step { stage, changes: std::mem::take(&mut self.changes), before, after });
        } else {
            self.steps.omit();
        }
        Ok(())
    }

    /// The grammar as it stands, with every variable under its number here.
    pub fn as_cfg(&self, budget: &mut Budget) -> Result<Cfg> {
        budget.spend(20 * self.names.len())?;
        let mut rules = Vec::new();
        for left in self.variables() {
            for right in self.rights(left) {
                Rule::pay(right.len(), budget)?;
                rules.push(Rule { left, right: right.clone() });
            }
        }
        Cfg::new(self.alphabet.clone(), self.names.clone(), self.start, rules)
    }

    /// Answers a small question about the grammar as it stands.
    pub fn ask<T>(
        &self,
        budget: &mut Budget,
        question: impl FnOnce(&Cfg, &mut Budget) -> Result<T>,
    ) -> Result<T> {
        budget.scratch(|budget| question(&self.as_cfg(budget)?, budget))
    }

    /// The grammar, with only the variables that it uses: those with rules first, in the order of the listing.
    pub fn finish(mut self, budget: &mut Budget) -> Result<Cfg> {
        let (mut numbers, mut names) = (vec![None; self.names.len()], Vec::new());
        let mut lefts = self.variables();
        lefts.retain(|&left| left == self.start || !self.rights(left).is_empty());
        let mut number = |variable: Variable| {
            *numbers[variable.index()].get_or_insert_with(|| {
                names.push(std::mem::take(&mut self.names[variable.index()]));
                Variable::new(names.len() - 1)
            })
        };
        lefts.iter().for_each(|&left| _ = number(left));
        let mut rules = Vec::new();
        for left in lefts {
            for mut right in std::mem::take(&mut self.rights[left.index()]) {
                budget.spend(20 + right.len())?;
                for term in &mut right {
                    *term = term.variable().map_or(*term, |variable| Term::Variable(number(variable)));
                }
                rules.push(Rule { left: number(left), right });
            }
        }
        Cfg::new(self.alphabet, names, Variable::new(0), rules)
    }
}
