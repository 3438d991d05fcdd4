//! What a file likely means, where JFLAP reads something else.

use crate::{Diagnostic, Span, excerpt};

pub(super) const OFFER: &str = "load it with the option `reading = \"intended\"`";

/// Says each kind of thing once, at the first place where it is met.
pub(super) struct Doubts<'n> {
    pub as_intended: bool,
    notices: &'n mut Vec<Diagnostic>,
    topics: Vec<&'static str>,
}

impl<'n> Doubts<'n> {
    pub fn new(as_intended: bool, notices: &'n mut Vec<Diagnostic>) -> Self {
        Self { as_intended, notices, topics: Vec::new() }
    }

    /// Whether to read `typed` as `likely`, and not as JFLAP does.
    pub fn prefer(&mut self, span: Span, typed: &str, jflap: &str, likely: &'static str) -> bool {
        let as_intended = self.as_intended;
        self.once(likely, || match as_intended {
            true => {
                Diagnostic::note(span, format!("`{}` was read as {likely}, unlike in JFLAP", excerpt(typed)))
            }
            false => Diagnostic::warning(
                span,
                format!("`{}` was read as JFLAP reads it, as {jflap}", excerpt(typed)),
            )
            .hint(format!("to read it and its like as {likely}, {OFFER}")),
        });
        as_intended
    }

    /// `text` without what was likely not meant as symbols: a sign for the empty word, or spaces round it.
    pub fn without_filler<'t>(&mut self, span: Span, text: &'t str) -> &'t str {
        let bare = text.trim_matches(crate::signs::is_space);
        if crate::signs::is_epsilon(bare) {
            return if self.prefer(span, text, "ordinary text", "the empty word") { "" } else { text };
        }
        let jflap = "text in which a space is a symbol";
        if bare != text && self.prefer(span, text, jflap, "text without its outer spaces") {
            bare
        } else {
            text
        }
    }

    pub fn warn(&mut self, span: Span, message: &'static str) {
        self.once(message, || Diagnostic::warning(span, message));
    }

    pub fn once(&mut self, topic: &'static str, notice: impl FnOnce() -> Diagnostic) {
        if !self.topics.contains(&topic) {
            self.topics.push(topic);
            self.notices.push(notice());
        }
    }
}
