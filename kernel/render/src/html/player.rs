//! The player: steps that are shown one at a time, with no script and no ids.
//!
//! A player is a `<form>`, which keeps its radio buttons apart from those of any other. `player.css` does the rest.
//! The controls are hidden by inline styles that the sheet overrides, so without the sheet the working is a list.

use std::fmt::Write;

use super::{RULE, Writer, sheet};
use crate::escape::escape;
use crate::picture::{Diagram, Svg, Tree};
use crate::playback::{Marks, Moment, Playback};
use crate::{Block, Frame, Mark, Text, text};

const HIDDEN: &str = r#"style="display:none""#;
const FIRST: &str = r#"<span class="nrd-first">« First</span>"#;
const BACK: &str = r#"<span class="nrd-back">‹ Back</span>"#;
const NEXT: &str = r#"<span class="nrd-next">Next ›</span>"#;
const LAST: &str = r#"<span class="nrd-last">Last »</span>"#;
/// The symbols of a stack that are shown, from the top.
const MAX_STACK: usize = 12;
/// What a step's label adds to its frame.
const LABEL_BYTES: usize = 250;

/// A step's number, and its frame.
type Step = (u64, String);

impl Writer {
    /// A working. Each frame is both a step of the player and an entry of the list.
    pub(super) fn frames(&mut self, frames: &[Frame]) {
        let is_player = frames.len() > 1 && !self.is_in_player;
        let mut pictures = self.draw_together(frames).into_iter();
        let step = |(frame, number): (&Frame, u64)| {
            let html = self.apart(|writer| {
                writer.ready = pictures.next().unwrap_or_default();
                writer.element(
                    "div",
                    &format!("margin:8px 0;padding-left:10px;border-left:{RULE}"),
                    |writer| {
                        writer.reason(number, &frame.reason);
                        writer.blocks(&frame.body);
                        writer.say_if_full();
                    },
                );
            });
            (number, html)
        };
        let steps: Vec<Step> = frames.iter().zip(1..).map(step).collect();
        let steps = self.those_that_fit(steps);
        if is_player {
            self.open_player("");
            self.steps(&steps, Some(frames.len() as u64));
            self.html += "</form>";
        } else {
            steps.iter().for_each(|(_, html)| self.html += html);
        }
        if steps.len() < frames.len() {
            let (shown, all) = (steps.len(), frames.len());
            let remark = format!(
                "{shown} of the {all} steps are shown: all would pass the limit of a display's size."
            );
            self.block(&Block::Caption(remark.into()));
        }
    }

    /// For each frame, its diagrams and then its trees, drawn so that what stays from step to step keeps its place.
    fn draw_together(&mut self, frames: &[Frame]) -> Vec<super::Ready> {
        let contents: Vec<_> = frames.iter().map(|frame| pictures_in(&frame.body)).collect();
        let diagrams: Vec<&Diagram> = contents.iter().flat_map(|(diagrams, _)| diagrams).copied().collect();
        let largest = diagrams.iter().max_by_key(|diagram| diagram.nodes.len());
        let mut drawn = match largest.is_some_and(|largest| self.may_draw(largest)) {
            true => crate::picture::in_sequence(&diagrams).into_iter(),
            false => Vec::new().into_iter(),
        };
        let grown = contents.iter().flat_map(|(_, trees)| trees).next_back();
        let ready = |(diagrams, trees): &(Vec<&Diagram>, Vec<&Tree>)| super::Ready {
            diagrams: diagrams.iter().map(|_| drawn.next().flatten()).collect(),
            trees: trees.iter().map(|tree| tree.to_svg_as_part_of(grown.unwrap_or(tree))).collect(),
        };
        contents.iter().map(ready).collect()
    }

