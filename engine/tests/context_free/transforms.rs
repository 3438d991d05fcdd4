//! The clean-ups and normal forms keep the language and have the promised shape.

use std::collections::BTreeSet;

use nerode_engine::grammar::transform::{self, EmptyWord, Method, Split, Step, Tail, cnf, gnf};
use nerode_engine::grammar::{Cfg, Rule, Term, Variable, symbols};
use nerode_engine::language::Language;
use nerode_engine::{Budget, Result, Steps};

use crate::{brute, random, written};

const LENGTH: usize = 4;

/// Runs a transformation with and without its working, and checks all that every one promises.
fn checked(
    cfg: &Cfg,
    empty_word: EmptyWord,
    run: impl Fn(&mut Budget, &mut Steps<Step>) -> Result<Cfg>,
) -> Cfg {
    let mut steps = Steps::keeping(1000);
    let result = run(&mut Budget::default(), &mut steps).unwrap();
    assert_eq!(result, run(&mut Budget::default(), &mut Steps::off()).unwrap());
    assert_eq!(result.alphabet(), cfg.alphabet());
    let mut expected = brute::cfg(cfg, LENGTH);
    expected.retain(|word| empty_word == EmptyWord::Keep || !word.is_empty());
    assert_eq!(brute::cfg(&result, LENGTH), expected, "{:?}", written::lines(cfg));

    let mut rules: BTreeSet<&Rule> = cfg.rules().iter().collect();
    for step in steps.kept() {
        assert_eq!(rules, step.before.iter().collect());
        let after: BTreeSet<&Rule> = step.after.rules().iter().collect();
        assert!(
            after
                .difference(&rules)
                .all(|rule| step.changes.iter().any(|change| change.added.contains(rule)))
        );
        assert!(
            rules
                .difference(&after)
                .all(|rule| step.changes.iter().any(|change| change.removed.contains(rule)))
        );
        rules = after;
    }
    assert_eq!(rules.len(), result.rules().len());
    result
}

fn nullable(cfg: &Cfg) -> Vec<bool> {
    brute::variables(cfg, 0).iter().map(|words| !words.is_empty()).collect()
}

/// The variables that one or more `next` steps lead to from `from`.
fn reached(cfg: &Cfg, from: Variable, next: impl Fn(&Rule) -> Vec<Variable>) -> BTreeSet<Variable> {
    let mut seen = BTreeSet::new();
    let mut pending = vec![from];
    while let Some(variable) = pending.pop() {
        pending.extend(cfg.rules_for(variable).flat_map(&next).filter(|&next| seen.insert(next)));
    }
    seen
}

fn generating(cfg: &Cfg) -> BTreeSet<Variable> {
    cfg.variables().fold(BTreeSet::new(), |known, _| {
        cfg.rules()
            .iter()
            .filter(|rule| rule.variables().all(|v| known.contains(&v)))
            .map(|rule| rule.left)
            .collect()
    })
}

fn reachable(cfg: &Cfg) -> BTreeSet<Variable> {
    &reached(cfg, cfg.start(), |rule| rule.variables().collect()) | &BTreeSet::from([cfg.start()])
}

fn is_left_recursive(cfg: &Cfg) -> bool {
    let nullable = nullable(cfg);
    let corners = |rule: &Rule| {
        let vanishing =
            rule.right.iter().take_while(|t| t.variable().is_some_and(|v| nullable[v.index()])).count();
        rule.right.iter().take(vanishing + 1).filter_map(|term| term.variable()).collect()
    };
    cfg.variables().any(|variable| reached(cfg, variable, corners).contains(&variable))
}

/// Whether every rule has the shape, but for an ε-rule of a start that is on no right side.
fn has_shape(cfg: &Cfg, shape: impl Fn(&[Term]) -> bool) -> bool {
    let start_is_used = cfg.rules().iter().any(|rule| rule.right.contains(&Term::Variable(cfg.start())));
    cfg.rules().iter().all(|rule| {
        if rule.right.is_empty() { rule.left == cfg.start() && !start_is_used } else { shape(&rule.right) }
    })
}

