//! `nerode grade`: a class's submissions, marked against the key.

use std::num::NonZero;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Result, ensure};

use super::isolation::Limits;
use super::key::Key;
use super::parallel::Pool;
use super::staging::Staging;
use super::store::Store;
use super::summary::Summary;
use super::verdict::Marking;
use super::{counted, file_names, pages, say, submissions};

const TABLE: &str = "grades.csv";
const SUMMARY: &str = "summary.html";
const RESULTS: &[&str] = &["feedback", SUMMARY, TABLE];

#[derive(clap::Args)]
pub struct Options {
    /// The key.json that `nerode assign` wrote
    key: PathBuf,
    /// A folder with a file or a folder for each student, or the zip from an LMS
    submissions: PathBuf,
    /// The folder for grades.csv, summary.html and feedback/
    #[arg(short, long, value_name = "DIR", default_value = "graded")]
    output: PathBuf,
    /// How many submissions to mark at once [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    #[command(flatten)]
    limits: Limits,
}

pub fn grade(options: Options) -> Result<()> {
    let key = Arc::new(Key::read(&options.key)?);
    ensure!(!key.tasks().is_empty(), "{} has no graded exercise", options.key.display());
    let own = RESULTS.iter().map(|entry| options.output.join(entry)).chain([options.key.clone()]);
    let own: Vec<PathBuf> = own.filter_map(|path| path.canonicalize().ok()).collect();
    let (store, files) = Store::open(&options.submissions, &own)?;
    ensure!(!files.is_empty(), "{} holds no submissions", options.submissions.display());
    let class = Arc::new(submissions::gather(&store, files, &key));
    let pages = file_names(class.iter().map(|submission| submission.author.name.as_str()));

    let pool = Pool::new(options.jobs)?;
    let staging = Staging::new(&options.output, RESULTS, SUMMARY, &options.submissions)?;
    let mut summary = Summary::new(&key, &class, &pages)?;
    let mark = {
        let (key, class) = (Arc::clone(&key), Arc::clone(&class));
        move |index: usize| {
            let Some(variant) = key.variant_of(class[index].student) else { return Ok(None) };
            let (title, tasks) = (&key.title, &key.variants[variant]);
            let marking = Marking { title, tasks, limits: options.limits, is_html: true };
            marking.mark(&store, &class[index].files).map(Some)
        }
    };
    pool.run("Grading", class.len(), mark, |index, verdict| {
        let page = pages::feedback(&key, &class[index], verdict.as_ref());
        staging.write(&format!("feedback/{}.html", pages[index]), page)?;
        summary.add(index, verdict)
    })?;
    staging.write(SUMMARY, summary.page()?)?;
    staging.write(TABLE, summary.table()?)?;
    staging.finish()?;

    let handed_in = class.iter().filter(|submission| !submission.files.is_empty()).count();
    say(&format!("Graded {}. {}", counted(handed_in, "submission"), summary.headline()));
    RESULTS.iter().rev().for_each(|entry| say(&format!("  {}", options.output.join(entry).display())));
    Ok(())
}
