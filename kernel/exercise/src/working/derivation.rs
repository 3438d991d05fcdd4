//! A derivation, typed as its sentential forms with arrows or line ends between them.

use nerode_engine::compare::Bound;
use nerode_engine::grammar::ambiguity::{Ambiguity, ambiguity};
use nerode_engine::grammar::unrestricted::{self, Application, Grammar};
use nerode_engine::grammar::{Cfg, Order, Rule, Term, Variable, earley};
use nerode_engine::language::Language;
use nerode_engine::word::{Alphabet, Symbol, Word};
use nerode_engine::{Budget, Error, Result};
use nerode_notation::signs;
use nerode_render::view::grammar::cfg::Typesetter;
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use super::{chain, line, stop, typed};
use crate::Assessment;
use crate::language::PATIENCE;

const ARROWS: [&str; 3] = ["=>", "⇒", "⟹"];
const RULE_ARROWS: [&str; 3] = ["->", "→", "⟶"];

pub struct Task<'t> {
    pub grammar: &'t Grammar,
    /// `None` leaves the word to the student.
    pub word: Option<Word>,
    pub order: Option<Order>,
}

/// The sentential forms, each with its line.
type Forms = Vec<(usize, Vec<Term>)>;

pub fn check(task: &Task, lines: &[String], budget: &mut Budget) -> Result<Assessment> {
    Ok(match task.read(lines) {
        Ok(forms) => task.fault(&forms, task.order, budget)?.unwrap_or_else(|| {
            Assessment::right(format!("each of its {} applies one rule.", counted(forms.len() - 1, "step")))
        }),
        Err(fault) => fault,
    })
}

/// Two derivations that show a word to have two trees. They may stand in one working, one after the other.
pub fn check_two(task: &Task, workings: &[Vec<String>], budget: &mut Budget) -> Result<Assessment> {
    let mut derivations: Vec<Forms> = Vec::new();
    // A form with a terminal never leads back to the start, so a start after it begins the next derivation.
    let start = [Term::Variable(task.cfg().start())];
    let goes_on = |(_, form): &(usize, Vec<Term>), (_, next): &(usize, Vec<Term>)| {
        as_word(form).is_none() && (*next != start || form.iter().all(|term| term.terminal().is_none()))
    };
    for lines in workings {
        match task.read(lines) {
            Ok(forms) => derivations.extend(forms.chunk_by(goes_on).map(<[_]>::to_vec)),
            Err(fault) => return Ok(fault),
        }
    }
    let [one, other] = &derivations[..] else {
        return Ok(Assessment::wrong(format!(
            "this has {}, and the task asks for two.",
            counted(derivations.len(), "derivation")
        )));
    };
    let is_all = |order, budget: &mut Budget| -> Result<bool> {
        Ok(task.fault(one, Some(order), budget)?.is_none()
            && task.fault(other, Some(order), budget)?.is_none())
    };
    // In any other order, two derivations may well have one tree.
    let order = match task.order {
        None if !is_all(Order::Leftmost, budget)? && is_all(Order::Rightmost, budget)? => Order::Rightmost,
        order => order.unwrap_or(Order::Leftmost),
    };
    for (name, forms) in [("first", one), ("second", other)] {
        if let Some(fault) = task.fault(forms, Some(order), budget)? {
            return Ok(Assessment::wrong(text![format!("in the {name} derivation, "), fault.summary]));
        }
    }
    let forms = |forms: &Forms| forms.iter().map(|(_, form)| form.clone()).collect::<Vec<_>>();
    Ok(match (forms(one), forms(other)) {
        (one, other) if one.last() != other.last() => {
            Assessment::wrong("both are derivations, but of different words.")
        }
        (one, other) if one == other => Assessment::wrong("the two derivations are the same."),
        _ => Assessment::right(format!(
            "these are two different {} derivations of one word, so it has two trees.",
            name_of(order)
        )),
    })
}

