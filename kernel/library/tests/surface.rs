//! The public surface is a promise. Every item is used here at its exact type, so a change that would break a
//! user's program breaks this file first. Add to it; never change a line of it.

use std::collections::BTreeSet;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use nerode_automata::prelude::{
    Acceptance, Cfg, Dfa, Direction, Language, Machine, Mealy, Moore, Nfa, Pda, Regex, State, Tm, Tree,
    Verdict,
};
use nerode_automata::{
    CfgBuilder, DfaBuilder, Error, MealyBuilder, MooreBuilder, NfaBuilder, Node, PdaBuilder,
    PdaConfiguration, PdaMove, Result, Rule, TmBuilder, TmConfiguration, TmMove,
};

fn is_shared<T: Clone + Debug + Send + Sync + UnwindSafe + RefUnwindSafe + 'static>() {}
fn is_object<T: Display + FromStr<Err = Error>>() {}
fn is_plain<T: Clone + Debug + Eq + Hash>() {}
fn yields<T>(_: impl Iterator<Item = T>) {}

/// Each line gives a type, and the functions that have it.
macro_rules! promise {
    ($($signature:ty = $($function:path),+;)+) => {$($(let _: $signature = $function;)+)+};
}

macro_rules! for_each {
    ($check:ident: $($kind:ty),+) => {$($check::<$kind>();)+};
}

fn is_language<L: Language>() {
    promise! {
        fn(&L) -> &[String] = L::alphabet;
        fn(&L, &str) -> Result<bool> = L::accepts;
        for<'a> fn(&'a L) -> Box<dyn Iterator<Item = Result<String>> + 'a> = L::words;
        fn(&L, usize) -> Result<Vec<String>> = L::words_up_to;
        fn(&L, usize) -> Result<u128> = L::count_words;
        fn(&L) -> Result<Option<String>> = L::shortest;
        fn(&L, &dyn Language) -> Result<Verdict> = L::equivalent, L::is_subset;
        fn(&L, &dyn Language, usize) -> Result<Verdict> = L::equivalent_up_to;
    }
}

fn is_machine<M: Machine>() {
    promise! {
        fn(&M) -> Vec<State> = M::states;
        fn(&M) -> usize = M::state_count;
        fn(&M) -> State = M::start;
        fn(&M, State) -> String = M::name;
        fn(&M, &str) -> Option<State> = M::state;
    }
}

#[test]
fn the_types_keep_their_traits() {
    for_each!(is_object: Dfa, Nfa, Regex, Cfg, Pda, Tm, Mealy, Moore);
    for_each!(is_language: Dfa, Nfa, Regex, Cfg, Pda, Tm);
    for_each!(is_machine: Dfa, Nfa, Pda, Tm, Mealy, Moore);
    for_each!(is_shared: Dfa, Nfa, Regex, Cfg, Pda, Tm, Mealy, Moore, Tree, TmConfiguration, Verdict, Error);
    for_each!(is_shared: DfaBuilder, NfaBuilder, CfgBuilder, PdaBuilder, TmBuilder, MealyBuilder, MooreBuilder);
    for_each!(is_plain: State, Acceptance, Direction, Rule, PdaMove, PdaConfiguration, TmMove);

    let _: Result<(), u8> = Err(0);
    let _: Option<(&dyn Language, &dyn Machine)> = None;
    let errors = [Error::Invalid("a".into()), Error::ForeignSymbol("b".into()), Error::Limit("c".into())];
    let boxed: Box<dyn std::error::Error + Send + Sync> = errors[0].clone().into();
    assert_eq!(boxed.to_string(), "a");
    let Err(Error::Syntax { line, column, message, .. }) = "a)".parse::<Regex>() else {
        panic!("it was read")
    };
    assert_eq!((line, column, message.is_empty()), (1_usize, 2_usize, false));

    // These matches stop compiling if a variant is added.
    let (Verdict::Proved | Verdict::CheckedUpTo(0_usize..) | Verdict::Refuted(String { .. })) =
        Verdict::Proved;
    let (Acceptance::FinalState | Acceptance::EmptyStack | Acceptance::Both) = Acceptance::default();
    let (Direction::Left | Direction::Right | Direction::Stay) = Direction::Stay;
}

