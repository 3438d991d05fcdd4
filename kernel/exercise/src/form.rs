//! What a task may ask of an answer besides its language: a normal form, determinism, a size.

use std::collections::{HashMap, HashSet};

use nerode_engine::compare::Bound;
use nerode_engine::grammar::ambiguity::{Ambiguity, ambiguity};
use nerode_engine::grammar::linear::{self, Side};
use nerode_engine::grammar::parsing::ll1;
use nerode_engine::grammar::transform::{self, cnf, gnf};
use nerode_engine::grammar::unrestricted::{ChomskyType, Grammar, chomsky_type};
use nerode_engine::grammar::{Cfg, Rule, Term, symbols};
use nerode_engine::pushdown::{Acceptance, determinism};
use nerode_engine::regular::{Dfa, Nfa, minimize, trim};
use nerode_engine::transducer::Transducer;
use nerode_engine::turing::{Storage, Tm};
use nerode_engine::{Budget, Result, StateId, Steps};
use nerode_render::view::grammar::cfg::{Typesetter, offence};
use nerode_render::view::grammar::{trees, unrestricted};
use nerode_render::view::phrase::{self, counted};
use nerode_render::view::{pushdown::pda, turing::machine};
use nerode_render::{Block, Text, text};

use crate::language::{PATIENCE, short_words};
use crate::{Assessment, Model, Standing, credit};

const IS_EPSILON_RULE: &str = " is an ε-rule; only a start that is on no right side may have one.";
const IS_UNIT_RULE: &str = " is a unit rule.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Requirement {
    MaxStates(usize),
    MaxRules(usize),
    MaxTapes(usize),
    Minimal,
    Complete,
    Deterministic,
    NoEpsilon,
    NoUnits,
    NoUseless,
    NoLeftRecursion,
    LeftFactored,
    Ll1,
    Unambiguous,
    Cnf,
    Gnf,
    /// Linear on this side, or on either.
    Linear(Option<Side>),
    ContextSensitive,
    Accepting(Acceptance),
    OneTape,
    Halts,
}

impl Requirement {
    /// Whether an answer that breaks it has still done most of the task.
    fn is_about_size(self) -> bool {
        use Requirement::*;
        matches!(self, MaxStates(_) | MaxRules(_) | Minimal | Complete)
    }

    /// As a task states it.
    pub fn wording(self) -> String {
        use Requirement::*;
        match self {
            MaxStates(most) => return format!("at most {}", counted(most, "state")),
            MaxRules(most) => return format!("at most {}", counted(most, "rule")),
            MaxTapes(most) => return format!("at most {}", counted(most, "tape")),
            Minimal => "as few states as possible",
            Complete => "no missing move",
            Deterministic => "deterministic",
            NoEpsilon => "no ε-moves or ε-rules",
            NoUnits => "no unit rules",
            NoUseless => "no useless variables",
            NoLeftRecursion => "no left recursion",
            LeftFactored => "left-factored",
            Ll1 => "LL(1)",
            Unambiguous => "unambiguous",
            Cnf => "in Chomsky normal form",
            Gnf => "in Greibach normal form",
            Linear(None) => "right-linear or left-linear",
            Linear(Some(Side::Right)) => "right-linear",
            Linear(Some(Side::Left)) => "left-linear",
            ContextSensitive => "no rule shrinks",
            Accepting(way) => return format!("accepts {}", pda::way_of_accepting(way)),
            OneTape => "one tape and one head",
            Halts => "halts on every word",
        }
        .to_owned()
    }
}

/// How an answer stands to a task's requirements.
pub struct Form {
    faults: Vec<(Requirement, Text)>,
    evidence: Vec<Block>,
    /// The requirements that could only be checked up to a length.
    bounded: Vec<(Requirement, usize)>,
    /// The faults that are only runs which met the limit, and may yet halt.
    unproved: usize,
}

impl Form {
    pub fn of(model: &Model, requirements: &[Requirement], budget: &mut Budget) -> Result<Self> {
        let mut form = Self { faults: Vec::new(), evidence: Vec::new(), bounded: Vec::new(), unproved: 0 };
        for &requirement in requirements {
            let fault = match (requirement, model) {
                (Requirement::Unambiguous, Model::Cfg(cfg)) => form.ambiguity(cfg, budget)?,
                (Requirement::Halts, Model::Tm(tm)) => form.endless_run(tm, budget)?,
                _ => fault(model, requirement, budget)?,
            };
            form.faults.extend(fault.map(|fault| (requirement, fault)));
        }
        Ok(form)
    }

