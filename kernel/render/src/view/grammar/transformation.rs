//! The working of a clean-up or a normal form: for each stage its reason, its changes, and the grammar after it.

use std::collections::HashSet;

use nerode_engine::Steps;
use nerode_engine::grammar::transform::{Change, Reason, Split, Stage, Step, Tail};
use nerode_engine::grammar::{Rule, Term, Variable};

use super::cfg::Typesetter;
use super::symbols::{self, Property};
use crate::view::{MAX_ROWS, left_out, long_table, phrase, working};
use crate::{Block, Frame, Mark, Text, text};

const MAX_GROUPS: usize = 20;

pub fn stages(steps: &Steps<Step>) -> Vec<Block> {
    working(frames(steps.kept()), steps)
}

/// A frame for each stage, but that stages with nothing to do share one.
pub(crate) fn frames<'s>(steps: impl IntoIterator<Item = &'s Step>) -> Vec<Frame> {
    let mut frames: Vec<Frame> = Vec::new();
    for frame in steps.into_iter().map(frame) {
        match frames.last_mut().filter(|last| last.body.is_empty() && frame.body.is_empty()) {
            Some(last) => last.reason = text![&last.reason, " ", frame.reason],
            None => frames.push(frame),
        }
    }
    frames
}

fn frame(step: &Step) -> Frame {
    let set = Typesetter::new(&step.after);
    let (reason, mut body) =
        if step.changes.is_empty() { unchanged(&set, step) } else { purpose(&set, step) };
    body.extend(changes(&set, &step.changes));
    let shows_rules = match &step.stage {
        Stage::Number(old) | Stage::Rename(old) => !old.is_empty(),
        stage => matches!(stage, Stage::Gather(_)),
    };
    if !step.changes.is_empty() {
        let before: HashSet<&Rule> = step.before.iter().collect();
        body.push(Block::Caption("The grammar is now:".into()));
        body.extend(set.rules_with_new(|rule| !before.contains(rule)));
    } else if shows_rules {
        body.extend(set.rules());
    }
    Frame::new(reason, body)
}

/// What a stage that changes no rule has to say.
fn unchanged(set: &Typesetter, step: &Step) -> (Text, Vec<Block>) {
    let reason = match &step.stage {
        Stage::Epsilon(nullable) if nullable.findings().is_empty() => "There is no ε-rule.".into(),
        Stage::Epsilon(_) => {
            "The only ε-rule is that of the start, which is on no right side, so it may stay.".into()
        }
        Stage::Units => "There is no unit rule.".into(),
        Stage::NonGenerating(generating) if !generating.contains(step.after.start()) => {
            "The start has no rule, so the language is empty.".into()
        }
        Stage::Rename(old) if old.is_empty() => "No variable needs a shorter name.".into(),
        Stage::NonGenerating(_) => "Every variable that is in use derives some word.".into(),
        Stage::Unreachable(_) => "Every variable that has rules can be reached from the start.".into(),
        Stage::LiftTerminals { keep_first: true } => "No rule has a terminal after its first symbol.".into(),
        Stage::LiftTerminals { keep_first: false } => "No rule of two or more symbols has a terminal.".into(),
        Stage::Pairs(_) => "No rule has more than two symbols.".into(),
        Stage::Join => "No rule changes.".into(),
        _ => return purpose(set, step),
    };
    (reason, Vec::new())
}

/// What a stage is for, and what must be worked out before its changes.
fn purpose(set: &Typesetter, step: &Step) -> (Text, Vec<Block>) {
    let (cfg, name) = (&step.after, |variable: &Variable| set.variable(*variable));
    let reason = match &step.stage {
        Stage::NewStart => text![
            "Add a new start ",
            name(&cfg.start()),
            ". It is on no right side, so it alone may have an ε-rule."
        ],
        Stage::SplitNullable => {
            "Each nullable variable doubles a rule's variants, so first cut the rules that have very \
             many into pairs."
                .into()
        }
        Stage::Epsilon(nullable) => {
            let reason = "Remove the ε-rules: add each rule's variants with nullable variables left out.";
            return (reason.into(), symbols::rounds(cfg, nullable, Property::Nullable));
        }
        Stage::Units => {
            "Remove the unit rules: where they lead from A to B, give A the other rules of B.".into()
        }
        Stage::NonGenerating(generating) => {
            let reason = "Remove the variables that derive no word, with every rule that mentions one.";
            return (reason.into(), symbols::rounds(cfg, generating, Property::Generating));
        }
        Stage::Unreachable(reachable) => {
            let mut body =
                Vec::from_iter(symbols::dependency_graph(cfg, &step.before, reachable, Property::Reachable));
            body.push(symbols::conclusion(cfg, reachable, Property::Reachable));
            return ("Remove the variables that the start does not lead to.".into(), body);
        }
        Stage::LiftTerminals { keep_first: true } => {
            "Give each terminal after a rule's first symbol a variable.".into()
        }
        Stage::LiftTerminals { keep_first: false } => {
            "Give each terminal in a rule of two or more symbols a variable.".into()
        }
        Stage::Pairs(Split::Right) => {
            "Cut the long rules into pairs, with a new variable for all but the first symbol.".into()
        }
        Stage::Pairs(Split::Left) => {
            "Cut the long rules into pairs, with a new variable for all but the last symbol.".into()
        }
        Stage::Number(old) => {
            let reason = "There is left recursion, so number the variables. The aim is that each rule \
                          starts with a terminal or a higher-numbered variable.";
            return (reason.into(), renaming(set, old));
        }
        Stage::Rename(old) => return ("Give the variables short names.".into(), renaming(set, old)),
        Stage::Gather(old) if old.is_empty() => "Put the rules together. No variables clash.".into(),
        Stage::Gather(old) => {
            return ("Put the rules together, renaming the variables that clash.".into(), renaming(set, old));
        }
        Stage::Order(groups) if groups.is_empty() => "No variable is left-recursive.".into(),
        Stage::Order(groups) => {
            let group = |group: &Vec<Variable>| match &group[..] {
                [only] => text![name(only), " is directly left-recursive."],
                _ => text![
                    phrase::commas(group.iter().map(name)),
                    " are left-recursive through one another; take them in that order."
                ],
            };
            Text::join(groups.iter().take(MAX_GROUPS).map(group), " ")
        }
        Stage::Hidden(rule) => {
            text![
                "In ",
                set.rule(rule),
                " left recursion hides behind what is nullable, so the ε-rules must go first."
            ]
        }
        Stage::Cycle(variable) => {
            text![name(variable), " derives just ", name(variable), " again, so that cycle must go first."]
        }
        Stage::Forward(variable) => {
            text!["Rules of ", name(variable), " start with an earlier variable: substitute its rules."]
        }
        Stage::Direct(variable, tail) => {
            let scheme = match tail {
                Tail::WithEpsilon => "A → βA' and A' → αA' | ε",
                Tail::WithoutEpsilon => "A → β | βA' and A' → α | αA'",
            };
            text![
                "Remove the direct left recursion of ",
                name(variable),
                ", on the pattern that A → Aα | β becomes ",
                scheme,
                " with a new variable A'."
            ]
        }
        Stage::Backward(variable) => {
            text![
                "Rules of ",
                name(variable),
                " start with a variable whose own rules all start with terminals: substitute them."
            ]
        }
        Stage::Factor(variable) => text![
            "Rules of ",
            name(variable),
            " start alike: give what follows the common prefix a variable."
        ],
        Stage::LeftCorner(meanings) => {
            let row = |(new, goal, corner): &(_, _, _)| {
                vec![name(new), text!["the rest of ", name(goal), " after ", name(corner), " at its front"]]
            };
            let reason = "Build each tree up from its left corner, which leaves no left recursion.";
            let table = (!meanings.is_empty())
                .then(|| long_table(["new variable", "derives"], meanings.iter().map(row)));
            return (reason.into(), table.unwrap_or_default());
        }
        Stage::Join => "Make the rules of the new language.".into(),
    };
    (reason, Vec::new())
}

