//! Regular expressions.
//!
//! An [`Expr`] is an immutable tree whose parts are shared. It knows its own size and depth, and a [`Regex`] caps
//! both, which is what lets the algorithms on expressions recurse.

use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use crate::word::{Alphabet, Symbol};
use crate::{Error, Result};

/// A regular expression with its alphabet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Regex {
    alphabet: Alphabet,
    expr: Expr,
}

impl Regex {
    /// The most symbols and operators in an expression.
    pub const MAX_SIZE: usize = 1_500_000;
    /// The deepest nesting of operators.
    pub const MAX_DEPTH: usize = 1000;

    /// The expression `expr`, whose symbols must be those of `alphabet`.
    pub fn new(alphabet: Alphabet, expr: Expr) -> Result<Self> {
        expr.check_limits()?;
        if expr.0.symbols_needed > alphabet.len() {
            return Err(Error::invalid("the expression uses a symbol outside its alphabet"));
        }
        Ok(Self { alphabet, expr })
    }

    /// The alphabet, which may have symbols that the expression does not use.
    pub fn alphabet(&self) -> &Alphabet {
        &self.alphabet
    }

    /// The expression's tree.
    pub fn expr(&self) -> &Expr {
        &self.expr
    }

    /// The same expression, with the symbols of `other` added to its alphabet.
    pub fn over(&self, other: &Alphabet) -> Regex {
        let (symbols, alphabet) = self.alphabet.widen(other);
        if alphabet == self.alphabet {
            return self.clone();
        }
        Regex { alphabet, expr: self.expr.substitute(&|symbol| Expr::symbol(symbols[symbol.index()])) }
    }
}

/// The tree of a regular expression. Equality is of form, not of language.
#[derive(Clone, Debug)]
pub struct Expr(Arc<Node>);

#[derive(Debug)]
struct Node {
    form: Form,
    size: usize,
    depth: usize,
    symbols_needed: usize,
    nullable: bool,
    hash: u64,
}

/// The outermost operator of an expression.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Form {
    /// ∅
    Empty,
    /// ε
    Epsilon,
    /// One symbol.
    Symbol(Symbol),
    /// Two or more factors, none of them a concatenation.
    Concat(Vec<Expr>),
    /// Two or more branches, none of them a union.
    Union(Vec<Expr>),
    /// Zero or more times.
    Star(Expr),
    /// One or more times.
    Plus(Expr),
    /// Zero times or once.
    Optional(Expr),
}

impl Expr {
    /// ∅
    pub fn empty() -> Self {
        Self::of(Form::Empty)
    }

    /// ε
    pub fn epsilon() -> Self {
        Self::of(Form::Epsilon)
    }

    /// One symbol.
    pub fn symbol(symbol: Symbol) -> Self {
        Self::of(Form::Symbol(symbol))
    }

    /// The expression of one word.
    pub fn word(word: &[Symbol]) -> Self {
        Self::concat(word.iter().map(|&symbol| Self::symbol(symbol)))
    }

    /// The union of `branches`, as written: ∅ for none, and nothing simplified.
    pub fn union(branches: impl IntoIterator<Item = Expr>) -> Self {
        Self::flatten(branches, Self::branches, Form::Union, Form::Empty)
    }

    /// The concatenation of `factors`, as written: ε for none, and nothing simplified.
    pub fn concat(factors: impl IntoIterator<Item = Expr>) -> Self {
        Self::flatten(factors, Self::factors, Form::Concat, Form::Epsilon)
    }

    /// Zero or more times this.
    pub fn star(self) -> Self {
        Self::of(Form::Star(self))
    }

    /// One or more times this.
    pub fn plus(self) -> Self {
        Self::of(Form::Plus(self))
    }

    /// This or ε.
    pub fn optional(self) -> Self {
        Self::of(Form::Optional(self))
    }

    /// This, written `times` times in a row.
    pub fn power(&self, times: usize) -> Result<Self> {
        if self.size().saturating_mul(times) > Regex::MAX_SIZE {
            return Err(TOO_LARGE);
        }
        Ok(Self::concat(std::iter::repeat_n(self.clone(), times)))
    }

    /// The outermost operator and its operands.
    pub fn form(&self) -> &Form {
        &self.0.form
    }

    /// The number of symbols and operators, with concatenation free as it is on paper.
    pub fn size(&self) -> usize {
        self.0.size
    }

    /// Whether ε is in the language.
    pub fn is_nullable(&self) -> bool {
        self.0.nullable
    }

    /// The operands of the outermost operator.
    pub fn operands(&self) -> &[Expr] {
        self.form().operands()
    }

    /// The branches of a union; any other expression is its own only branch.
    pub fn branches(&self) -> &[Expr] {
        if let Form::Union(branches) = self.form() { branches } else { std::slice::from_ref(self) }
    }

