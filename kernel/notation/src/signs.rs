//! Spellings that mean the same.

pub const EPSILON_SIGNS: [char; 8] = ['ε', 'ϵ', 'λ', 'Λ', '𝜀', '𝜖', 'ɛ', 'є'];
pub const EPSILON_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];
pub const EMPTY_SET_SIGNS: [char; 5] = ['∅', 'φ', 'ϕ', 'Φ', 'Ø'];
pub(crate) const ARROWS: [&str; 5] = ["-->", "->", "−>", "→", "⟶"];
/// What may stand between the sides of a rule or a δ-equation. A sign comes before any that it starts with.
pub const RULE_ARROWS: [&str; 10] = ["-->", "->", "−>", "→", "⟶", "=>", "⇒", "⟹", "::=", "="];
pub(crate) const QUOTES: [char; 4] = ['"', '“', '”', '„'];
pub(crate) const STARS: [char; 3] = ['*', '∗', '⋆'];

/// What a backslash, a name and Tab complete to.
pub const COMPLETIONS: [(&str, &str); 22] = [
    ("eps", "ε"),
    ("epsilon", "ε"),
    ("lambda", "λ"),
    ("delta", "δ"),
    ("empty", "∅"),
    ("emptyset", "∅"),
    ("phi", "φ"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("Rightarrow", "⇒"),
    ("cup", "∪"),
    ("union", "∪"),
    ("cdot", "·"),
    ("in", "∈"),
    ("notin", "∉"),
    ("le", "≤"),
    ("ge", "≥"),
    ("ne", "≠"),
    ("and", "∧"),
    ("or", "∨"),
    ("not", "¬"),
    ("Sigma", "Σ"),
];

/// Whether `text` is a spelling of the empty word.
pub fn is_epsilon(text: &str) -> bool {
    is_one_of(text, &EPSILON_SIGNS) || EPSILON_WORDS.contains(&text)
}

/// Whether `text` is a spelling of the empty set.
pub fn is_empty_set(text: &str) -> bool {
    is_one_of(text, &EMPTY_SET_SIGNS) || text.strip_prefix('{').is_some_and(|rest| rest.trim_start() == "}")
}

fn is_one_of(text: &str, signs: &[char]) -> bool {
    text.strip_prefix(signs) == Some("")
}

/// White space, and the invisible characters that come along from a PDF or a web page.
pub fn is_space(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\u{200b}' | '\u{2060}' | '\u{feff}')
}

/// The keyboard's character for one that a typesetter uses: `0` for `₀`, `*` for `∗`.
pub fn plain(character: char) -> char {
    match character {
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        '∗' | '⋆' => '*',
        '−' => '-',
        '′' | '’' => '\'',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '∣' => '|',
        other if is_space(other) => ' ',
        other => other,
    }
}

/// `text` in [`plain`] characters.
pub fn plain_text(text: &str) -> String {
    text.chars().map(plain).collect()
}

/// The digit of a superscript such as `³`.
pub(crate) fn superscript_digit(character: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().position(|digit| digit == character).map(|value| char::from(b'0' + value as u8))
}

/// Why `Σ`, `∈` and an ellipsis cannot be symbols as they stand, and what to write instead.
pub(crate) fn misused_sign(text: &str) -> Option<(&'static str, &'static str)> {
    match text {
        "Σ" | "∑" => Some((
            "Σ is not a symbol here",
            "write the union of the symbols themselves: (a+b) in an expression, or a, b on an edge",
        )),
        "…" | "..." | ".." => Some(("an ellipsis is not filled in", "list every symbol")),
        "∈" => Some((
            "∈ means \"is in\", and is not a symbol",
            "for the empty word write ε (type \\eps and press Tab) or eps",
        )),
        _ => None,
    }
}
