//! The plain-text writer, for terminals, scripts and screen readers.

use unicode_width::UnicodeWidthStr;

use crate::picture::Tree;
use crate::text::Font;
use crate::{Block, Mark, Table, Text};

const MAX_TREE_LINES: usize = 300;
/// A wider cell pushes its own row on, and leaves the other rows alone.
const MAX_COLUMN_WIDTH: usize = 60;

pub(crate) fn write(blocks: &[Block]) -> String {
    lines(blocks).join("\n")
}

fn lines(blocks: &[Block]) -> Vec<String> {
    blocks.iter().flat_map(block).collect()
}

fn block(block: &Block) -> Vec<String> {
    match block {
        Block::Heading(heading) => vec![format!("== {} ==", text(heading))],
        Block::Paragraph(line) | Block::Caption(line) => vec![text(line)],
        Block::Callout(tone, line) => vec![format!("{} {}", tone.sign(), text(line))],
        Block::Lines(formulas) => formulas.iter().map(text).collect(),
        Block::Code(code) => code.lines().map(printable).collect(),
        Block::Table(cells) => table(cells),
        Block::Diagram { instead, .. } => lines(instead),
        Block::Tree(nodes) => tree(nodes),
        Block::Plot(plot) => lines(&plot.as_blocks()),
        Block::Tape(cells) => tape(cells),
        Block::Dominoes(tiles) => dominoes(tiles),
        Block::Row(columns) => columns.iter().flat_map(|column| lines(column)).collect(),
        Block::Frames(frames) => {
            let frames = frames.iter().zip(1..).map(|(frame, number)| {
                (format!("Step {number}. {}", text(&frame.reason)), lines(&frame.body))
            });
            frames
                .flat_map(|(reason, body)| {
                    std::iter::once(reason).chain(body.into_iter().map(|line| format!("    {line}")))
                })
                .collect()
        }
        Block::Playback(run) => lines(&run.whole),
        Block::Details { .. } | Block::Illustration(_) => Vec::new(),
    }
}

fn text(text: &Text) -> String {
    let mut line = String::new();
    for runs in text.runs.chunk_by(|one, next| one.mark == next.mark) {
        let (opening, closing) = match runs[0].mark {
            None | Some(Mark::Strong) => ("", ""),
            Some(Mark::Focus) => ("«", "»"),
            Some(Mark::Added) => ("⟦+", "⟧"),
            Some(Mark::Removed) => ("⟦-", "⟧"),
        };
        line += opening;
        for run in runs {
            line += if run.font == Font::Superscript { "^" } else { "" };
            line += &printable(&run.text);
        }
        line += closing;
    }
    line
}

/// Control characters would give orders to a terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\t' && c != '\n', "\u{fffd}")
}

fn table(table: &Table) -> Vec<String> {
    let header = Some(&table.header).filter(|header| !header.is_empty());
    let rows: Vec<Vec<String>> =
        header.into_iter().chain(&table.rows).map(|row| row.iter().map(text).collect()).collect();
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        widths[column] = widths[column].max(cell.width().min(MAX_COLUMN_WIDTH));
    }
    let separator = if header.is_some() { " │ " } else { " " };
    let line = |row: &Vec<String>| {
        let padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| format!("{cell}{:1$}", "", width.saturating_sub(cell.width())));
        padded.collect::<Vec<_>>().join(separator).trim_end().to_owned()
    };
    let mut lines: Vec<String> = rows.iter().map(line).collect();
    if header.is_some() {
        lines.insert(1, widths.iter().map(|&width| "─".repeat(width)).collect::<Vec<_>>().join("─┼─"));
    }
    lines
}

fn tape(cells: &[(Text, Text)]) -> Vec<String> {
    let (mut symbols, mut heads) = (String::from("│"), String::new());
    for (symbol, head) in cells {
        if !head.is_empty() {
            heads +=
                &format!("{:1$}↑{2}", "", (symbols.width() + 1).saturating_sub(heads.width()), text(head));
        }
        symbols += &format!(" {} │", text(symbol));
    }
    vec![symbols, heads]
}

fn dominoes(dominoes: &[[Text; 3]]) -> Vec<String> {
    const LINE_WIDTH: usize = 100;
    let mut lines: Vec<String> = Vec::new();
    for domino in dominoes {
        let [label, top, bottom] = domino.each_ref().map(text);
        let width = label.width().max(top.width()).max(bottom.width());
        if lines.last().is_none_or(|line| line.width() + width > LINE_WIDTH) {
            lines.resize(lines.len() + 4, String::new());
        }
        let parts = [(label, " ", " "), (top, "⎡", "⎤"), ("─".repeat(width), "⎢", "⎥"), (bottom, "⎣", "⎦")];
        let first = lines.len() - parts.len();
        for (line, (part, left, right)) in lines[first..].iter_mut().zip(parts) {
            *line += &format!("{left}{part}{:1$}{right} ", "", width - part.width());
        }
    }
    lines.iter().map(|line| line.trim_end().to_owned()).collect()
}

fn tree(tree: &Tree) -> Vec<String> {
    let mut lines = Vec::new();
    // A node, what stands before it, and what stands before its descendants.
    let mut pending: Vec<(usize, String, String)> =
        tree.nodes.first().map(|_| Default::default()).into_iter().collect();
    while let Some((index, lead, indent)) = pending.pop() {
        if lines.len() == MAX_TREE_LINES {
            lines.push(format!(
                "… and {} more nodes, past the limit of what is shown",
                tree.nodes.len() - MAX_TREE_LINES
            ));
            break;
        }
        let node = &tree.nodes[index];
        let edge =
            if node.edge_label.is_empty() { String::new() } else { format!("{}→ ", node.edge_label) };
        lines.push(printable(format!("{lead}{edge}{} {}", node.label, node.sign).trim_end()));
        for (place, &child) in node.children.iter().rev().enumerate() {
            let (branch, stem) = if place == 0 { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            pending.push((child, format!("{indent}{branch}"), format!("{indent}{stem}")));
        }
    }
    lines
}
