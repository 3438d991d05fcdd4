//! A tree for TikZ, with the places and the edges that its SVG has.

use super::{NODE_HEIGHT, Placed};
use crate::picture::Tree;
use crate::picture::tikz::{Sheet, Tikz, anchor, centimetres, options, set, style};

impl Tree {
    /// `None` when it is too large to draw.
    pub fn to_tikz(&self) -> Option<Tikz> {
        let placed = Placed::new(self)?;
        let mut sheet = Sheet::new(placed.bounds(self.nodes.len()));
        for (index, item) in placed.items.iter().enumerate() {
            let (centre, emphasis) = (placed.centre(index), style(item.node.emphasis));
            let width = format!("terminal, minimum width={}cm", centimetres(2.0 * item.half().x));
            let shape = options([item.node.terminal.then_some(width), emphasis.clone()]);
            sheet.line(&format!(r"\node{shape} at {} {{\strut{}}};", sheet.at(centre), set(&item.label)));
            if !item.sign.is_empty() {
                let place = sheet.at(item.sign_area(centre).centre());
                sheet.line(&format!(r"\node[note] at {place} {{{}}};", set(&item.sign)));
            }
            let Some(branch) = placed.branch(index) else { continue };
            let mut path = sheet.at(branch.curves[0].0[0]);
            for curve in &branch.curves {
                let [_, first, second, end] = curve.0.map(|place| sheet.at(place));
                path += &match curve.is_straight() {
                    true => format!(" -- {end}"),
                    false => format!(" .. controls {first} and {second} .. {end}"),
                };
            }
            sheet.line(&format!(r"\draw{} {path};", options([emphasis])));
            if !item.edge_label.is_empty() {
                let (place, anchor) = anchor(branch.label, branch.align);
                let options = options([Some("note".to_owned()), anchor]);
                sheet.line(&format!(r"\node{options} at {} {{{}}};", sheet.at(place), set(&item.edge_label)));
            }
        }
        let height = centimetres(NODE_HEIGHT);
        Some(
            sheet
                .finish(&format!("terminal/.style={{draw, rounded corners=3pt, minimum height={height}cm}}")),
        )
    }
}