    /// The first fault, as a sentence that follows a colon.
    pub fn first_fault(&self) -> Option<Text> {
        self.faults.first().map(|(requirement, fault)| sentence(*requirement, fault))
    }

    /// Joins this with `on_meaning`, which judged what the answer accepts or computes. An answer that is no smaller
    /// than a machine that the task gave, of `given_states`, has done nothing about its size.
    pub fn weigh(self, on_meaning: Assessment, model: &Model, given_states: Option<usize>) -> Assessment {
        let mut result = on_meaning;
        let mut faults = self.faults.iter().map(|(requirement, fault)| sentence(*requirement, fault));
        if self.faults.is_empty() {
            let is_right = result.standing.is_right();
            for (requirement, length) in self.bounded.into_iter().filter(|_| is_right) {
                result.standing = result.standing.and(Standing::CheckedUpTo(length));
                let (wording, length) = (requirement.wording(), counted(length, "symbol"));
                let limit = format!(" The requirement “{wording}” was checked on words of at most {length}.");
                result.summary = text![result.summary, limit];
            }
            return result;
        }
        let is_unshrunk = given_states.zip(model.state_count()).is_some_and(|(given, own)| own >= given);
        let is_forgivable = |(requirement, _): &(Requirement, Text)| {
            requirement.is_about_size() && (!is_unshrunk || *requirement == Requirement::Complete)
        };
        result.credit *= if self.faults.iter().all(is_forgivable) { credit::OVERSIZE } else { 0.0 };
        if result.standing.is_right() && self.unproved == self.faults.len() {
            result = Assessment::new(Standing::Undecided, faults.next().unwrap_or_default());
        } else if result.standing.is_right() {
            let meaning = if model.language().is_some() { "language" } else { "output" };
            let hedge = match result.standing {
                Standing::CheckedUpTo(length) => format!(" up to length {length}"),
                _ => String::new(),
            };
            let opening = format!("the {meaning} is right{hedge}, but not the form: ");
            let summary = text![opening, faults.next().unwrap_or_default()];
            result = Assessment { credit: result.credit, ..Assessment::wrong(summary) }
                .with_fingerprint(&self.faults[0].0.wording());
        }
        result.with_details(faults.map(|fault| Block::paragraph(text!["Also, ", fault])).chain(self.evidence))
    }

    fn ambiguity(&mut self, cfg: &Cfg, budget: &mut Budget) -> Result<Option<Text>> {
        match ambiguity(cfg, Bound::Open(PATIENCE), budget)? {
            Ambiguity::Ambiguous(word, two) => {
                self.evidence.push(trees::side_by_side(cfg, &two));
                return Ok(Some(text![phrase::quoted(cfg.alphabet(), &word), " has two trees."]));
            }
            Ambiguity::Unambiguous(_) => {}
            Ambiguity::CheckedUpTo(length) | Ambiguity::Unknown { checked: Some(length @ 4..), .. } => {
                self.bounded.push((Requirement::Unambiguous, length))
            }
            Ambiguity::Unknown { cause, .. } => return Err(cause),
        }
        Ok(None)
    }

    fn endless_run(&mut self, tm: &Tm, budget: &mut Budget) -> Result<Option<Text>> {
        let words = short_words(tm.alphabet());
        for word in &words {
            let run = tm.run(&tm.on_tape(word), budget)?;
            if run.ending.is_endless() || run.ending.verdict().is_none() {
                self.unproved += usize::from(!run.ending.is_endless());
                return Ok(Some(nerode_render::view::turing::outcome::outcome(tm, &run)));
            }
        }
        self.bounded.push((Requirement::Halts, words.last().map_or(0, Vec::len)));
        Ok(None)
    }
}

fn sentence(requirement: Requirement, fault: &Text) -> Text {
    text![format!("the task says “{}”, and ", requirement.wording()), fault]
}

