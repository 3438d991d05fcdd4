//! Derivations, derivation trees, and why a word has none.

use nerode_engine::grammar::earley::Rejection;
use nerode_engine::grammar::{Cfg, Order, ParseTree, Rewrite, Term};
use nerode_engine::word::Symbol;

use super::cfg::Typesetter;
use crate::picture::{Tree, TreeNode};
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out};
use crate::{Block, Text, text};

/// One sentential form a line, with the part that is rewritten next marked, and the rule beside each step. A step is
/// a position, and a rule's two sides.
pub(super) fn forms<'r>(
    cfg: &Cfg,
    steps: impl ExactSizeIterator<Item = (usize, Vec<Term>, &'r [Term])>,
) -> Vec<Block> {
    let (set, more) = (Typesetter::new(cfg), left_out(steps.len().saturating_sub(MAX_ROWS), "step"));
    let mut form = vec![Term::Variable(cfg.start())];
    let (mut rows, mut arrow, mut reason) = (Vec::new(), Text::default(), Text::default());
    for (position, left, right) in steps.take(MAX_ROWS) {
        let rewritten = position..position + left.len();
        rows.push(vec![arrow, set.form_with_marked(&form, rewritten.clone()), reason]);
        form.splice(rewritten, right.iter().copied());
        (arrow, reason) = ("⇒".into(), text!["    by ", set.form(&left), " → ", set.form(right)]);
    }
    rows.push(vec![arrow, set.form(&form), reason]);
    [Block::columns(rows)].into_iter().chain(more).collect()
}

/// The derivation that `tree` stands for in this order.
pub fn derivation(cfg: &Cfg, tree: &ParseTree, order: Order) -> Vec<Block> {
    let steps = tree.derivation(order);
    let sides = |step: &Rewrite| {
        let rule = &cfg.rules()[step.rule];
        (step.position, vec![Term::Variable(rule.left)], &rule.right[..])
    };
    let order = if order == Order::Leftmost { "Leftmost" } else { "Rightmost" };
    let length = text![derived(cfg, tree), " in ", counted(steps.len(), "step")];
    // A variable that stays is passed over, which a leftmost derivation in the strict sense may not do.
    let caption = match is_of_word(tree) {
        true => text![order, " derivation of ", length],
        false => text![
            "Derivation of ",
            length,
            ", ",
            order.to_lowercase(),
            " among the variables that are rewritten"
        ],
    };
    [forms(cfg, steps.iter().map(sides)), vec![Block::Caption(caption)]].concat()
}

fn is_of_word(tree: &ParseTree) -> bool {
    tree.frontier().iter().all(|term| term.terminal().is_some())
}

/// What the tree derives, to stand in a sentence: a word in quotes, or a sentential form.
pub fn derived(cfg: &Cfg, tree: &ParseTree) -> Text {
    match is_of_word(tree) {
        true => phrase::quoted(cfg.alphabet(), &tree.yield_of(0)),
        false => text!["the sentential form ", Typesetter::new(cfg).form(&tree.frontier())],
    }
}

/// The tree, with its yield along the bottom.
pub fn tree(cfg: &Cfg, tree: &ParseTree) -> Block {
    Block::Tree(drawn(cfg, tree))
}

/// The picture's nodes have the numbers that they have in `tree`, and the leaves for ε come after them.
pub(super) fn drawn(cfg: &Cfg, tree: &ParseTree) -> Tree {
    let drawn = |node: &nerode_engine::grammar::TreeNode| TreeNode {
        label: cfg.term_name(node.term).to_owned(),
        terminal: node.term.terminal().is_some(),
        children: node.children.clone().collect(),
        ..TreeNode::default()
    };
    let mut nodes: Vec<TreeNode> = tree.nodes().iter().map(drawn).collect();
    for index in 0..nodes.len() {
        if tree.nodes()[index].rule.is_some() && nodes[index].children.is_empty() {
            nodes[index].children = vec![nodes.len()];
            nodes.push(TreeNode { label: "ε".to_owned(), terminal: true, ..TreeNode::default() });
        }
    }
    let set = Typesetter::new(cfg);
    let rules =
        phrase::commas(tree.derivation(Order::Leftmost).iter().map(|step| set.rule(&cfg.rules()[step.rule])));
    let description = text![
        "Derivation tree of ",
        if is_of_word(tree) { phrase::word(cfg.alphabet(), &tree.yield_of(0)) } else { derived(cfg, tree) },
        ". Its rules, leftmost first: ",
        rules,
        "."
    ];
    Tree { nodes, align_leaves: true, description: description.unmarked() }
}

/// How far `word` could be read, and what could come next.
pub fn rejection(cfg: &Cfg, word: &[Symbol], rejection: &Rejection) -> Text {
    let alphabet = cfg.alphabet();
    let opening = text![phrase::quoted(alphabet, word), " cannot be derived"];
    let expected = rejection.expected.iter().map(|&symbol| phrase::symbol(alphabet, symbol));
    let next = match (rejection.expected.len(), rejection.could_end) {
        (0, false) => return text![opening, ": the grammar derives no word at all."],
        (0, true) => text!["only the end of the word"],
        (1, false) => text!["only ", phrase::commas(expected)],
        (1, true) => text!["only ", phrase::commas(expected), " or the end of the word"],
        (_, false) => text!["only one of ", phrase::set(expected)],
        (_, true) => text!["only the end of the word or one of ", phrase::set(expected)],
    };
    let place = if rejection.read == 0 {
        text!["At the start"]
    } else {
        text!["After ", phrase::quoted(alphabet, &word[..rejection.read])]
    };
    let found = word.get(rejection.read).map_or_else(
        || text!["the word ends there"],
        |&symbol| text!["the word has ", phrase::symbol(alphabet, symbol)],
    );
    text![opening, ". ", place, " can come ", next, ", but ", found, "."]
}
