//! The kernel's play on the languages of the textbooks.

use crate::harness::{assert_reads_back, json, session, transcript};

/// Whether the kernel, as prover, finds a word that beats every split for `n`.
fn kernel_beats_every_split(language: &str, lemma: &str, n: usize) -> bool {
    let session = &mut session();
    json(session, &format!("{language}\nL"));
    let game = json(session, &format!("pumping_game(L, lemma = \"{lemma}\", side = \"adversary\", n = {n})"));
    let word = &game["word"];
    assert!(word.as_str().unwrap().len() >= n);
    // The kernel's other side answers that word with a split that survives, if there is one.
    let code = format!("play(play(pumping_game(L, lemma = \"{lemma}\", n = {n}), {word}), 1)");
    transcript(session, &code).0.contains("w beats every legal split")
}

#[test]
fn the_kernel_wins_the_regular_game_on_the_classic_languages() {
    for language in [
        "L = { a^n b^n | n >= 0 }",
        "L = { a^p | prime(p) }",
        "L = { a^(n*n) | n >= 0 }",
        "L = { a^(2^n) | n >= 0 }",
        "L = { w w | w in {a,b}* }",
        "L = { w reverse(w) | w in {a,b}* }",
        "L = { a^i b^j | i > j }",
        "L = { a^i b^j | i != j }",
        "L = { (ab)^n c^n | n >= 0 }",
        "L = { w in {a,b}* | count(w, \"a\") == count(w, \"b\") }",
        "cfg L { S -> (S)S | ε }",
        "cfg G { S -> aSa | bSb | c }\nL = to_pda(G)",
        "cfg G { S -> aSb | ε }\nL = to_tm(G)",
    ] {
        for n in [4, 6] {
            assert!(kernel_beats_every_split(language, "regular", n), "{language}, n = {n}");
        }
    }
}

#[test]
fn the_kernel_wins_the_context_free_game_on_the_classic_languages() {
    for language in [
        "L = { a^n b^n c^n | n >= 0 }",
        "L = { a^i b^j c^k | i < j < k }",
        "L = { a^n b^m c^n d^m | n, m >= 0 }",
        "L = { w w | w in {a,b}* }",
        "L = { w c w | w in {a,b}* }",
        "L = { a^p | prime(p) }",
        "L = { a^n b^(n*n) | n >= 0 }",
    ] {
        assert!(kernel_beats_every_split(language, "context_free", 4), "{language}");
    }
}

#[test]
fn the_kernel_finds_no_winning_word_where_there_is_none() {
    for (language, lemma) in [
        ("L = /(a+b)*abb/", "regular"),
        ("L = { a^i b^j c^k | i != 1 or j == k }", "regular"),
        ("L = { a^n b^n | n >= 0 }", "context_free"),
        ("cfg L { S -> aSa | bSb | ε }", "context_free"),
    ] {
        assert!(!kernel_beats_every_split(language, lemma, 4), "{language}");
    }
}

#[test]
fn the_kernel_chooses_an_n_that_a_grammar_can_hold() {
    let game = json(&mut session(), "cfg G { S -> aaSbbbb | ε }\npumping_game(G, lemma = \"context_free\")");
    assert_eq!(game["n"], 6);
}

#[test]
fn the_line_that_a_position_shows_can_be_typed() {
    for opening in ["pumping_game(/a*b/, n = 3)", "g7 = pumping_game(/a*b/, n = 3)"] {
        let (session, mut code) = (&mut session(), opening.to_owned());
        for choice in ["\"aaab\"", "2"] {
            let shown = transcript(session, &code).0;
            code = shown.lines().find(|line| line.contains(" = play(")).unwrap().replace("todo", choice);
        }
        assert_eq!(json(session, &code)["winner"], "adversary");
    }
}

#[test]
fn a_position_reads_back() {
    assert_reads_back(
        "cfg G { S -> aSb | ε }\np = pumping_game(G)\nq = pumping_game(G, side = \"adversary\")",
        &["p", "q", "play(play(p, \"aabb\"), 0)", "play(play(q, 2), [\"\", \"a\", \"abb\"])"],
    );
}
