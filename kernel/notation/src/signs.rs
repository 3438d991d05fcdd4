//! Spellings that mean the same.

pub const EPSILON_SIGNS: [char; 9] = ['ε', 'ϵ', 'λ', 'Λ', '𝜀', '𝜖', '𝜆', 'ɛ', 'є'];
pub(crate) const EPSILON_WORDS: [&str; 3] = ["eps", "epsilon", "lambda"];
pub(crate) const EMPTY_SET_SIGNS: [char; 6] = ['∅', 'φ', 'ϕ', 'Φ', 'Ø', '⌀'];
/// With the dashes and arrows that word processors make of `->`.
pub(crate) const ARROWS: [&str; 10] = ["-->", "->", "−>", "–>", "—>", "→", "⟶", "➔", "➝", "🡪"];
/// What may stand between the sides of a rule or a δ-equation. A sign comes before any that it starts with.
pub const RULE_ARROWS: [&str; 15] =
    ["-->", "->", "−>", "–>", "—>", "→", "⟶", "➔", "➝", "🡪", "=>", "⇒", "⟹", "::=", "="];
pub(crate) const QUOTES: [char; 4] = ['"', '“', '”', '„'];
pub(crate) const STARS: [char; 3] = ['*', '∗', '⋆'];

/// What a backslash, a name and Tab complete to.
pub const COMPLETIONS: &[(&str, &str)] = &[
    ("eps", "ε"),
    ("epsilon", "ε"),
    ("varepsilon", "ε"),
    ("lambda", "λ"),
    ("Lambda", "Λ"),
    ("delta", "δ"),
    ("empty", "∅"),
    ("emptyset", "∅"),
    ("varnothing", "∅"),
    ("phi", "φ"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("longrightarrow", "→"),
    ("Rightarrow", "⇒"),
    ("mid", "|"),
    ("vert", "|"),
    ("cup", "∪"),
    ("union", "∪"),
    ("cdot", "·"),
    ("in", "∈"),
    ("notin", "∉"),
    ("le", "≤"),
    ("ge", "≥"),
    ("ne", "≠"),
    ("leq", "≤"),
    ("geq", "≥"),
    ("neq", "≠"),
    ("equiv", "≡"),
    ("infty", "∞"),
    ("and", "∧"),
    ("or", "∨"),
    ("not", "¬"),
    ("land", "∧"),
    ("wedge", "∧"),
    ("lor", "∨"),
    ("vee", "∨"),
    ("neg", "¬"),
    ("iff", "↔"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("blank", "⊔"),
    ("sqcup", "⊔"),
    ("Box", "□"),
    ("omega", "ω"),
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
    text.parse().is_ok_and(|sign| signs.contains(&upright(sign)))
}

/// White space, and the invisible characters that come along from a PDF or a web page.
pub fn is_space(character: char) -> bool {
    character.is_whitespace()
        || matches!(character as u32, 0xad | 0x200b..=0x200f | 0x202a..=0x202e | 0x2060..=0x2069 | 0xfeff)
}

/// The keyboard's character for one that a typesetter uses: `0` for `₀`, `*` for `∗`.
pub fn plain(character: char) -> char {
    match character {
        _ if character.is_ascii_graphic() => character,
        '₀'..='₉' => char::from(b'0' + (character as u32 - '₀' as u32) as u8),
        '∗' | '⋆' => '*',
        '−' => '-',
        '′' | '’' => '\'',
        '⟨' | '〈' => '<',
        '⟩' | '〉' => '>',
        '∣' | '│' => '|',
        other if is_space(other) => ' ',
        other => upright(other),
    }
}

/// The ordinary letter or digit for one in a mathematical style, such as the `𝑎` of an equation editor.
pub fn upright(character: char) -> char {
    let nth = |row: &str, first: u32| {
        row.chars().nth((character as u32 - first) as usize % row.chars().count()).unwrap_or(character)
    };
    match character as u32 {
        0x210e => 'h',
        0x1d400..=0x1d6a3 => nth("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz", 0x1d400),
        0x1d6a8..=0x1d7c9 => nth("ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ", 0x1d6a8),
        0x1d7ce..=0x1d7ff => nth("0123456789", 0x1d7ce),
        _ => character,
    }
}

/// Whether `character` is a letter or a digit that reads as itself without quotes.
pub(crate) fn is_bare_letter(character: char) -> bool {
    character.is_alphanumeric() && plain(character) == character && !crate::pasted::is_debris(character)
}

/// A letter or a digit that is printed above the line.
pub(crate) fn is_raised(character: char) -> bool {
    matches!(character as u32, 0x2b0..=0x2b8 | 0x2e1..=0x2e3 | 0x1d2c..=0x1d61 | 0x2070..=0x207f)
        || superscript_digit(character).is_some()
}

/// `text` with the signs in the place of their LaTeX names, and without LaTeX's `\{`, `\}` and enclosing dollars.
pub(crate) fn without_latex(text: &str) -> String {
    let text = text.strip_prefix('$').and_then(|rest| rest.strip_suffix('$')).unwrap_or(text);
    let mut parts = text.trim_matches(' ').split('\\');
    let mut plain = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let name = &part[..part.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(part.len())];
        match COMPLETIONS.iter().find(|(own, _)| *own == name) {
            Some((_, sign)) => plain.extend([sign, &part[name.len()..]]),
            None if part.starts_with(['{', '}']) => plain.push_str(part),
            None => plain.extend(["\\", part]),
        }
    }
    plain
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

/// Digits and early small letters, which books use for a Turing machine's input and not for its marks.
pub(crate) fn looks_like_input(symbol: char) -> bool {
    matches!(symbol, '0'..='9' | 'a'..='w')
}
