//! Whose a file is, from the name that a learning management system or a teacher gave it.
//!
//! A student chooses only the end of such a name, so the earliest reading wins.

use std::collections::{BTreeSet, HashMap, HashSet};

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Author {
    pub name: String,
    /// The system's own number for them, or nothing.
    pub id: String,
}

/// The author of a file or folder at the top of a download, and what is left of its name.
pub fn author(entry: &str) -> Option<(Author, String)> {
    let parts: Vec<&str> = entry.split('_').collect();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    (1..parts.len()).find_map(|at| {
        let (name, id, rest) = match parts[at..] {
            // Moodle: `Full Name_123_assignsubmission_file_hw.ipynb`, or a folder so named.
            [id, "assignsubmission", _, ref rest @ ..] if is_number(id) => {
                (parts[..at].join("_"), format!("Participant {id}"), rest)
            }
            // Canvas: `lastfirst_LATE_123_4567_hw.ipynb`, with the numbers of the user and of the file.
            ["LATE" | "late", id, file, ref rest @ ..] | [id, file, ref rest @ ..]
                if is_number(id) && is_number(file) && !rest.is_empty() =>
            {
                (parts[..at].join("_"), id.to_owned(), rest)
            }
            // Blackboard: `Assignment_login_attempt_2026-01-31-09-00-00_hw.ipynb`.
            [login, "attempt", time, ref rest @ ..] if time.matches('-').count() == 5 => {
                (login.to_owned(), String::new(), rest)
            }
            _ => return None,
        };
        Some((Author { name, id }, rest.join("_")))
    })
}

/// Names such as `cs_301_2026_doe.ipynb`, which only look like Canvas's: there no two files have one number.
pub fn lookalikes<'a>(entries: impl Iterator<Item = &'a str>) -> HashSet<String> {
    let mut by_start: HashMap<&str, BTreeSet<&str>> = HashMap::new();
    for entry in entries {
        let canvas = author(entry).filter(|(who, _)| who.id.starts_with(|c: char| c.is_ascii_digit()));
        if let Some(start) = canvas.and_then(|(_, rest)| entry.strip_suffix(&rest)) {
            by_start.entry(start).or_default().insert(entry);
        }
    }
    by_start.into_values().filter(|names| names.len() > 1).flatten().map(str::to_owned).collect()
}

/// The entries of the attempts on Blackboard that their authors have followed with another.
pub fn earlier_attempts<'a>(entries: impl Iterator<Item = &'a str>) -> HashSet<String> {
    let attempt = |entry: &'a str| {
        let (who, _) = author(entry).filter(|(who, _)| who.id.is_empty() && !is_receipt(entry))?;
        // The times are written so that they sort as text.
        let time = entry.split_once("_attempt_")?.1.split(['_', '.']).next()?;
        Some((who, time, entry))
    };
    let mut attempts: Vec<_> = entries.filter_map(attempt).collect();
    attempts.sort();
    let earlier = attempts
        .chunk_by(|one, next| one.0 == next.0)
        .flat_map(|own| own.iter().filter(|(_, time, _)| *time < own[own.len() - 1].1));
    earlier.map(|&(.., entry)| entry.to_owned()).collect()
}

/// Blackboard adds a text of its own for each attempt.
pub fn is_receipt(name: &str) -> bool {
    name.contains("_attempt_")
        && name.ends_with(".txt")
        && author(name).is_some_and(|(_, rest)| rest.is_empty())
}

#[cfg(test)]
mod tests {
    #[test]
    fn each_system_is_recognised() {
        for (entry, expected) in [
            ("onea_12_345_hw_1.ipynb", "onea|12|hw_1.ipynb"),
            ("onea_LATE_12_345_hw.ipynb", "onea|12|hw.ipynb"),
            ("group_a_12_345_hw.ipynb", "group_a|12|hw.ipynb"),
            ("A One_12_assignsubmission_file_", "A One|Participant 12|"),
            ("A One_12_assignsubmission_file", "A One|Participant 12|"),
            ("A One_12_assignsubmission_file_twob_7_8_hw.ipynb", "A One|Participant 12|twob_7_8_hw.ipynb"),
            ("onea_12_345_B Two_7_assignsubmission_file_", "onea|12|B Two_7_assignsubmission_file_"),
            ("HW 1_one_attempt_2026-01-31-09-00-00_hw.ipynb", "one||hw.ipynb"),
            ("one_12.ipynb", ""),
        ] {
            let found = super::author(entry).map(|(who, rest)| format!("{}|{}|{rest}", who.name, who.id));
            assert_eq!(found.unwrap_or_default(), expected);
        }
    }
}
