//! Displays as files for other programs: SVG, PNG, Graphviz's DOT and LaTeX.

pub mod dot;
pub mod png;
#[cfg(test)]
mod tests;
pub mod tex;
pub(crate) mod tex_text;

use std::collections::BTreeSet;

use crate::picture::Svg;
use crate::{Block, Document};

/// The content of a file.
pub struct Export {
    pub bytes: Vec<u8>,
    /// The characters that the format's fonts do not have.
    pub missing: BTreeSet<char>,
}

impl Document {
    /// The diagrams, trees and plots, but for those in the steps of a working or folded away.
    pub fn pictures(&self) -> Vec<Block> {
        let (mut pictures, mut pending) = (Vec::new(), Vec::from_iter(self.0.iter().rev()));
        while let Some(block) = pending.pop() {
            match block {
                Block::Diagram { .. } | Block::Tree(_) | Block::Plot(_) => pictures.push(block.clone()),
                Block::Playback(run) => {
                    pictures.extend(
                        run.diagram.clone().map(|diagram| Block::Diagram { diagram, instead: Vec::new() }),
                    );
                    pending.extend(run.whole.iter().rev());
                }
                Block::Illustration(body) => pending.extend(body.iter().rev()),
                Block::Row(columns) => pending.extend(columns.iter().flatten().rev()),
                _ => {}
            }
        }
        pictures
    }
}

impl Block {
    /// `None` for what is no picture, or too large to draw.
    pub fn to_svg(&self) -> Option<Svg> {
        match self {
            Block::Diagram { diagram, .. } => diagram.to_svg(),
            Block::Tree(tree) => tree.to_svg(),
            Block::Plot(plot) => plot.to_svg(),
            _ => None,
        }
    }
}