    /// The factors of a concatenation; any other expression is its own only factor.
    pub fn factors(&self) -> &[Expr] {
        if let Form::Concat(factors) = self.form() { factors } else { std::slice::from_ref(self) }
    }

    /// An error if this is too large or too deep for a [`Regex`]. Whoever builds trees in a loop calls it often.
    pub fn check_limits(&self) -> Result<()> {
        if self.0.depth > Regex::MAX_DEPTH {
            Err(Error::TooLarge { what: "the expression's nesting", limit: Regex::MAX_DEPTH })
        } else if self.size() > Regex::MAX_SIZE {
            Err(TOO_LARGE)
        } else {
            Ok(())
        }
    }

    /// The symbols that occur in it.
    pub fn symbols(&self) -> BTreeSet<Symbol> {
        let (mut symbols, mut pending) = (BTreeSet::new(), vec![self]);
        while let Some(expr) = pending.pop() {
            pending.extend(expr.operands());
            symbols.extend(if let Form::Symbol(symbol) = expr.form() { Some(*symbol) } else { None });
        }
        symbols
    }

    /// This with `image(a)` in the place of each symbol `a`.
    pub fn substitute(&self, image: &dyn Fn(Symbol) -> Expr) -> Expr {
        match self.form() {
            Form::Symbol(symbol) => image(*symbol),
            _ => {
                self.with_operands(self.operands().iter().map(|operand| operand.substitute(image)).collect())
            }
        }
    }

    /// The expression of the reversed words.
    pub fn reversed(&self) -> Expr {
        let mut operands: Vec<Expr> = self.operands().iter().map(Expr::reversed).collect();
        if matches!(self.form(), Form::Concat(_)) {
            operands.reverse();
        }
        self.with_operands(operands)
    }

    /// The same operator on other operands.
    pub(crate) fn with_operands(&self, operands: Vec<Expr>) -> Expr {
        match self.form() {
            Form::Empty | Form::Epsilon | Form::Symbol(_) => self.clone(),
            Form::Union(_) => Self::union(operands),
            Form::Concat(_) => Self::concat(operands),
            Form::Star(_) => Self::concat(operands).star(),
            Form::Plus(_) => Self::concat(operands).plus(),
            Form::Optional(_) => Self::concat(operands).optional(),
        }
    }

    fn flatten(
        parts: impl IntoIterator<Item = Expr>,
        split: fn(&Expr) -> &[Expr],
        join: fn(Vec<Expr>) -> Form,
        none: Form,
    ) -> Self {
        let mut flat = Vec::new();
        for part in parts {
            flat.extend_from_slice(split(&part));
            // Already past the limit, which `check_limits` will report; going on could exhaust memory.
            if flat.len() > Regex::MAX_SIZE {
                break;
            }
        }
        match flat.len() {
            0 => Self::of(none),
            1 => flat.swap_remove(0),
            _ => Self::of(join(flat)),
        }
    }

    fn of(form: Form) -> Self {
        let operands = form.operands();
        let (own_size, nullable) = match &form {
            Form::Empty | Form::Symbol(_) => (1, false),
            Form::Epsilon | Form::Star(_) | Form::Optional(_) => (1, true),
            Form::Plus(inner) => (1, inner.is_nullable()),
            Form::Union(branches) => (branches.len() - 1, branches.iter().any(Expr::is_nullable)),
            Form::Concat(factors) => (0, factors.iter().all(Expr::is_nullable)),
        };
        let own_symbol = if let Form::Symbol(symbol) = &form { symbol.index() + 1 } else { 0 };
        Self(Arc::new(Node {
            size: operands.iter().map(Expr::size).fold(own_size, usize::saturating_add),
            depth: 1 + operands.iter().map(|operand| operand.0.depth).max().unwrap_or(0),
            symbols_needed: operands
                .iter()
                .map(|operand| operand.0.symbols_needed)
                .fold(own_symbol, usize::max),
            nullable,
            hash: FxBuildHasher.hash_one(&form),
            form,
        }))
    }
}

const TOO_LARGE: Error = Error::TooLarge { what: "the expression's size", limit: Regex::MAX_SIZE };

impl Form {
    fn operands(&self) -> &[Expr] {
        match self {
            Form::Empty | Form::Epsilon | Form::Symbol(_) => &[],
            Form::Union(parts) | Form::Concat(parts) => parts,
            Form::Star(inner) | Form::Plus(inner) | Form::Optional(inner) => std::slice::from_ref(inner),
        }
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.form() == other.form())
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Smaller expressions first, then by form.
impl Ord for Expr {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        self.size().cmp(&other.size()).then_with(|| self.form().cmp(other.form()))
    }
}

impl PartialOrd for Expr {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
