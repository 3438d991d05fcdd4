//! What a line of a grammar may have been meant as.

use super::lines::KEYWORDS;
use crate::mending::{self, Mended, Mender};
use crate::signs::{ARROWS, RULE_ARROWS};
use crate::{Diagnostic, Piece, closest};

pub(super) const MENDER: Mender = Mender { stands_alone, mend };

/// Declarations change how rules are split, and a rule that goes on needs its first line.
fn stands_alone(lines: &[Piece]) -> Vec<bool> {
    let is_alone = |(index, line): (usize, &Piece)| {
        let goes_on =
            line.text.ends_with('|') || lines.get(index + 1).is_some_and(|next| next.text.starts_with('|'));
        line.keyword_line(&KEYWORDS, &RULE_ARROWS).is_none() && !goes_on
    };
    lines.iter().enumerate().map(is_alone).collect()
}

fn mend(line: Piece, _: &Diagnostic) -> Vec<Mended> {
    let line = line.after_number().unwrap_or(line);
    let word = line.take_while(char::is_alphabetic);
    let keyword = closest(word.text, KEYWORDS).map(|keyword| {
        let rest = line.from(word.text.len()).trim();
        format!("{keyword} {}", rest.after_any(&[":"]).unwrap_or(rest).text)
    });
    let continued = line.after_any(&RULE_ARROWS).map(|rest| format!("| {}", rest.text));
    let with_epsilon = line.text.contains('∈').then(|| line.text.replace('∈', "ε"));
    let mut mended = mending::of_any_line(line);
    mended.extend(
        [keyword, continued, with_arrow(line), with_epsilon].into_iter().flatten().map(|text| vec![text]),
    );
    mended
}

/// `S : a`, `S := a`, `S ==> a` or `S > a`.
fn with_arrow(line: Piece) -> Option<String> {
    let is_in_arrow = |c: char| ":=->".contains(c);
    let left = line.take_while(|c| c.is_alphanumeric() || "_'".contains(c));
    let rest = line.from(left.text.len()).trim();
    let arrow = rest.take_while(is_in_arrow).text;
    (!left.is_empty() && !arrow.is_empty() && !RULE_ARROWS.contains(&arrow))
        .then(|| format!("{} -> {}", left.text, rest.from(arrow.len()).trim().text))
}

/// The rules of a line that has commas between them, as books print a grammar within a sentence.
pub(super) fn separate_rules(line: Piece) -> Mended {
    let line = line.until(line.text.trim_end_matches(['.', ',', ';']).len());
    let starts_a_rule = |&(at, sign): &(usize, char)| {
        let rest = line.from(at + sign.len_utf8()).trim();
        let left = rest.take_while(|c| c.is_alphanumeric() || "_'<>".contains(c));
        ",;".contains(sign)
            && !left.is_empty()
            && rest.from(left.text.len()).trim().after_any(&ARROWS).is_some()
    };
    line.cut(line.unquoted().filter(starts_a_rule)).iter().map(|rule| rule.text.to_owned()).collect()
}
