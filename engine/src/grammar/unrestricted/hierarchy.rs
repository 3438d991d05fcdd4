//! A grammar's place in the Chomsky hierarchy, by the form of its rules.

use super::{Grammar, Production};
use crate::grammar::Term;
use crate::grammar::linear::{self, Side};

/// The highest type whose form a grammar has, and the rules that keep it from the next. Rules are given by index.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ChomskyType {
    /// Type 3: every rule is linear on this side.
    Regular(Side),
    /// Type 2: every left side is one variable. The two rules are the same one if some rule fits neither side.
    ContextFree {
        /// A rule that is not right-linear.
        not_right: usize,
        /// A rule that is not left-linear.
        not_left: usize,
    },
    /// Type 1: no rule shrinks, but for S → ε where the start S is on no right side. This rule is not context-free.
    ContextSensitive(usize),
    /// Type 0.
    Unrestricted {
        /// A rule that is not context-free.
        with_context: usize,
        /// A rule that shrinks.
        shrinking: usize,
    },
}

impl ChomskyType {
    /// 0, 1, 2 or 3.
    pub fn number(self) -> usize {
        match self {
            Self::Unrestricted { .. } => 0,
            Self::ContextSensitive(_) => 1,
            Self::ContextFree { .. } => 2,
            Self::Regular(_) => 3,
        }
    }
}

/// The type of `grammar`. Its language may well have a grammar of a higher type.
pub fn chomsky_type(grammar: &Grammar) -> ChomskyType {
    let productions = grammar.productions();
    if let Some(with_context) = productions.iter().position(|rule| rule.as_rule().is_none()) {
        let start = Term::Variable(grammar.core.start());
        let start_is_used = productions.iter().any(|rule| rule.right.contains(&start));
        let shrinks =
            |rule: &Production| rule.right.len() < rule.left.len() && (start_is_used || rule.left != [start]);
        return match productions.iter().position(shrinks) {
            Some(shrinking) => ChomskyType::Unrestricted { with_context, shrinking },
            None => ChomskyType::ContextSensitive(with_context),
        };
    }
    let unfit = |sides: &[Side]| {
        grammar.core.rules().iter().position(|rule| !sides.iter().any(|&side| linear::fits(rule, side)))
    };
    match (unfit(&[Side::Right]), unfit(&[Side::Left]), unfit(&[Side::Right, Side::Left])) {
        (None, _, _) => ChomskyType::Regular(Side::Right),
        (_, None, _) => ChomskyType::Regular(Side::Left),
        (_, _, Some(both)) => ChomskyType::ContextFree { not_right: both, not_left: both },
        (Some(not_right), Some(not_left), None) => ChomskyType::ContextFree { not_right, not_left },
    }
}
