//! The universal machine against direct runs, and random Turing machines through their source.

use std::collections::BTreeMap;
use std::fmt::Write;

use fastrand::Rng;

use crate::harness;

/// In the order of their numbers in a code.
const SYMBOLS: [&str; 4] = ["0", "1", "B", "X"];
const BLANK: usize = 2;

/// δ: a state and a symbol give a state, a symbol and an offset. State 0 starts, and state 1 accepts.
type Table = BTreeMap<(usize, usize), (usize, usize, i32)>;

fn table(rng: &mut Rng) -> Table {
    let cells = [0, 2, 3].into_iter().flat_map(|state| (0..4).map(move |symbol| (state, symbol)));
    let mut table: Table =
        cells.map(|cell| (cell, (rng.usize(..4), rng.usize(..4), rng.i32(-1..=1)))).collect();
    table.retain(|_, _| rng.usize(..6) > 0);
    table
}

fn block(table: &Table) -> String {
    let mut text =
        String::from("tm T {\nstates s0 s1 s2 s3\nstart s0\naccept s1\nalphabet 0 1\ntape_alphabet X\n");
    for (&(from, read), &(to, write, offset)) in table {
        let direction = ["L", "N", "R"][(offset + 1) as usize];
        _ = writeln!(text, "s{from} -> s{to} : {} / {}, {direction}", SYMBOLS[read], SYMBOLS[write]);
    }
    text + "}\n"
}

/// Whether it accepts, and every cell that held the input or the head; `None` if it takes too long.
fn direct_run(table: &Table, word: &[usize]) -> Option<(bool, Vec<usize>)> {
    let mut tape: BTreeMap<i32, usize> = (0..).zip(word.iter().copied()).collect();
    let (mut state, mut head) = (0, 0);
    for _ in 0..40 {
        let Some(&(to, write, offset)) = table.get(&(state, *tape.entry(head).or_insert(BLANK))) else {
            return Some((state == 1, tape.into_values().collect()));
        };
        tape.insert(head, write);
        (state, head) = (to, head + offset);
    }
    None
}

fn assert_runs(cell: &str) {
    let (output, went_through) = harness::transcript(&mut harness::session(), cell);
    assert!(went_through, "{cell}\n{output}");
}

#[test]
fn the_universal_machine_reaches_the_verdict_and_the_tape_of_a_direct_run() {
    let (mut rng, mut verdicts) = (Rng::with_seed(1), [0, 0]);
    let mut cell = String::from("U = universal()\n");
    for _ in 0..150 {
        let table = table(&mut rng);
        cell += &block(&table);
        for length in 0..5 {
            let word: Vec<usize> = (0..length).map(|_| rng.usize(..2)).collect();
            let Some((accepts, tape)) = direct_run(&table, &word) else { continue };
            let word: String = word.iter().map(|&symbol| SYMBOLS[symbol]).collect();
            let tape: String = tape.iter().map(|symbol| "0".repeat(symbol + 1) + "1").collect();
            _ = writeln!(cell, "code = encode(T, \"{word}\")");
            _ = writeln!(cell, "assert (code in U) == {accepts} and output(U, code) == \"1{tape}\"");
            verdicts[usize::from(accepts)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 100), "{verdicts:?}");
    assert_runs(&cell);
}

#[test]
fn the_universal_machine_accepts_no_malformed_code() {
    let faults = [
        ("0 1 0 1 00 1 0 1 0 111 01", "in"),
        ("1 0 1 0 1 00 1 0 1 0 111 01", "not in"),
        ("0 1 0 1 00 1 0 1 0000 111 01", "not in"),
        ("0 1 0 1 00 1 0 1 0 11 0 1 0 111 01", "not in"),
        ("0 1 0 1 00 1 0 1 0 111 0", "not in"),
        ("0 1 0 1 00 1 0 1 0 111 011", "not in"),
        ("0 1 0 1 00 1 0 1 0", "not in"),
        ("111", "not in"),
    ];
    assert_runs(&faults.map(|(code, sign)| format!("assert \"{code}\" {sign} universal()\n")).concat());
}

#[test]
fn a_made_machine_reads_back_from_its_source() {
    let mut rng = Rng::with_seed(2);
    let made = [
        "T",
        "to_one_way(T)",
        "chain(T, T)",
        "union(T, /0*/)",
        "to_single_tape(intersection(to_tm(/1/), /1/))",
        "contrary(T)",
    ];
    for made in made {
        let check = "save(M, \"m.nrd\")\ntext = source(M)\nM = load(\"m.nrd\")\nassert source(M) == text";
        assert_runs(&format!("{}M = {made}\n{check}", block(&table(&mut rng))));
    }
}

const BALANCED: &str = "cfg G { S -> aSb | ε }\n";
const TWO_TAPES: &str = "tm T {
    start p
    accept f
    alphabet a b
    tapes 2
    δ(p,(a,B)) = (p,(a,a),(R,R))
    δ(p,(b,B)) = (q,(b,B),(N,L))
    δ(q,(b,a)) = (q,(b,b),(R,L))
    δ(q,(B,B)) = (f,(B,B),(N,N))
}\n";

#[test]
fn a_grammars_machine_can_be_made_deterministic_and_complemented() {
    assert_runs(&format!(
        "{BALANCED}D = to_deterministic(to_tm(G))\nC = complement(to_tm(G))
        assert is_deterministic(D) and is_deterministic(C)
        assert words(D, 4) == words(G, 4) and words(C, 3) == words(complement(G), 3)
        assert words(to_one_way(to_tm(G)), 4) == words(G, 4)"
    ));
}

#[test]
fn a_machine_with_two_tapes_goes_through_the_constructions() {
    assert_runs(&format!(
        "{TWO_TAPES}O = to_one_way(T)
        assert words(O, 6) == [\"ab\", \"aabb\", \"aaabbb\"] and output(O, \"aabb\") == output(T, \"aabb\")
        assert size(union(T, T)) < 20 and words(union(T, T), 6) == words(T, 6)
        assert words(union(T, /b/, T), 2) == [\"b\", \"ab\"]
        assert words(intersection(/aa(a+b)*/, T), 4) == [\"aabb\"]"
    ));
}

#[test]
fn a_closure_operation_without_room_for_a_table_still_gives_the_language() {
    let cell = format!(
        "{TWO_TAPES}U = union(T, /b/, max_steps = 2000)\nassert words(U, 2) == [\"b\", \"ab\"]
        assert words(complement(T, max_steps = 2000), 2) == [ε, \"a\", \"b\", \"aa\", \"ba\", \"bb\"]"
    );
    let (output, went_through) = harness::transcript(&mut harness::session(), &cell);
    assert!(went_through && output.contains("a language without a machine"), "{output}");
}

#[test]
fn an_error_says_what_is_known_and_what_to_do() {
    let cases = [
        ("shortest(difference(G, G))", "the language has no word of at most"),
        ("size(union(T, G))", "count_words(X, n)"),
        ("words(T, 0, max_steps = 1)", "whether ε is in"),
    ];
    for (call, wanted) in cases {
        let (output, went_through) =
            harness::transcript(&mut harness::session(), &format!("{BALANCED}{TWO_TAPES}{call}"));
        assert!(!went_through && output.contains(wanted), "{output}");
    }
}
