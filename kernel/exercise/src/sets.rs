//! Marking a set of names or words, such as a closure or a FIRST set.

use std::collections::BTreeSet;

use nerode_notation::signs;
use nerode_render::view::phrase::counted;
use nerode_render::{Text, text};

use crate::Assessment;
use crate::credit::share;

/// Members in the one spelling by which they are compared.
#[derive(Clone, Debug, Default, Hash, PartialEq, Eq, PartialOrd, Ord)]
pub struct Members(pub(crate) BTreeSet<String>);

impl<S: AsRef<str>> FromIterator<S> for Members {
    fn from_iter<I: IntoIterator<Item = S>>(members: I) -> Self {
        Self(members.into_iter().map(|member| spelling(member.as_ref())).collect())
    }
}

/// `text` without spaces or typesetting; the empty text for any sign for ε.
pub fn spelling(text: &str) -> String {
    let plain = signs::plain_text(text).replace(' ', "");
    if signs::is_epsilon(&plain) { String::new() } else { plain }
}

pub(crate) fn member(name: &str) -> Text {
    if name.is_empty() { "ε".into() } else { Text::name(nerode_notation::excerpt(name)) }
}

/// A member that does not belong loses all the credit, or else listing everything would earn some.
pub fn mark(given: &Members, wanted: &Members) -> Assessment {
    let missing = wanted.0.difference(&given.0).count();
    let lack = format!("{} {} missing.", counted(missing, "member"), if missing == 1 { "is" } else { "are" });
    let assessment = match (given.0.difference(&wanted.0).next(), missing) {
        (None, 0) => Assessment::right("that is the set."),
        (None, _) => Assessment::wrong(if given.0.is_empty() {
            text![lack]
        } else {
            text!["all of these belong, but ", lack]
        })
        .near(share(given.0.len(), wanted.0.len())),
        (Some(extra), 0) => Assessment::wrong(text![member(extra), " does not belong."]),
        (Some(extra), _) => Assessment::wrong(text![member(extra), " does not belong, and ", lack]),
    };
    assessment.with_fingerprint(given)
}