    /// A run. The diagram is sent once, and each different set of marks once, as a picture to lay over it.
    pub(super) fn playback(&mut self, run: &Playback) {
        let diagram = run.diagram.as_ref().filter(|diagram| self.may_draw(diagram));
        if run.moments.len() < 2 || self.is_in_player {
            let picture = diagram.and_then(|diagram| Some((diagram.to_svg()?, &diagram.description)));
            picture.inspect(|(svg, description)| self.picture(svg, description));
            return self.blocks(&run.whole);
        }
        let mut marks: Vec<&Marks> = Vec::new();
        let mut layers = Vec::new();
        for moment in &run.moments {
            let known = marks.iter().position(|&known| *known == moment.marks);
            layers.push(known.unwrap_or(marks.len()));
            marks.extend(known.is_none().then_some(&moment.marks));
        }
        let stage = diagram.and_then(|diagram| Stage::new(diagram, &marks));
        let (stage, held) = stage.map(|stage| stage.html(self.room() / 2)).unwrap_or_default();
        let step = |(moment, layer): (&Moment, &usize)| {
            (moment.step, self.apart(|writer| writer.moment(moment, *layer)))
        };
        // A step whose marks found no room is left out, since it would show a diagram with no active state.
        let has_marks = |(_, layer): &(_, &usize)| stage.is_empty() || held.contains(*layer);
        let steps = run.moments.iter().zip(&layers).filter(has_marks).map(step).collect();

        self.uses(sheet::MOMENT);
        self.open_player(&measures(&run.moments));
        self.reserved += stage.len();
        let steps = self.those_that_fit(steps);
        self.reserved -= stage.len();
        self.steps(&steps, run.last_step);
        self.html += &stage;
        held.iter().for_each(|&layer| self.uses(sheet::layer(layer)));
        self.html +=
            r#"<div class="nrd-whole" style="display:inline-block;vertical-align:top;max-width:100%">"#;
        self.blocks(&run.whole);
        self.html += "</div>";
        let span = run.moments[run.moments.len() - 1].step - run.moments[0].step + 1;
        if (steps.len() as u64) < span {
            let shown = steps.len();
            _ = write!(
                self.html,
                r#"<div class="nrd-remark" {HIDDEN}>The player holds {shown} of these {span} configurations, and jumps over the others.</div>"#
            );
        }
        self.html += "</form>";
    }

    fn moment(&mut self, moment: &Moment, layer: usize) {
        _ = write!(self.html, r#"<div class="nrd-m{layer}" {HIDDEN}>"#);
        self.reason(moment.step, &moment.reason);
        if let Some(stack) = &moment.stack {
            self.html += r#"<div class="nrd-stack">"#;
            let more = (stack.len() > MAX_STACK).then(|| Text::from("⋮"));
            for symbol in stack.iter().take(MAX_STACK).chain(&more) {
                self.tag("span", |writer| writer.text(symbol));
            }
            self.html += "<small>stack</small></div>";
        }
        for (name, cells) in &moment.tapes {
            _ = write!(self.html, r#"<small>{}</small><div class="nrd-tape">"#, escape(name));
            for (symbol, head) in cells {
                _ = write!(self.html, "<span>{}", escape(&symbol.unmarked()));
                if !head.is_empty() {
                    self.tag("small", |writer| writer.text(head));
                }
                self.html += "</span>";
            }
            self.html += "</div>";
        }
        self.html += "</div>";
    }

    fn reason(&mut self, number: u64, reason: &Text) {
        self.line(
            "margin:4px 0",
            &text![Text::from(format!("Step {number}. ")).marked(Mark::Strong), reason],
        );
    }

    /// The `dialog` method keeps the Enter key from submitting the form, which would reload the page.
    fn open_player(&mut self, style: &str) {
        self.uses(sheet::PLAYER);
        self.uses(sheet::PRINT);
        _ = write!(
            self.html,
            r#"<form class="nrd-player" method="dialog" autocomplete="off" style="{style}"><div class="nrd-bar" {HIDDEN}>{FIRST}{BACK}{NEXT}{LAST}<label><input type="checkbox">All steps</label></div>"#
        );
    }

    fn steps(&mut self, steps: &[Step], last_step: Option<u64>) {
        let total = last_step.map(|last| format!(" of {last}")).unwrap_or_default();
        for (index, (number, frame)) in steps.iter().enumerate() {
            let (checked, buttons) = match index {
                0 => (" checked", [FIRST, BACK]),
                _ if index + 1 == steps.len() => ("", [NEXT, LAST]),
                _ => ("", [BACK, NEXT]),
            };
            _ = write!(
                self.html,
                r#"<label {HIDDEN}><input type="radio" name="step" title="Step {number}"{checked}>{}<small>Step {number}{total}</small></label>{frame}"#,
                buttons.concat()
            );
        }
    }

    /// Every so many of `steps` and the last, so that they leave room for what follows them.
    fn those_that_fit(&self, steps: Vec<Step>) -> Vec<Step> {
        let (count, room) = (steps.len(), self.room() * 3 / 4);
        let is_kept = |index: usize, every: usize| index.is_multiple_of(every) || index + 1 == count;
        let size = |every| -> usize {
            (0..count)
                .filter(|&index| is_kept(index, every))
                .map(|index| steps[index].1.len() + LABEL_BYTES)
                .sum()
        };
        let every = (1..count).find(|&every| size(every) <= room).unwrap_or(count.max(1));
        steps
            .into_iter()
            .enumerate()
            .filter(|&(index, _)| is_kept(index, every))
            .map(|(_, step)| step)
            .collect()
    }
}

/// The room that the tapes and the stack need at their largest, so that nothing moves from step to step.
fn measures(moments: &[Moment]) -> String {
    let cells = moments.iter().flat_map(|moment| &moment.tapes).map(|(_, cells)| cells.len()).max();
    let stack =
        moments.iter().filter_map(|moment| Some(moment.stack.as_ref()?.len().min(MAX_STACK + 1))).max();
    let width = (27 * cells.unwrap_or(0) + stack.map_or(10, |_| 80)).max(300);
    format!("--nrd-width:{width}px;--nrd-stack:{}px", 22 * stack.unwrap_or(0) + 26)
}

fn pictures_in(blocks: &[Block]) -> (Vec<&Diagram>, Vec<&Tree>) {
    let (mut diagrams, mut trees) = (Vec::new(), Vec::new());
    let mut pending: Vec<&Block> = blocks.iter().rev().collect();
    while let Some(block) = pending.pop() {
        match block {
            Block::Diagram { diagram, .. } => diagrams.push(diagram),
            Block::Tree(tree) => trees.push(tree),
            Block::Row(columns) => pending.extend(columns.iter().flatten().rev()),
            Block::Illustration(body) | Block::Details { body, .. } => pending.extend(body.iter().rev()),
            _ => {}
        }
    }
    (diagrams, trees)
}

/// A run's diagram with nothing marked, and the pictures to lay over it.
struct Stage<'d> {
    diagram: &'d Diagram,
    bare: Svg,
    whole: Svg,
    layers: Vec<Svg>,
}

impl<'d> Stage<'d> {
    fn new(diagram: &'d Diagram, marks: &[&Marks]) -> Option<Self> {
        let marked: Vec<Diagram> =
            [&Marks::default()].iter().chain(marks).map(|marks| marks.on(diagram)).collect();
        let all: Vec<&Diagram> = [diagram].into_iter().chain(&marked).collect();
        let mut drawn = crate::picture::in_sequence(&all).into_iter();
        let (whole, bare) = (drawn.next()??, drawn.next()??);
        let layers = drawn.map(|svg| Some(difference(&svg?, &bare))).collect::<Option<_>>()?;
        Some(Self { diagram, whole: difference(&whole, &bare), bare, layers })
    }

