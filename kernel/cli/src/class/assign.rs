//! `nerode assign`: from a teacher's notebook to the students' copy and the key.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::{Context, Result, ensure};
use nerode_session::class::Task;
use sha2::{Digest, Sha256};

use super::copy::Original;
use super::gradescope::{self, Visibility};
use super::key::Key;
use super::parallel::Pool;
use super::roster::{self, Student};
use super::staging::{self, Staging};
use super::{counted, figure, file_names, folded, nbgrader, say};

const KEY: &str = "teacher/key.json";
const AUTOGRADER: &str = "teacher/autograder.zip";
const RESULTS: &[&str] = &["students", "teacher"];
/// Too many to try one by one for the `variant` that makes a given exercise.
const VARIANTS: u64 = 1_000_000_000;

#[derive(clap::Args)]
pub struct Options {
    /// The teacher's notebook
    notebook: PathBuf,
    /// The folder for students/ and teacher/ [default: the notebook's name]
    #[arg(short, long, value_name = "DIR")]
    output: Option<PathBuf>,
    /// The class: a name on each line, or a .csv. If the notebook uses `variant`, each gets their own copy
    #[arg(long, value_name = "FILE")]
    roster: Option<PathBuf>,
    /// The secret from which variants are drawn [default: that of the key being replaced, or a new one]
    #[arg(long, value_name = "TEXT", requires = "roster")]
    seed: Option<String>,
    /// Also write an autograder for Gradescope
    #[arg(long)]
    gradescope: bool,
    /// When Gradescope shows students their results [default: after_published]
    #[arg(long, value_name = "WHEN", requires = "gradescope")]
    visibility: Option<Visibility>,
    /// The build of nerode for x86-64 Linux that goes in the autograder [default: this program]
    #[arg(long, value_name = "FILE", requires = "gradescope")]
    program: Option<PathBuf>,
    /// Also add the assignment to this nbgrader course
    #[arg(long, value_name = "DIR", conflicts_with = "roster")]
    nbgrader: Option<PathBuf>,
}

pub fn assign(options: Options) -> Result<()> {
    let original = Arc::new(Original::read(&options.notebook)?);
    let title = options.notebook.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    let output = options.output.clone().unwrap_or_else(|| PathBuf::from(&title));
    let mut students = options.roster.as_deref().map(roster::read).transpose()?.unwrap_or_default();
    // Mending a question or adding a student must not change the variants that are out.
    let old = Key::read(&output.join(KEY)).ok();
    ensure!(
        options.roster.is_some() || old.as_ref().is_none_or(|old| old.variants.len() == 1),
        "the key in {} has variants, which would be lost; give --roster again, or another folder with --output",
        output.display()
    );
    let seed = options.seed.clone().or(old.map(|old| old.seed));
    let seed = seed.unwrap_or_else(|| format!("{:032x}", digest(&original.code())));

    let pool = Pool::new(None)?;
    let staging = Staging::new(&output, RESULTS, KEY, &options.notebook)?;
    let has_variants = !students.is_empty() && original.uses_variant();
    let copies: Vec<Copy> = match has_variants {
        true => own_copies(&students, &seed, &title),
        false => vec![Copy { path: format!("students/{title}.ipynb"), owner: None }],
    };
    let (copies, mut warnings) = (Arc::new(copies), BTreeSet::new());
    let mut tasks: Vec<Vec<Task>> = vec![Vec::new(); copies.len()];
    let mut for_nbgrader = None;
    let prepare = {
        let (original, copies) = (Arc::clone(&original), Arc::clone(&copies));
        move |index: usize| match &copies[index].owner {
            Some((name, variant)) => original
                .prepare(Some(*variant))
                .with_context(|| format!("with variant = {variant}, which is for {name}")),
            None => original.prepare(None),
        }
    };
    pool.run("Preparing", copies.len(), prepare, |index, mut prepared| {
        let student = copies[index].owner.as_ref().map(|(name, _)| name.as_str());
        staging.write(&copies[index].path, original.for_students(&prepared, student)?)?;
        if options.nbgrader.is_some() {
            for_nbgrader = Some(nbgrader::source_notebook(&original, &prepared)?);
        }
        warnings.extend(prepared.warnings.drain(..));
        tasks[index] = prepared.tasks;
        Ok(())
    })?;

    let mut variants: Vec<Vec<Task>> = Vec::new();
    for (index, tasks) in tasks.into_iter().enumerate() {
        let variant = variants.iter().position(|known| *known == tasks).unwrap_or(variants.len());
        variants.extend((variant == variants.len()).then_some(tasks));
        students.iter_mut().skip(index).take(1).for_each(|student| student.variant = variant);
    }
    let key = Key::new(title, seed, variants, students);
    ensure!(key.variants_agree(), "the variants differ in their exercises' names or points");
    let json = key.to_json()?;
    staging.write(KEY, &json)?;
    staging::make_private(&staging.path("teacher")?)?;
    if options.gradescope {
        let (program, visibility) = (options.program.as_deref(), options.visibility.unwrap_or_default());
        gradescope::write_zip(&staging.path(AUTOGRADER)?, &json, program, visibility)?;
    }
    let mut written = vec![
        (output.join(if has_variants { "students" } else { &copies[0].path }), "to hand out"),
        (output.join(KEY), "for you alone"),
    ];
    written.extend(options.gradescope.then(|| (output.join(AUTOGRADER), "to upload to Gradescope")));
    pool.go_on()?;
    if let Some((course, source)) = options.nbgrader.as_ref().zip(for_nbgrader) {
        written.extend(nbgrader::add_to_course(course, &key.title, &source, &json, &options.notebook)?);
    }
    staging.finish()?;

    warnings.iter().for_each(|warning| crate::report(&format!("warning: {warning}")));
    let (exercises, points) = (counted(key.tasks().len(), "graded exercise"), figure(key.max_points()));
    let variety =
        format!(", in {} for {}", counted(key.variants.len(), "variant"), counted(copies.len(), "student"));
    say(&format!("{exercises} for {points} points{}.", if has_variants { &variety } else { "" }));
    written.iter().for_each(|(path, purpose)| say(&format!("  {}: {purpose}", path.display())));
    Ok(())
}

struct Copy {
    path: String,
    /// The student, and their `variant`.
    owner: Option<(String, u64)>,
}

fn own_copies(students: &[Student], seed: &str, title: &str) -> Vec<Copy> {
    let roster = roster::Index::new(students);
    // Where two students have one name, their other names tell them apart.
    let names = students.iter().enumerate().map(|(place, student)| {
        let mut names = [&student.name].into_iter().chain(&student.aliases);
        names.find(|name| roster.find([name.as_str()]) == Some(place)).unwrap_or(&student.name).as_str()
    });
    let names: Vec<&str> = names.collect();
    let copies = file_names(names.iter().copied()).into_iter().zip(names).map(|(folder, name)| {
        let variant = 1 + (digest(&format!("{seed}\n{}", folded(name))) % u128::from(VARIANTS)) as u64;
        Copy { path: format!("students/{folder}/{title}.ipynb"), owner: Some((name.to_owned(), variant)) }
    });
    copies.collect()
}

fn digest(text: &str) -> u128 {
    Sha256::digest(text).iter().take(16).fold(0, |number, &byte| number << 8 | u128::from(byte))
}