fn is_cnf(cfg: &Cfg) -> bool {
    has_shape(cfg, |right| matches!(right, [Term::Terminal(_)] | [Term::Variable(_), Term::Variable(_)]))
}

fn is_gnf(cfg: &Cfg) -> bool {
    has_shape(cfg, |right| {
        right.iter().enumerate().all(|(place, term)| term.terminal().is_some() == (place == 0))
    })
}

fn has_units(cfg: &Cfg) -> bool {
    cfg.rules().iter().any(|rule| matches!(rule.right[..], [Term::Variable(_)]))
}

fn is_trim(cfg: &Cfg) -> bool {
    cfg.rules().is_empty()
        || (generating(cfg).len() == cfg.names().len() && reachable(cfg).len() == cfg.names().len())
}

fn either_way(rng: &mut fastrand::Rng) -> EmptyWord {
    if rng.bool() { EmptyWord::Keep } else { EmptyWord::Drop }
}

#[test]
fn the_sets_of_variables_match_their_definitions() {
    random::for_seeds(1000, |rng| {
        let (cfg, budget) = (random::cfg(rng), &mut Budget::default());
        let set = |found: symbols::Found| {
            found.findings().iter().map(|found| found.variable).collect::<BTreeSet<_>>()
        };
        let vanishing = cfg.variables().filter(|variable| nullable(&cfg)[variable.index()]).collect();
        assert_eq!(set(symbols::nullable(&cfg, budget).unwrap()), vanishing);
        assert_eq!(set(symbols::generating(&cfg, budget).unwrap()), generating(&cfg));
        assert_eq!(set(symbols::reachable(&cfg, budget).unwrap()), reachable(&cfg));
        assert_eq!(transform::left_recursive_cycle(&cfg, budget).unwrap().is_some(), is_left_recursive(&cfg));
        assert_eq!(cnf::offence(&cfg).is_none(), is_cnf(&cfg));
        assert_eq!(gnf::offence(&cfg).is_none(), is_gnf(&cfg));
    });
}

#[test]
fn each_clean_up_removes_what_it_names() {
    random::for_seeds(1000, |rng| {
        let (cfg, way) = (&random::cfg(rng), either_way(rng));
        assert!(has_shape(&checked(cfg, way, |b, s| transform::remove_epsilon(cfg, way, b, s)), |_| true));
        assert!(!has_units(&checked(cfg, EmptyWord::Keep, |b, s| transform::remove_units(cfg, b, s))));
        assert!(is_trim(&checked(cfg, EmptyWord::Keep, |b, s| transform::remove_useless(cfg, b, s))));
        let simple = checked(cfg, way, |b, s| transform::simplify(cfg, way, b, s));
        assert!(has_shape(&simple, |_| true) && !has_units(&simple) && is_trim(&simple));
        let factored = checked(cfg, EmptyWord::Keep, |b, s| transform::left_factor(cfg, b, s));
        let fronts: BTreeSet<_> =
            factored.rules().iter().map(|rule| (rule.left, rule.right.first())).collect();
        assert_eq!(fronts.len(), factored.rules().len());
    });
}

#[test]
fn no_left_recursion_is_left() {
    random::for_seeds(3000, |rng| {
        let (cfg, tail) =
            (&random::cfg(rng), if rng.bool() { Tail::WithEpsilon } else { Tail::WithoutEpsilon });
        let result =
            checked(cfg, EmptyWord::Keep, |b, s| Ok(transform::remove_left_recursion(cfg, tail, b, s)?.0));
        assert!(!is_left_recursive(&result), "{:?}", written::lines(cfg));
        assert!(is_left_recursive(cfg) || result.rules().len() == cfg.rules().len());
    });
}

