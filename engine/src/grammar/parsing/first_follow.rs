//! FIRST and FOLLOW sets.
//!
//! Both are least fixed points, found as on paper by going through the rules until a round adds nothing. FOLLOW
//! speaks of sentential forms, so the rules of unreachable variables have no say in it. A round costs
//! O(|G| |Σ|), and there are at most as many rounds as variables, and one more.

use std::collections::BTreeSet;

use crate::grammar::symbols::{self, Found};
use crate::grammar::{Cfg, Term, Variable};
use crate::word::Symbol;
use crate::{Budget, Result, Steps};

/// What a parser can see next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Lookahead {
    /// A terminal.
    Symbol(Symbol),
    /// The end of the input, written `$`.
    End,
}

impl Lookahead {
    /// What is seen at `position` in `word`.
    pub(super) fn at(word: &[Symbol], position: usize) -> Self {
        word.get(position).map_or(Lookahead::End, |&symbol| Lookahead::Symbol(symbol))
    }
}

/// Something that one variable's set gains.
#[derive(Clone, Debug)]
pub struct Gain {
    /// The round, from 1.
    pub round: usize,
    /// Whose set it is.
    pub variable: Variable,
    /// What is new in it.
    pub gained: Vec<Lookahead>,
    /// Where that comes from, which also tells FIRST from FOLLOW.
    pub source: Source,
}

/// Where a gain comes from. Rules are given by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// For FIRST: the term at this position of the rule, which has only nullable variables before it.
    Front(usize, usize),
    /// For FOLLOW: the input ends after the start variable.
    Start,
    /// For FOLLOW: FIRST of what comes after this position of the rule.
    After(usize, usize),
    /// For FOLLOW: FOLLOW of the rule's left side, since all that comes after this position can vanish.
    Left(usize, usize),
}

/// The FIRST and FOLLOW sets of a grammar's variables.
#[derive(Clone, Debug)]
pub struct Sets {
    nullable: Found,
    first: Vec<Set>,
    follow: Vec<Set>,
}

type Set = BTreeSet<Lookahead>;

impl Sets {
    /// The sets of `cfg`. The gains of FIRST are recorded in one list and those of FOLLOW in the other.
    pub fn new(cfg: &Cfg, budget: &mut Budget, steps: [&mut Steps<Gain>; 2]) -> Result<Self> {
        let empty = vec![Set::new(); cfg.names().len()];
        let mut sets =
            Self { nullable: symbols::nullable(cfg, budget)?, first: empty.clone(), follow: empty };
        let [first_steps, follow_steps] = steps;
        sets.find_first(cfg, budget, first_steps)?;
        sets.find_follow(cfg, budget, follow_steps)?;
        Ok(sets)
    }

    pub(crate) fn of(cfg: &Cfg, budget: &mut Budget) -> Result<Self> {
        Self::new(cfg, budget, [&mut Steps::off(), &mut Steps::off()])
    }

    /// The nullable variables, whose FIRST sets also hold ε.
    pub fn nullable(&self) -> &Found {
        &self.nullable
    }

    /// The terminals that can begin a form derived from `terms`, and whether ε can be derived.
    pub fn first(&self, terms: &[Term]) -> (BTreeSet<Lookahead>, bool) {
        let vanishing = terms.iter().take_while(|&&term| self.nullable.has(term)).count();
        let first = terms.iter().take(vanishing + 1).flat_map(|&term| self.first_of_term(term)).collect();
        (first, vanishing == terms.len())
    }

    /// What can come just after `variable` in a sentential form.
    pub fn follow(&self, variable: Variable) -> &BTreeSet<Lookahead> {
        &self.follow[variable.index()]
    }

    fn first_of_term(&self, term: Term) -> Set {
        match term {
            Term::Terminal(symbol) => Set::from([Lookahead::Symbol(symbol)]),
            Term::Variable(variable) => self.first[variable.index()].clone(),
        }
    }

    fn find_first(&mut self, cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Gain>) -> Result<()> {
        let mut rounds = Rounds { round: 0, has_grown: true, budget, steps };
        while rounds.go_on() {
            for (index, rule) in cfg.rules().iter().enumerate() {
                for (position, &term) in rule.right.iter().enumerate() {
                    let more = self.first_of_term(term);
                    rounds.offer(&mut self.first, rule.left, &more, Source::Front(index, position))?;
                    if !self.nullable.has(term) {
                        break;
                    }
                }
            }
        }
        Ok(())
    }

    fn find_follow(&mut self, cfg: &Cfg, budget: &mut Budget, steps: &mut Steps<Gain>) -> Result<()> {
        let reachable = symbols::reachable(cfg, budget)?;
        let mut rounds = Rounds { round: 0, has_grown: true, budget, steps };
        while rounds.go_on() {
            rounds.offer(&mut self.follow, cfg.start(), &Set::from([Lookahead::End]), Source::Start)?;
            for (index, rule) in
                cfg.rules().iter().enumerate().filter(|(_, rule)| reachable.contains(rule.left))
            {
                // From the right, so that FIRST of the rest is at hand.
                let (mut after, mut can_vanish) = (Set::new(), true);
                for (position, &term) in rule.right.iter().enumerate().rev() {
                    if let Term::Variable(variable) = term {
                        rounds.offer(&mut self.follow, variable, &after, Source::After(index, position))?;
                        if can_vanish {
                            let more = self.follow[rule.left.index()].clone();
                            rounds.offer(&mut self.follow, variable, &more, Source::Left(index, position))?;
                        }
                    }
                    if !self.nullable.has(term) {
                        (after, can_vanish) = (Set::new(), false);
                    }
                    after.extend(self.first_of_term(term));
                    rounds.budget.spend(20 + 10 * after.len())?;
                }
            }
        }
        Ok(())
    }
}

struct Rounds<'a> {
    round: usize,
    has_grown: bool,
    budget: &'a mut Budget,
    steps: &'a mut Steps<Gain>,
}

impl Rounds<'_> {
    fn go_on(&mut self) -> bool {
        self.round += 1;
        std::mem::take(&mut self.has_grown)
    }

    fn offer(&mut self, sets: &mut [Set], variable: Variable, more: &Set, source: Source) -> Result<()> {
        self.budget.spend(20 + 20 * more.len())?;
        let gained: Vec<Lookahead> =
            more.iter().copied().filter(|&next| sets[variable.index()].insert(next)).collect();
        if !gained.is_empty() {
            self.budget.claim(32 * gained.len())?;
            self.has_grown = true;
            self.steps.record(|| Gain { round: self.round, variable, gained, source });
        }
        Ok(())
    }
}
