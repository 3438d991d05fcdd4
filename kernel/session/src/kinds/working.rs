//! A student's own working: lines that mean nothing until `check` knows what they are the working of.

use nerode_render::view::phrase::counted;
use nerode_render::view::{MAX_ROWS, left_out};
use nerode_render::{Block, Text};
use serde_json::json;

use super::BlockKind;
use crate::failure::Result;
use crate::value::{Object, Source, Value};

pub(super) const WORKING: BlockKind = BlockKind {
    keyword: "working",
    read: |_, lines, _| Ok(Value::object(Working(lines.iter().map(|line| line.text.to_owned()).collect()))),
    help: "Your own working, as you would write it on paper: a subset table, partitions, ε-closures, a CYK table, a \
           derivation or a run. `check` names its first wrong line.",
    example: "cfg G { S -> aSb | ε }\nworking W {\n  S => aSb => aaSbb => aabb\n}\ncheck(steps(derive(G, \"aabb\")), W)",
};

pub(crate) struct Working(pub Vec<String>);

impl Object for Working {
    fn noun(&self) -> &'static str {
        "a working"
    }

    fn display(&self) -> Vec<Block> {
        let rows = self.0.iter().zip(1usize..).take(MAX_ROWS);
        let rows = rows.map(|(line, number)| vec![number.into(), Text::symbols(line)]);
        let caption = Block::Caption(format!("Working of {}", counted(self.0.len(), "line")).into());
        let more = left_out(self.0.len().saturating_sub(MAX_ROWS), "line");
        [Block::columns(rows)].into_iter().chain(more).chain([caption]).collect()
    }

    fn source(&self) -> Result<Source> {
        Ok(Source::Block(WORKING.keyword, self.0.clone()))
    }

    fn json(&self) -> Result<serde_json::Value> {
        Ok(json!({"kind": "working", "lines": self.0}))
    }

    fn size(&self) -> Option<usize> {
        Some(self.0.len())
    }
}
