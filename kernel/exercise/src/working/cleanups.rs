//! The grammar after each clean-up. Any grammar of the right language and form will do, and ε may be dropped from the
//! first stage on at which some textbooks drop it.
//!
//! Each grammar must have the language of the one before. Where it has not, the word that shows it leads to a rule.

use std::collections::HashSet;
use std::sync::Arc;

use nerode_engine::compare::Witness;
use nerode_engine::grammar::transform::{self, EmptyWord};
use nerode_engine::grammar::{Cfg, Order, Rule, earley};
use nerode_engine::language::{Language, WithoutEpsilon};
use nerode_engine::word::{Alphabet, Symbol};
use nerode_engine::{Budget, Result, Steps};
use nerode_render::view::grammar::cfg::Typesetter;
use nerode_render::view::grammar::derivation;
use nerode_render::view::phrase::{self, counted};
use nerode_render::{Text, text};

use super::stop;
use crate::form::{self, Requirement};
use crate::language::{Finding, judge};
use crate::{Assessment, Model, Standing};

/// The last grammar must meet all of `stages`. With `is_ordered` there is a grammar for each, which must meet it.
pub fn check(
    given: &Arc<Cfg>,
    stages: &[Requirement],
    is_ordered: bool,
    grammars: &[Arc<Cfg>],
    budget: &mut Budget,
) -> Result<Assessment> {
    if grammars.is_empty() || (is_ordered && grammars.len() > stages.len()) {
        let counts = format!(
            "{}, and the task has {}.",
            counted(grammars.len(), "grammar"),
            counted(stages.len(), "clean-up")
        );
        return Ok(Assessment::wrong(format!("the list has {counts}")));
    }
    let is_met =
        |cfg: &Arc<Cfg>, stage, budget: &mut Budget| form::fault(&Model::Cfg(Arc::clone(cfg)), stage, budget);
    let mut needed = Vec::new();
    for &stage in stages {
        needed.extend(is_met(given, stage, budget)?.map(|_| stage));
    }
    let (mut before, mut standing, mut done) = (given, Standing::Proved, 0);
    for (index, cfg) in grammars.iter().enumerate() {
        let stop = |why: Text| stop(format!("grammar {}:", index + 1), why, done, stages.len());
        if cfg.accepts(&[], budget)? && !given.accepts(&[], budget)? {
            return Ok(
                stop("it derives ε, and the given grammar does not.".into()).with_witness(String::new())
            );
        }
        let [old, new] = [before, cfg].map(|own| Arc::clone(own) as Arc<dyn Language>);
        let so_far = if is_ordered { &stages[..=index] } else { stages };
        let may_drop_epsilon = so_far
            .iter()
            .any(|stage| matches!(stage, Requirement::NoEpsilon | Requirement::Cnf | Requirement::Gnf));
        let finding = if may_drop_epsilon && old.accepts(&[], budget)? != new.accepts(&[], budget)? {
            judge(&WithoutEpsilon(old), &WithoutEpsilon(new), None, budget)?
        } else {
            judge(&*old, &*new, None, budget)?
        };
        match finding {
            Finding::Same(known) => standing = standing.and(known),
            Finding::Differs(witness) => return blame(before, cfg, &witness, stop, budget),
            Finding::Open(cause) => return Err(cause),
        }
        let is_last = index + 1 == grammars.len() && (!is_ordered || grammars.len() == stages.len());
        let due = if is_last {
            stages
        } else if is_ordered {
            &stages[index..=index]
        } else {
            &[]
        };
        for &stage in due {
            if let Some(fault) = is_met(cfg, stage, budget)? {
                return Ok(stop(text![
                    format!("it keeps the language, but it should meet “{}”, and ", stage.wording()),
                    fault
                ]));
            }
        }
        done = 0;
        for &stage in &needed {
            done += usize::from(is_met(cfg, stage, budget)?.is_none());
        }
        before = cfg;
    }
    if is_ordered && grammars.len() < stages.len() {
        let why = format!("a grammar that meets “{}” is still to come.", stages[grammars.len()].wording());
        return Ok(stop("no grammar is wrong, but", why, done, stages.len()));
    }
    let is_epsilon_lost = given.accepts(&[], budget)? && !before.accepts(&[], budget)?;
    let but_for = if is_epsilon_lost { " but for ε" } else { "" };
    Ok(Assessment::new(
        standing,
        format!(
            "each grammar keeps the language{but_for}, and the last has the form asked for. The rules were not compared with those \
             of the usual clean-up."
        ),
    ))
}

/// Names a rule that lets a wrong word in, or one for want of which a word is lost.
fn blame(
    before: &Cfg,
    after: &Cfg,
    witness: &Witness,
    stop: impl Fn(Text) -> Assessment,
    budget: &mut Budget,
) -> Result<Assessment> {
    let alphabet = before.alphabet().union(after.alphabet());
    let quoted = phrase::quoted(&alphabet, &witness.word);
    let spelled = |cfg: &Cfg, rule: &Rule| Typesetter::new(cfg).rule(rule).unmarked().replace(' ', "");
    let spellings = |cfg: &Cfg| cfg.rules().iter().map(|rule| spelled(cfg, rule)).collect::<HashSet<_>>();
    let usual = [
        before.clone(),
        transform::remove_epsilon(before, EmptyWord::Keep, budget, &mut Steps::off())?,
        transform::remove_units(before, budget, &mut Steps::off())?,
        transform::simplify(before, EmptyWord::Keep, budget, &mut Steps::off())?,
    ];
    let own = spellings(after);
    let (source, known, words) = match witness.in_left {
        true => {
            let nearest = usual.iter().min_by_key(|cfg| spellings(cfg).symmetric_difference(&own).count());
            (
                nearest.unwrap_or(before),
                own,
                ["it no longer derives ", ". The usual clean-up derives that with ", ", which yours lacks."],
            )
        }
        false => (
            after,
            usual.iter().flat_map(spellings).collect(),
            ["it derives ", ", and the grammar before does not. That uses ", ", which no clean-up gives."],
        ),
    };
    let tree = first_tree(source, &alphabet, &witness.word, budget)?;
    let mut used =
        tree.iter().flat_map(|tree| tree.derivation(Order::Leftmost)).map(|step| &source.rules()[step.rule]);
    let why = match used.find(|rule| !known.contains(&spelled(source, rule))) {
        Some(rule) => text![words[0], quoted, words[1], Typesetter::new(source).rule(rule), words[2]],
        None => {
            text![words[0], quoted, if witness.in_left { "." } else { ", and the grammar before does not." }]
        }
    };
    let shown =
        tree.filter(|_| !witness.in_left).map(|tree| derivation::derivation(after, &tree, Order::Leftmost));
    Ok(stop(why).with_details(shown.unwrap_or_default()).with_witness(alphabet.spell(&witness.word)))
}

fn first_tree(
    cfg: &Cfg,
    alphabet: &Alphabet,
    word: &[Symbol],
    budget: &mut Budget,
) -> Result<Option<nerode_engine::grammar::ParseTree>> {
    let Some(word) = alphabet.translate(word, cfg.alphabet()) else { return Ok(None) };
    let Ok(forest) = earley::parse(cfg, &word, budget)? else { return Ok(None) };
    Ok(forest.smallest_trees(1, budget)?.pop())
}
