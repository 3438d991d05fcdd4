//! The tokens of a formula, in the spellings of logic, of Boolean algebra and of programming.
//!
//! In algebra `xyz` is a product, and in logic `rain` is one variable. A formula is taken for logic when it has a sign
//! that only logic uses between two operands, such as `∧` or `->`.

use nerode_engine::problems::logic::Formula;

use crate::signs::{is_space, plain};
use crate::{Diagnostic, Piece, Result, Span, excerpt};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Token {
    Variable(String),
    Constant(bool),
    Not,
    /// A prime or a bar, which negates what it follows.
    Bar,
    And,
    Or,
    Implies,
    Iff,
    Comma,
    Open(char),
    Close(char),
}

/// A sign comes before any that it starts with.
const LOGIC_SIGNS: [(&[&str], Token); 4] = [
    (&["<->", "<=>", "↔", "⇔", "⟷", "⟺", "≡"], Token::Iff),
    (&["-->", "->", "−>", "=>", "→", "⇒", "⟶", "⟹"], Token::Implies),
    (&["∧", "⋀", "&&", "&", "/\\", "^"], Token::And),
    (&["∨", "⋁", "||", "|", "\\/"], Token::Or),
];
const OTHER_SIGNS: [(&[&str], Token); 11] = [
    (&["·", "⋅", ".", "*", "∗"], Token::And),
    (&["+"], Token::Or),
    (&["¬", "~", "∼", "!", "-", "−"], Token::Not),
    (&["'", "′", "’", "\u{304}", "\u{305}"], Token::Bar),
    (&[","], Token::Comma),
    (&["("], Token::Open('(')),
    (&["["], Token::Open('[')),
    (&[")"], Token::Close('(')),
    (&["]"], Token::Close('[')),
    (&["⊤"], Token::Constant(true)),
    (&["⊥"], Token::Constant(false)),
];
/// Letters that come with their bar as one character, and the same letters without.
const BARRED: [&str; 2] = ["āēḡīōūȳĀĒḠĪŌŪȲ", "aegiouyAEGIOUY"];
/// Operators that a reader might expect, and that must not pass for variables.
const FOREIGN_WORDS: [&str; 4] = ["xor", "nand", "nor", "xnor"];
/// Variables that many books use for the constants.
const TRUTH_LETTERS: [&str; 2] = ["T", "F"];

fn keyword(word: &str) -> Option<Token> {
    Some(match word.to_lowercase().as_str() {
        "and" => Token::And,
        "or" => Token::Or,
        "not" => Token::Not,
        "implies" => Token::Implies,
        "iff" => Token::Iff,
        "true" | "1" => Token::Constant(true),
        "false" | "0" => Token::Constant(false),
        _ => return None,
    })
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_' || ('α'..='ω').contains(&character)
}

fn unbarred(character: char) -> Option<char> {
    BARRED[0].chars().position(|barred| barred == character).and_then(|at| BARRED[1].chars().nth(at))
}

fn sign(text: &str, signs: &[(&[&str], Token)]) -> Option<(Token, usize)> {
    signs.iter().find_map(|(spellings, token)| {
        spellings.iter().find(|spelling| text.starts_with(**spelling)).map(|own| (token.clone(), own.len()))
    })
}

/// Whether `name` reads as one variable without braces.
pub(super) fn is_bare(name: &str, is_logic: bool) -> bool {
    let is_word = keyword(name).is_some() || FOREIGN_WORDS.contains(&name.to_lowercase().as_str());
    !is_word
        && !TRUTH_LETTERS.contains(&name)
        && (is_logic || factor(Piece { text: name, start: 0 }).is_some_and(|own| own.2 == name.len()))
}