#[test]
fn finite_automata_and_expressions_keep_their_methods() -> Result<()> {
    promise! {
        fn(State) -> usize = State::index;
        fn() -> DfaBuilder = Dfa::builder, DfaBuilder::default;
        fn(&Dfa, State) -> bool = Dfa::is_accepting;
        fn(&Dfa, State, &str) -> Option<State> = Dfa::next;
        fn(&Dfa) -> bool = Dfa::is_complete;
        fn(&Dfa) -> Dfa = Dfa::complete, Dfa::complement;
        fn(&Dfa) -> Result<Dfa> = Dfa::minimize;
        fn(&Dfa, &Dfa) -> Result<Dfa> = Dfa::union, Dfa::intersection, Dfa::difference;
        fn(&Dfa) -> Nfa = Dfa::to_nfa;
        fn(&Dfa) -> Result<Regex> = Dfa::to_regex;
        fn() -> NfaBuilder = Nfa::builder, NfaBuilder::default;
        fn(&Nfa, State) -> bool = Nfa::is_accepting;
        fn(&Nfa, Vec<State>) -> BTreeSet<State> = Nfa::closure;
        fn(&Nfa) -> Result<Nfa> = Nfa::remove_epsilon, Nfa::star, Nfa::reverse;
        fn(&Nfa, &Nfa) -> Result<Nfa> = Nfa::union, Nfa::concat;
        fn(&Nfa) -> Result<Dfa> = Nfa::to_dfa;
        fn(&Nfa) -> Result<Regex> = Nfa::to_regex;
        fn(&Nfa) -> Result<Cfg> = Nfa::to_cfg;
        fn(&str) -> Result<Regex> = Regex::parse_unix;
        fn(&Regex, [char; 1]) -> Result<Regex> = Regex::over;
        fn(&Regex, &Regex) -> Result<Regex> = Regex::union, Regex::concat;
        fn(&Regex) -> Result<Regex> = Regex::star, Regex::simplify;
        fn(&Regex) -> Result<Nfa> = Regex::to_nfa;
        fn(&Regex) -> Result<Dfa> = Regex::to_dfa;
        fn(&Regex) -> Result<Cfg> = Regex::to_cfg;
    }
    let dfa: Dfa = Dfa::builder().alphabet(['b']).state(1).start(0).edge(0, 'a', "1").accept(1).build()?;
    yields::<(State, &str, State)>(dfa.edges());
    yields::<State>(dfa.run("a")?);
    let nfa: Nfa = Nfa::builder().alphabet(["b"]).state(1).start(0).edge(0, 'a', "1").accept(1).build()?;
    yields::<(State, &str, State)>(nfa.edges());
    yields::<State>(nfa.next(nfa.start(), "a"));
    yields::<BTreeSet<State>>(nfa.run("a")?);
    assert_eq!(nfa.equivalent(&dfa)?.to_string(), "proved");
    Ok(())
}

