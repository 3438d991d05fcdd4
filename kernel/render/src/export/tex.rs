//! A display as LaTeX: a file that compiles as it is, and that another document can `\input`.

use super::Export;
use super::tex_text::{self, dollars, math, name, prose};
use crate::picture::{Diagram, Tikz, tikz_in_sequence};
use crate::text::{Font, Run};
use crate::{Block, Document, Frame, Mark, Table, Text, plain, text};

/// In centimetres: A4, and the most that TeX and PDF readers take.
const PAGE: (f64, f64) = (21.0, 29.7);
const LARGEST_PAGE: f64 = 500.0;
const MARGIN: f64 = 2.0;
const PICTURE_MARGIN: f64 = 0.2;
/// A picture that is a rounding error too high would leave an empty page.
const SLACK: f64 = 0.06;
/// A generous width for a character of a table, and the padding of a column.
const CHARACTER: f64 = 0.22;
const PADDING: f64 = 0.45;
/// A longer table may break between pages.
const LONGEST_TABULAR: usize = 40;

/// A picture alone, on a page of its own size; or else all of the display.
pub fn write(document: &Document) -> Export {
    let mut writer = Writer::default();
    let alone = document.only_picture().and_then(|block| match block {
        Block::Diagram { diagram, .. } => diagram.to_tikz(),
        Block::Tree(tree) => tree.to_tikz(),
        _ => None,
    });
    let (width, height, margin) = match alone {
        Some(picture) => {
            writer.tex = picture.code + "\n";
            let fitting = |content: f64| content + 2.0 * PICTURE_MARGIN + SLACK;
            (fitting(picture.width), fitting(picture.height), PICTURE_MARGIN)
        }
        None => {
            writer.blocks(&document.0);
            let fitting =
                |content: f64, page: f64| (content + 2.0 * MARGIN + SLACK).clamp(page, LARGEST_PAGE);
            (fitting(writer.widest, PAGE.0), fitting(writer.tallest, PAGE.1), MARGIN)
        }
    };
    // Within a document, LaTeX gives \documentclass and \nofiles the same meaning: that it is too late for them.
    let tex = format!(
        r"% Compile this file with pdflatex, or \input it in a document whose preamble has the two lines marked (*).
\ifx\documentclass\nofiles\else
  \documentclass{{article}}
  \usepackage{{amssymb,longtable,tikz}} % (*)
  \usetikzlibrary{{automata,arrows.meta}} % (*)
  \usepackage[paperwidth={width:.2}cm,paperheight={height:.2}cm,margin={margin}cm]{{geometry}}
  \pagestyle{{empty}}\setlength\parindent{{0pt}}\setlength\parskip{{6pt}}\raggedright
  \def\nerodefinish{{\end{{document}}}}
  \begin{{document}}
\fi
{}\csname nerodefinish\endcsname
",
        writer.tex
    );
    Export { missing: tex_text::missing(&tex), bytes: tex.into_bytes() }
}

#[derive(Default)]
struct Writer {
    tex: String,
    /// Of the things that cannot break, in centimetres.
    widest: f64,
    tallest: f64,
}

impl Writer {
    /// Draws the diagrams of these blocks and of their steps as one sequence.
    fn blocks(&mut self, blocks: &[Block]) {
        let mut parts = Vec::new();
        flatten(blocks, &mut parts);
        let diagrams: Vec<&Diagram> = parts.iter().filter_map(Part::diagram).collect();
        let mut pictures = tikz_in_sequence(&diagrams).into_iter();
        for part in parts {
            match part {
                Part::Step(number, frame) => self
                    .line(&text![Text::from(format!("Step {number}. ")).marked(Mark::Strong), &frame.reason]),
                Part::Diagram(_, instead) => match pictures.next().flatten() {
                    Some(picture) => self.picture(picture),
                    None => self.blocks(instead),
                },
                Part::Block(block) => self.block(block),
            }
        }
    }

    fn block(&mut self, block: &Block) {
        match block {
            Block::Heading(heading) => self.paragraph(&format!(r"\medskip\textbf{{{}}}", set(heading))),
            Block::Paragraph(line) => self.line(line),
            Block::Caption(line) => self.paragraph(&format!(r"{{\small {}\par}}", set(line))),
            Block::Callout(tone, line) => {
                self.line(&text![Text::from(tone.sign()).marked(Mark::Strong), " ", line])
            }
            Block::Lines(lines) => {
                let lines: Vec<String> =
                    lines.iter().map(|line| format!(r"\mbox{{}}{}", set(line))).collect();
                self.paragraph(&lines.join("\\newline\n"))
            }
            Block::Table(table) => self.table(table),
            Block::Plot(plot) => self.blocks(&plot.as_blocks()),
            Block::Tape(cells) => {
                let (symbols, heads) = cells.iter().cloned().unzip();
                self.table(&Table { header: symbols, rows: vec![heads] })
            }
            Block::Dominoes(tiles) => {
                let side = |side: usize| tiles.iter().map(|tile| tile[side].clone()).collect();
                self.table(&Table { header: side(0), rows: vec![side(1), side(2)] })
            }
            Block::Tree(tree) => match tree.to_tikz() {
                Some(picture) => self.picture(picture),
                None => self.as_typed(block),
            },
            Block::Details { .. } => {}
            _ => self.as_typed(block),
        }
    }

