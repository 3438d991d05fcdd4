//! Where a machine's states stand. The places are part of its display, so to everything else it is the same machine.

use nerode_render::Block;
use nerode_render::picture::{Arrangement, Diagram, Pin};

use super::Value;

impl Value {
    /// The same machine, drawn with these states at these places. One that is too large to draw stays as it is.
    pub fn pinned(self, pins: Vec<Pin>) -> Value {
        let mut blocks = self.plain().display();
        let Some(Block::Diagram { diagram, .. }) = blocks.first_mut().filter(|_| !pins.is_empty()) else {
            return self;
        };
        diagram.arrangement.pins = pins;
        self.displayed_as(blocks)
    }

    /// The layout and the pins that were asked for, if any.
    pub fn arrangement(&self) -> Option<&Arrangement> {
        let Value::Displayed(displayed) = self else { return None };
        match (&displayed.0, displayed.1.first()) {
            (Value::Object(_), Some(Block::Diagram { diagram, .. })) => {
                Some(&diagram.arrangement).filter(|&asked| *asked != Arrangement::default())
            }
            _ => None,
        }
    }

    /// Every state with its place in pixels, pinned or laid out; `None` for what is not drawn as a diagram.
    pub fn places(&self) -> Option<Vec<Pin>> {
        let Block::Diagram { diagram, .. } = self.as_object()?.display().into_iter().next()? else {
            return None;
        };
        let diagram = Diagram { arrangement: self.arrangement().cloned().unwrap_or_default(), ..diagram };
        let places = diagram.places()?;
        Some(diagram.nodes.into_iter().map(|node| node.name).zip(places).collect())
    }
}
