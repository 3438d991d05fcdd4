//! One student's result, from all the files that they handed in.

use anyhow::Result;
use nerode_session::class::{Status, Task};

use super::isolation::{self, Limits};
use super::store::{Handed, Store, is_zip};
use super::submissions::MAX_FILES;
use super::worker::{Job, Outcome};
use super::{counted, folded};

pub struct Verdict {
    /// One for each task.
    pub outcomes: Vec<Outcome>,
    /// On the files, and not on one exercise.
    pub notes: Vec<String>,
}

pub struct Marking<'a> {
    pub title: &'a str,
    pub tasks: &'a [Task],
    pub limits: Limits,
    pub is_html: bool,
}

impl Verdict {
    pub fn total(&self) -> f64 {
        self.outcomes.iter().map(|outcome| outcome.points).sum()
    }
}

impl Marking<'_> {
    /// The first file that answers an exercise counts, never the best, so that more files are not more tries.
    pub fn mark(&self, store: &Store, files: &[Handed]) -> Result<Verdict> {
        let missing = Outcome::without_answer(Status::Unanswered, "No answer was found.".to_owned());
        let mut verdict = Verdict { outcomes: vec![missing; self.tasks.len()], notes: Vec::new() };
        if files.is_empty() {
            verdict.notes.push("Nothing was handed in.".to_owned());
        }
        self.mark_all(store, files, true, &mut verdict)?;
        Ok(verdict)
    }

    fn mark_all(
        &self,
        store: &Store,
        files: &[Handed],
        opens_zips: bool,
        verdict: &mut Verdict,
    ) -> Result<()> {
        let mut files: Vec<&Handed> = files.iter().collect();
        files.sort_by_cached_key(|file| self.rank(file.name()));
        if files.len() > MAX_FILES {
            verdict.notes.push(format!("Only {MAX_FILES} of {} were read.", counted(files.len(), "file")));
        }
        for file in files.into_iter().take(MAX_FILES) {
            let name = file.name();
            let wanted = (0..self.tasks.len()).filter(|&task| is_open(&verdict.outcomes[task]));
            let wanted: Vec<usize> = wanted.collect();
            if wanted.is_empty() {
                verdict.notes.push(format!("{name}: It was not read, since another file has every answer."));
                continue;
            }
            let (bytes, trouble) = store.read(file);
            verdict
                .notes
                .extend(trouble.as_ref().map(|why| format!("{name}: It could not be read in full: {why}.")));
            if bytes.is_empty() {
                verdict.notes.extend(trouble.is_none().then(|| format!("{name}: It is empty.")));
            } else if opens_zips && is_zip(name) {
                match Store::of_bytes(bytes) {
                    Ok((store, files)) => self.mark_all(&store, &files, false, verdict)?,
                    Err(_) => verdict.notes.push(format!("{name}: It is not a readable zip.")),
                }
            } else {
                self.mark_file(name, &bytes, wanted, verdict)?;
            }
        }
        Ok(())
    }

    fn mark_file(&self, name: &str, bytes: &[u8], wanted: Vec<usize>, verdict: &mut Verdict) -> Result<()> {
        let job = Job {
            limits: self.limits,
            tasks: self.tasks.to_vec(),
            wanted: wanted.clone(),
            file_name: name.to_owned(),
            file_size: bytes.len(),
            skipped: Vec::new(),
            is_html: self.is_html,
        };
        let (outcomes, notes) = isolation::mark(job, bytes)?;
        for (task, outcome) in wanted.into_iter().zip(outcomes) {
            if outcome.status != Status::Unanswered {
                verdict.outcomes[task] = outcome;
            }
        }
        verdict.notes.extend(notes.into_iter().map(|note| format!("{name}: {note}")));
        Ok(())
    }

    /// A JFLAP file is for one exercise, so it comes before a notebook that may only try to load it.
    fn rank(&self, name: &str) -> impl Ord + use<> {
        let name = name.to_lowercase();
        let is_as_handed_out = folded(&name) == folded(self.title) + "ipynb";
        (!name.ends_with(".jff"), !is_as_handed_out, !name.contains(".ipynb"), !name.ends_with(".nrd"))
    }
}

fn is_open(outcome: &Outcome) -> bool {
    outcome.status == Status::Unanswered
}
