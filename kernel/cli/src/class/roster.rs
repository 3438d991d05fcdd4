//! The list of a class's students, and finding a student in it by what an LMS calls them.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};

use super::folded;
use crate::files;

#[derive(Clone, Serialize, Deserialize)]
pub struct Student {
    pub name: String,
    /// The roster's other names for them: a login, a number, an address.
    pub aliases: Vec<String>,
    /// An index into the key's variants.
    pub variant: usize,
}

/// The headings of the columns that tell who a student is, folded.
const HEADINGS: [&str; 17] = [
    "student",
    "name",
    "fullname",
    "studentname",
    "username",
    "user",
    "login",
    "id",
    "sid",
    "studentid",
    "userid",
    "idnumber",
    "identifier",
    "sisuserid",
    "sisloginid",
    "email",
    "emailaddress",
];

/// Rows that an export adds, folded. Canvas has one of points, and a student of its own for trials.
const NOT_STUDENTS: [&str; 3] = ["pointspossible", "studenttest", "total"];
/// A title or a date may come before a table's headings.
const MAX_ROWS_ABOVE: usize = 10;

/// A table with headings, or a name on each line.
pub fn read(path: &Path) -> Result<Vec<Student>> {
    let text = files::read_text(path)?.replace("\r\n", "\n").replace('\r', "\n");
    let is_csv = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
    let rows = rows(&text, is_csv).with_context(|| format!("cannot read {}", path.display()))?;
    let mut students: Vec<Student> = Vec::new();
    let mut seen = HashSet::new();
    for mut row in rows {
        row.retain(|name| !folded(name).is_empty());
        let names: Vec<String> = row.iter().map(|name| folded(name)).collect();
        if names.first().is_some_and(|name| !NOT_STUDENTS.contains(&name.as_str())) {
            let (file, name) = (path.display(), row.remove(0));
            ensure!(seen.insert(names), "{file} lists {name:?} twice; add a column that tells them apart");
            students.push(Student { name, aliases: row, variant: 0 });
        }
    }
    ensure!(!students.is_empty(), "{} lists no students", path.display());
    Ok(students)
}

/// The names of each student, the likeliest first.
fn rows(text: &str, is_csv: bool) -> Result<Vec<Vec<String>>> {
    // In a plain list, a comma is part of a name, and a first name such as `Student` may be further down.
    let (separators, rows_above) = if is_csv { (&b"\t;,"[..], MAX_ROWS_ABOVE) } else { (&b"\t"[..], 0) };
    let tables = separators.iter().map(|&separator| cells(text, separator)).collect::<Result<Vec<_>>>()?;
    let readings = tables.iter().flat_map(|table| {
        let tops = (0..table.len().min(rows_above + 1)).rev();
        tops.map(move |top| (columns(&table[top]), table[top].len(), &table[top + 1..]))
    });
    let best = readings.filter(|(columns, ..)| !columns.is_empty());
    if let Some((columns, _, body)) = best.max_by_key(|(columns, width, _)| (columns.len(), *width)) {
        let names = |row: &Vec<String>| columns.iter().map(|parts| joined(row, parts)).collect();
        return Ok(body.iter().map(names).collect());
    }
    // Without headings, a column of marks or of sections could not be told from one of names.
    let is_wide = |row: &Vec<String>| row.iter().filter(|cell| !cell.is_empty()).count() > 1;
    ensure!(
        !tables.iter().flatten().any(is_wide),
        "it has several columns, but none with a heading such as `name`, `id` or `email`"
    );
    Ok(tables.into_iter().next_back().unwrap_or_default())
}

fn cells(text: &str, separator: u8) -> Result<Vec<Vec<String>>> {
    let mut reader = csv::ReaderBuilder::new();
    reader.has_headers(false).flexible(true).trim(csv::Trim::All).delimiter(separator);
    Ok(reader.from_reader(text.as_bytes()).deserialize().collect::<Result<_, _>>()?)
}