    fn as_typed(&mut self, block: &Block) {
        let lines = plain::write(std::slice::from_ref(block));
        self.block(&Block::Lines(lines.lines().map(Text::code).collect()));
    }

    fn picture(&mut self, picture: Tikz) {
        (self.widest, self.tallest) = (self.widest.max(picture.width), self.tallest.max(picture.height));
        self.paragraph(&picture.code);
    }

    fn table(&mut self, table: &Table) {
        let rows = || std::iter::once(&table.header).chain(&table.rows).filter(|row| !row.is_empty());
        let Some(columns) = rows().map(Vec::len).max() else { return };
        let longest = |column: usize| {
            rows().filter_map(|row| Some(row.get(column)?.unmarked().chars().count())).max().unwrap_or(0)
        };
        self.widest =
            self.widest.max((0..columns).map(|column| longest(column) as f64 * CHARACTER + PADDING).sum());
        let has_header = !table.header.is_empty();
        let layout = match has_header {
            true => format!("l|{}", "l".repeat(columns - 1)),
            false => r"l@{\ }".repeat(columns),
        };
        let (environment, options) =
            if table.rows.len() > LONGEST_TABULAR { ("longtable", "[l]") } else { ("tabular", "") };
        let mut tex = format!("\\begin{{{environment}}}{options}{{{layout}}}\n");
        for (index, row) in rows().enumerate() {
            let rule = if index == 0 && has_header { r" \hline" } else { "" };
            tex += &format!("  {} \\\\{rule}\n", row.iter().map(set).collect::<Vec<_>>().join(" & "));
        }
        self.paragraph(&format!("{tex}\\end{{{environment}}}"));
    }

    fn line(&mut self, line: &Text) {
        self.paragraph(&set(line));
    }

    fn paragraph(&mut self, tex: &str) {
        self.tex += &format!("{tex}\n\n");
    }
}

enum Part<'a> {
    Step(usize, &'a Frame),
    /// With what stands in for it.
    Diagram(&'a Diagram, &'a [Block]),
    Block(&'a Block),
}

impl<'a> Part<'a> {
    fn diagram(&self) -> Option<&'a Diagram> {
        if let Part::Diagram(diagram, _) = self { Some(diagram) } else { None }
    }
}

/// On paper, steps and columns stand one under another.
fn flatten<'a>(blocks: &'a [Block], parts: &mut Vec<Part<'a>>) {
    for block in blocks {
        match block {
            Block::Row(columns) => columns.iter().for_each(|column| flatten(column, parts)),
            Block::Frames(frames) => frames.iter().zip(1..).for_each(|(frame, number)| {
                parts.push(Part::Step(number, frame));
                flatten(&frame.body, parts);
            }),
            Block::Diagram { diagram, instead } => parts.push(Part::Diagram(diagram, instead)),
            Block::Playback(run) => {
                parts.extend(run.diagram.iter().map(|diagram| Part::Diagram(diagram, &[])));
                flatten(&run.whole, parts);
            }
            Block::Illustration(body) => flatten(body, parts),
            _ => parts.push(Part::Block(block)),
        }
    }
}

fn set(text: &Text) -> String {
    let marked = |runs: &[Run]| {
        let tex: String = runs.iter().map(run).collect();
        match runs[0].mark {
            None => tex,
            Some(Mark::Strong | Mark::Added) => format!(r"{{\bfseries\boldmath {tex}}}"),
            Some(Mark::Focus) => format!(r"\underline{{{tex}}}"),
            Some(Mark::Removed) => {
                format!(r"{{\sbox0{{{tex}}}\mbox{{\rlap{{\rule[.5ex]{{\wd0}}{{.4pt}}}}\usebox0}}}}")
            }
        }
    };
    text.runs.chunk_by(|one, next| one.mark == next.mark).map(marked).collect()
}

fn run(run: &Run) -> String {
    match run.font {
        Font::Prose => prose(&run.text),
        Font::Name => dollars(&name(&run.text)),
        Font::Symbols | Font::Code => format!(r"\texttt{{{}}}", prose(&run.text)),
        Font::Superscript => format!("$^{{{}}}$", math(&run.text)),
        Font::Subscript => format!("$_{{{}}}$", math(&run.text)),
    }
}
