//! More ways to see a derivation tree: as a reduction, as it grows, beside others, and pumped.

use nerode_engine::grammar::pumping::{Pumping, Repeat};
use nerode_engine::grammar::{Cfg, Order, ParseTree, Term};
use nerode_engine::word::Alphabet;

use super::cfg::Typesetter;
use super::derivation::{self, drawn};
use crate::picture::{Emphasis, Tree};
use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out};
use crate::{Block, Frame, Mark, Text, text};

/// Each frame of a growing tree is a picture of its own.
const MAX_GROWTH_FRAMES: usize = 40;

/// The rightmost derivation backwards, from the word to the start, with each handle marked; then the tree that it builds.
pub fn reduction(cfg: &Cfg, tree: &ParseTree) -> Vec<Block> {
    let (set, mut form) = (Typesetter::new(cfg), tree.frontier());
    let steps = tree.derivation(Order::Rightmost);
    let (mut rows, mut arrow, mut reason) = (Vec::new(), Text::default(), Text::default());
    for step in steps.iter().rev().take(MAX_ROWS) {
        let rule = &cfg.rules()[step.rule];
        let handle = step.position..step.position + rule.right.len();
        rows.push(vec![arrow, set.form_with_marked(&form, handle.clone()), reason]);
        form.splice(handle, [Term::Variable(rule.left)]);
        (arrow, reason) = ("⇐".into(), text!["    by ", set.rule(rule)]);
    }
    rows.push(vec![arrow, set.form(&form), reason]);
    let caption =
        text!["Reduction of ", derivation::derived(cfg, tree), " in ", counted(steps.len(), "step")];
    let more = left_out(steps.len().saturating_sub(MAX_ROWS), "step");
    [Block::columns(rows)]
        .into_iter()
        .chain(more)
        .chain([Block::Caption(caption), derivation::tree(cfg, tree)])
        .collect()
}

/// The tree after each step of the derivation, with the newest nodes marked.
pub fn growth(cfg: &Cfg, tree: &ParseTree, order: Order) -> Vec<Block> {
    let (set, steps, whole) = (Typesetter::new(cfg), tree.derivation(order), drawn(cfg, tree));
    let mut form = vec![Term::Variable(cfg.start())];
    // The nodes so far, and for each of the whole tree's nodes its place among them.
    let mut grown =
        Tree { nodes: vec![whole.nodes[0].clone()], align_leaves: false, description: String::new() };
    let mut places = vec![0; whole.nodes.len()];
    let mut frames = Vec::new();
    for step in steps.iter().take(MAX_GROWTH_FRAMES) {
        grown.nodes.iter_mut().for_each(|node| node.emphasis = Emphasis::Normal);
        let first = grown.nodes.len();
        for &child in &whole.nodes[step.node].children {
            places[child] = grown.nodes.len();
            grown.nodes.push(whole.nodes[child].clone());
        }
        grown.nodes[first..]
            .iter_mut()
            .for_each(|node| (node.emphasis, node.children) = (Emphasis::Marked, Vec::new()));
        grown.nodes[places[step.node]].children = (first..grown.nodes.len()).collect();
        step.apply(cfg, &mut form);
        grown.description = text!["The tree so far, whose leaves read ", set.form(&form), "."].unmarked();
        let reason =
            text!["Use ", set.rule(&cfg.rules()[step.rule]), ". The leaves now read ", set.form(&form), "."];
        frames.push(Frame::new(reason, vec![Block::Tree(grown.clone())]));
    }
    [Block::Frames(frames)]
        .into_iter()
        .chain(left_out(steps.len().saturating_sub(MAX_GROWTH_FRAMES), "step"))
        .collect()
}

/// The trees side by side, each with its leftmost derivation folded under it.
pub fn side_by_side(cfg: &Cfg, trees: &[ParseTree]) -> Block {
    let column = |(index, tree): (usize, &ParseTree)| {
        let body = derivation::derivation(cfg, tree, Order::Leftmost);
        let folded = Block::Details { summary: "leftmost derivation".into(), body };
        vec![Block::Caption(text!["Tree ", index + 1]), derivation::tree(cfg, tree), folded]
    };
    Block::Row(trees.iter().enumerate().map(column).collect())
}

/// The tree with the repeated variable marked and each leaf signed with its part, and the words that pumping gives.
pub fn pumped(cfg: &Cfg, tree: &ParseTree, repeat: &Repeat) -> Vec<Block> {
    let (set, alphabet) = (Typesetter::new(cfg), cfg.alphabet());
    let mut picture = drawn(cfg, tree);
    let mut letters = "uvxyz"
        .chars()
        .zip(&repeat.pumping.parts)
        .flat_map(|(letter, part)| part.iter().map(move |_| letter));
    let mut pending = vec![0];
    while let Some(index) = pending.pop() {
        let (node, shown) = (&tree.nodes()[index], &mut picture.nodes[index]);
        shown.sign.extend(node.rule.map_or_else(|| letters.next(), |_| None));
        if [repeat.upper, repeat.lower].contains(&index) {
            shown.emphasis = Emphasis::Marked;
        }
        pending.extend(node.children.clone().rev());
    }
    let variable = &set.term(tree.nodes()[repeat.upper].term);
    let reason = text![
        variable,
        " occurs twice on one path. The upper one derives vxy and the lower one x, so the part between \
         them can be left out or repeated."
    ];
    [Block::Tree(picture), Block::Paragraph(reason)]
        .into_iter()
        .chain(pumping(alphabet, &repeat.pumping))
        .collect()
}

/// The five parts, and the first words u vⁱ x yⁱ z.
pub fn pumping(alphabet: &Alphabet, pumping: &Pumping) -> Vec<Block> {
    let part = |(letter, part): (char, &Vec<_>)| text![format!("{letter} = "), phrase::word(alphabet, part)];
    let [u, v, x, y, z] = &pumping.parts;
    let row = |times: usize| {
        let parts = [
            (u.clone(), false),
            (v.repeat(times), true),
            (x.clone(), false),
            (y.repeat(times), true),
            (z.clone(), false),
        ];
        let shown = parts.into_iter().filter(|(part, _)| !part.is_empty());
        let word = Text::join(
            shown.map(|(part, pumps)| phrase::word(alphabet, &part).marked_if(pumps, Mark::Focus)),
            " ",
        );
        vec![times.into(), if word.is_empty() { Text::symbols("ε") } else { word }]
    };
    let power = Text::superscript("i");
    vec![
        Block::Paragraph(Text::join("uvxyz".chars().zip(&pumping.parts).map(part), ",  ")),
        Block::table(["i".into(), text!["u v", &power, " x y", &power, " z"]], (0..4).map(row)),
    ]
}
