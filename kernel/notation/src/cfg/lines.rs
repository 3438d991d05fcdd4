//! A grammar's block sorted into rules and declarations, with both sides of each rule still text.

use crate::mending::MAX_LINE_BYTES;
use crate::signs::{self, RULE_ARROWS};
use crate::{Atom, Piece, Result, Span, excerpt};

pub(super) const KEYWORDS: [&str; 4] = ["start", "terminals", "variables", "alphabet"];

const ARROW_HINT: &str = "write it like S -> aSb | ε; the arrows are `->`, `→`, `=>`, `::=` and `=`";

#[derive(Default)]
pub(super) struct Lines<'a> {
    pub start: Option<Piece<'a>>,
    pub terminals: Vec<Atom>,
    pub variables: Vec<Piece<'a>>,
    /// Each left side with its alternatives.
    pub rules: Vec<(Piece<'a>, Vec<Piece<'a>>)>,
    /// What each line of a rule has after its arrow or its opening bar.
    pub right_sides: Vec<Piece<'a>>,
    /// The whole of those lines.
    typed: Vec<Piece<'a>>,
}

impl<'a> Lines<'a> {
    pub fn read(lines: &[Piece<'a>]) -> Result<Self> {
        let mut sorted = Lines::default();
        let mut lines = lines.iter().copied().peekable();
        while let Some(line) = lines.next() {
            match line.keyword_line(&KEYWORDS, &RULE_ARROWS) {
                Some(("start", name)) if sorted.start.is_some() => {
                    return Err(name.error("the start variable is given twice"));
                }
                Some(("start", name)) => sorted.start = Some(name),
                Some(("variables", names)) => sorted.variables.extend(names.items()),
                Some((_, symbols)) => sorted.terminals.extend(symbols.symbols()?),
                None => {
                    // A rule goes on after a bar at a line's end, unless the next line is a rule itself.
                    let (mut line, mut is_continued) = (line, false);
                    let is_more = |next: &Piece| {
                        next.split_once(&RULE_ARROWS).is_none() && next.keyword_line(&KEYWORDS, &[]).is_none()
                    };
                    while let Some(open) = line.text.strip_suffix('|')
                        && let Some(next) = lines.next_if(is_more)
                    {
                        sorted.rule(line.until(open.len()).trim(), is_continued)?;
                        (line, is_continued) = (next, true);
                    }
                    sorted.rule(line, is_continued)?;
                }
            }
        }
        Ok(sorted)
    }

    /// The line of a rule that `place` lies in, if it is short enough to be shown corrected.
    pub fn line_of(&self, place: Span) -> Option<Piece<'a>> {
        let line = self.typed.iter().find(|line| line.start <= place.start && place.end <= line.span().end);
        line.copied().filter(|line| line.text.len() <= MAX_LINE_BYTES)
    }

    fn rule(&mut self, line: Piece<'a>, is_continued: bool) -> Result<()> {
        self.typed.push(line);
        if let Some(more) = line.after_any(&["|", "∣"]).or(is_continued.then_some(line)) {
            let (_, known) = self
                .rules
                .last_mut()
                .ok_or_else(|| line.error("this line continues a rule, but no rule comes before it"))?;
            known.extend(alternatives(more)?);
            self.right_sides.push(more);
            return Ok(());
        }
        let Some((left, right)) = line.after_number().unwrap_or(line).split_once(&RULE_ARROWS) else {
            let error = line.error("this line is not a rule: it has no arrow");
            if line.after_any(&["#", "%", "/*", "--"]).is_some() {
                return Err(error.hint("a comment starts with `//`"));
            }
            let error = error.hint(format!("{ARROW_HINT}; to go on from the line above, start with |"));
            return Err(error.suggest(line.take_while(char::is_alphabetic).text, KEYWORDS));
        };
        if left.is_empty() {
            return Err(line.error("this rule has no left side"));
        }
        if let Some(arrow) = false_arrow(line, left, right) {
            return Err(arrow.error(format!("`{}` is not an arrow", excerpt(arrow.text))).hint(ARROW_HINT));
        }
        self.rules.push((left, alternatives(right)?));
        self.right_sides.push(right);
        Ok(())
    }
}

/// `:=`, `--->` or `==>`, each of which holds an arrow and would leave the rest of itself to one of the sides.
fn false_arrow<'a>(line: Piece<'a>, left: Piece, right: Piece) -> Option<Piece<'a>> {
    let (from, to) = (left.span().end - line.start, right.start - line.start);
    let between = &line.text[from..to];
    let before = match between.chars().next() {
        Some('=' | ':' | '-') => left.text.len() - left.text.trim_end_matches([':', '-', '<']).len(),
        _ => 0,
    };
    let after = right.take_while(|c| matches!(c, '=' | '>')).text;
    let after = if between.ends_with('=') && after.ends_with('>') { after.len() } else { 0 };
    (before + after > 0).then(|| line.until(to + after).from(from - before).trim())
}

fn alternatives(right: Piece) -> Result<Vec<Piece>> {
    let mut parts = right.split('|');
    if let Some(empty) = parts.iter().find(|part| part.is_empty()) {
        return Err(empty
            .error("an alternative is missing here")
            .hint("write ε for the empty word, and \"|\" for the bar as a terminal"));
    }
    // `S -> ∅` says that there is no rule. Braces stay, since they may be terminals.
    parts.retain(|part| part.text.starts_with('{') || !signs::is_empty_set(part.text));
    Ok(parts)
}