/// What breaks `requirement`, where that can be decided exactly.
pub(crate) fn fault(model: &Model, requirement: Requirement, budget: &mut Budget) -> Result<Option<Text>> {
    use Requirement::*;
    let too_many = |count: Option<usize>, most| {
        count.filter(|&count| count > most).map(|count| format!("{} has {count}.", model.yours()).into())
    };
    Ok(match (requirement, model) {
        (MaxStates(most), _) => too_many(model.state_count(), most),
        (MaxRules(most), _) => too_many(model.rule_count(), most),
        (Minimal, Model::Dfa(dfa)) => {
            let least = minimize::minimal(dfa, budget)?;
            surplus_state(dfa, &least, "accept the same words", budget)?
        }
        (Minimal, Model::Mealy(mealy)) => {
            let least = mealy.minimize(budget, &mut Steps::off())?;
            surplus_state(mealy.control(), least.control(), "write the same on every word", budget)?
        }
        (Minimal, Model::Moore(moore)) => {
            let least = moore.minimize(budget, &mut Steps::off())?;
            surplus_state(moore.control(), least.control(), "write the same on every word", budget)?
        }
        (Complete, Model::Dfa(dfa)) => missing_move(dfa),
        (Complete, _) => model.transducer().and_then(|machine| missing_move(machine.control())),
        (Deterministic, Model::Nfa(nfa)) => epsilon_move(nfa).or_else(|| choice(nfa)),
        (Deterministic, Model::Pda(own)) => {
            determinism::clashes(own, 1, budget)?.first().map(|&clash| pda::clash(own, clash))
        }
        (Deterministic, Model::Tm(tm)) => {
            machine::choice(tm).map(|choice| text!["there is a choice in ", choice, "."])
        }
        (NoEpsilon, Model::Nfa(nfa)) => epsilon_move(nfa),
        (Accepting(way), Model::Pda(own)) => (own.acceptance() != way)
            .then(|| format!("your PDA accepts {}.", pda::way_of_accepting(own.acceptance())).into()),
        (MaxTapes(most), Model::Tm(tm)) => match tm.parts().storage {
            Storage::Tapes(tapes) if tapes > most => Some(format!("your machine has {tapes} tapes.").into()),
            _ => None,
        },
        (OneTape, Model::Tm(tm)) => (tm.parts().storage != Storage::Tapes(1))
            .then(|| format!("your machine has {}.", counted(tm.head_count(), "head")).into()),
        (_, Model::Grammar(grammar)) => unrestricted_fault(grammar, requirement),
        (_, Model::Cfg(cfg)) => grammar_fault(cfg, requirement, budget)?,
        _ => None,
    })
}

/// For a grammar that is not context-free.
fn unrestricted_fault(grammar: &Grammar, requirement: Requirement) -> Option<Text> {
    use Requirement::*;
    let (set, rules) = (Typesetter::new(grammar.vocabulary()), grammar.productions());
    let is_variable = |side: &[Term]| matches!(side, [Term::Variable(_)]);
    let (rule, what) = match requirement {
        ContextSensitive => match chomsky_type(grammar) {
            ChomskyType::Unrestricted { shrinking, .. } => (&rules[shrinking], " shrinks."),
            _ => return None,
        },
        NoEpsilon => {
            let start = Term::Variable(grammar.vocabulary().start());
            let is_start_used = rules.iter().any(|rule| rule.right.contains(&start));
            (
                rules.iter().find(|rule| rule.right.is_empty() && (rule.left != [start] || is_start_used))?,
                IS_EPSILON_RULE,
            )
        }
        NoUnits => {
            (rules.iter().find(|rule| is_variable(&rule.left) && is_variable(&rule.right))?, IS_UNIT_RULE)
        }
        NoUseless | NoLeftRecursion | LeftFactored | Ll1 | Unambiguous | Cnf | Gnf | Linear(_) => {
            (rules.iter().find(|rule| !is_variable(&rule.left))?, " is not even context-free.")
        }
        _ => return None,
    };
    Some(text![unrestricted::production(&set, rule), what])
}