/// A derivation of the task's word as a working; or, with `count` 2, two of a word that has two trees.
pub fn solve(task: &Task, count: usize, budget: &mut Budget) -> Result<Vec<String>> {
    let cfg = task.cfg();
    let none = || Error::Invalid("the grammar has no such derivation".to_owned());
    let derivations: Vec<Vec<Application>> = match (task.grammar.context_free(), &task.word) {
        (None, Some(word)) if count == 1 => {
            vec![unrestricted::derive(task.grammar, word, budget)?.ok_or_else(none)?]
        }
        (None, _) => return Err(none()),
        (Some(cfg), word) => {
            let word = match word {
                Some(word) => word.clone(),
                None if count == 1 => cfg.shortest(budget)?.ok_or_else(none)?,
                None => match ambiguity(cfg, Bound::Open(PATIENCE), budget)? {
                    Ambiguity::Ambiguous(word, _) => word,
                    _ => return Err(none()),
                },
            };
            let trees =
                earley::parse(cfg, &word, budget)?.map_err(|_| none())?.smallest_trees(count, budget)?;
            let steps = trees.iter().map(|tree| tree.derivation(task.order.unwrap_or(Order::Leftmost)));
            steps
                .map(|steps| {
                    steps
                        .iter()
                        .map(|step| Application { position: step.position, rule: step.rule })
                        .collect()
                })
                .collect()
        }
    };
    let has_long_names =
        cfg.names().iter().chain(cfg.alphabet().names()).any(|name| name.chars().nth(1).is_some());
    let spell = |form: &[Term]| match form {
        [] => "ε".to_owned(),
        _ => form.iter().map(|&term| cfg.term_name(term)).collect::<Vec<_>>().join(if has_long_names {
            " "
        } else {
            ""
        }),
    };
    let written = |steps: &Vec<Application>| {
        let mut form = vec![Term::Variable(cfg.start())];
        steps.iter().fold(spell(&form), |line, step| {
            step.apply(task.grammar, &mut form);
            format!("{line} => {}", spell(&form))
        })
    };
    if derivations.len() == count { Ok(derivations.iter().map(written).collect()) } else { Err(none()) }
}

fn name_of(order: Order) -> &'static str {
    if order == Order::Leftmost { "leftmost" } else { "rightmost" }
}

fn as_word(form: &[Term]) -> Option<Word> {
    form.iter().map(|term| term.terminal()).collect()
}