/// For each way of naming a student under these headings, the columns that make up the name.
fn columns(headings: &[String]) -> Vec<Vec<usize>> {
    let column = |wanted: &str| headings.iter().position(|heading| folded(heading) == wanted);
    let halves = column("firstname").zip(column("lastname").or(column("surname")));
    let whole = halves.into_iter().flat_map(|(first, last)| [vec![first, last], vec![last, first]]);
    whole.chain(HEADINGS.into_iter().filter_map(column).map(|column| vec![column])).collect()
}

fn joined(row: &[String], columns: &[usize]) -> String {
    let words = columns.iter().filter_map(|&column| row.get(column)).flat_map(|cell| cell.split_whitespace());
    let name = words.collect::<Vec<_>>().join(" ");
    // Some programs write the number 12 as 12.0.
    name.strip_suffix(".0").filter(|whole| whole.parse::<u64>().is_ok()).unwrap_or(&name).to_owned()
}

/// Each name that only one student has, folded.
pub struct Index(HashMap<String, Option<usize>>);

impl Index {
    pub fn new(students: &[Student]) -> Self {
        let mut owners = HashMap::new();
        for (place, student) in students.iter().enumerate() {
            for name in student.aliases.iter().chain([&student.name]).map(|name| folded(name)) {
                let owner = owners.entry(name).or_insert(Some(place));
                *owner = owner.filter(|&owner| owner == place);
            }
        }
        owners.remove("");
        Self(owners)
    }

    /// The student whom `names` point to, if they point to just one.
    pub fn find<'a>(&self, names: impl IntoIterator<Item = &'a str>) -> Option<usize> {
        let mut found = names.into_iter().filter_map(|name| *self.0.get(&folded(name))?);
        found.next().filter(|&first| found.all(|other| other == first))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn roster(name: &str, text: &str) -> Result<Vec<Student>> {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join(name), text).unwrap();
        read(&folder.path().join(name))
    }

    #[test]
    fn exports_and_plain_lists_are_read() {
        for (file, text, name, alias) in [
            ("r.txt", "\nOne, A\n\nTwo, B\n", "Two, B", "twob"),
            ("r.csv", "s1\ns2\n", "s2", "S2"),
            ("r.txt", "Name\rA One\rB Two", "B Two", "btwo"),
            ("r.txt", "Name\tID\nOne, A\t7\nTwo, B\t8", "Two, B", "8"),
            ("r.csv", "sep=;\nA list, of 2026\nName;ID\n-;-\nOne;7.0\nTwo;8.0\nTotal;15", "Two", "8"),
            ("r.csv", "Student,Marks\nName,ID,Essay\nOne,7,1\nTwo,8,2", "Two", "8"),
            (
                "r.csv",
                "Student,ID,Section\n  Points Possible,,\n\"One, A\",7,x\n\"Two, B\",8,y",
                "Two, B",
                "8",
            ),
            (
                "r.csv",
                "Identifier;Full name\nParticipant 7;A One\nParticipant 8;B Two",
                "B Two",
                "participant8",
            ),
            ("r.csv", "\u{feff}First name,Last name,Mark\nA,One,1\nB,Two,2", "B Two", "twob"),
        ] {
            let students = roster(file, text).unwrap();
            assert_eq!((students.len(), students[1].name.as_str()), (2, name));
            assert_eq!(Index::new(&students).find([alias]), Some(1), "{text}");
        }
    }

    #[test]
    fn a_shared_name_finds_nobody_and_an_unclear_roster_is_refused() {
        let index = Index::new(&roster("r.csv", "name,id,mark\nsame,1,3\nsame,2,4\nother,3,5").unwrap());
        assert_eq!([index.find(["same"]), index.find(["same", "2"])], [None, Some(1)]);
        assert_eq!([index.find(["other", "1"]), index.find(["4"])], [None, None]);
        assert!(roster("r.txt", "a b\nA.B").err().unwrap().to_string().contains("twice"));
        assert!(
            roster("r.csv", "Nom;Note\nUn;3").err().unwrap().root_cause().to_string().contains("heading")
        );
        assert!(roster("r.txt", "\n").err().unwrap().to_string().contains("no students"));
    }
}