#[test]
fn the_normal_forms_have_their_shapes() {
    random::for_seeds(700, |rng| {
        let (cfg, empty_word) = (&random::cfg(rng), either_way(rng));
        let split = if rng.bool() { Split::Left } else { Split::Right };
        let options = cnf::Options { new_start: rng.bool(), split, empty_word };
        let chomsky = checked(cfg, empty_word, |b, s| cnf::to_cnf(cfg, options, b, s));
        assert!(is_cnf(&chomsky) && is_trim(&chomsky) && cnf::offence(&chomsky).is_none());
        let method = rng.bool().then_some(Method::Polynomial);
        let greibach = checked(cfg, empty_word, |b, s| Ok(gnf::to_gnf(cfg, method, empty_word, b, s)?.0));
        assert!(is_gnf(&greibach) && is_trim(&greibach) && gnf::offence(&greibach).is_none());
    });
}

#[test]
fn the_classroom_methods_give_the_classroom_answers() {
    let (budget, steps) = (&mut Budget::default(), &mut Steps::off());
    let result =
        transform::remove_left_recursion(&written::cfg("S>Aa|b; A>Ac|Sd|"), Tail::WithEpsilon, budget, steps);
    assert_eq!(
        written::lines(&result.unwrap().0),
        ["S -> A a | b", "A -> b d A' | A'", "A' -> c A' | a d A' | ε"]
    );
    let result =
        cnf::to_cnf(&written::cfg("S>aAbB; A>a; B>b"), cnf::Options::default(), budget, steps).unwrap();
    assert_eq!(
        written::lines(&result),
        ["S -> C_a D1", "A -> a", "B -> b", "C_a -> a", "C_b -> b", "D1 -> A D2", "D2 -> C_b B"]
    );
    let (result, _) =
        gnf::to_gnf(&written::cfg("S>AA|a; A>SS|b"), None, EmptyWord::Keep, budget, steps).unwrap();
    assert_eq!(written::lines(&result)[1], "A2 -> a A1 | b | a A1 B2 | b B2");
    assert_eq!(result.rules().len(), 17);
}

#[test]
fn thirty_nullable_variables_in_a_rule_stay_small() {
    let names: String = ('A'..='R').chain('A'..='L').collect();
    let rules: Vec<String> =
        ('A'..='R').map(|name| format!("{name}>{}|", name.to_ascii_lowercase())).collect();
    let cfg = &written::cfg(&format!("S>{names}; {}", rules.join("; ")));
    let result =
        cnf::to_cnf(cfg, cnf::Options::default(), &mut Budget::default(), &mut Steps::off()).unwrap();
    assert!(is_cnf(&result) && result.rules().len() < 30 * 30 * 2);
    assert_eq!(written::listed(&result, 2), brute::cfg(cfg, 2));
    let longest = result.alphabet().read(&names.to_lowercase()).unwrap();
    assert!(result.accepts(&longest, &mut Budget::default()).unwrap());
}

#[test]
fn an_exponential_substitution_gives_way_to_left_corners() {
    let mut rules: Vec<String> =
        ('A'..'Y').zip('B'..).map(|(own, next)| format!("{own}>{next}a|{next}b|c")).collect();
    rules.push("Y>Aa|c".into());
    let cfg = &written::cfg(&rules.join("; "));
    let (_, method) =
        gnf::to_gnf(cfg, None, EmptyWord::Keep, &mut Budget::default(), &mut Steps::off()).unwrap();
    assert_eq!(method, Method::Polynomial);
    let greibach = checked(cfg, EmptyWord::Keep, |b, s| Ok(gnf::to_gnf(cfg, None, EmptyWord::Keep, b, s)?.0));
    assert!(is_gnf(&greibach) && greibach.rules().len() < 200);
    let result = checked(cfg, EmptyWord::Keep, |b, s| {
        Ok(transform::remove_left_recursion(cfg, Tail::WithEpsilon, b, s)?.0)
    });
    assert!(!is_left_recursive(&result) && result.rules().len() < 200);
}