fn grammar_fault(cfg: &Cfg, requirement: Requirement, budget: &mut Budget) -> Result<Option<Text>> {
    use Requirement::*;
    let set = Typesetter::new(cfg);
    let first_rule = |test: &dyn Fn(&Rule) -> bool| cfg.rules().iter().find(|rule| test(rule));
    let blame = |rule: Option<&Rule>, what: &str| rule.map(|rule| text![set.rule(rule), what]);
    Ok(match requirement {
        Cnf => cnf::offence(cfg).map(|found| offence(cfg, found)),
        Gnf => gnf::offence(cfg).map(|found| offence(cfg, found)),
        NoEpsilon | ContextSensitive => {
            let is_start_used = first_rule(&|rule| rule.variables().any(|own| own == cfg.start())).is_some();
            let rule =
                first_rule(&|rule| rule.right.is_empty() && (rule.left != cfg.start() || is_start_used));
            blame(rule, IS_EPSILON_RULE)
        }
        NoUnits => blame(first_rule(&|rule| matches!(rule.right[..], [Term::Variable(_)])), IS_UNIT_RULE),
        NoUseless => useless(cfg, budget)?,
        NoLeftRecursion => transform::left_recursive_cycle(cfg, budget)?.map(|cycle| {
            let rules = phrase::commas(cycle.iter().map(|&index| set.rule(&cfg.rules()[index])));
            let variable = set.variable(cfg.rules()[cycle[0]].left);
            text![variable, " derives a form that starts with itself, through ", rules, "."]
        }),
        LeftFactored => {
            let mut seen = HashMap::new();
            cfg.rules().iter().find_map(|rule| {
                let earlier = seen.insert((rule.left, rule.right.first()?), rule)?;
                Some(text![set.rule(earlier), " and ", set.rule(rule), " start alike."])
            })
        }
        Ll1 => {
            let table = ll1::Table::new(cfg, budget)?;
            table.conflicts().next().map(|(variable, next)| {
                let rules = table.cell(variable, next).iter().map(|cell| set.rule(&cfg.rules()[cell.rule]));
                text!["one symbol ahead does not choose between ", Text::and_list(rules), "."]
            })
        }
        Linear(side) => {
            let misfit = |side| first_rule(&|rule| !linear::fits(rule, side));
            match (side, misfit(Side::Right), misfit(Side::Left)) {
                (Some(side), ..) => blame(misfit(side), " is not."),
                (None, Some(one), Some(other)) if one == other => blame(Some(one), " is neither."),
                (None, Some(one), Some(other)) => Some(text![
                    set.rule(one),
                    " is not right-linear while ",
                    set.rule(other),
                    " is not left-linear."
                ]),
                _ => None,
            }
        }
        _ => None,
    })
}

fn useless(cfg: &Cfg, budget: &mut Budget) -> Result<Option<Text>> {
    let set = Typesetter::new(cfg);
    let checks = [
        (symbols::generating(cfg, budget)?, " derives no word."),
        (symbols::reachable(cfg, budget)?, " cannot be reached from the start."),
    ];
    Ok(checks.iter().find_map(|(found, why)| {
        cfg.rules().iter().find_map(|rule| {
            let lacking = rule.variables().chain([rule.left]).find(|&variable| !found.contains(variable))?;
            Some(text!["in ", set.rule(rule), ", ", set.variable(lacking), *why])
        })
    }))
}

/// A state of `dfa` that no word reaches, or two that are one state of `least`.
fn surplus_state(dfa: &Dfa, least: &Dfa, likeness: &str, budget: &mut Budget) -> Result<Option<Text>> {
    let name = |state| phrase::state(dfa.names(), state);
    let is_reached = trim::reachable(&dfa.to_nfa(), budget)?;
    if let Some(state) = dfa.names().states().find(|state| !is_reached[state.index()]) {
        return Ok(Some(text!["no word leads to ", name(state), "."]));
    }
    let mut owners: HashMap<StateId, StateId> = HashMap::new();
    let (mut pending, mut seen) = (vec![(dfa.start(), least.start())], HashSet::from([dfa.start()]));
    while let Some((state, class)) = pending.pop() {
        budget.spend(1 + dfa.alphabet().len())?;
        if let Some(twin) = owners.insert(class, state) {
            let [one, other] = [twin.min(state), twin.max(state)].map(name);
            return Ok(Some(text![one, " and ", other, " ", likeness, ", so they can be merged."]));
        }
        let fresh = dfa.moves_from(state).filter(|&(_, next)| seen.insert(next));
        pending.extend(fresh.filter_map(|(symbol, next)| Some((next, least.next(class, symbol)?))));
    }
    Ok(None)
}

fn missing_move(dfa: &Dfa) -> Option<Text> {
    let (state, symbol) = dfa.missing_moves().next()?;
    Some(text![
        phrase::state(dfa.names(), state),
        " has none on ",
        phrase::symbol(dfa.alphabet(), symbol),
        "."
    ])
}

fn epsilon_move(nfa: &Nfa) -> Option<Text> {
    let edge = nfa.edges().iter().find(|edge| edge.label.is_none())?;
    let [from, to] = [edge.from, edge.to].map(|state| phrase::state(nfa.names(), state));
    Some(text!["there is an ε-move from ", from, " to ", to, "."])
}

fn choice(nfa: &Nfa) -> Option<Text> {
    let pair =
        nfa.edges().windows(2).find(|pair| (pair[0].from, pair[0].label) == (pair[1].from, pair[1].label))?;
    let (state, label) =
        (phrase::state(nfa.names(), pair[0].from), phrase::label(nfa.alphabet(), pair[0].label));
    Some(text![state, " has two moves on ", label, "."])
}
