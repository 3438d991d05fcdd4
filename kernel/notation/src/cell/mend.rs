//! What a statement in the notation of a book would be in the cell language.

use super::KEYWORDS;
use super::cursor::{is_line_end, is_name_character};
use super::pattern::RAISED;
use crate::mending::MAX_LINE_BYTES;
use crate::{Diagnostic, Piece, Span, signs};

/// Words and signs between two operands, and the same in the cell language, with `X` and `Y` for the operands.
const PHRASES: [(&[&str], &str); 15] = [
    (&[" is a prime number", " is a prime", " is prime"], "prime(X)"),
    (&[" is a perfect square", " is a square"], "square(X)"),
    (&[" is even"], "X % 2 == 0"),
    (&[" is odd"], "X % 2 == 1"),
    (&[" is a palindrome"], "X == reverse(X)"),
    (&[" is divisible by ", " is a multiple of "], "X % Y == 0"),
    (&[" ends in ", " ends with "], "ends_with(X, \"Y\")"),
    (&[" starts with ", " begins with "], "starts_with(X, \"Y\")"),
    (&[" does not contain "], "not contains(X, \"Y\")"),
    (&[" contains "], "contains(X, \"Y\")"),
    (&["∪", " U "], "union(X, Y)"),
    (&["∩"], "intersection(X, Y)"),
    (&["⊆", "⊂"], "subset(X, Y)"),
    (&["∖"], "difference(X, Y)"),
    (&["∘"], "concat(X, Y)"),
];
const SIGNS: [(&str, &str); 6] =
    [("<>", "!="), ("=<", "<="), (" => ", " >= "), ("&&", "and"), ("≈", "=="), ("⇔", "==")];

/// `error`, with the hint to write a mended form of `line` if one of them `is_statement`.
pub(super) fn corrected(error: Diagnostic, line: Piece, is_statement: impl Fn(&str) -> bool) -> Diagnostic {
    let line = line.without_comment();
    let is_inside = line.start <= error.span.start && error.span.end <= line.span().end;
    if !is_inside || line.text.len() > MAX_LINE_BYTES || line.text.contains(is_line_end) {
        return error;
    }
    let typed = &line.text[error.span.start - line.start..error.span.end - line.start];
    let rewritten = in_cell_language(line.text);
    let with_bar =
        |sign: char| rewritten.rsplit_once(sign).map(|(before, after)| format!("{before}|{after}"));
    let mended = [
        with_slashes(line, error.span),
        Some(rewritten.clone()),
        (typed.starts_with('0') && typed.bytes().all(|byte| byte.is_ascii_digit()))
            .then(|| line.with(error.span, &format!("\"{typed}\""))),
        typed.starts_with(['\'', '‘', '`']).then(|| line.text.replace(['\'', '‘', '’', '`'], "\"")),
        with_bar(':').filter(|_| line.text.contains('{')),
        with_bar('/').filter(|_| line.text.contains('{')),
        Some(written_out(line.text)).filter(|_| typed.contains('^')),
    ];
    match mended.into_iter().flatten().find(|mended| mended != line.text && is_statement(mended)) {
        Some(mended) => error.corrected(&[mended]),
        None => error,
    }
}

/// The line with slashes round the regular expression that `place` seems to lie in, as in `R = (0+1)*01`.
pub fn with_slashes(line: Piece, place: Span) -> Option<String> {
    if line.text.len() > MAX_LINE_BYTES || !(line.start..line.span().end).contains(&place.start) {
        return None;
    }
    let is_inside = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || "ελ+|*∗() ".contains(c);
    let masked = |word: &str| if KEYWORDS.contains(&word) { "#".repeat(word.len()) } else { word.to_owned() };
    let text = Vec::from_iter(line.text.split(' ').map(masked)).join(" ");
    let at = place.start - line.start;
    let (mut from, mut to) = (
        text[..at].trim_end_matches(is_inside).len(),
        text.len() - text[at..].trim_start_matches(is_inside).len(),
    );
    // The bracket of a call and its partner are not part of the expression.
    for (open, _) in text[..at].match_indices('(').filter(|&(open, _)| open >= from).collect::<Vec<_>>() {
        if open - text[..open].trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '_').len() > 3 {
            from = open + 1;
        }
    }
    to = from + text[from..to].trim_end().len();
    while text[from..to].matches(')').count() > text[from..to].matches('(').count()
        && text[from..to].ends_with(')')
    {
        to -= 1;
    }
    let expression = line.until(to).from(from).trim();
    let is_starred = expression.text.contains(")*")
        || expression.text.ends_with(signs::STARS)
        || expression.text.contains("*0");
    let is_whole = !line.text[..expression.start - line.start]
        .ends_with(|c| is_name_character(c) || c == '/' || c == '}')
        && !line.text.contains('{');
    (is_starred && is_whole && crate::regex::read(expression, &mut Vec::new()).is_ok())
        .then(|| line.with(expression.span(), &format!("/{}/", expression.text)))
}

fn in_cell_language(line: &str) -> String {
    let mut text = SIGNS.iter().fold(signs::without_latex(line), |text, (sign, own)| text.replace(sign, own));
    let rewrites: [fn(&str) -> Option<String>; 5] =
        [phrase, congruence, endless_list, round_set, raised_exponent];
    for rewrite in rewrites {
        // Each round takes one away, and a short line has only a few.
        for _ in 0..8 {
            text = rewrite(&text).unwrap_or(text);
        }
    }
    text
}

