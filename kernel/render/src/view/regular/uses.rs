//! Matches marked in a text, and a word pumped round its loop.

use std::ops::Range;

use nerode_engine::regular::pumping::Loop;
use nerode_engine::regular::{Dfa, Edge};
use nerode_engine::word::Alphabet;

use crate::view::automaton::{Automaton, emphasis};
use crate::view::phrase::{self, counted};
use crate::{Block, Mark, Text, text};

const MAX_TEXT_BYTES: usize = 20_000;

/// `text` with its matches marked; or, with a `replacement`, struck out and followed by it.
pub fn matches(text: &str, matches: &[Range<usize>], replacement: Option<&str>) -> Vec<Block> {
    let (mut parts, mut from) = (Vec::new(), 0);
    for range in matches.iter().take_while(|range| range.end <= MAX_TEXT_BYTES) {
        let found = &text[range.clone()];
        // A space of no width between two matches keeps their marks apart.
        parts.push(Text::symbols(if from == range.start && from > 0 && replacement.is_none() {
            "\u{200b}"
        } else {
            &text[from..range.start]
        }));
        parts.push(match replacement {
            Some(by) => {
                text![Text::symbols(found).marked(Mark::Removed), Text::symbols(by).marked(Mark::Added)]
            }
            None => Text::symbols(found).marked(Mark::Focus),
        });
        from = range.end;
    }
    let end =
        (from..=text.len().min(MAX_TEXT_BYTES)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(from);
    parts.push(text![Text::symbols(&text[from..end]), if end < text.len() { "…" } else { "" }]);
    let count = format!("{} match{}", matches.len(), if matches.len() == 1 { "" } else { "es" });
    vec![
        Block::Lines(vec![parts.into_iter().collect()]),
        Block::Caption(format!("{count}, each the longest from the leftmost place").into()),
    ]
}

/// `x = …, y = …, z = …`
pub fn loop_parts(alphabet: &Alphabet, found: &Loop) -> Text {
    Text::join(
        ["x", "y", "z"]
            .into_iter()
            .zip(&found.parts)
            .map(|(name, part)| text![name, " = ", phrase::word(alphabet, part)]),
        ",  ",
    )
}

/// The loop that a word takes, marked in the diagram, and the word with the loop taken 0 to 3 times.
pub fn pumping(dfa: &Dfa, found: &Loop) -> Vec<Block> {
    let (alphabet, [x, y, z]) = (dfa.alphabet(), &found.parts);
    let reason = text![
        "The run is in ",
        phrase::state(dfa.names(), found.state),
        " both before and after y, so y can be read any number of times without changing the verdict."
    ];
    let bound = format!(
        "xy has {}, and the machine {}.",
        counted(x.len() + y.len(), "symbol"),
        counted(dfa.state_count(), "state")
    );
    let part = |word: &[_]| if word.is_empty() { Text::default() } else { phrase::word(alphabet, word) };
    let row = |times: usize| {
        let pumped = text![part(x), part(&y.repeat(times)).marked(Mark::Focus), part(z)];
        let accepts = dfa.after(dfa.start(), &found.pumped(times)).is_some_and(|end| dfa.is_accepting(end));
        vec![
            times.into(),
            if pumped.is_empty() { Text::symbols("ε") } else { pumped },
            if accepts { "✓ accepted" } else { "✗ rejected" }.into(),
        ]
    };
    let path = nerode_engine::regular::run::path(dfa, &[x.as_slice(), y].concat());
    let is_on_loop = |edge: Edge| {
        path[x.len()..].iter().zip(y).any(|(&from, &symbol)| (from, Some(symbol)) == (edge.from, edge.label))
    };
    let picture = dfa.illustration(|state| emphasis(state == found.state), |edge| emphasis(is_on_loop(edge)));
    let table = Block::table(
        ["i".into(), text!["xy", Text::superscript("i"), "z"], "verdict".into()],
        (0..4).map(row),
    );
    vec![
        Block::Lines(vec![loop_parts(alphabet, found)]),
        Block::Paragraph(text![reason, " ", bound]),
        Block::Row(vec![vec![table], picture.into_iter().collect()]),
    ]
}
