//! Making Turing machines from automata and from each other.

use std::sync::Arc;

use nerode_engine::grammar::transform::{EmptyWord, gnf::to_gnf};
use nerode_engine::language::Operator;
use nerode_engine::pushdown::{Pda, from_cfg};
use nerode_engine::regular::product::Operation;
use nerode_engine::regular::{Dfa, Nfa, Regex};
use nerode_engine::turing::construct::{self, Step};
use nerode_engine::turing::to_grammar::to_grammar;
use nerode_engine::turing::{Ends, Tm};
use nerode_engine::{Budget, Steps};
use nerode_render::view::phrase;
use nerode_render::view::turing::construction as view;
use nerode_render::{Text, text};

use super::first_is_tm;
use crate::Failure;
use crate::builtins::call::MAX_STEPS;
use crate::builtins::comparisons::languages;
use crate::builtins::grammar_arguments::is_context_free;
use crate::builtins::operands::{combined, operands};
use crate::builtins::{Argument, Builtin, Call, Opt};
use crate::failure::{Cause, Result};
use crate::value::Value;

/// The length up to which a machine is tried for loops before it is complemented.
const TRIED_LENGTH: usize = 8;
/// What a closure operation spends on a table, unless it is told otherwise, before it does without one.
const TABLE_STEPS: u64 = 300_000_000;

pub(in crate::builtins) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "to_tm",
        parameters: &["X"],
        options: &[],
        help: "A Turing machine for a regular or context-free language, or for an LBA. A PDA's stack goes on a second tape.",
        example: "assert \"abab\" in to_tm(/(ab)*/)",
        applies: None,
        run: |call| {
            let tm = call.tm(0)?;
            Ok(Value::Object(if matches!(tm.ends(), Ends::Marked(..)) { call.two_way(tm)? } else { tm }))
        },
    },
    Builtin {
        name: "to_single_tape",
        parameters: &["T"],
        options: &[],
        help: "A Turing machine with one tape and one head, and the same language and output. The old tapes become tracks.",
        example: "assert \"ab\" in to_single_tape(intersection(to_tm(/a*b/), /ab*/))",
        applies: None,
        run: |call| {
            let tm = call.tm(0)?;
            Ok(Value::Object(if tm.head_count() == 1 { tm } else { call.standard(tm)? }))
        },
    },
    Builtin {
        name: "to_one_way",
        parameters: &["T"],
        options: &[],
        help: "A Turing machine whose one tape is infinite only to the right, with the same language and output. The old tape is folded in two, or shifted along if there are too many symbols for that.",
        example: "assert \"aa\" in to_one_way(to_tm(/a*/))",
        applies: None,
        run: |call| {
            let mut tm = call.tm(0)?;
            if tm.head_count() > 1 || tm.ends() != Ends::OneWay {
                let given = call.standard(tm)?;
                let heading =
                    if construct::is_foldable(&given) { "Folding the tape" } else { "Shifting the tape" };
                tm = call.build(heading, |budget, steps| construct::to_one_way(&given, budget, steps))?;
            }
            Ok(Value::Object(tm))
        },
    },
    Builtin {
        name: "to_deterministic",
        parameters: &["T"],
        options: &[],
        help: "A deterministic Turing machine with the same language. It searches the choices breadth first, with two heads on a queue \
               of configurations, and halts whenever every branch does.",
        example: "tm N {\n  start p\n  accept f\n  δ(p, a) = {(p, a, R), (q, a, R)}\n  δ(q, B) = (f, B, N)\n}\nassert \"aa\" in to_deterministic(N)",
        applies: None,
        run: |call| {
            let tm = call.tm(0)?;
            Ok(Value::Object(call.deterministic(tm)?))
        },
    },
    Builtin {
        name: "to_grammar",
        parameters: &["T"],
        options: &[],
        help: "A type 0 grammar for a Turing machine's language. It guesses a word, runs the machine on a copy, and keeps the word if that accepts.",
        example: "assert \"a\" in to_grammar(to_tm(/a*/))",
        applies: Some(first_is_tm),
        run: |call| {
            let (tm, mut steps) = (call.standard(call.machine(0)?)?, call.recorder());
            let grammar = to_grammar(&tm, &mut call.budget, &mut steps)?;
            call.show("From a Turing machine to a grammar", || view::grammar(&grammar, &steps));
            Ok(Value::object(grammar))
        },
    },
    Builtin {
        name: "union",
        parameters: &["T", "U", "…"],
        options: &[],
        help: "For Turing machines, a machine that runs both in step, each on its own tapes, and accepts if either does.",
        example: "assert \"b\" in union(to_tm(/a*/), to_tm(/b/))",
        applies: Some(are_machines),
        run: |call| combine(call, "Both machines in step", construct::union, Operation::Union),
    },
    Builtin {
        name: "intersection",
        parameters: &["T", "U", "…"],
        options: &[],
        help: "For Turing machines, a machine that runs one and then the other, each on its own tapes, and accepts if both do.",
        example: "assert \"ab\" in intersection(to_tm(/a*b/), to_tm(/ab*/))",
        applies: Some(are_machines),
        run: |call| {
            combine(call, "One machine and then the other", construct::intersection, Operation::Intersection)
        },
    },
    Builtin {
        name: "complement",
        parameters: &["T"],
        options: &[],
        help: "For a Turing machine that always halts, the machine with the opposite verdicts. It is an error if a short word is proved to loop. For an LBA it is the exact complement, as a language without a machine.",
        example: "assert \"a\" in complement(to_tm(/(aa)*/))",
        applies: Some(first_is_tm),
        run: complement,
    },
    Builtin {
        name: "chain",
        parameters: &["T", "U", "…"],
        options: &[Opt {
            name: "rewind",
            help: "Whether each machine starts on the leftmost symbol, as it does by default. With `false` it starts where the one before stopped.",
            choices: &[],
        }],
        help: "Turing machines as subroutines: when one accepts, the next starts on the tape that it left.",
        example: "tm S {\n  start p\n  accept f\n  p -> p : 1 / 1, R\n  p -> f : B / 1, N\n}\nassert output(chain(S, S, S), \"1\") == \"1111\"",
        applies: None,
        run: chain,
    },
];

