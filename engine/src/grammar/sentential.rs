//! Derivations of sentential forms, which may still hold variables.
//!
//! Each variable A gets a terminal that is spelled like it, and a rule from A to that terminal. The words of this
//! grammar are the sentential forms of the first, and a tree without the added rules is a tree of the form. Every tree
//! of one form uses as many added rules, so a smallest tree stays smallest. The cost is that of parsing.

use super::naming::hidden_names;
use super::{Cfg, Order, ParseTree, Rule, Term};
use crate::Result;
use crate::word::Alphabet;

/// The grammar whose words are the sentential forms of `cfg`. Its first rules are those of `cfg`, in their order.
pub fn grammar_of_forms(cfg: &Cfg) -> Result<Cfg> {
    let alphabet = Alphabet::new(cfg.names().iter().chain(cfg.alphabet().names()))?;
    let as_terminal = |term| alphabet.find(cfg.term_name(term)).map(Term::Terminal);
    let kept = cfg.rules().iter().map(|rule| {
        let renumbered =
            |&term: &Term| if term.variable().is_some() { Some(term) } else { as_terminal(term) };
        Rule { left: rule.left, right: rule.right.iter().filter_map(renumbered).collect() }
    });
    let added =
        cfg.variables().map(|left| Rule { left, right: Vec::from_iter(as_terminal(Term::Variable(left))) });
    let rules = kept.chain(added).collect();
    let names = hidden_names(cfg.names().len(), &alphabet);
    Cfg::new(alphabet, names, cfg.start(), rules)
}

/// The tree in `cfg`, with variables among its leaves, for a `tree` of its [`grammar_of_forms`].
pub fn tree_of_form(cfg: &Cfg, tree: &ParseTree) -> Result<ParseTree> {
    let steps = tree.derivation(Order::Leftmost);
    ParseTree::partial(cfg, steps.iter().map(|step| (step.rule < cfg.rules().len()).then_some(step.rule)))
}
