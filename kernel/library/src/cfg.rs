//! Context-free grammars.

use std::fmt::{self, Display};
use std::sync::Arc;

use nerode_engine::Steps;
use nerode_engine::grammar::ambiguity::{Ambiguity, ambiguity};
use nerode_engine::grammar::transform::{self, EmptyWord, cnf, gnf};
use nerode_engine::grammar::{self as engine, Forest, Term, Variable, earley};
use nerode_engine::pushdown::from_cfg::{Method, from_cfg};
use nerode_notation::cfg::{print_cfg, read_cfg};

use crate::error::{compute, from_engine};
use crate::language::{OPEN_SEARCH, within_u128};
use crate::machine::{Numbering, alphabet_of, spaced};
use crate::text::{block, read_word};
use crate::{Error, Pda, Result, Tree, Verdict};

/// A context-free grammar. Every conversion keeps the language, ε included.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let sums: Cfg = "E -> E + E | a".parse()?;
/// assert_eq!(sums.is_unambiguous()?, Verdict::Refuted("a+a+a".into()));
/// assert_eq!(sums.count_trees("a+a+a+a")?, Some(5));
/// assert!(sums.to_cnf()?.rules().all(|rule| rule.right.len() <= 2));
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone)]
pub struct Cfg(pub(crate) Arc<engine::Cfg>);

block!(Cfg, "cfg", "G", read_cfg, print_cfg);

/// A rule of a [`Cfg`]. No terminal has the name of a variable.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Rule<'g> {
    /// The variable that is rewritten.
    pub left: &'g str,
    /// The variables and terminals that it becomes; none for ε.
    pub right: Vec<&'g str>,
}

impl Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(
            f,
            "{} -> {}",
            self.left,
            if self.right.is_empty() { "ε".into() } else { self.right.join(" ") }
        )
    }
}

impl Cfg {
    /// A builder with no rules.
    pub fn builder() -> CfgBuilder {
        CfgBuilder::default()
    }

    pub(crate) fn new(cfg: engine::Cfg) -> Self {
        Self(cfg.into())
    }

    /// The start variable.
    pub fn start(&self) -> &str {
        self.0.name(self.0.start())
    }

    /// The variables. The terminals are its [`alphabet`](crate::Language::alphabet).
    pub fn variables(&self) -> &[String] {
        self.0.names()
    }

