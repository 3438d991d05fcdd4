//! A book's notation that is also a statement, and so is noticed only when the statement is run.

use nerode_notation::{Diagnostic, Piece, Span, cell, excerpt};

/// Warns of `(0+1)*11`, which is 11. Nobody computes with a lone 0 or 1 and no other digit.
pub(crate) fn warn_of_binary_arithmetic(code: &str, span: Span, notices: &mut Vec<Diagnostic>) {
    const MAX_BYTES: usize = 100;
    let Some(text) = code.get(span.start..span.end).filter(|text| text.len() <= MAX_BYTES) else { return };
    let has_lone_digit = text.split(|c: char| !c.is_ascii_digit()).any(|number| number.len() == 1);
    let is_told =
        notices.last().is_some_and(|last| last.span.start <= span.start && span.end <= last.span.end);
    if text.chars().all(|c| "01+*() ".contains(c)) && text.contains('*') && has_lone_digit && !is_told {
        let warning = Diagnostic::warning(span, "this was read as arithmetic");
        notices.push(warning.hint(format!("for a regular expression, write `/{text}/`")));
    }
}

/// The hint for the undefined name at `span`, if it is a part of `L'`, `w^R`, `L^c` or `(a+b)*`.
pub(crate) fn meant_by_undefined(
    code: &str,
    span: Span,
    is_defined: impl Fn(&str) -> bool,
) -> Option<String> {
    let (before, name) = (code.get(..span.start)?, code.get(span.start..span.end)?);
    let base =
        before.strip_suffix('^').map(|lead| &lead[lead.trim_end_matches(cell::is_name_character).len()..]);
    let call = match (name, base) {
        ("R" | "T", Some(base)) => Some(("reverse", base)),
        ("c" | "C", Some(base)) => Some(("complement", base)),
        _ => name.strip_suffix(['\'', '′', '’']).map(|base| ("complement", base)),
    };
    if let Some((function, base)) = call.filter(|(_, base)| is_defined(base)) {
        return Some(format!("for the {function}, write `{function}({})`", excerpt(base)));
    }
    let start = before.rfind(['\n', '\r']).map_or(0, |end| end + 1);
    let line = Piece { text: &code[start..], start }.take_while(|c| c != '\n' && c != '\r');
    let line = line.split_once(&["//"]).map_or(line.trim(), |(statement, _)| statement);
    cell::with_slashes(line, span).map(|mended| format!("for a regular expression, write `{mended}`"))
}
