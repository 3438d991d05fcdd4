//! A class: `nerode assign` and `nerode grade`.
//!
//! What is said about cells and exercises comes from `nerode_session::class`. Here are the files and the processes.

pub mod assign;
mod copy;
pub mod grade;
pub mod gradescope;
mod isolation;
mod key;
mod lms;
pub mod nbgrader;
mod pages;
mod parallel;
mod roster;
mod staging;
mod store;
mod submissions;
mod summary;
mod verdict;
pub mod worker;

use nerode_render::view::phrase::counted;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Points as people write them: `5`, `2.5`, `3.33`.
fn figure(points: f64) -> String {
    // Adding zero turns the -0 of an empty sum into 0.
    ((points * 100.0).round() / 100.0 + 0.0).to_string()
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || is_combining_mark(character)
}

/// Only letters and digits, in lower case: `Doe, Jane` and `doejane` are one name.
fn folded(name: &str) -> String {
    // A file name from macOS has its accents apart from their letters.
    name.nfkc().filter(|&c| is_in_word(c)).flat_map(char::to_lowercase).collect()
}

/// Names for files, one for each of `names`, that are safe in a path and in a link and differ in more than case.
fn file_names<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    let mut taken = std::collections::HashSet::new();
    let name_for = |name: &str| {
        let name: String = name.nfc().collect();
        let words = name.split(|c: char| !is_in_word(c) && !"-_.@".contains(c));
        let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("_");
        let base: String = joined.trim_matches(['.', '-']).chars().take(50).collect();
        let base = if base.is_empty() { "student".to_owned() } else { base };
        let (mut name, mut count) = (base.clone(), 1);
        while !taken.insert(name.to_lowercase()) {
            count += 1;
            name = format!("{base}-{count}");
        }
        name
    };
    names.into_iter().map(name_for).collect()
}

/// The work is done whether or not anyone reads of it.
fn say(text: &str) {
    use std::io::Write;
    let _ = writeln!(std::io::stdout(), "{text}");
}

#[cfg(test)]
mod tests {
    #[test]
    fn file_names_are_safe_and_distinct() {
        let names = super::file_names(["Ab, C", "ab c", "../../x", "<b>\"", "?", "", "é@x.org"]);
        assert_eq!(names, ["Ab_C", "ab_c-2", "_.._x", "b", "student", "student-2", "é@x.org"]);
    }

    #[test]
    fn a_name_is_one_however_its_letters_are_encoded() {
        assert_eq!(super::file_names(["Zoe\u{308} A", "Zoë A", "น้ำ"]), ["Zoë_A", "Zoë_A-2", "น้ำ"]);
        assert_eq!(["Zoe\u{308}", "ZOË", "Ｚｏë", "Zoe"].map(super::folded), ["zoë", "zoë", "zoë", "zoe"]);
    }
}
