//! Dominoes, a row of them with its two strings lined up, and the search for a match.

use nerode_engine::problems::pcp::{Argument, Domino, Partial, Pcp, Proof, Step};
use nerode_engine::{Budget, Result, Steps};
use unicode_width::UnicodeWidthStr;

use crate::view::phrase::{self, counted};
use crate::view::{MAX_ROWS, left_out, long_table};
use crate::{Block, Frame, Mark, Text, text};

const SIDES: [&str; 2] = ["top", "bottom"];
const MAX_LINED_SYMBOLS: usize = 600;
const LINE_WIDTH: usize = 96;

pub fn display(pcp: &Pcp) -> Vec<Block> {
    let mut blocks = tiles(pcp, 0..pcp.dominoes().len());
    let (noun, rule) = match pcp.is_modified() {
        true => ("Modified PCP", "; a match starts with domino 1"),
        false => ("PCP", ""),
    };
    let count = dominoes(pcp.dominoes().len());
    blocks.push(Block::Caption(text![
        noun,
        " with ",
        count,
        " over ",
        phrase::alphabet(pcp.alphabet()),
        rule
    ]));
    blocks
}

pub fn table(pcp: &Pcp) -> Vec<Block> {
    long_table(["domino", SIDES[0], SIDES[1]], (0..pcp.dominoes().len()).map(|index| tile(pcp, index).into()))
}

/// `1 domino`, `2 dominoes`.
pub fn dominoes(count: usize) -> String {
    if count == 1 { counted(count, "domino") } else { counted(count, "dominoe") }
}

fn tile(pcp: &Pcp, index: usize) -> [Text; 3] {
    let [top, bottom] = pcp.dominoes()[index].each_ref().map(|word| phrase::word(pcp.alphabet(), word));
    [(index + 1).into(), top, bottom]
}

pub(super) fn tiles(pcp: &Pcp, row: impl ExactSizeIterator<Item = usize>) -> Vec<Block> {
    let more = left_out(row.len().saturating_sub(MAX_ROWS), "tile");
    std::iter::once(Block::Dominoes(row.take(MAX_ROWS).map(|index| tile(pcp, index)).collect()))
        .chain(more)
        .collect()
}

fn numbers(row: &[usize]) -> Text {
    phrase::commas(row.iter().map(|index| (index + 1).into()))
}

/// Where top and bottom first differ, if they do.
fn difference([top, bottom]: &Domino) -> Option<usize> {
    (0..top.len().max(bottom.len())).find(|&at| top.get(at) != bottom.get(at))
}

/// The row's dominoes, and under them its two strings, symbol over symbol, with a bar where a domino starts.
pub(super) fn laid_out(pcp: &Pcp, row: &[usize], budget: &mut Budget) -> Result<Vec<Block>> {
    let words = pcp.spelled(row, budget)?;
    let length = words[0].len().max(words[1].len());
    let shown = length.min(MAX_LINED_SYMBOLS);
    let starts = [0, 1].map(|side| {
        let (mut starts, mut at) = (vec![Vec::new(); shown + 1], 0);
        for &index in row {
            starts.get_mut(at).into_iter().for_each(|own| own.push(index));
            at += pcp.dominoes()[index][side].len();
        }
        starts
    });
    let (fault, mut lines): (_, Vec<String>) = (difference(&words), Vec::new());
    for at in (0..=shown).filter(|&at| at < shown || shown == length) {
        let label = |side: usize| format!(" {}", numbers(&starts[side][at]).unmarked().replace(' ', ""));
        let cell = |side: usize| {
            let is_cut = !starts[side][at].is_empty() || at == words[side].len();
            let symbol = words[side].get(at).map_or("", |&symbol| pcp.alphabet().name(symbol));
            format!("{}{symbol}", if is_cut { "│" } else { " " })
        };
        let column =
            [label(0), cell(0), cell(1), label(1), if fault == Some(at) { " ↑" } else { "" }.to_owned()];
        let width = column.iter().map(|part| part.width()).max().unwrap_or(0);
        if lines.last().is_none_or(|line| line.width() + width > LINE_WIDTH && at < length) {
            lines.extend(["", SIDES[0], SIDES[1], "", ""].map(|head| format!("{head:7}")));
        }
        let first = lines.len() - column.len();
        for (line, part) in lines[first..].iter_mut().zip(column) {
            *line += &format!("{part}{:1$}", "", width - part.width());
        }
    }
    let code = lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n");
    let mut blocks = tiles(pcp, row.iter().copied());
    blocks.extend((!row.is_empty()).then(|| Block::Code(code.trim_end().to_owned())));
    blocks.extend(left_out(length - shown, "symbol"));
    Ok(blocks)
}

