//! The lines that an exercise may have.

use nerode_engine::grammar::linear::Side;
use nerode_engine::pushdown::Acceptance;
use nerode_exercise::form::Requirement;

pub(super) struct LineKind {
    pub keyword: &'static str,
    pub takes: Takes,
    /// Whether the students' copy of a graded exercise has it.
    pub is_public: bool,
    pub repeats: bool,
    /// What it gives.
    pub help: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Takes {
    /// An expression or a block. Several expressions make a list.
    Value,
    /// The same, under a name that later lines can use.
    Definition,
    Text,
    Count,
    /// Unquoted words; if some are listed, from among those.
    Words(&'static [&'static str]),
    /// Nothing, or `true` or `false`.
    Flag(Option<Requirement>),
}

/// The lines that every kind of exercise may have.
pub(super) const COMMON: [&str; 12] = [
    "ask",
    "given",
    "let",
    "answer",
    "points",
    "hint",
    "solution",
    "explain",
    "mistake",
    "self_check",
    "sealed",
    "withheld",
];

pub(super) const STAGES: [(&str, Requirement); 7] = [
    ("remove_epsilon", Requirement::NoEpsilon),
    ("remove_units", Requirement::NoUnits),
    ("remove_useless", Requirement::NoUseless),
    ("remove_left_recursion", Requirement::NoLeftRecursion),
    ("left_factor", Requirement::LeftFactored),
    ("to_cnf", Requirement::Cnf),
    ("to_gnf", Requirement::Gnf),
];
const STAGE_NAMES: [&str; STAGES.len()] = {
    let (mut names, mut index) = ([""; STAGES.len()], 0);
    while index < STAGES.len() {
        names[index] = STAGES[index].0;
        index += 1;
    }
    names
};

const fn public(keyword: &'static str, takes: Takes, help: &'static str) -> LineKind {
    LineKind { keyword, takes, is_public: true, repeats: false, help }
}

const fn private(keyword: &'static str, takes: Takes, help: &'static str) -> LineKind {
    LineKind { is_public: false, ..public(keyword, takes, help) }
}

const fn repeated(line: LineKind) -> LineKind {
    LineKind { repeats: true, ..line }
}

const fn demands(keyword: &'static str, requirement: Requirement) -> LineKind {
    public(keyword, Takes::Flag(Some(requirement)), "a demand on the answer's form")
}

pub(super) static LINES: &[LineKind] = &[
    repeated(public("ask", Takes::Text, "a paragraph of the question")),
    repeated(public("given", Takes::Definition, "a value that the question shows")),
    repeated(private("let", Takes::Definition, "a name for later lines")),
    public("answer", Takes::Words(&[]), "the kind of answer"),
    public("points", Takes::Words(&[]), "what a right answer earns"),
    repeated(private("hint", Takes::Text, "a hint")),
    private("solution", Takes::Value, "the answer that `solution` shows"),
    repeated(private("explain", Takes::Text, "a paragraph of the worked solution")),
    repeated(private("mistake", Takes::Value, "a wrong answer, and what to say to it")),
    public(
        "self_check",
        Takes::Words(&["none", "form", "examples", "full"]),
        "what the students' copy can check",
    ),
    public("sealed", Takes::Text, "lines that are kept out of sight"),
    public("withheld", Takes::Flag(None), "that the reference is in the teacher's key"),
    // What is right.
    private("language", Takes::Value, "the language, as in `language /a*b/`"),
    private("outside", Takes::Value, "the language that the word must not be in"),
    private("equals", Takes::Value, "the right answer"),
    private(
        "computes",
        Takes::Value,
        "a machine with the right outputs, or for a TM pairs such as {\"1\" -> \"11\"}",
    ),
    private("inputs", Takes::Value, "the language of the inputs to try"),
    private("up_to", Takes::Count, "the length up to which words are tried"),
    // What the task is about.
    public("of", Takes::Value, "the machine, grammar or problem that the task is about"),
    public("word", Takes::Value, "the word, as in `word \"abb\"`"),
    public("words", Takes::Value, "the two words to tell apart, as in `words \"a\", \"ab\"`"),
    public("choices", Takes::Value, "the texts to choose from, as in `choices \"regular\", \"not regular\"`"),
    public("order", Takes::Words(&["leftmost", "rightmost"]), "the order of a derivation"),
    public("stages", Takes::Words(&STAGE_NAMES), "the clean-ups, in their order"),
    public("lemma", Takes::Words(&["regular", "context_free"]), "which pumping lemma gives the rules"),
    public("pumping_length", Takes::Count, "the adversary's n, as in `pumping_length 4`"),
    public("alphabet", Takes::Value, "the symbols"),
    public("accepts", Takes::Value, "words of the language, as examples"),
    public("rejects", Takes::Value, "words outside the language, as examples"),
    // Demands on the answer.
    public("count", Takes::Count, "how many words to give"),
    public("min_length", Takes::Count, "the least length of a word"),
    public("shortest", Takes::Flag(None), "that no shorter word may do"),
    public("max_states", Takes::Count, "the most states"),
    public("max_tapes", Takes::Count, "the most tapes"),
    public("max_rules", Takes::Count, "the most rules"),
    demands("minimal", Requirement::Minimal),
    demands("complete", Requirement::Complete),
    demands("deterministic", Requirement::Deterministic),
    demands("no_epsilon", Requirement::NoEpsilon),
    demands("no_units", Requirement::NoUnits),
    demands("no_useless", Requirement::NoUseless),
    demands("no_left_recursion", Requirement::NoLeftRecursion),
    demands("left_factored", Requirement::LeftFactored),
    demands("ll1", Requirement::Ll1),
    demands("unambiguous", Requirement::Unambiguous),
    demands("regular", Requirement::Linear(None)),
    demands("right_linear", Requirement::Linear(Some(Side::Right))),
    demands("left_linear", Requirement::Linear(Some(Side::Left))),
    demands("context_sensitive", Requirement::ContextSensitive),
    demands("by_final_state", Requirement::Accepting(Acceptance::FinalState)),
    demands("by_empty_stack", Requirement::Accepting(Acceptance::EmptyStack)),
    demands("one_tape", Requirement::OneTape),
    demands("halts", Requirement::Halts),
];

pub(super) fn named(keyword: &str) -> Option<&'static LineKind> {
    LINES.iter().find(|line| line.keyword == keyword)
}