pub(super) fn tokens(text: Piece, notices: &mut Vec<Diagnostic>) -> Result<Vec<(Token, Span)>> {
    let is_binary =
        |word| matches!(keyword(word), Some(Token::And | Token::Or | Token::Implies | Token::Iff));
    let is_logic = text.text.split(|c| !is_in_name(c)).any(is_binary)
        || LOGIC_SIGNS.iter().flat_map(|(spellings, _)| *spellings).any(|sign| text.text.contains(sign));
    let (mut tokens, mut rest, mut is_explained) = (Vec::new(), text.trim(), false);
    while let Some(first) = rest.text.chars().next() {
        let is_bar = |c: char| unbarred(c).is_some() || matches!(c, '\u{304}' | '\u{305}');
        let run = rest.take_while(|c| is_in_name(plain(c)) || is_bar(c));
        let known = sign(rest.text, &LOGIC_SIGNS).or_else(|| sign(rest.text, &OTHER_SIGNS));
        let length = if let Some((token, length)) =
            known.or_else(|| Some((keyword(run.text)?, run.text.len())))
        {
            tokens.push((token, rest.until(length).span()));
            length
        } else if first == '{' {
            let name = rest.from(1).take_while(is_in_name);
            if !name.text.starts_with(char::is_alphabetic)
                || !rest.text[1 + name.text.len()..].starts_with('}')
            {
                return Err(rest.until(1).error("braces enclose one variable's name, as in {rain}"));
            }
            tokens.push((Token::Variable(name.text.to_owned()), name.span()));
            name.text.len() + 2
        } else if !first.is_alphabetic()
            || run.is_empty()
            || FOREIGN_WORDS.contains(&&*run.text.to_lowercase())
        {
            let stray = if run.is_empty() { rest.until(first.len_utf8()) } else { run };
            return Err(stray
                .error(format!("`{}` has no meaning in a formula", excerpt(stray.text)))
                .hint("a variable starts with a letter, and the operators are ¬ ∧ ∨ → ↔, or ~ & | -> <->"));
        } else {
            let (before, is_whole) = (tokens.len(), is_logic && !run.text.contains(is_bar));
            if is_whole {
                tokens.push((Token::Variable(run.text.chars().map(plain).collect()), run.span()));
            } else {
                product(run, &mut tokens)?;
            }
            let is_one_letter = factor(run).is_some_and(|own| own.2 == run.text.len());
            // `rain` is surely a name, but `xyz` may be meant either way, and so may any run in algebra.
            let is_doubtful = !is_whole || run.text.chars().filter(|c| c.is_alphabetic()).count() <= 3;
            if !is_one_letter && is_doubtful && !std::mem::replace(&mut is_explained, true) {
                notices.push(reading(run, tokens.len() - before == 1));
            }
            run.text.len()
        };
        rest = rest.from(length);
        rest = rest.from(rest.take_while(is_space).text.len());
        check_count(&tokens, text)?;
    }
    notices.extend(truth_letter(&tokens, text));
    Ok(tokens)
}

/// A note on the first `T` or `F` that is not in braces.
fn truth_letter(tokens: &[(Token, Span)], text: Piece) -> Option<Diagnostic> {
    tokens.iter().find_map(|(token, span)| match token {
        Token::Variable(name)
            if TRUTH_LETTERS.contains(&name.as_str()) && !text.text[..span.start - text.start].ends_with('{') =>
        {
            Some(Diagnostic::note(*span, format!("`{name}` is read as a variable, not as a constant")).hint(format!(
                "the constants are 1 and 0, true and false, or ⊤ and ⊥; write {{{name}}} to show that the variable is meant"
            )))
        }
        _ => None,
    })
}

/// Each node of a formula takes at most a few tokens, so far more of them need not be read.
fn check_count(tokens: &[(Token, Span)], place: Piece) -> Result<()> {
    Formula::check_size(tokens.len() / 3).map_err(|error| place.error(error.to_string()))
}

fn reading(run: Piece, is_one_variable: bool) -> Diagnostic {
    let typed = excerpt(run.text);
    match is_one_variable {
        true => Diagnostic::note(run.span(), format!("`{typed}` is read as one variable"))
            .hint("for a product, put ∧ or a space between its variables"),
        false => Diagnostic::note(run.span(), format!("`{typed}` is read as the AND of its letters"))
            .hint(format!("for one variable, write {{{typed}}}, or use ∧ and ∨ in the formula")),
    }
}

/// Splits a run such as `x1ȳz` into its variables.
fn product(mut run: Piece, tokens: &mut Vec<(Token, Span)>) -> Result<()> {
    while !run.is_empty() {
        let (name, is_barred, length) = factor(run).ok_or_else(|| {
            run.error(format!("`{}` is no variable", excerpt(run.text))).hint("write one like x, x1 or x_1")
        })?;
        let span = run.until(length).span();
        tokens.push((Token::Variable(name), span));
        tokens.extend(is_barred.then_some((Token::Bar, span)));
        run = run.from(length);
        check_count(tokens, run)?;
    }
    Ok(())
}

/// The letter and subscripts that `run` starts with, whether they have a bar, and their length.
fn factor(run: Piece) -> Option<(String, bool, usize)> {
    let first = run.text.chars().next().filter(|first| first.is_alphabetic())?;
    let (mut name, mut is_barred) = (unbarred(first).unwrap_or(first).to_string(), unbarred(first).is_some());
    let mut rest = run.from(first.len_utf8());
    loop {
        let digits = |text: Piece| text.take_while(|c| plain(c).is_ascii_digit()).text.len();
        let length = match rest.text.chars().next() {
            Some(bar @ ('\u{304}' | '\u{305}')) => {
                // A bar may be drawn over the letter and over each digit, and is still one bar.
                (is_barred, rest) = (true, rest.from(bar.len_utf8()));
                continue;
            }
            Some('_') if digits(rest.from(1)) > 0 => 1 + digits(rest.from(1)),
            Some('_') => 1 + rest.from(1).take_while(|c| c.is_ascii_alphanumeric()).text.len(),
            _ => digits(rest),
        };
        if length == 0 {
            return Some((name, is_barred, rest.start - run.start));
        }
        name.extend(rest.text[..length].chars().map(plain));
        rest = rest.from(length);
    }
}
