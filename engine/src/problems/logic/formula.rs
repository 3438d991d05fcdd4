//! Boolean formulas.
//!
//! A formula has just the variables that occur in it, in the order of their names, so that one which is printed and
//! read back has the same assignments. An assignment has 0 or 1 for each variable.

use std::collections::HashMap;

use crate::error::within;
use crate::{Error, Result};

/// A variable or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    /// The position of its name.
    pub variable: usize,
    /// Whether it is true when the variable is false.
    pub is_negated: bool,
}

impl Literal {
    pub(crate) fn of(variable: usize) -> Self {
        Self { variable, is_negated: false }
    }

    /// The opposite literal.
    pub fn negated(self) -> Self {
        Self { is_negated: !self.is_negated, ..self }
    }

    /// Whether `assignment` makes it true.
    pub fn value(self, assignment: &[usize]) -> bool {
        (assignment[self.variable] != 0) != self.is_negated
    }

    /// As an expression.
    pub fn expr(self) -> Expr {
        let variable = Expr::Variable(self.variable);
        if self.is_negated { variable.negated() } else { variable }
    }

    /// A position in a table with two entries for each variable.
    pub(crate) fn code(self) -> usize {
        2 * self.variable + usize::from(self.is_negated)
    }
}

/// The literals of one clause of a CNF, or of one term of a DNF.
pub type Clause = Vec<Literal>;

/// A normal form, named after its outer operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// An AND of ORs of literals.
    Conjunctive,
    /// An OR of ANDs of literals.
    Disjunctive,
}

impl Form {
    /// The other one.
    pub(crate) fn dual(self) -> Self {
        if self == Self::Conjunctive { Self::Disjunctive } else { Self::Conjunctive }
    }

    /// The constant that its outer operator ignores.
    pub(crate) fn unit(self) -> bool {
        self == Self::Conjunctive
    }
}

/// A formula's tree.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Expr {
    /// 0 or 1.
    Constant(bool),
    /// The position of its name.
    Variable(usize),
    /// ¬
    Not(Box<Expr>),
    /// ∧ or ∨ of two or more operands, none with the same operator. [`Expr::join`] sees to that.
    Join(Form, Vec<Expr>),
    /// →
    Implies(Box<[Expr; 2]>),
    /// ↔
    Iff(Box<[Expr; 2]>),
}

impl Expr {
    /// The AND or the OR of any number of operands.
    pub fn join(form: Form, operands: impl IntoIterator<Item = Expr>) -> Self {
        let mut flat = Vec::new();
        for operand in operands {
            match operand {
                Self::Join(own, inner) if own == form => flat.extend(inner),
                other => flat.push(other),
            }
        }
        if flat.len() > 1 {
            Self::Join(form, flat)
        } else {
            flat.pop().unwrap_or(Self::Constant(form.unit()))
        }
    }

    /// The expression in `form` that has these clauses or terms.
    pub fn of_clauses(form: Form, clauses: &[Clause]) -> Self {
        let clause = |clause: &Clause| Self::join(form.dual(), clause.iter().map(|literal| literal.expr()));
        Self::join(form, clauses.iter().map(clause))
    }

    /// This with ¬ before it.
    pub fn negated(self) -> Self {
        Self::Not(Box::new(self))
    }

    /// The operands of its outer operator.
    pub fn operands(&self) -> &[Expr] {
        match self {
            Self::Constant(_) | Self::Variable(_) => &[],
            Self::Not(operand) => std::slice::from_ref(operand),
            Self::Join(_, operands) => operands,
            Self::Implies(sides) | Self::Iff(sides) => &sides[..],
        }
    }

    /// This seen as an AND, or an OR, of any number of parts.
    pub fn parts(&self, form: Form) -> &[Expr] {
        match self {
            Self::Join(own, operands) if *own == form => operands,
            Self::Constant(value) if *value == form.unit() => &[],
            other => std::slice::from_ref(other),
        }
    }

    /// The literal, if this is one.
    pub fn literal(&self) -> Option<Literal> {
        match (self, self.operands()) {
            (Self::Variable(variable), _) => Some(Literal::of(*variable)),
            (Self::Not(_), [Self::Variable(variable)]) => Some(Literal::of(*variable).negated()),
            _ => None,
        }
    }

    /// The literals, if this is one clause or term of `form`.
    pub fn clause(&self, form: Form) -> Option<Clause> {
        self.parts(form.dual()).iter().map(Self::literal).collect()
    }