#[test]
fn grammars_and_trees_keep_their_methods() -> Result<()> {
    promise! {
        fn() -> CfgBuilder = Cfg::builder, CfgBuilder::default;
        fn(&Cfg) -> &str = Cfg::start;
        fn(&Cfg) -> &[String] = Cfg::variables;
        fn(&Cfg, &str) -> Result<Option<Tree>> = Cfg::tree;
        fn(&Cfg, &str, usize) -> Result<Vec<Tree>> = Cfg::trees;
        fn(&Cfg, &str) -> Result<Option<u128>> = Cfg::count_trees;
        fn(&Cfg) -> Result<Verdict> = Cfg::is_unambiguous;
        fn(&Cfg) -> Result<Cfg> = Cfg::simplify, Cfg::to_cnf, Cfg::to_gnf;
        fn(&Cfg) -> Result<Pda> = Cfg::to_pda;
        fn(&Tree) -> Node = Tree::root;
        fn(Node<'static>) -> &'static str = Node::label;
        fn(Node<'static>) -> bool = Node::is_terminal;
        fn(Node<'static>) -> String = Node::word;
    }
    let cfg: Cfg = Cfg::builder().variable('A').start("S").rule('S', "a").build()?;
    yields::<(&str, Vec<&str>)>(cfg.rules().map(|rule: Rule| (rule.left, rule.right)));
    let tree = cfg.tree("a")?.expect("a tree");
    yields::<Vec<&str>>(tree.derivation());
    yields::<Node>(tree.root().children());
    assert_eq!(
        tree.rules().map(|rule: Rule| format!("{rule} in {tree}")).collect::<String>(),
        "S -> a in S[a]"
    );
    Ok(())
}

#[test]
fn the_other_machines_keep_their_methods() -> Result<()> {
    promise! {
        fn() -> PdaBuilder = Pda::builder, PdaBuilder::default;
        fn(&Pda, State) -> bool = Pda::is_accepting;
        fn(&Pda) -> Acceptance = Pda::acceptance;
        fn(&Pda) -> Option<&str> = Pda::bottom;
        fn(&Pda) -> Result<bool> = Pda::is_deterministic;
        fn(&Pda) -> Result<Pda> = Pda::to_final_state, Pda::to_empty_stack;
        fn(&Pda) -> Result<Cfg> = Pda::to_cfg;
        fn() -> TmBuilder = Tm::builder, TmBuilder::default;
        fn(&Tm, State) -> bool = Tm::is_accepting;
        fn(&Tm) -> &str = Tm::blank;
        fn(&Tm) -> bool = Tm::is_deterministic;
        fn(&Tm, &str) -> Result<TmConfiguration> = Tm::initial;
        fn(&Tm, &str) -> Result<Option<String>> = Tm::output;
        fn(&TmConfiguration) -> State = TmConfiguration::state;
        fn(&TmConfiguration) -> &[isize] = TmConfiguration::heads;
        fn(&TmConfiguration, usize, isize) -> &str = TmConfiguration::symbol;
        fn(&TmConfiguration) -> usize = TmConfiguration::space;
        fn() -> MealyBuilder = Mealy::builder, MealyBuilder::default;
        fn(&Mealy) -> &[String] = Mealy::alphabet;
        for<'m> fn(&'m Mealy, State, &str) -> Option<(State, &'m str)> = Mealy::next;
        for<'m> fn(&'m Mealy, &str) -> Result<Vec<&'m str>> = Mealy::outputs;
        fn(&Mealy) -> Result<Mealy> = Mealy::minimize;
        fn(&Mealy) -> Result<Moore> = Mealy::to_moore;
        fn() -> MooreBuilder = Moore::builder, MooreBuilder::default;
        fn(&Moore) -> &[String] = Moore::alphabet;
        fn(&Moore, State, &str) -> Option<State> = Moore::next;
        fn(&Moore, State) -> &str = Moore::output;
        for<'m> fn(&'m Moore, &str) -> Result<Vec<&'m str>> = Moore::outputs;
        fn(&Moore) -> Result<Moore> = Moore::minimize;
        fn(&Moore) -> Mealy = Moore::to_mealy;
    }
    let mut pda = Pda::builder();
    pda.alphabet([1]).state(0).start(0).accept(0).accept_by(Acceptance::Both).bottom('Z');
    let pda: Pda = pda.edge(0, 'a', "Z", 0, "").build()?;
    yields::<(State, &str, Vec<&str>, State, Vec<&str>)>(
        pda.moves().map(|step: PdaMove| (step.from, step.read, step.pop, step.to, step.push)),
    );
    let run = pda.run("a")?.expect("a run");
    yields::<(State, usize, Vec<&str>)>(run.map(|now: PdaConfiguration| (now.state, now.read, now.stack)));

    let mut tm = Tm::builder();
    let tm: Tm =
        tm.alphabet([1]).blank(0).state(0).start(0).accept(1).edge(0, 1, 1, 'x', Direction::Left).build()?;
    yields::<(State, State, Vec<(&str, &str, Direction)>)>(
        tm.moves().map(|step: TmMove| (step.from, step.to, step.actions)),
    );
    yields::<TmConfiguration>(tm.initial("1")?.successors());
    assert_eq!(
        tm.run("1")?.map(|now: TmConfiguration| now.to_string()).collect::<Vec<_>>(),
        ["[0] 1", "[1] 0 x"]
    );

    let _: Mealy = Mealy::builder().alphabet([1]).state(0).start(0).edge(0, 'a', 0, "x").build()?;
    let _: Moore = Moore::builder().alphabet([1]).state(0).start(0).edge(0, 'a', 0).output(0, "x").build()?;
    Ok(())
}