pub(super) fn reason(pcp: &Pcp, row: &[usize], budget: &mut Budget) -> Result<Text> {
    let words = pcp.spelled(row, budget)?;
    let quoted = |symbols| phrase::quoted(pcp.alphabet(), symbols);
    Ok(match (row.first(), difference(&words)) {
        (None, _) => "a match needs at least one domino.".into(),
        (Some(1..), _) if pcp.is_modified() => "in the modified problem a match starts with domino 1.".into(),
        (_, None) => text!["top and bottom both read ", quoted(&words[0]), "."],
        (_, Some(at)) => match words.each_ref().map(|word| word.get(at..=at)) {
            [Some(top), Some(bottom)] => {
                text![
                    "symbol ",
                    at + 1,
                    " is ",
                    quoted(top),
                    " on the top, but ",
                    quoted(bottom),
                    " on the bottom."
                ]
            }
            [top, _] => {
                let side = usize::from(top.is_none());
                text![
                    "the ",
                    SIDES[side],
                    " goes on with ",
                    quoted(&words[side][at..]),
                    " after the other ends."
                ]
            }
        },
    })
}

fn argument(pcp: &Pcp, argument: &Argument) -> Text {
    let what = match argument.symbol {
        Some(symbol) => text!["of the symbol ", phrase::symbol(pcp.alphabet(), symbol)],
        None => "symbols".into(),
    };
    let (subject, object) = match argument.excluded.len() {
        1 => (text!["Domino ", numbers(&argument.excluded), " has"], "it is"),
        _ => (text!["Dominoes ", numbers(&argument.excluded), " have"], "they are"),
    };
    let [own, other] = [argument.side, 1 - argument.side].map(|side| SIDES[side]);
    let rest =
        format!(" on the {own}, and no usable domino has more on the {other}, so {object} in no match.");
    text![subject, " more ", what, rest]
}

/// The proof that there is no match.
pub fn no_match(pcp: &Pcp, arguments: &[Argument], proof: Proof) -> Vec<Block> {
    let candidates = if arguments.is_empty() { "domino" } else { "usable domino" };
    let end = match proof {
        Proof::NoneUsable if pcp.is_modified() => {
            "That rules out domino 1, which must come first.".to_owned()
        }
        Proof::NoneUsable => "That leaves no domino.".to_owned(),
        Proof::NoStart if pcp.is_modified() => "Domino 1 must come first, but its sides disagree.".to_owned(),
        Proof::NoStart => {
            format!("No {candidates} can come first: in none is one side a prefix of the other.")
        }
        Proof::NoEnd => format!("No {candidates} can come last: in none is one side a suffix of the other."),
        Proof::Drifting { length, backwards } => format!(
            "Built from the {}, each row that is still open after {} has one side well ahead. No domino that could ever \
             fit from then on adds more to the other side, so that side never catches up.",
            if backwards { "right" } else { "left" },
            dominoes(length),
        ),
        Proof::Exhausted { overhangs, backwards } => format!(
            "In a row that is built from the {} and agrees so far, one side overhangs the other. Only {} can arise, and \
             no {candidates} closes one.",
            if backwards { "right" } else { "left" },
            counted(overhangs, "overhang"),
        ),
    };
    let lines = arguments.iter().take(MAX_ROWS).map(|own| Block::Paragraph(argument(pcp, own)));
    lines
        .chain(left_out(arguments.len().saturating_sub(MAX_ROWS), "count"))
        .chain([Block::paragraph(end)])
        .collect()
}

pub fn working(pcp: &Pcp, steps: &Steps<Step>) -> Vec<Block> {
    let (mut frames, mut rows): (Vec<Frame>, Vec<&Partial>) = (Vec::new(), Vec::new());
    for step in steps.kept() {
        match step {
            Step::Excluded(own) => frames.push(Frame::new(argument(pcp, own), Vec::new())),
            Step::Reached(partial) => rows.push(partial),
        }
    }
    let line = |partial: &&Partial| {
        let overhang =
            text![phrase::word(pcp.alphabet(), &partial.overhang), " on the ", SIDES[partial.side]];
        let overhang = match (partial.overhang.is_empty(), partial.is_new) {
            (true, _) => Text::from("none: a match").marked(Mark::Strong),
            (_, true) => overhang,
            (_, false) => text![overhang, ", as before: dropped"],
        };
        vec![numbers(&partial.row), overhang]
    };
    for level in rows.chunk_by(|one, next| one.row.len() == next.row.len()) {
        let reason = match level[0].row.len() {
            1 => {
                "Start with a domino whose sides agree as far as both go. What is left over is the overhang."
                    .to_owned()
            }
            length => format!("Add a domino that fits the overhang, to make rows of {length}."),
        };
        frames.push(Frame::new(reason, vec![Block::table(["row", "overhang"], level.iter().map(line))]));
    }
    if frames.is_empty() {
        return vec![Block::paragraph("A look at the dominoes settles it, with no search.")];
    }
    crate::view::working(frames, steps)
}