/// The text before its last operand, and that operand: a name, a call or `|w|_a`.
fn last_operand(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_end();
    let mut lead = text.trim_end_matches(is_name_character);
    if let Some(open) =
        lead.strip_suffix('|').filter(|_| lead.len() == text.len() || text[lead.len()..].starts_with('_'))
    {
        lead = &open[..open.rfind('|')?];
    } else if let Some(open) = text.strip_suffix(')') {
        lead = open[..open.rfind('(')?].trim_end_matches(is_name_character);
    }
    // Only a part of a longer operand would be taken.
    let is_whole = !lead.trim_end().ends_with(['+', '-', '*', '/', '^']);
    (lead.len() < text.len() && is_whole).then(|| text.split_at(lead.len()))
}

/// The name or number that `text` starts with, and the rest.
fn first_operand(text: &str) -> Option<(&str, &str)> {
    let text = text.trim_start().trim_start_matches('"');
    let rest = text.trim_start_matches(is_name_character);
    let operand = &text[..text.len() - rest.len()];
    (!operand.is_empty() && !rest.starts_with(['*', '^', '(']))
        .then(|| (operand, rest.trim_start_matches('"')))
}

fn phrase(text: &str) -> Option<String> {
    PHRASES.iter().find_map(|(spellings, form)| {
        let (before, after) = spellings.iter().find_map(|spelling| text.split_once(spelling))?;
        let (lead, left) = last_operand(before)?;
        let (right, rest) = if form.contains('Y') { first_operand(after)? } else { ("", after) };
        // Books do not agree on which of two such signs binds tighter.
        if rest.contains(['∪', '∩', '∖', '∘']) || lead.contains(['∪', '∩', '∖', '∘']) {
            return None;
        }
        let filled: Vec<String> = form.split('X').map(|part| part.replace('Y', right)).collect();
        Some(format!("{lead}{}{rest}", filled.join(left)))
    })
}

/// `n ≡ 1 (mod 3)`
fn congruence(text: &str) -> Option<String> {
    let (before, after) = text.split_once('≡')?;
    let ((lead, left), (right, rest)) = (last_operand(before)?, first_operand(after)?);
    let is_bracketed = rest.trim_start().starts_with('(');
    let (modulus, rest) = first_operand(rest.trim_start_matches([' ', '(']).strip_prefix("mod")?)?;
    let rest = if is_bracketed { rest.strip_prefix(')')? } else { rest };
    let is_reduced = right
        .parse::<u64>()
        .ok()
        .zip(modulus.parse::<u64>().ok())
        .is_some_and(|(own, modulus)| own < modulus);
    let right = if is_reduced { right.to_owned() } else { format!("{right} % {modulus}") };
    Some(format!("{lead}{left} % {modulus} == {right}{rest}"))
}

/// `n = 1, 2, 3, …`
fn endless_list(text: &str) -> Option<String> {
    let (before, rest) = text.split_once('…').or(text.split_once("..."))?;
    let (lead, list) = before.rsplit_once('=')?;
    let numbers = list.split([',', ' ']).filter(|item| !item.is_empty()).map(|item| item.parse::<u32>().ok());
    let numbers: Vec<u32> = numbers.collect::<Option<_>>()?;
    let counts_up =
        numbers.len() > 1 && numbers.windows(2).all(|pair| pair[0].checked_add(1) == Some(pair[1]));
    (counts_up && rest.trim_start().starts_with('}')).then(|| format!("{lead}>= {}{rest}", numbers[0]))
}

/// `w ∈ (a,b)*`
fn round_set(text: &str) -> Option<String> {
    let (lead, inside) = text.split_once("∈ (").or(text.split_once(" in ("))?;
    let (members, rest) = inside.split_once(')').filter(|(members, _)| members.contains(','))?;
    Some(format!("{} in {{{members}}}{rest}", lead.trim_end()))
}

/// `a²ⁿ⁺¹`
fn raised_exponent(text: &str) -> Option<String> {
    let lowered = |c: char| match c {
        '⁺' => Some('+'),
        '⁻' => Some('-'),
        _ => signs::superscript_digit(c)
            .or(RAISED.iter().find(|(own, _)| *own == c).and_then(|(_, name)| name.chars().next())),
    };
    let (at, _) =
        text.char_indices().find(|&(at, _)| text[at..].chars().take(2).filter_map(lowered).count() == 2)?;
    let exponent: String = text[at..].chars().map_while(lowered).collect();
    let rest = text[at..].trim_start_matches(|c| lowered(c).is_some());
    Some(format!("{}^({exponent}){rest}", &text[..at]))
}

/// `{a, ab^3}` with each small power of one symbol written out.
fn written_out(text: &str) -> String {
    let mut parts = text.split('^');
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let rest = part.trim_start_matches(|c: char| c.is_ascii_digit());
        let count =
            part[..part.len() - rest.len()].parse::<usize>().ok().filter(|count| (1..=9).contains(count));
        match count.zip(result.chars().next_back().filter(|last| last.is_alphanumeric())) {
            Some((count, last)) => result.extend(std::iter::repeat_n(last, count - 1).chain(rest.chars())),
            None => result.extend(["^", part]),
        }
    }
    result
}
