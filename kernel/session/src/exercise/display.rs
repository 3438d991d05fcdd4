//! How an exercise puts its question. Nothing here shows the reference.

use nerode_engine::grammar::unrestricted::Grammar;
use nerode_exercise::form::Requirement;
use nerode_render::view::grammar::unrestricted;
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Block, Mark, Text, text};

use super::grade::points;
use super::{Exercise, tasks};
use crate::value::Value;

impl Exercise {
    pub fn display(&self) -> Vec<Block> {
        let heading = text!["Exercise ", Text::code(&self.name), format!(" ({})", points(self.points()))];
        let mut blocks = vec![Block::Heading(heading)];
        blocks.extend(self.question().iter().map(|paragraph| Block::Paragraph(Text::with_code(paragraph))));
        blocks.extend(self.givens().flat_map(given));
        let listed = |keyword, label: &str| {
            let words = tasks::words_of(self.value(keyword)?).ok()?;
            Some(Block::Paragraph(text![label, phrase::commas(words.iter().map(|word| word.quoted()))]))
        };
        let labels = [
            ("word", "The word: "),
            ("words", "The words: "),
            ("accepts", "In the language: "),
            ("rejects", "Not in it: "),
        ];
        blocks.extend(labels.into_iter().filter_map(|(keyword, label)| listed(keyword, label)));
        let choices = self.all("choices").flat_map(|entry| entry.texts()).zip('a'..='z');
        let choices: Vec<_> = choices
            .map(|(choice, letter)| vec![format!("({letter})").into(), Text::with_code(&choice)])
            .collect();
        blocks.extend((!choices.is_empty()).then(|| Block::columns(choices)));
        blocks.push(Block::Caption(self.instructions()));
        blocks
    }

    fn instructions(&self) -> Text {
        let count = |keyword| self.optional(keyword, crate::builtins::count).ok().flatten();
        let wording = |requirement| match (requirement, self.kind.takes("max_rules")) {
            (Requirement::NoEpsilon, true) => {
                "no ε-rules, but for a start that is on no right side".to_owned()
            }
            (Requirement::NoEpsilon, false) => "no ε-moves".to_owned(),
            _ => requirement.wording(),
        };
        let mut demands: Vec<String> = tasks::stated_requirements(self).into_iter().map(wording).collect();
        demands.extend(self.text("order"));
        demands.extend(count("count").map(|count| format!("{count} different words")));
        demands
            .extend(count("min_length").map(|least| format!("at least {} long", counted(least, "symbol"))));
        let lemma = self.text("lemma").map_or("regular".to_owned(), |lemma| lemma.replace('_', "-"));
        demands
            .extend(count("pumping_length").map(|n| format!("the {lemma} lemma, with pumping length {n}")));
        demands.extend(self.has("shortest").then(|| "as short as can be".to_owned()));
        demands.extend(self.all("stages").map(|stages| format!("after {}", stages.texts().join(", then "))));
        let demands = if demands.is_empty() { String::new() } else { format!(" ({})", demands.join("; ")) };
        let over = tasks::alphabet(self).filter(|_| self.kind.takes("alphabet"));
        let over = over
            .map(|alphabet| text![" The alphabet is ", phrase::alphabet(&alphabet), "."])
            .unwrap_or_default();
        let call = |function: &str, more: &str| Text::code(format!("{function}({}{more})", self.name));
        let helps = [
            (!self.hints().is_empty()).then(|| call("hint", "")),
            self.has_solution().then(|| call("solution", "")),
        ];
        let helps = Text::join(helps.into_iter().flatten(), ", then ");
        let helps = if helps.is_empty() { helps } else { text![" Stuck? Try ", helps, "."] };
        text![
            "Answer with ",
            Text::with_code(self.kind.noun),
            demands,
            ".",
            over,
            " Then call ",
            call("check", ", …"),
            ".",
            helps
        ]
    }

    pub fn has_solution(&self) -> bool {
        self.has("solution") || self.has("explain")
    }
}

fn given((name, value): (Option<&str>, &Value)) -> Vec<Block> {
    let label = name.map(|name| Text::name(name).marked(Mark::Strong));
    match (label, value.inline_text().filter(|_| value.as_object().is_none())) {
        (Some(label), Some(inline)) => vec![Block::Paragraph(text![label, " = ", inline])],
        (label, _) => label
            .map(|label| Block::Paragraph(text![label, ":"]))
            .into_iter()
            // A grammar's caption tells its type, which may be what is asked.
            .chain(
                value
                    .get::<Grammar>()
                    .map_or_else(|| value.display(), |grammar| unrestricted::rules(&grammar)),
            )
            .collect(),
    }
}