    /// The markup, and the layers that it holds: every so many, if all would take more than `room`.
    fn html(self, room: usize) -> (String, Vec<usize>) {
        let size: usize = self.layers.iter().map(|layer| layer.markup.len() * 4 / 3).sum();
        let (count, every) = (self.layers.len(), size.div_ceil(room.max(1)).max(1));
        let kept: Vec<usize> = (0..count).filter(|layer| layer % every == 0 || layer + 1 == count).collect();
        let fit = format!("max-width:100%;min-width:{}px;margin:0", self.bare.width * 3 / 4);
        let over = format!("position:absolute;left:0;top:0;{fit}");
        let mut html = String::from(
            r#"<div class="nrd-stage" style="display:inline-block;position:relative;vertical-align:top;max-width:100%;overflow-x:auto;margin-right:20px">"#,
        );
        html += &super::image(&self.bare, &self.diagram.description, &format!(r#"style="{fit}""#));
        html += &super::image(&self.whole, "", &format!(r#"style="{over}""#));
        for &layer in &kept {
            html += &super::image(
                &self.layers[layer],
                "",
                &format!(r#"class="nrd-l{layer}" style="display:none;{over}""#),
            );
        }
        (html + "</div>", kept)
    }
}

/// The parts of `marked` that `bare` lacks, on no background. A picture has a line for each of its parts.
fn difference(marked: &Svg, bare: &Svg) -> Svg {
    let common: std::collections::HashSet<&str> = bare.markup.lines().collect();
    let is_frame = |line: &str| ["<svg", "<style", "</svg"].iter().any(|tag| line.starts_with(tag));
    let markup = marked.markup.lines().filter(|line| is_frame(line) || !common.contains(line)).collect();
    Svg { markup, ..*marked }
}
