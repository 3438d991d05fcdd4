//! Questions about a grammar's variables, its form and its size.

use nerode_engine::Budget;
use nerode_engine::grammar::Cfg;
use nerode_engine::grammar::finiteness::{Finiteness, finiteness};
use nerode_engine::grammar::symbols::{self, Found};
use nerode_engine::grammar::transform::{self, Offence, cnf, gnf};
use nerode_engine::grammar::unrestricted::{Grammar, chomsky_type};
use nerode_engine::language::Language;
use nerode_render::view::grammar::cfg::{Typesetter, offence};
use nerode_render::view::grammar::symbols::{self as view, Property};
use nerode_render::view::grammar::{trees, unrestricted};
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use super::grammar_arguments::{first_is_context_free, is_grammar, name_list};
use super::{Builtin, Call};
use crate::failure::Result;
use crate::value::{Value, Verdict, Word};

pub(super) const BUILTINS: &[Builtin] = &[
    Builtin {
        name: "nullable",
        parameters: &["G"],
        options: &[],
        help: "The variables that derive ε. `steps(…)` finds them round by round.",
        example: "cfg G { S -> AB; A -> a | ε; B -> b }\nassert nullable(G) == [\"A\"]",
        applies: None,
        run: |call| variables(call, symbols::nullable, Property::Nullable),
    },
    Builtin {
        name: "generating",
        parameters: &["G"],
        options: &[],
        help: "The variables that derive some word. `steps(…)` finds them round by round.",
        example: "cfg G { S -> a | B; B -> bB }\nassert generating(G) == [\"S\"]",
        applies: None,
        run: |call| variables(call, symbols::generating, Property::Generating),
    },
    Builtin {
        name: "reachable",
        parameters: &["G"],
        options: &[],
        help: "The variables that the start leads to. `steps(…)` finds them round by round, and draws \
               the dependency graph.",
        example: "cfg G { S -> aA; A -> a; B -> b }\nassert reachable(G) == [\"A\", \"S\"]",
        applies: Some(first_is_context_free),
        run: |call| variables(call, symbols::reachable, Property::Reachable),
    },
    Builtin {
        name: "is_cnf",
        parameters: &["G"],
        options: &[],
        help: "Whether the grammar is in Chomsky normal form. A no names the first rule that is not.",
        example: "cfg G { S -> aSb | ab }\nis_cnf(G)",
        applies: None,
        run: |call| has_form(call, cnf::offence, "two variables or one terminal"),
    },
    Builtin {
        name: "is_gnf",
        parameters: &["G"],
        options: &[],
        help: "Whether the grammar is in Greibach normal form. A no names the first rule that is not.",
        example: "cfg G { S -> aSB | aB; B -> b }\nassert is_gnf(G)",
        applies: None,
        run: |call| has_form(call, gnf::offence, "a terminal and then only variables"),
    },
    Builtin {
        name: "is_left_recursive",
        parameters: &["G"],
        options: &[],
        help: "Whether some variable derives a form that starts with itself, directly or not. A yes \
               gives the rules.",
        example: "cfg G { S -> Aa | b; A -> Sc }\nis_left_recursive(G)",
        applies: None,
        run: is_left_recursive,
    },
    Builtin {
        name: "chomsky_type",
        parameters: &["G"],
        options: &[],
        help: "The highest type, 0 to 3, whose form the rules have, shown with the rule that decides it.",
        example: "cfg G { S -> aSb | ε }\nassert chomsky_type(G) == 2",
        applies: None,
        run: classify,
    },
    Builtin {
        name: "is_empty",
        parameters: &["G"],
        options: &[],
        help: "For a grammar or a PDA, whether the start fails to be generating. `steps(…)` shows the \
               rounds.",
        example: "cfg G { S -> aSb | SS }\nsteps(is_empty(G))",
        applies: Some(first_is_context_free),
        run: |call| Ok(Verdict::or_unknown(is_empty(call))?.into()),
    },
    Builtin {
        name: "is_finite",
        parameters: &["G"],
        options: &[],
        help: "For a grammar or a PDA, a yes gives the longest word's length, and a no gives words that \
               can be pumped.",
        example: "cfg G { S -> aSb | c }\nis_finite(G)",
        applies: Some(first_is_context_free),
        run: |call| Ok(Verdict::or_unknown(is_finite(call))?.into()),
    },
];

