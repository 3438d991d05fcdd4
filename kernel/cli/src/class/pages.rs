//! Whole HTML pages, and the one that tells a student how they did.

use nerode_render::{Block, Document, Text, Tone, escape};

use super::figure;
use super::key::Key;
use super::submissions::Submission;
use super::verdict::Verdict;

pub const NO_VARIANT: &str = "It was not graded, since its variant is unknown. \
    Give the file or folder the student's name from the roster, and grade again.";

const STYLE: &str = ":root{color-scheme:light dark}\
    body{font-family:system-ui,sans-serif;line-height:1.45;max-width:58em;margin:2em auto;padding:0 1em}\
    h2{margin-top:1.6em;border-bottom:1px solid #8886;font-size:125%}h3{font-size:105%;margin-bottom:0}\
    h1,h2,li,div{overflow-wrap:break-word}pre{background:#8881;padding:6px 10px}";

/// A page that needs no other file. Should any text ever escape its quoting, the policy lets it run and fetch nothing.
pub struct Page(String);

impl Page {
    pub fn new(title: &str) -> Self {
        let title = escape(title);
        Self(format!(
            "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\
             <meta name=\"viewport\" content=\"width=device-width\">\
             <meta http-equiv=\"Content-Security-Policy\" \
             content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\
             <title>{title}</title><style>{STYLE}</style></head><body>\n<h1>{title}</h1>\n"
        ))
    }

    pub fn heading(&mut self, level: u8, text: &str) {
        self.0 += &format!("<h{level}>{}</h{level}>\n", escape(text));
    }

    pub fn blocks(&mut self, blocks: impl IntoIterator<Item = Block>) {
        self.markup(&Document(blocks.into_iter().collect()).to_html());
    }

    /// What a writer of ours has made.
    pub fn markup(&mut self, html: &str) {
        self.0 += html;
        self.0.push('\n');
    }

    pub fn finish(self) -> String {
        self.0 + "</body></html>\n"
    }
}

pub fn feedback(key: &Key, submission: &Submission, verdict: Option<&Verdict>) -> String {
    let mut page = Page::new(&format!("{}: {}", key.title, submission.author.name));
    let warning = |note: &str| Block::Callout(Tone::Warning, Text::with_code(note));
    page.blocks(submission.notes.iter().map(|note| warning(note)));
    let Some(verdict) = verdict else {
        page.blocks([warning(NO_VARIANT)]);
        return page.finish();
    };
    let out_of = |points: f64, max: f64| format!("{} of {}", figure(points), figure(max));
    let exercises = || key.tasks().iter().zip(&verdict.outcomes);
    let rows = exercises().map(|(task, outcome)| {
        vec![Text::code(&task.name), out_of(outcome.points, task.points).into(), outcome.status.word().into()]
    });
    page.heading(2, &format!("Total: {} points", out_of(verdict.total(), key.max_points())));
    page.blocks([Block::table(["exercise", "points", "result"], rows)]);
    page.blocks(verdict.notes.iter().map(|note| warning(note)));

    let questions = &key.variants[key.variant_of(submission.student).unwrap_or_default()];
    for (task, outcome) in questions.iter().zip(&verdict.outcomes) {
        page.heading(2, &format!("{}: {}", task.name, out_of(outcome.points, task.points)));
        let answer = (!outcome.answer.is_empty()).then(|| Block::Code(outcome.answer.clone()));
        page.blocks([Block::paragraph(Text::with_code(&task.question))].into_iter().chain(answer));
        match outcome.feedback.is_empty() {
            true => page.blocks([Block::Callout(Tone::No, outcome.summary.as_str().into())]),
            false => page.markup(&outcome.feedback),
        }
    }
    page.finish()
}
