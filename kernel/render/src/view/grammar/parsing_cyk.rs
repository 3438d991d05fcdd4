//! The CYK triangle, and how each of its cells is filled.

use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::parsing::cyk::Table;
use nerode_engine::word::Symbol;

use super::cfg::Typesetter;
use crate::view::{long_table, phrase};
use crate::{Block, Frame, Mark, Text, text};

const MAX_TRIANGLE: usize = 40;
/// The working has a row for each cut of each part.
const MAX_WORKED: usize = 12;

fn cell(set: &Typesetter, table: &Table, start: usize, length: usize) -> Text {
    phrase::set(table.cell(start, length).iter().map(|&variable| set.variable(variable)))
}

/// A column for each symbol and a row for each length.
pub fn triangle(cfg: &Cfg, word: &[Symbol], table: &Table) -> Vec<Block> {
    if word.is_empty() || word.len() > MAX_TRIANGLE {
        return vec![Block::Caption(
            format!("The table is shown for words of 1 to {MAX_TRIANGLE} symbols.").into(),
        )];
    }
    let caption = "A cell holds the variables that derive the part of the word that starts in its column and has \
         its row's length.";
    vec![filled_to(cfg, word, table, word.len()), Block::Caption(caption.into())]
}

/// The rows as far as that of length `newest`, which is marked.
fn filled_to(cfg: &Cfg, word: &[Symbol], table: &Table, newest: usize) -> Block {
    let set = Typesetter::new(cfg);
    let header = ["length".into()]
        .into_iter()
        .chain(word.iter().map(|&symbol| phrase::symbol(cfg.alphabet(), symbol)));
    let row = |length: usize| {
        let cells = (0..=word.len() - length)
            .map(|start| cell(&set, table, start, length).marked_if(length == newest, Mark::Focus));
        [length.into()].into_iter().chain(cells).collect()
    };
    Block::table(header, (1..=newest).map(row))
}

/// For each length, every way of cutting each part, and the rules that fit.
pub fn working(cfg: &Cfg, word: &[Symbol], table: &Table) -> Vec<Block> {
    if word.len() > MAX_WORKED {
        return vec![Block::Caption(
            format!("The cuts are listed for words of at most {MAX_WORKED} symbols.").into(),
        )];
    }
    let set = Typesetter::new(cfg);
    let part = |start: usize, length: usize| phrase::word(cfg.alphabet(), &word[start..start + length]);
    let frame = |length: usize| {
        if length == 1 {
            let rows = (0..word.len()).map(|start| vec![part(start, 1), cell(&set, table, start, 1)]);
            return Frame::new(
                "Each symbol gets the variables that have a rule for just that symbol.",
                long_table(["part", "cell"], rows),
            );
        }
        let mut rows = Vec::new();
        for (start, cut) in
            (0..=word.len() - length).flat_map(|start| (1..length).map(move |cut| (start, cut)))
        {
            let first = |text: Text| if cut == 1 { text } else { Text::default() };
            let rules = phrase::commas(
                table.joining(cfg, start, length, cut).map(|rule| set.rule(&cfg.rules()[rule])),
            );
            rows.push(vec![
                first(part(start, length)),
                text![part(start, cut), " · ", part(start + cut, length - cut)],
                text![cell(&set, table, start, cut), " · ", cell(&set, table, start + cut, length - cut)],
                if rules.is_empty() { "–".into() } else { rules },
                first(cell(&set, table, start, length)),
            ]);
        }
        let reason = format!(
            "Cut each part of length {length} in two in every way, and look for rules that join the two \
             cells."
        );
        Frame::new(
            reason,
            long_table(["part", "cut", "cells of the pieces", "rules that fit", "cell"], rows.into_iter()),
        )
    };
    let with_triangle = |length: usize| {
        let Frame { reason, body } = frame(length);
        let so_far = Block::Illustration(vec![filled_to(cfg, word, table, length)]);
        Frame::new(reason, vec![Block::Row(vec![vec![so_far], body])])
    };
    vec![Block::Frames((1..=word.len()).map(with_triangle).collect())]
}
