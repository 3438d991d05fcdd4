//! The parts of a teacher's cell that students must not see, marked as nbgrader marks them.

use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Secrecy {
    /// Gives way to a place for the student's own answer.
    Solution,
    /// Leaves no trace.
    Hidden,
}

/// Whole lines, from that of `BEGIN` to that of `END`.
pub(super) type Region = (Range<usize>, Secrecy);

/// `whole` is what the cell's tags say. A misplaced mark is an error, since going on could hand out a solution.
pub(super) fn regions(text: &str, whole: Option<Secrecy>) -> Result<Vec<Region>, String> {
    if let Some(secrecy) = whole {
        return Ok(vec![(0..text.len(), secrecy)]);
    }
    let mut regions = Vec::new();
    let mut open: Option<(usize, usize, Secrecy)> = None;
    let mut end = 0;
    for (line, number) in text.split_inclusive('\n').zip(1..) {
        let start = end;
        end += line.len();
        match (mark(line).map_err(|why| format!("line {number}: {why}"))?, open) {
            (None, _) => {}
            (Some((true, secrecy)), None) => open = Some((start, number, secrecy)),
            (Some((false, closes)), Some((from, _, secrecy))) if closes == secrecy => {
                regions.push((from..end, secrecy));
                open = None;
            }
            (Some((false, _)), None) => return Err(format!("line {number}: this END has no BEGIN")),
            (Some(_), Some((_, opened, _))) => {
                return Err(format!("line {number}: the region that begins in line {opened} has not ended"));
            }
        }
    }
    open.map_or(Ok(regions), |(_, number, _)| Err(format!("line {number}: this BEGIN has no END")))
}

/// Whether the line begins or ends a region, and of which kind.
fn mark(line: &str) -> Result<Option<(bool, Secrecy)>, String> {
    let words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    let words = words.collect::<Vec<_>>().join(" ");
    for (opening, begins) in [("BEGIN", true), ("END", false)] {
        for (kind, secrecy) in
            [("SOLUTION", Secrecy::Solution), ("HIDDEN", Secrecy::Hidden), ("HIDDEN TESTS", Secrecy::Hidden)]
        {
            if words.eq_ignore_ascii_case(&format!("{opening} {kind}")) {
                return Ok(Some((begins, secrecy)));
            }
        }
    }
    let marks = ["BEGIN SOLUTION", "END SOLUTION", "BEGIN HIDDEN", "END HIDDEN"];
    match marks.into_iter().find(|mark| words.contains(mark)) {
        Some(mark) => Err(format!("`{mark}` must stand on a line of its own")),
        None => Ok(None),
    }
}

/// A text cell as students get it.
pub fn public_text(text: &str, whole: Option<Secrecy>) -> Result<String, String> {
    let (mut public, mut from) = (String::new(), 0);
    for (range, secrecy) in regions(text, whole)? {
        public += &text[from..range.start];
        if secrecy == Secrecy::Solution {
            public += "*Your answer here.*\n";
        }
        from = range.end;
    }
    Ok(public + &text[from..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn marks_are_read_in_any_style_of_comment() {
        let text =
            "a\n<!-- BEGIN SOLUTION -->\nx\n=== end solution ===\nb\n// BEGIN HIDDEN TESTS\ny\n//END HIDDEN";
        assert_eq!(public_text(text, None).unwrap(), "a\n*Your answer here.*\nb\n");
    }

    #[test]
    fn a_misplaced_mark_is_an_error() {
        for (text, cause) in [
            ("// BEGIN SOLUTION\nx", "line 1: this BEGIN has no END"),
            ("// BEGIN SOLUTON\nx\n// END SOLUTION", "line 3: this END has no BEGIN"),
            ("// BEGIN SOLUTION\n// END HIDDEN", "line 2: the region that begins in line 1 has not ended"),
            ("// BEGIN HIDDEN\n// BEGIN HIDDEN", "line 2: the region that begins in line 1 has not ended"),
            ("M = /a/ // BEGIN SOLUTION", "line 1: `BEGIN SOLUTION` must stand on a line of its own"),
        ] {
            assert_eq!(public_text(text, None).unwrap_err(), cause);
        }
    }
}
