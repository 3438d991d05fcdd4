//! The working of a grammar's transformation, as data.

use super::{Split, Tail};
use crate::grammar::symbols::Found;
use crate::grammar::{Cfg, Rule, Term, Variable};
use crate::word::Symbol;

/// One stage of a transformation. Its variables are those of `after`, which keeps even the ones that have lost
/// their rules, so a variable has the same number in every step.
#[derive(Clone, Debug)]
pub struct Step {
    /// What the stage is for.
    pub stage: Stage,
    /// What it did. If there is none, the grammar already had the shape.
    pub changes: Vec<Change>,
    /// The rules before it.
    pub before: Vec<Rule>,
    /// The whole grammar after it.
    pub after: Cfg,
}

/// What a stage is for.
#[derive(Clone, Debug)]
pub enum Stage {
    /// A start variable that is on no right side.
    NewStart,
    /// Rules with very many nullable variables are cut up, since each one doubles a rule's variants.
    SplitNullable,
    /// The ε-rules go. These variables are nullable.
    Epsilon(Found),
    /// The unit rules go.
    Units,
    /// The variables that are not among these generating ones go.
    NonGenerating(Found),
    /// The variables that are not among these reachable ones go.
    Unreachable(Found),
    /// Terminals get variables of their own: all those in longer rules, or all but a rule's first term.
    LiftTerminals {
        /// Whether a terminal at the front stays.
        keep_first: bool,
    },
    /// Long rules are cut into pairs.
    Pairs(Split),
    /// These variables are numbered `A1`, `A2` and so on. Each is given with its old name.
    Number(Vec<(Variable, String)>),
    /// These variables get short names. Each is given with its old name.
    Rename(Vec<(Variable, String)>),
    /// Left recursion goes through each of these lists of variables, which are taken in this order.
    Order(Vec<Vec<Variable>>),
    /// Left recursion hides behind nullable variables in this rule, so the ε-rules must go first.
    Hidden(Rule),
    /// This variable derives itself alone, so the rules that let it must go first.
    Cycle(Variable),
    /// Earlier variables at the front of this one's rules are replaced.
    Forward(Variable),
    /// This variable's direct left recursion goes.
    Direct(Variable, Tail),
    /// Variables at the front of this one's rules are replaced by their rules, which start with terminals.
    Backward(Variable),
    /// Alternatives of this variable that start alike are merged.
    Factor(Variable),
    /// Every rule is rebuilt from its left corner. Each new variable is given with a goal and a corner: it derives
    /// the rest of the goal after the corner.
    LeftCorner(Vec<(Variable, Variable, Variable)>),
    /// Grammars are put side by side. These variables clashed, and each is given with its old name.
    Gather(Vec<(Variable, String)>),
    /// The rules of a closure construction are added.
    Join,
}

/// Some rules that go, and some that come, for one reason.
#[derive(Clone, Debug)]
pub struct Change {
    /// Why.
    pub reason: Reason,
    /// The rules that go.
    pub removed: Vec<Rule>,
    /// The rules that come, of which the grammar may have had some already.
    pub added: Vec<Rule>,
}

/// Why rules go or come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The new start derives the old one.
    NewStart,
    /// They are this rule with some nullable variables left out.
    Variants(Rule),
    /// They are ε-rules.
    EpsilonRules,
    /// ε is in the language, and the start keeps it.
    KeepEmptyWord,
    /// They are unit rules.
    UnitRules,
    /// The first variable of this chain of unit rules gets the other rules of the last.
    UnitChain(Vec<Variable>),
    /// They hold this variable, which derives no word.
    NonGenerating(Variable),
    /// They are the rules of this variable, which the start never leads to.
    Unreachable(Variable),
    /// A new variable stands for this terminal.
    StandsFor(Symbol),
    /// Terminals give way to their variables.
    Lifted,
    /// The rule is too long.
    TooLong,
    /// This variable at the front gives way to each of its right sides.
    Substituted(Variable),
    /// A → A adds nothing.
    SelfLoop,
    /// Every rule of the variable is left-recursive, so it derives no word.
    NoWayOut,
    /// A → Aα | β becomes β and then any number of α.
    Recursion {
        /// What follows A in each left-recursive rule.
        alphas: Vec<Vec<Term>>,
        /// The other right sides.
        betas: Vec<Vec<Term>>,
    },
    /// They share this prefix.
    Prefix(Vec<Term>),
    /// They build this goal up from its left corner.
    Corners(Variable),
    /// A word of either grammar.
    Union,
    /// A word of each grammar in turn.
    Concat,
    /// One more word of the grammar, or the end.
    Repeat,
    /// The right side is read backwards.
    Reversed,
}

/// Why a rule is not of a normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Offence {
    /// It is an ε-rule of a variable other than the start.
    Epsilon,
    /// It is the start's ε-rule, and the start is on the right side of the rule with this index.
    EpsilonWithStartIn(usize),
    /// Its right side is one variable.
    Unit,
    /// Its right side has more than two terms.
    TooLong,
    /// It has this terminal where only a variable may stand.
    Terminal(Symbol),
    /// Its right side starts with a variable.
    StartsWithVariable,
}

impl Offence {
    /// The first rule that breaks a normal form, by index. `judge` is asked about every right side but ε.
    pub(super) fn first(cfg: &Cfg, judge: impl Fn(&[Term]) -> Option<Offence>) -> Option<(usize, Offence)> {
        let start_in = cfg.rules().iter().position(|rule| rule.variables().any(|v| v == cfg.start()));
        cfg.rules().iter().enumerate().find_map(|(index, rule)| {
            let offence = match rule.right[..] {
                [] if rule.left == cfg.start() => start_in.map(Offence::EpsilonWithStartIn),
                [] => Some(Offence::Epsilon),
                _ => judge(&rule.right),
            };
            Some((index, offence?))
        })
    }
}
