//! Users' text as TeX that plain pdflatex sets with its own fonts and `amssymb`. No character keeps a meaning to TeX.

use std::collections::BTreeSet;

use crate::subscript;

/// What stands before the code point of a character that these fonts lack.
const MISSING: &str = r"\mbox{\tiny U+";

/// Accented letters that LaTeX builds from the default fonts.
const ACCENTED: &str = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĀāĂăĆćČčĎďĒēĖėĚěĞğĪīİıŁłŃńŇňŌōŐőŒœŘřŚśŞşŠšŤťŪūŮůŰűŹźŻżŽž";

/// Each sign, followed by what sets it in mathematics.
const SIGNS: &str = r#"
    \ \backslash  { \{  } \}  $ \$  & \&  # \#  % \%  _ \_  ~ {\sim}  < {<}  > {>}  | |  ^ \mbox{\^{}}  ` \mbox{\`{}}
    " \mbox{\ttfamily\char34}  + {+}  = {=}  * {*}  - \mbox{-}  : {:}  ' {}'  ′ {}'  ″ {}''
    α \alpha  β \beta  γ \gamma  δ \delta  ε \varepsilon  ϵ \epsilon  ζ \zeta  η \eta  θ \theta  ι \iota  κ \kappa
    λ \lambda  μ \mu  µ \mu  ν \nu  ξ \xi  ο o  π \pi  ρ \rho  σ \sigma  ς \varsigma  τ \tau  υ \upsilon  φ \varphi
    ϕ \phi  χ \chi  ψ \psi  ω \omega  Γ \Gamma  Δ \Delta  Θ \Theta  Λ \Lambda  Ξ \Xi  Π \Pi  Σ \Sigma  Υ \Upsilon
    Φ \Phi  Ψ \Psi  Ω \Omega  ℕ \mathbb{N}  ℤ \mathbb{Z}  ℓ \ell
    → {\to}  ← {\gets}  ↔ {\leftrightarrow}  ⇒ {\Rightarrow}  ⇐ {\Leftarrow}  ⇔ {\Leftrightarrow}  ⟶ {\longrightarrow}
    ↑ {\uparrow}  ↓ {\downarrow}  ↦ {\mapsto}  ⊢ {\vdash}  ⊣ {\dashv}  ⊨ {\models}  ∅ \emptyset  ∞ \infty
    ∈ {\in}  ∉ {\notin}  ∋ {\ni}  ∪ {\cup}  ∩ {\cap}  ⊆ {\subseteq}  ⊂ {\subset}  ⊇ {\supseteq}  ⊃ {\supset}
    ⊈ {\nsubseteq}  ∖ {\setminus}  ≤ {\le}  ≥ {\ge}  ≠ {\ne}  ≡ {\equiv}  ≢ {\not\equiv}  ≈ {\approx}  ∼ {\sim}
    ¬ \neg  ∧ {\wedge}  ∨ {\vee}  ⊕ {\oplus}  ∀ \forall  ∃ \exists  ⊥ \bot  ⊤ \top  × {\times}  ÷ {\div}  ± {\pm}
    − {-}  ∗ {*}  · {\cdot}  • {\bullet}  ∘ {\circ}  ° {}^\circ  … {\ldots}  ⋯ {\cdots}  ⋮ \vdots  √ \surd
    □ \square  ☐ \square  ■ \blacksquare  ⊔ {\sqcup}  ␣ \mbox{\ttfamily\char32}  ▷ {\triangleright}  ◁ {\triangleleft}
    ⊳ {\triangleright}  ⊲ {\triangleleft}  △ \triangle  ▲ \blacktriangle  ▼ \blacktriangledown  ◇ \lozenge  ★ \bigstar
    ▶ {\blacktriangleright}  ◀ {\blacktriangleleft}  ● {\bullet}  ○ {\circ}  ✓ \checkmark  ✗ {\times}  † {\dagger}
    ⟨ \langle  ⟩ \rangle  ⌊ \lfloor  ⌋ \rfloor  ⌈ \lceil  ⌉ \rceil  « {\ll}  » {\gg}  ‖ \|  ∣ |  │ |  § \mathsection
    ¢ \mbox{\rlap{/}c}  £ \mathsterling  – \mbox{--}  — \mbox{---}  ─ \mbox{---}  ‘ \mbox{`}  ’ \mbox{'}  “ \mbox{``}  ” \mbox{''}
    ⁺ {}^{+}  ⁻ {}^{-}  ⁰ {}^0  ¹ {}^1  ² {}^2  ³ {}^3  ⁴ {}^4  ⁵ {}^5  ⁶ {}^6  ⁷ {}^7  ⁸ {}^8  ⁹ {}^9  ⁿ {}^n  ⁱ {}^i
    ᵏ {}^k  ᴿ {}^R  ₀ {}_0  ₁ {}_1  ₂ {}_2  ₃ {}_3  ₄ {}_4  ₅ {}_5  ₆ {}_6  ₇ {}_7  ₈ {}_8  ₉ {}_9  ᵢ {}_i  ⱼ {}_j  ₙ {}_n
"#;

/// What sets `character` in mathematics, unless that is the character itself.
fn sign(character: char) -> Option<String> {
    if character.is_ascii_alphanumeric() || "()[],.;/!?@".contains(character) {
        return None;
    }
    let mut words = SIGNS.split_whitespace();
    let found =
        std::iter::from_fn(|| words.next().zip(words.next())).find(|(sign, _)| sign.starts_with(character));
    Some(match found {
        // A space ends a command's name.
        Some((_, tex)) if tex.ends_with(char::is_alphabetic) => format!("{tex} "),
        Some((_, tex)) => tex.to_owned(),
        None if character.is_whitespace() => r"\ ".to_owned(),
        None if ACCENTED.contains(character) => format!(r"\mbox{{\itshape {character}}}"),
        None => format!("{MISSING}{:04X}}}", u32::from(character)),
    })
}

/// The characters that stand in `tex` by their code points.
pub(crate) fn missing(tex: &str) -> BTreeSet<char> {
    let character = |rest: &str| char::from_u32(u32::from_str_radix(rest.split('}').next()?, 16).ok()?);
    tex.split(MISSING).skip(1).filter_map(character).collect()
}

/// For use between dollars. Letters are italic, and several in a row are kerned as a word.
pub(crate) fn math(text: &str) -> String {
    let characters: Vec<char> = text.replace(", ", ",").chars().collect();
    let piece = |run: &[char]| match run {
        [single] => sign(*single).unwrap_or_else(|| single.to_string()),
        word => format!(r"\mathit{{{}}}", String::from_iter(word)),
    };
    characters.chunk_by(|a, b| a.is_ascii_alphabetic() && b.is_ascii_alphabetic()).map(piece).collect()
}

/// As [`math`], with real subscripts.
pub(crate) fn name(name: &str) -> String {
    let run = |run: &subscript::Run| lowered_if(run.lowered, math(&run.text));
    subscript::runs(name).iter().map(run).collect()
}

pub(crate) fn lowered_if(condition: bool, math: String) -> String {
    if condition { format!("_{{{math}}}") } else { math }
}

/// Mathematics within text.
pub(crate) fn dollars(math: &str) -> String {
    match math.strip_suffix(' ').filter(|rest| !rest.ends_with('\\')).unwrap_or(math) {
        "" => String::new(),
        math => format!("${math}$"),
    }
}

/// For use in text, in any font.
pub(crate) fn prose(text: &str) -> String {
    let mut tex = String::new();
    for character in text.chars() {
        match character {
            // After the end of a row these would be options, and after their like they would join up.
            '[' | '*' if tex.trim().is_empty() => tex.extend(['{', character, '}']),
            '-' | '\'' if tex.ends_with(character) => tex.extend(['{', '}', character]),
            '-' | '\'' | ':' | '+' | '=' | '*' => tex.push(character),
            _ if character.is_whitespace() => tex += if tex.ends_with(' ') { "~" } else { " " },
            _ if ACCENTED.contains(character) => tex.push(character),
            _ => tex += &sign(character).map_or_else(|| character.to_string(), |sign| dollars(&sign)),
        }
    }
    tex
}