    /// Every rule.
    pub fn rules(&self) -> impl Iterator<Item = Rule<'_>> {
        self.0.rules().iter().map(|rule| self.rule(rule))
    }

    pub(crate) fn rule(&self, rule: &engine::Rule) -> Rule<'_> {
        Rule { left: self.0.name(rule.left), right: self.names(&rule.right) }
    }

    pub(crate) fn names(&self, terms: &[Term]) -> Vec<&str> {
        terms.iter().map(|&term| self.0.term_name(term)).collect()
    }

    /// A derivation tree of `word` with the fewest steps, or `None` if the word is not in the language.
    pub fn tree(&self, word: &str) -> Result<Option<Tree>> {
        Ok(self.trees(word, 1)?.pop())
    }

    /// The `most` smallest derivation trees of `word`, or all of them if there are fewer.
    pub fn trees(&self, word: &str, most: usize) -> Result<Vec<Tree>> {
        let Some(forest) = self.forest(word)? else { return Ok(Vec::new()) };
        let trees = compute(|budget| forest.smallest_trees(most, budget))?;
        Ok(trees.into_iter().map(|tree| Tree { cfg: self.clone(), tree }).collect())
    }

    /// The number of derivation trees of `word`, or `None` if there are infinitely many.
    pub fn count_trees(&self, word: &str) -> Result<Option<u128>> {
        let Some(forest) = self.forest(word)? else { return Ok(Some(0)) };
        compute(|budget| forest.count(budget))?.map(within_u128).transpose()
    }

    fn forest(&self, word: &str) -> Result<Option<Forest<'_>>> {
        let Ok(word) = read_word(self.0.alphabet(), word) else { return Ok(None) };
        Ok(compute(|budget| earley::parse(&self.0, &word, budget))?.ok())
    }

    /// Whether no word has two trees. No method decides this for every grammar: without a proof, words are tried
    /// for a moment.
    pub fn is_unambiguous(&self) -> Result<Verdict> {
        match compute(|budget| ambiguity(&self.0, OPEN_SEARCH, budget))? {
            Ambiguity::Unambiguous(_) => Ok(Verdict::Proved),
            Ambiguity::CheckedUpTo(length) => Ok(Verdict::CheckedUpTo(length)),
            Ambiguity::Ambiguous(word, _) => Ok(Verdict::Refuted(self.0.alphabet().spell(&word))),
            Ambiguity::Unknown { cause, .. } => Err(from_engine(cause)),
        }
    }

    /// A grammar with no unit rules, no useless variables, and no ε-rule but for a start that is on no right side.
    pub fn simplify(&self) -> Result<Cfg> {
        compute(|budget| transform::simplify(&self.0, EmptyWord::Keep, budget, &mut Steps::off()))
            .map(Cfg::new)
    }

    /// A grammar in Chomsky normal form.
    pub fn to_cnf(&self) -> Result<Cfg> {
        compute(|budget| cnf::to_cnf(&self.0, cnf::Options::default(), budget, &mut Steps::off()))
            .map(Cfg::new)
    }

    /// A grammar in Greibach normal form.
    pub fn to_gnf(&self) -> Result<Cfg> {
        compute(|budget| gnf::to_gnf(&self.0, None, EmptyWord::Keep, budget, &mut Steps::off()))
            .map(|(cfg, _)| Cfg::new(cfg))
    }

    /// The top-down pushdown automaton, which has one state and accepts by empty stack.
    pub fn to_pda(&self) -> Result<Pda> {
        compute(|budget| from_cfg(&self.0, Method::TopDown, budget, &mut Steps::off())).map(Pda::new)
    }
}

/// Builds a [`Cfg`]. The variables are the left sides and the start, and every other name is a terminal.
///
/// ```
/// use nerode_automata::prelude::*;
///
/// let cfg = Cfg::builder().rule("S", "a S b").rule("S", "").build()?;
/// assert_eq!(cfg.words_up_to(4)?, ["", "ab", "aabb"]);
/// # Ok::<(), nerode_automata::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CfgBuilder {
    variables: Numbering,
    start: usize,
    rules: Vec<(usize, String)>,
}

impl CfgBuilder {
    /// Makes `variable` the start. Otherwise that is the first variable.
    pub fn start(&mut self, variable: impl Display) -> &mut Self {
        self.start = self.variables.number(variable);
        self
    }

    /// Adds a variable that may have no rule.
    pub fn variable(&mut self, variable: impl Display) -> &mut Self {
        self.variables.number(variable);
        self
    }

    /// Adds a rule. The names on the right stand between spaces, so `"aS"` is one name. ε is `""` or `"ε"`.
    pub fn rule(&mut self, left: impl Display, right: impl Display) -> &mut Self {
        self.rules.push((self.variables.number(left), right.to_string()));
        self
    }

    /// The grammar. It is an error to have no variable.
    pub fn build(&self) -> Result<Cfg> {
        if self.variables.names.is_empty() {
            return Err(Error::Invalid("the grammar has no variable".to_owned()));
        }
        let used = self.rules.iter().flat_map(|(_, right)| spaced(right));
        let alphabet = alphabet_of(used.filter(|name| self.variables.find(name).is_none()))?;
        let term = |name: &str| {
            let variable = self.variables.find(name).map(|index| Term::Variable(Variable::new(index)));
            variable.or_else(|| alphabet.find(name).map(Term::Terminal))
        };
        let rules = self.rules.iter().map(|(left, right)| engine::Rule {
            left: Variable::new(*left),
            right: spaced(right).filter_map(term).collect(),
        });
        let (names, rules) = (self.variables.names.clone(), rules.collect());
        engine::Cfg::new(alphabet, names, Variable::new(self.start), rules).map(Cfg::new).map_err(from_engine)
    }
}