impl Task<'_> {
    fn cfg(&self) -> &Cfg {
        self.grammar.vocabulary()
    }

    fn read(&self, lines: &[String]) -> std::result::Result<Forms, Assessment> {
        let cfg = self.cfg();
        let has_arrows = lines.iter().any(|line| ARROWS.iter().any(|arrow| line.contains(arrow)));
        let names = Alphabet::new(cfg.names().iter().chain(cfg.alphabet().names()))
            .map_err(|error| Assessment::wrong(error.to_string()))?;
        let term = |symbol: Symbol| {
            let variable =
                || cfg.variables().find(|&own| cfg.name(own) == names.name(symbol)).map(Term::Variable);
            cfg.alphabet().find(names.name(symbol)).map(Term::Terminal).or_else(variable)
        };
        let form = |(number, text): (usize, String)| {
            let without_epsilon = || {
                if signs::is_epsilon(&text) { String::new() } else { text.replace(signs::EPSILON_SIGNS, "") }
            };
            let symbols =
                names.read(&text).or_else(|_| names.read(&without_epsilon())).map_err(|foreign| {
                    let why = text![
                        "in ",
                        typed(&text),
                        ", ",
                        typed(&foreign.name),
                        " is neither a variable nor a terminal of the grammar."
                    ];
                    stop(line(number), why, 0, 1)
                })?;
            Ok((number, symbols.into_iter().filter_map(term).collect()))
        };
        let forms = chain(lines, if has_arrows { &ARROWS } else { &RULE_ARROWS });
        if forms.is_empty() {
            return Err(Assessment::wrong("the derivation is empty."));
        }
        forms.into_iter().map(form).collect()
    }

    fn fault(&self, forms: &Forms, order: Option<Order>, budget: &mut Budget) -> Result<Option<Assessment>> {
        let (cfg, set) = (self.cfg(), Typesetter::new(self.cfg()));
        if forms[0].1 != [Term::Variable(cfg.start())] {
            let why = text!["a derivation starts with the start variable, ", set.variable(cfg.start()), "."];
            return Ok(Some(stop(line(forms[0].0), why, 0, 1)));
        }
        // Steps earn credit only where they are known to lead towards the word.
        let shortest = self.word.as_ref().map_or(Ok(None), |word| self.fewest_steps(word, budget))?;
        let earned =
            |done: usize| shortest.map_or((0, 1), |needed| (done.min(needed.saturating_sub(1)), needed));
        for (done, pair) in forms.windows(2).enumerate() {
            let ((_, before), (number, after)) = (&pair[0], &pair[1]);
            budget.spend((1 + before.len()) * self.grammar.productions().len())?;
            let why = match self.step_fault(before, after, order) {
                None => self.dead_end(after, budget)?,
                fault => fault,
            };
            if let Some(why) = why {
                let place = text![
                    format!("step {} (line {number}), ", done + 1),
                    set.form(before),
                    " ⇒ ",
                    set.form(after),
                    ":"
                ];
                let (done, total) = earned(done);
                return Ok(Some(stop(place, why, done, total)));
            }
        }
        let last = &forms[forms.len() - 1].1;
        let why = match (as_word(last), &self.word) {
            (None, _) => text![set.form(last), " still has a variable."],
            (Some(own), Some(word)) if own != *word => {
                text!["it does not end in ", phrase::quoted(cfg.alphabet(), word), "."]
            }
            _ => return Ok(None),
        };
        let (done, total) = earned(forms.len() - 1);
        Ok(Some(stop("no step is wrong, but", why, done, total)))
    }

    fn step_fault(&self, before: &[Term], after: &[Term], order: Option<Order>) -> Option<Text> {
        let set = Typesetter::new(self.cfg());
        let is_step = |at: usize| {
            self.grammar.productions().iter().any(|rule| {
                before[at..]
                    .strip_prefix(&rule.left[..])
                    .is_some_and(|rest| after.iter().eq(before[..at].iter().chain(&rule.right).chain(rest)))
            })
        };
        let mut variables = (0..before.len()).filter(|&at| before[at].variable().is_some());
        let due =
            order.and_then(
                |order| if order == Order::Leftmost { variables.next() } else { variables.next_back() },
            );
        if due.is_some_and(is_step) {
            return None;
        }
        if (0..before.len()).any(is_step) {
            let (at, order) = due.zip(order)?;
            return Some(text![
                format!("this applies a rule, but the {} variable is the ", name_of(order)),
                set.term(before[at]),
                " at position ",
                at + 1,
                "."
            ]);
        }
        let replacement = (0..before.len()).filter(|&at| before[at].variable().is_some()).find_map(|at| {
            Some((before[at], after.strip_prefix(&before[..at])?.strip_suffix(&before[at + 1..])?))
        });
        Some(match replacement {
            _ if before == after => "nothing changes.".into(),
            Some((variable, by)) => text![
                set.term(variable),
                " → ",
                set.form(by),
                " is not a rule. A step applies one rule, once."
            ],
            None => "no one rule does this. A step rewrites one place, and leaves the rest as it is.".into(),
        })
    }

    /// Says so if the task's word can no longer be derived from `form`.
    fn dead_end(&self, form: &[Term], budget: &mut Budget) -> Result<Option<Text>> {
        let (Some(cfg), Some(word)) = (self.grammar.context_free(), &self.word) else { return Ok(None) };
        let start = Variable::new(cfg.names().len());
        let names = cfg.names().iter().cloned().chain(["\0".to_owned()]).collect();
        let rules = cfg.rules().iter().cloned().chain([Rule { left: start, right: form.to_vec() }]).collect();
        let leads_on = Cfg::new(cfg.alphabet().clone(), names, start, rules)?.accepts(word, budget)?;
        Ok((!leads_on).then(|| {
            text![
                "this applies a rule, but ",
                phrase::quoted(cfg.alphabet(), word),
                " cannot be derived from here."
            ]
        }))
    }

    fn fewest_steps(&self, word: &[Symbol], budget: &mut Budget) -> Result<Option<usize>> {
        let Some(cfg) = self.grammar.context_free() else { return Ok(None) };
        let Ok(forest) = earley::parse(cfg, word, budget)? else { return Ok(None) };
        Ok(forest.smallest_trees(1, budget)?.first().map(|tree| tree.derivation(Order::Leftmost).len()))
    }
}