fn renaming(set: &Typesetter, old: &[(Variable, String)]) -> Vec<Block> {
    if old.is_empty() {
        return Vec::new();
    }
    long_table(
        ["old name", "new name"],
        old.iter().map(|(variable, name)| vec![Text::name(name), set.variable(*variable)]),
    )
}

/// A row for each change, and more where it has rules of several variables. An empty column is left out.
fn changes(set: &Typesetter, changes: &[Change]) -> Vec<Block> {
    let has =
        [true, changes.iter().any(|c| !c.removed.is_empty()), changes.iter().any(|c| !c.added.is_empty())];
    let mut rows = Vec::new();
    for (index, change) in changes.iter().take(MAX_ROWS).enumerate() {
        let is_new_reason = index == 0 || changes[index - 1].reason != change.reason;
        let (removed, added) = (set.lines(&change.removed), set.lines(&change.added));
        for line in 0..removed.len().max(added.len()) {
            let cell = |lines: &[Text]| lines.get(line).cloned().unwrap_or_default();
            let why = if line == 0 && is_new_reason { why(set, &change.reason) } else { Text::default() };
            let cells = [why, cell(&removed).marked(Mark::Removed), cell(&added)];
            rows.push(cells.into_iter().zip(has).filter_map(|(cell, has)| has.then_some(cell)).collect());
        }
    }
    let header =
        ["why", "removed", "added"].into_iter().zip(has).filter_map(|(title, has)| has.then_some(title));
    let table = if rows.is_empty() { Vec::new() } else { long_table(header, rows.into_iter()) };
    table.into_iter().chain(left_out(changes.len().saturating_sub(MAX_ROWS), "change")).collect()
}

fn why(set: &Typesetter, reason: &Reason) -> Text {
    let name = |variable: &Variable| set.variable(*variable);
    let forms = |forms: &[Vec<Term>]| set.alternatives(forms.iter().map(|form| set.form(form)));
    match reason {
        Reason::NewStart => "it derives the old start".into(),
        Reason::Variants(rule) => text!["variants of ", set.rule(rule)],
        Reason::EpsilonRules => "ε-rules".into(),
        Reason::KeepEmptyWord => "ε is in the language, so the start keeps it".into(),
        Reason::UnitRules => "unit rules".into(),
        Reason::UnitChain(chain) => Text::join(chain.iter().map(name), " ⇒ "),
        Reason::NonGenerating(variable) => text![name(variable), " derives no word"],
        Reason::Unreachable(variable) => text![name(variable), " is unreachable"],
        Reason::StandsFor(symbol) => text!["a variable for ", set.term(Term::Terminal(*symbol))],
        Reason::Lifted => "use those variables".into(),
        Reason::TooLong => "more than two symbols".into(),
        Reason::Substituted(variable) => text!["substitute for ", name(variable)],
        Reason::SelfLoop => "it changes nothing".into(),
        Reason::NoWayOut => "there is no β, so no word is derived".into(),
        Reason::Recursion { alphas, betas } => text!["α is ", forms(alphas), " and β is ", forms(betas)],
        Reason::Prefix(prefix) => text!["the prefix ", set.form(prefix)],
        Reason::Corners(goal) => text!["the corners of ", name(goal)],
        Reason::Union => "a word of any one grammar".into(),
        Reason::Concat => "one word after another".into(),
        Reason::Repeat => "one more word, or the end".into(),
        Reason::Reversed => "read backwards".into(),
    }
}
