//! Saving what a value looks like: as SVG, PNG, DOT or LaTeX.

use nerode_engine::problems::graph::Graph;
use nerode_engine::pushdown::Pda;
use nerode_engine::regular::two_way::TwoWay;
use nerode_engine::regular::{Dfa, Nfa};
use nerode_engine::transducer::{Mealy, Moore};
use nerode_engine::turing::Tm;
use nerode_render::export::{self, Export};
use nerode_render::picture::{Diagram, Emphasis, Svg};
use nerode_render::view::annotated::Annotated;
use nerode_render::view::automaton::Automaton;
use nerode_render::view::{self, phrase};
use nerode_render::{Block, Document, Text, text};

use crate::Failure;
use crate::builtins::Call;
use crate::failure::{Cause, Result};
use crate::value::Value;

const MAX_DOT_STATES: usize = 100_000;

pub(super) fn svg(call: &mut Call) -> Result<Vec<u8>> {
    Ok(call.arguments[0].to(drawn)?.markup.into_bytes())
}

pub(super) fn png(call: &mut Call) -> Result<Vec<u8>> {
    let png = call.arguments[0].to(|value| {
        export::png::write(&drawn(value)?).ok_or_else(|| {
            Failure::new("the picture is past the limit of a PNG's size")
                .hint("save it as .svg")
                .because(Cause::Limit)
        })
    })?;
    Ok(with_note(call, png, "The PNG's font", "a box stands in for each; an .svg uses the reader's fonts"))
}

pub(super) fn tex(call: &mut Call) -> Result<Vec<u8>> {
    let tex = export::tex::write(&Document(call.arguments[0].value.display()));
    Ok(with_note(call, tex, "Plain pdflatex", "its code point stands in for each"))
}

pub(super) fn dot(call: &mut Call) -> Result<Vec<u8>> {
    let dot = call.arguments[0].to(|value| match whole_diagram(value)? {
        Some(diagram) => Ok(export::dot::diagram(&as_drawn(diagram, value))),
        None => match picture(value)? {
            Block::Diagram { diagram, .. } => Ok(export::dot::diagram(&diagram)),
            Block::Tree(tree) => Ok(export::dot::tree(&tree)),
            _ => Err(Failure::new("DOT has no way to write a plot").hint("save it as .svg or .png")),
        },
    })?;
    Ok(dot.into_bytes())
}

fn with_note(call: &mut Call, export: Export, writer: &str, instead: &str) -> Vec<u8> {
    if !export.missing.is_empty() {
        let missing = phrase::commas(export.missing.iter().map(|&character| Text::symbols(character)));
        call.note(text![writer, " lacks ", missing, ", so ", instead, "."]);
    }
    export.bytes
}

/// The one picture that the value shows, or else that which it shows without its working.
fn picture(value: &Value) -> Result<Block> {
    let pictures = |value: &Value| Document(value.display()).pictures();
    let mut shown = pictures(value);
    if shown.len() != 1 && value.as_object().is_some() {
        shown = pictures(value.plain());
    }
    match (shown.pop(), shown.len()) {
        (Some(picture), 0) => Ok(picture),
        (Some(_), others) => {
            Err(Failure::new(format!("this shows {} pictures, and the file holds one", others + 1))
                .hint("take one from a list with [1], or save them all as .tex"))
        }
        (None, _) if whole_diagram(value)?.is_some() => Err(too_large()),
        (None, _) => Err(Failure::new(format!("{} is not shown as one picture", value.noun()))
            .hint("draw(X) gives the picture of a regular language; tables and workings are saved as .tex")),
    }
}

fn drawn(value: &Value) -> Result<Svg> {
    picture(value)?.to_svg().ok_or_else(too_large)
}

fn too_large() -> Failure {
    Failure::new("this is past the limit of what is drawn")
        .hint("save it as .dot, for Graphviz")
        .because(Cause::Limit)
}

/// Every state and label of a machine or a graph, even where its display leaves some out.
fn whole_diagram(value: &Value) -> Result<Option<Diagram>> {
    if value.as_object().and_then(|object| object.size()).is_some_and(|size| size > MAX_DOT_STATES) {
        let failure =
            Failure::new(format!("this is past the limit of {MAX_DOT_STATES} states in a picture's file"));
        return Err(failure.because(Cause::Limit));
    }
    Ok((value.get::<Dfa>().map(|dfa| dfa.whole_diagram()))
        .or_else(|| value.get::<Nfa>().map(|nfa| nfa.whole_diagram()))
        .or_else(|| value.get::<TwoWay>().map(|machine| machine.whole_diagram()))
        .or_else(|| value.get::<Mealy>().map(|machine| machine.whole_diagram()))
        .or_else(|| value.get::<Moore>().map(|machine| machine.whole_diagram()))
        .or_else(|| value.get::<Pda>().map(|pda| view::pushdown::pda::whole_diagram(&pda)))
        .or_else(|| value.get::<Tm>().map(|tm| view::turing::machine::whole_diagram(&tm)))
        .or_else(|| value.get::<Graph>().map(|graph| view::problems::graph::whole_diagram(&graph))))
}

/// `whole` with the places, and the dimmed and hidden states, that `draw` gave the value.
fn as_drawn(mut whole: Diagram, value: &Value) -> Diagram {
    if let Some(Block::Diagram { diagram, .. }) = value.display().into_iter().next() {
        let look =
            |name: &String| diagram.nodes.iter().find(|node| node.name == *name).map(|node| node.emphasis);
        let those = |wanted| Vec::from_iter(whole.nodes.iter().map(|node| look(&node.name) == wanted));
        let (dimmed, hidden) = (those(Some(Emphasis::Dimmed)), those(None));
        whole.dim(&dimmed);
        whole.hide(&hidden);
        whole.arrangement = diagram.arrangement;
    }
    whole
}
