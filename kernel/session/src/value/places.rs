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

    /// This result of a call on `machine`, with the machine's layout and pins wherever it shows the same states.
    pub fn arranged_like(self, machine: &Value) -> Value {
        let (Some(arrangement), Value::Displayed(_) | Value::Page(..)) = (machine.arrangement(), &self)
        else {
            return self;
        };
        let Some(Block::Diagram { diagram: own, .. }) = machine.plain().display().into_iter().next() else {
            return self;
        };
        let mut arrange = |diagram: &mut Diagram| {
            if diagram.nodes.iter().map(|node| &node.name).eq(own.nodes.iter().map(|node| &node.name)) {
                diagram.arrangement = arrangement.clone();
            }
        };
        let mut blocks = self.display();
        blocks.iter_mut().for_each(|block| block.visit_diagrams(&mut arrange));
        self.displayed_as(blocks)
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