/// Whether there is a Turing machine among the arguments, and nothing else but finite automata and expressions.
fn are_machines(arguments: &[Argument]) -> bool {
    let is_regular = |value: &Value| value.is::<Dfa>() || value.is::<Nfa>() || value.is::<Regex>();
    arguments.iter().any(|argument| argument.value.is::<Tm>())
        && arguments.iter().all(|argument| argument.value.is::<Tm>() || is_regular(&argument.value))
}

type Combination = fn(&Tm, &Tm, &mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Tm>;

fn combine(call: &mut Call, heading: &str, combination: Combination, operation: Operation) -> Result<Value> {
    languages(call, call.arguments.len())?;
    let table = within_limits(call, |call| {
        let mut result = call.tm(0)?;
        for index in 1..call.arguments.len() {
            let (first, second) = (call.with_plain_tapes(result)?, call.tm(index)?);
            let second = call.with_plain_tapes(second)?;
            result = call.build(heading, |budget, steps| combination(&first, &second, budget, steps))?;
        }
        Ok(result)
    })?;
    if let Some(tm) = table {
        return Ok(Value::Object(tm));
    }
    let (mut languages, _) = operands(call, call.arguments.len())?;
    let first = languages.remove(0);
    combined(
        call,
        first,
        languages.into_iter().map(|other| Operator::Boolean(operation, other)).collect(),
        false,
    )
}

/// The machine that `build` makes; or `None`, with a note and a fresh budget, if its table is past a limit.
fn within_limits(
    call: &mut Call,
    build: impl FnOnce(&mut Call) -> Result<Arc<Tm>>,
) -> Result<Option<Arc<Tm>>> {
    if call.option(MAX_STEPS).is_none() {
        call.budget = call.evaluator.budget(TABLE_STEPS);
    }
    match build(call) {
        Err(failure) if failure.cause == Cause::Limit => {
            call.renew_budget()?;
            call.note("A table for this is past the limit, so the result is a language without a machine. It answers by running its operands.");
            Ok(None)
        }
        result => result.map(Some),
    }
}

fn chain(call: &mut Call) -> Result<Value> {
    let (rewind, mut result) = (call.flag("rewind", true)?, call.machine(0)?);
    for index in 1..call.arguments.len() {
        let mut next = call.tm(index)?;
        if rewind {
            (result, next) = (call.standard(result)?, call.standard(next)?);
        }
        result = call.build("One machine after another", |budget, steps| {
            construct::chain(&result, &next, rewind, budget, steps)
        })?;
    }
    Ok(Value::Object(result))
}

fn complement(call: &mut Call) -> Result<Value> {
    let tm = call.machine(0)?;
    // An LBA may loop on a word of any length, where swapped verdicts would be wrong. Its membership is exact.
    if matches!(tm.ends(), Ends::Marked(..)) {
        call.note(text![
            "This is the complement over ",
            phrase::alphabet(tm.alphabet()),
            ", with the words on which the LBA loops. It is a language without a machine."
        ]);
        return combined(call, tm, vec![Operator::Complement], false);
    }
    if let Some(word) = construct::endless_word(&tm, TRIED_LENGTH, &mut call.budget)? {
        let word = phrase::quoted(tm.alphabet(), &word).unmarked();
        return Err(Failure::new(format!("this machine is not a decider: it can run for ever on {word}"))
            .hint("swapping the verdicts gives the complement only if the machine halts on every word"));
    }
    let table = within_limits(call, |call| {
        let (given, heading) = match tm.is_deterministic() {
            true => (Arc::clone(&tm), "Swapping the verdicts"),
            false => (call.standard(Arc::clone(&tm))?, "A breadth-first search, with its verdicts swapped"),
        };
        call.build(heading, |budget, steps| construct::complement(&given, budget, steps))
    })?;
    let Some(result) = table else { return combined(call, tm, vec![Operator::Complement], false) };
    call.note(text![
        "This is the complement over ",
        phrase::alphabet(tm.alphabet()),
        " provided that the machine halts on every word. Where it does not, neither machine accepts."
    ]);
    Ok(Value::Object(result))
}

impl Call<'_, '_> {
    /// Runs a construction, which shows its working inside `steps(…)`.
    pub(super) fn build(
        &mut self,
        heading: impl Into<Text>,
        construction: impl FnOnce(&mut Budget, &mut Steps<Step>) -> nerode_engine::Result<Tm>,
    ) -> Result<Arc<Tm>> {
        let mut steps = self.recorder();
        let tm = construction(&mut self.budget, &mut steps)?;
        self.show(heading, || view::machine(&tm, &steps));
        Ok(Arc::new(tm))
    }

    /// The argument as a Turing machine or an LBA, converted if it is an automaton, an expression or a grammar.
    pub(super) fn tm(&mut self, index: usize) -> Result<Arc<Tm>> {
        if let Some(tm) = self.value(index).get() {
            return Ok(tm);
        }
        if !is_context_free(self.value(index)) {
            if self.language(index)?.as_nfa(&mut self.budget)?.is_none() {
                return self.arguments[index].to(|value| {
                    Err(value.unexpected("a machine, a regular language or a context-free grammar"))
                });
            }
            let dfa = self.dfa(index)?;
            return self.build("From a DFA to a Turing machine", |budget, steps| {
                construct::from_dfa(&dfa, budget, steps)
            });
        }
        let pda = match self.value(index).get::<Pda>() {
            Some(pda) => pda,
            None => {
                // In this form every expansion reads a symbol, so the machine always halts.
                let (cfg, _) =
                    to_gnf(&*self.cfg(index)?, None, EmptyWord::Keep, &mut self.budget, &mut Steps::off())?;
                self.note("The machine is that of the PDA for the grammar's Greibach normal form.");
                Arc::new(from_cfg::from_cfg(
                    &cfg,
                    from_cfg::Method::TopDown,
                    &mut self.budget,
                    &mut Steps::off(),
                )?)
            }
        };
        self.build("From a PDA to a Turing machine", |budget, steps| construct::from_pda(&pda, budget, steps))
    }

    fn two_way(&mut self, tm: Arc<Tm>) -> Result<Arc<Tm>> {
        if tm.ends() == Ends::TwoWay {
            return Ok(tm);
        }
        self.build("To a tape without ends", |budget, steps| construct::to_two_way(&tm, budget, steps))
    }

    /// `tm` with a two-way tape for each head. Tapes are kept apart, since tracks multiply the symbols.
    fn with_plain_tapes(&mut self, tm: Arc<Tm>) -> Result<Arc<Tm>> {
        let tm = self.two_way(tm)?;
        if construct::has_plain_tapes(&tm) { Ok(tm) } else { self.standard(tm) }
    }

    /// `tm` with one head, on a tape that is infinite both ways.
    pub(super) fn standard(&mut self, tm: Arc<Tm>) -> Result<Arc<Tm>> {
        let tm = self.two_way(tm)?;
        if construct::is_standard(&tm) {
            return Ok(tm);
        }
        self.build("To one tape and one head, by tracks", |budget, steps| {
            construct::to_single_tape(&tm, budget, steps)
        })
    }

    pub(super) fn deterministic(&mut self, tm: Arc<Tm>) -> Result<Arc<Tm>> {
        if tm.is_deterministic() {
            return Ok(tm);
        }
        let given = self.standard(tm)?;
        self.build("To a breadth-first search", |budget, steps| {
            construct::to_deterministic(&given, budget, steps)
        })
    }
}