    /// Its truth value.
    pub fn value(&self, assignment: &[usize]) -> bool {
        match self {
            Self::Constant(value) => *value,
            Self::Variable(variable) => assignment[*variable] != 0,
            Self::Not(operand) => !operand.value(assignment),
            Self::Join(Form::Conjunctive, operands) => operands.iter().all(|part| part.value(assignment)),
            Self::Join(Form::Disjunctive, operands) => operands.iter().any(|part| part.value(assignment)),
            Self::Implies(sides) => !sides[0].value(assignment) || sides[1].value(assignment),
            Self::Iff(sides) => sides[0].value(assignment) == sides[1].value(assignment),
        }
    }

    /// The number of nodes in the tree.
    pub fn size(&self) -> usize {
        1 + self.operands().iter().map(Self::size).sum::<usize>()
    }

    fn depth(&self) -> usize {
        self.operands().iter().map(|operand| 1 + operand.depth()).max().unwrap_or(0)
    }

    fn for_variables(&mut self, visit: &mut impl FnMut(&mut usize)) {
        match self {
            Self::Constant(_) => {}
            Self::Variable(variable) => visit(variable),
            Self::Not(operand) => operand.for_variables(visit),
            Self::Join(_, operands) => operands.iter_mut().for_each(|operand| operand.for_variables(visit)),
            Self::Implies(sides) | Self::Iff(sides) => {
                sides.iter_mut().for_each(|side| side.for_variables(visit))
            }
        }
    }
}

/// An expression with the names of its variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    names: Vec<String>,
    expr: Expr,
}

impl Formula {
    /// The most operators that may lie one inside another.
    pub const MAX_DEPTH: usize = 100;
    /// The most variables and operators, counting each time that one occurs.
    pub const MAX_SIZE: usize = 500_000;

    /// The formula whose variables are positions in `names`. They are renumbered, and unused names are dropped.
    pub fn new(names: &[String], mut expr: Expr) -> Result<Self> {
        within(expr.depth(), Self::MAX_DEPTH, "the formula's nesting")?;
        Self::check_size(expr.size())?;
        let mut used = Vec::new();
        expr.for_variables(&mut |variable| used.push(*variable));
        used.sort_unstable();
        used.dedup();
        if used.last().is_some_and(|&last| last >= names.len()) {
            return Err(Error::invalid("the formula uses a variable that has no name"));
        }
        used.sort_by_cached_key(|&variable| (natural_order(&names[variable]), &names[variable]));
        if let Some(pair) = used.windows(2).find(|pair| names[pair[0]] == names[pair[1]]) {
            return Err(Error::invalid(format!("two variables are named {}", names[pair[0]])));
        }
        let mut places = vec![0; names.len()];
        used.iter().enumerate().for_each(|(place, &variable)| places[variable] = place);
        expr.for_variables(&mut |variable| *variable = places[*variable]);
        Ok(Self { names: used.into_iter().map(|variable| names[variable].clone()).collect(), expr })
    }

    /// An error if a formula of `size` would be too large.
    pub fn check_size(size: usize) -> Result<()> {
        within(size, Self::MAX_SIZE, "the formula's size")
    }

    /// The variables, with x2 before x10.
    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The tree.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The clauses or terms, if the formula is in `form` as it stands.
    pub fn clauses(&self, form: Form) -> Option<Vec<Clause>> {
        self.expr.parts(form).iter().map(|part| part.clause(form)).collect()
    }

    /// The formula that is true just where this one and `other` differ. A name means the same in both.
    pub fn disagreement(&self, other: &Formula) -> Result<Formula> {
        let mut names = [&self.names[..], &other.names[..]].concat();
        names.sort_unstable();
        names.dedup();
        let sides = [self, other].map(|formula| {
            let (mut expr, places) = (formula.expr.clone(), formula.places_in(&names));
            expr.for_variables(&mut |variable| *variable = places[*variable]);
            expr
        });
        Formula::new(&names, Expr::Iff(Box::new(sides)).negated())
    }

    /// For each variable, where its name stands in `names`, which must have them all.
    pub fn places_in(&self, names: &[String]) -> Vec<usize> {
        let places: HashMap<&String, usize> = names.iter().zip(0..).collect();
        self.names.iter().filter_map(|name| places.get(name).copied()).collect()
    }
}

/// A key in which each run of digits follows its length, so that numbers compare by value.
fn natural_order(name: &str) -> Vec<u8> {
    let runs = name.as_bytes().chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    let mut key = Vec::new();
    for run in runs {
        if run[0].is_ascii_digit() {
            key.extend([b'0', run.len().min(255) as u8]);
        }
        key.extend(run);
    }
    key
}
