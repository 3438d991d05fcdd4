//! The one table of built-in functions. Calls, completion, help and the reference page all read it.
//!
//! Each area of the table is a file. A name may have entries in several areas, one for each kind of argument: the
//! first whose `applies` says yes is taken, and otherwise the one that has no `applies`.

mod arguments;
mod call;
mod closure;
mod comparisons;
mod derivations;
mod drawing;
mod exercises;
mod files;
mod grammar_arguments;
mod grammar_closure;
mod grammar_forms;
mod grammar_questions;
mod help;
mod languages;
mod morphisms;
mod objects;
mod open_alphabets;
mod operands;
mod parsing;
mod plots;
mod practice;
mod problems;
mod pumping_game;
mod pushdown;
mod regular_arguments;
mod regular_conversions;
mod regular_machines;
mod regular_questions;
mod runs;
mod transducers;
mod turing;
mod words;

pub(crate) use arguments::{alphabet, count, names, read, word_within};
pub(crate) use call::{Argument, Call, Request, call};
pub use help::reference;
pub(crate) use help::{help_on, is_topic, overview, steps_needs_a_call, unknown_function};
pub(crate) use problems::solving::is_optimal;

use crate::failure::Result;
use crate::value::Value;

/// The areas, each with its heading in the reference.
static AREAS: &[(&str, &[Builtin])] = &[
    ("Any language", languages::BUILTINS),
    ("Comparing languages", comparisons::BUILTINS),
    ("Any object", objects::BUILTINS),
    ("Files", files::BUILTINS),
    ("Pictures", drawing::BUILTINS),
    ("Help", help::BUILTINS),
    ("Words", words::BUILTINS),
    ("Runs", runs::BUILTINS),
    ("Plots", plots::BUILTINS),
    ("Converting regular languages", regular_conversions::BUILTINS),
    ("Reshaping a finite automaton", regular_machines::BUILTINS),
    ("Questions about a regular language", regular_questions::BUILTINS),
    ("Closure operations", closure::BUILTINS),
    ("Homomorphisms and substitutions", morphisms::BUILTINS),
    ("Machines with output", transducers::BUILTINS),
    // Grammars and pushdown automata.
    ("Derivations", derivations::BUILTINS),
    ("Questions about a grammar", grammar_questions::BUILTINS),
    ("Clean-ups and normal forms", grammar_forms::BUILTINS),
    ("Parsing", parsing::BUILTINS),
    ("Pushdown automata", pushdown::BUILTINS),
    ("Closure of context-free languages", grammar_closure::BUILTINS),
    ("The pumping game", pumping_game::BUILTINS),
    // Turing machines.
    ("Running a Turing machine", turing::runs::BUILTINS),
    ("What a Turing machine computes", turing::measures::BUILTINS),
    ("Making Turing machines", turing::constructions::BUILTINS),
    ("Codes and undecidability", turing::undecidability::BUILTINS),
    // Decision problems.
    ("Formulas", problems::formulas::BUILTINS),
    ("Graphs", problems::graphs::BUILTINS),
    ("Undecidable problems", problems::undecidable::BUILTINS),
    ("Solving and checking", problems::solving::BUILTINS),
    ("Reductions", problems::reductions::BUILTINS),
    // Learning and teaching.
    ("Exercises", exercises::BUILTINS),
    ("Practice", practice::BUILTINS),
];

pub(crate) struct Builtin {
    pub name: &'static str,
    /// A name that ends in `?` may be left out, and `…` takes any number more.
    pub parameters: &'static [&'static str],
    pub options: &'static [Opt],
    /// A sentence or two. Backticks enclose code.
    pub help: &'static str,
    /// A whole script, which runs as a test.
    pub example: &'static str,
    /// For a name with several entries: whether this one is for these arguments.
    pub applies: Option<fn(&[Argument]) -> bool>,
    pub run: fn(&mut Call) -> Result<Value>,
}

/// A named option. Every function also takes `max_steps`.
pub(crate) struct Opt {
    pub name: &'static str,
    pub help: &'static str,
    /// Each choice with its meaning, the default first. `"a|b"` gives a choice a second spelling.
    pub choices: &'static [(&'static str, &'static str)],
}

impl Builtin {
    /// `words(X, n)`
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }
}

impl Opt {
    /// The first spelling of each choice.
    pub fn choice_names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.choices.iter().filter_map(|(spellings, _)| spellings.split('|').next())
    }

    /// The first spelling of the choice that `typed` spells. Case, hyphens and spaces make no difference.
    fn choice(&self, typed: &str) -> Option<&'static str> {
        let typed = typed.to_lowercase().replace(['-', ' '], "_");
        let position = self
            .choices
            .iter()
            .position(|(spellings, _)| spellings.split('|').any(|spelling| spelling == typed))?;
        self.choice_names().nth(position)
    }
}

pub(crate) fn all() -> impl Iterator<Item = &'static Builtin> + Clone {
    AREAS.iter().flat_map(|(_, builtins)| builtins.iter())
}

/// The entries for one name.
pub(crate) fn named(name: &str) -> impl Iterator<Item = &'static Builtin> + Clone {
    all().filter(move |builtin| builtin.name == name)
}

/// The first spelling of the choice that `typed` spells, for an option of `function`.
pub(crate) fn choice_of(function: &str, option: &str, typed: &str) -> Option<&'static str> {
    named(function).flat_map(|builtin| builtin.options).find(|known| known.name == option)?.choice(typed)
}

/// Whether some function has an option of this name with this choice.
pub(crate) fn is_choice(option: &str, typed: &str) -> bool {
    all()
        .flat_map(|builtin| builtin.options)
        .any(|known| known.name == option && known.choice(typed).is_some())
}

#[cfg(test)]
mod tests {
    use crate::{Files, Interrupt, Output, Session, kinds};

    #[derive(Default)]
    struct Memory(std::cell::RefCell<std::collections::HashMap<String, Vec<u8>>>);

    impl Files for Memory {
        fn read(&self, path: &str) -> Result<Vec<u8>, String> {
            self.0.borrow().get(path).cloned().ok_or_else(|| "no such file".to_owned())
        }

        fn write(&self, path: &str, bytes: &[u8]) -> Result<(), String> {
            self.0.borrow_mut().insert(path.to_owned(), bytes.to_vec());
            Ok(())
        }
    }

    #[test]
    fn every_example_uses_its_subject_and_runs_without_a_warning() {
        let functions = super::all().map(|builtin| (format!("{}(", builtin.name), builtin.example));
        for (subject, example) in
            functions.chain(kinds::BLOCKS.iter().map(|block| (format!("{} ", block.keyword), block.example)))
        {
            assert!(example.contains(&subject), "the example for {subject} does not use it");
            let outcome = Session::new(Interrupt::default(), Box::new(Memory::default())).execute(
                example,
                &mut |output| match output {
                    Output::Notice(notice) => assert!(
                        notice.diagnostic.severity == nerode_notation::Severity::Note,
                        "{example}: {:?}",
                        notice.diagnostic
                    ),
                    Output::Value(shown) | Output::Defined(shown) => {
                        assert!(!shown.text().is_empty() && shown.json().is_ok(), "{example}")
                    }
                },
            );
            assert!(outcome.is_ok(), "{example}: {outcome:?}");
        }
    }

    #[test]
    fn no_name_has_two_general_entries() {
        for builtin in super::all() {
            assert!(
                super::named(builtin.name).filter(|entry| entry.applies.is_none()).count() <= 1,
                "{}",
                builtin.name
            );
        }
    }
}