fn variables(
    call: &mut Call,
    find: fn(&Cfg, &mut Budget) -> nerode_engine::Result<Found>,
    property: Property,
) -> Result<Value> {
    let cfg = call.rules(0)?;
    let found = find(&cfg, &mut call.budget)?;
    call.show("Round by round", || {
        let graph = view::dependency_graph(&cfg, cfg.rules(), &found, property);
        graph.into_iter().chain(view::rounds(&cfg, &found, property)).collect()
    });
    Ok(name_list(found.findings().iter().map(|finding| cfg.name(finding.variable))))
}

fn has_form(call: &mut Call, find: fn(&Cfg) -> Option<(usize, Offence)>, shape: &str) -> Result<Value> {
    let cfg = call.rules(0)?;
    let has_epsilon = cfg.rules().iter().any(|rule| rule.right.is_empty());
    let exception = if has_epsilon { ", but for the ε of a start that is on no right side" } else { "" };
    Ok(Value::from(match find(&cfg) {
        Some(found) => Verdict::exact(false, offence(&cfg, found)),
        None => Verdict::exact(true, format!("every right side is {shape}{exception}.")),
    }))
}

fn is_left_recursive(call: &mut Call) -> Result<Value> {
    let cfg = call.rules(0)?;
    let set = Typesetter::new(&cfg);
    Ok(Value::from(match transform::left_recursive_cycle(&cfg, &mut call.budget)? {
        Some(cycle) => {
            let variable = &set.variable(cfg.rules()[cycle[0]].left);
            let rules = phrase::commas(cycle.iter().map(|&index| set.rule(&cfg.rules()[index])));
            Verdict::exact(
                true,
                text![variable, " derives a form that starts with ", variable, ", through ", rules, "."],
            )
        }
        None => Verdict::exact(false, "no variable derives a form that starts with itself."),
    }))
}

fn classify(call: &mut Call) -> Result<Value> {
    let grammar = match call.value(0).get::<Grammar>() {
        Some(grammar) => grammar,
        None => Grammar::from_cfg(&*call.rules(0)?).into(),
    };
    let found = chomsky_type(&grammar);
    Ok(Value::from(found.number()).displayed_as(unrestricted::classification(&grammar, found)))
}

fn is_empty(call: &mut Call) -> Result<Verdict> {
    let cfg = call.cfg(0)?;
    let generating = symbols::generating(&cfg, &mut call.budget)?;
    call.show("The generating variables", || view::rounds(&cfg, &generating, Property::Generating));
    if !generating.contains(cfg.start()) {
        return Ok(Verdict::exact(true, "the language has no word."));
    }
    Ok(match call.budget.attempt(call.budget.steps_left(), |budget| cfg.shortest(budget))?.flatten() {
        Some(word) => {
            let word = Word::new(cfg.alphabet(), word);
            Verdict::exact(false, text!["the language's first word is ", word.quoted(), "."])
                .with_witness(word)
        }
        None => {
            Verdict::exact(false, "the language has a word, though even its first is too long to write down.")
        }
    })
}

fn is_finite(call: &mut Call) -> Result<Verdict> {
    let cfg = call.quietly(|call| call.cfg(0))?;
    Ok(match finiteness(&cfg, &mut call.budget)? {
        Finiteness::Empty => Verdict::exact(true, "the language has no word."),
        Finiteness::Finite(usize::MAX) => {
            Verdict::exact(true, "no useful variable derives itself with more beside it.")
        }
        Finiteness::Finite(length) => {
            Verdict::exact(true, format!("the longest word has {}.", counted(length, "symbol")))
        }
        Finiteness::Infinite { variable, example } => {
            let owner = if is_grammar(call.value(0)) {
                text![Text::name(variable)]
            } else {
                text!["a variable of its grammar"]
            };
            let evidence = example.iter().flat_map(|example| trees::pumping(cfg.alphabet(), example));
            Verdict::exact(
                false,
                text![owner, " is useful and derives itself with more beside it, so words can be pumped."],
            )
            .with_evidence(evidence)
        }
    })
}
