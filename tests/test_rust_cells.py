"""`%%rust` cells, in the real evcxr. Starting it takes seconds, so the tests share one kernel."""

import re
from collections.abc import Iterator
from pathlib import Path

import pytest
from support import Kernel, Outcome, started, wait_until

SUBSETS = """%%rust --in N --out D
use std::collections::BTreeSet;

fn determinise(nfa: &Nfa) -> Dfa {
    let mut subsets: Vec<BTreeSet<State>> = vec![nfa.closure([nfa.start()])];
    let mut dfa = Dfa::builder();
    let mut from = 0;
    while let Some(subset) = subsets.get(from).cloned() {
        if subset.iter().any(|&state| nfa.is_accepting(state)) {
            dfa.accept(from);
        }
        for symbol in nfa.alphabet() {
            let next = nfa.closure(subset.iter().flat_map(|&state| nfa.next(state, symbol)));
            if !subsets.contains(&next) {
                subsets.push(next.clone());
            }
            dfa.edge(from, symbol, subsets.iter().position(|known| *known == next).unwrap());
        }
        from += 1;
    }
    dfa.start(0).build().unwrap()
}
let D = determinise(&N);
"""

GROWTH = """%%rust
let sizes: Vec<(i32, i32)> = (1..=6).map(|n| {
    let regex: Regex = format!("(a+b)*a{}", "(a+b)".repeat(n - 1)).parse().unwrap();
    (n as i32, determinise(&regex.to_nfa().unwrap()).minimize().unwrap().state_count() as i32)
}).collect();
println!("{sizes:?}");
evcxr_figure((400, 300), |root| {
    let mut chart = ChartBuilder::on(&root).caption("Growth", ("sans-serif", 20))
        .build_cartesian_2d(1..6, 0..64)?;
    chart.draw_series(LineSeries::new(sizes.clone(), &BLUE))?;
    Ok(())
})
"""

# One of each kind that passes between the two languages, with the names and symbols hardest to print.
OBJECTS = """
dfa M {
  start "a state"
  accept "{1, 2}"
  "a state" -> "{1, 2}" : push
}
nfa A { start p; accept q; p -> q : ε; q -> q : a, b }
cfg G { S -> aSb | ε }
P = to_pda(G)
tm T { alphabet a; start go; accept done; go -> done : a / b, R }
mealy E { start p; p -> p : a / x }
O = to_moore(E)
R = over(/a*/, ["a", "b"])
"""


@pytest.fixture(scope="module")
def kernel(rust: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[Kernel]:
    with started(tmp_path_factory.mktemp("rust cells")) as kernel:
        yield kernel


def ok(kernel: Kernel, code: str) -> Outcome:
    outcome = kernel.execute(code, stop_on_error=False)
    assert outcome.reply["status"] == "ok", "\n".join(outcome.reply["traceback"])
    return outcome


def error(kernel: Kernel, code: str) -> str:
    return told(kernel.execute(code, stop_on_error=False))


def told(outcome: Outcome) -> str:
    assert outcome.reply["status"] == "error", outcome.published
    return re.sub(r"\x1b\[[0-9;]*m", "", "\n".join(outcome.reply["traceback"]))


def completions(kernel: Kernel, code: str) -> list[str]:
    return kernel.outcome(kernel.client.complete(code)).reply["matches"]


def test_own_subset_construction_is_marked_and_its_growth_plotted(kernel: Kernel) -> None:
    ok(kernel, "nfa N { start p; accept r; p -> p : a, b; p -> q : a; q -> r : a, b }")
    ok(kernel, 'exercise second { ask "Determinise N."; answer dfa; language /(a+b)*a(a+b)/; points 5 }')
    ok(kernel, SUBSETS.replace("iter().any(", "iter().all("))
    assert "5 of 5" not in ok(kernel, "check(second, D)").texts[0]
    ok(kernel, SUBSETS)
    assert "5 of 5" in ok(kernel, "check(second, D)").texts[0]

    growth = ok(kernel, GROWTH)
    assert growth.printed == f"{[(n, 2**n) for n in range(1, 7)]}\n"
    (figure,) = growth.bundles
    assert "Growth" in figure["image/svg+xml"] and "<polyline" in figure["image/svg+xml"]
    assert figure["text/html"].startswith("<img ")


def test_variables_functions_and_dependencies_last(kernel: Kernel, tmp_path: Path) -> None:
    (tmp_path / "Cargo.toml").write_text('[package]\nname = "own"\nedition = "2024"\n[lib]\npath = "lib.rs"')
    (tmp_path / "lib.rs").write_text("pub const SEVEN: u8 = 7;")
    dependency = f':dep own = {{ path = "{tmp_path}" }}'
    ok(kernel, f"%%rust\n{dependency}\nlet mut v = vec![own::SEVEN];\nfn twice(n: u8) -> u8 {{ 2 * n }}")
    assert ok(kernel, "%%rust\nv.push(twice(own::SEVEN));\nv").texts == ["[7, 14]"]
    ok(kernel, "%%rust\n:clear")
    assert "cannot find function `twice`" in error(kernel, "%%rust\ntwice(1)")
    assert ok(kernel, '%%rust\n"a*".parse::<Regex>()?.count_words(3)?').texts == ["1"]


def test_importing_the_crates_result_breaks_no_cell(kernel: Kernel) -> None:
    ok(kernel, '%%rust\nuse nerode_automata::Result;\nfn one() -> Result<Regex> { "a".parse() }')
    assert ok(kernel, "%%rust\nlet counts = vec![one()?.count_words(1)?];\ncounts").texts == ["[1]"]


def test_a_number_of_no_stated_type_shows_and_a_loop_shows_nothing(kernel: Kernel) -> None:
    assert ok(kernel, "%%rust\nlet mut count = 0;\ncount += 2;\ncount").texts == ["2"]
    assert ok(kernel, "%%rust\nlet half = 0.5;\nhalf").texts == ["0.5"]
    looped = ok(kernel, '%%rust\nfor n in 1..=2 { print!("{}", "a".repeat(n).parse::<Regex>()?) }')
    assert looped.printed and not looped.texts


def test_output_streams_while_the_cell_runs(kernel: Kernel, tmp_path: Path) -> None:
    request = kernel.client.execute(
        f'%%rust\nprintln!("first");\nwhile !std::fs::exists("{tmp_path}/go").unwrap() {{}}\n'
        'eprintln!("second"); print!("EVCXR_ third")'
    )
    while (message := kernel.published(request))["msg_type"] not in ["stream", "error"]:
        pass
    assert message["content"] == {"name": "stdout", "text": "first\n"}
    (tmp_path / "go").touch()
    assert kernel.outcome(request).printed == "second\nEVCXR_ third"


def test_a_flood_of_output_is_cut_short(kernel: Kernel) -> None:
    outcome = ok(kernel, '%%rust\nfor n in 0..300_000 { println!("é {n}") }\n"end"')
    assert len(outcome.printed.encode()) < 2**20 + 100
    assert outcome.printed.endswith("left out.]\n") and outcome.texts == ['"end"']


def test_objects_go_in_come_out_and_are_drawn_as_in_any_cell(kernel: Kernel) -> None:
    ok(kernel, OBJECTS)
    names = list("MAGPTEOR")
    before = ok(kernel, "\n".join(f"source({name})" for name in names)).texts
    drawn = ok(kernel, "\n".join(names)).bundles
    listed = ", ".join(names)
    shows = "".join(f"show(&{name});" for name in names[:-1])
    from_rust = ok(kernel, f"%%rust --in {listed} --out {listed}\n{shows}\nR").bundles
    assert from_rust == drawn
    assert ok(kernel, "\n".join(f"source({name})" for name in names)).texts == before
    assert ok(kernel, 'accepts(complement(R), "b")').texts[0].startswith("✓ Yes")

    (tree,) = ok(kernel, '%%rust\nG.tree("aabb")?').bundles
    assert tree["image/svg+xml"] == ok(kernel, 'tree(G, "aabb")').bundles[0]["image/svg+xml"]


def test_plain_values_go_in_and_come_out(kernel: Kernel) -> None:
    ok(kernel, 'ws = ["", "a\\"b"]\nn = 3\nyes = accepts(/a/, "a")')
    ok(kernel, '%%rust --in ws, n, yes --out back\nlet back = vec![ws.concat(), format!("{}{yes}", n - 4)];')
    assert ok(kernel, "back").texts == ok(kernel, '["a\\"b", "-1true"]').texts


@pytest.mark.parametrize(
    ("first_line", "message"),
    [
        ("--in Missing", "`Missing` is not defined"),
        ("--in", "`--in` needs a name"),
        ("--inn M", "expected `--in` or `--out`"),
        ("let x = 1;", "the code starts on the next"),
        ("--out fn", "cannot be a name in both"),
        ("--in mixed", "items of several kinds"),
        ("--in described", "convert it first"),
        ("--in bounded", "neither proved nor refuted"),
        ("--out Absent", "Rust has no variable `Absent`"),
        ("--out half", "a notebook has no value for `f64`"),
    ],
)
def test_a_wrong_first_line_is_explained(kernel: Kernel, first_line: str, message: str) -> None:
    ok(kernel, 'mixed = ["a", 1]\ndescribed = { a^n b^n | n >= 0 }\ncfg H { S -> aSb | ε }')
    ok(kernel, "bounded = H == described")
    assert message in error(kernel, f"%%rust {first_line}\nlet half = 0.5;")


def test_a_compile_error_is_placed_on_the_cells_own_line(kernel: Kernel) -> None:
    ok(kernel, "stale = 1\nseed = 2")
    text = error(kernel, '%%rust --in seed --out stale\n// λ\nlet é = "é"; let stale: u8 = "two";')
    assert "mismatched types [E0308]" in text and "expected `u8`, found `&str`" in text
    assert "cell:3:30" in text
    assert "not defined" in error(kernel, "stale")


def test_a_panic_or_an_error_ends_the_cell_and_keeps_variables(kernel: Kernel) -> None:
    ok(kernel, "%%rust\nlet kept = vec![1];")
    text = error(kernel, "%%rust\nlet at = 5;\nkept[at]")
    assert "panicked: index out of bounds" in text and "cell:3:" in text
    assert "has no start state" in error(kernel, "%%rust\nDfa::builder().build()?")
    assert "overflow" in error(kernel, "%%rust\n(0..70).fold(1_u64, |power, _| 2 * power)")
    assert ok(kernel, "%%rust\nkept").texts == ["[1]"]


def test_an_unwritten_answer_is_todo(kernel: Kernel) -> None:
    assert "todo!()" in ok(kernel, "%%rust --out Later\nlet Later: Dfa = todo!();").printed
    assert ok(kernel, "Later").texts == ["todo"]
    assert "not yet implemented" in error(kernel, "%%rust\nlet Later: Dfa = todo!();")


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("std::process::exit(3);", "exit code 3"),
        ("fn deep(n: u64) -> u64 { std::hint::black_box(deep(n + 1)) + 1 }\ndeep(0)", "recursion"),
    ],
)
def test_a_crash_costs_only_rusts_variables(kernel: Kernel, code: str, message: str) -> None:
    ok(kernel, "name = 7")
    ok(kernel, "%%rust\nlet doomed = 1;")
    text = error(kernel, f"%%rust\n{code}")
    assert message in text and re.search("were lost: .*doomed", text)
    assert ok(kernel, "%%rust --in name\nname").texts == ["7"]


def test_an_interrupt_stops_a_loop_and_names_what_was_lost(kernel: Kernel) -> None:
    ok(kernel, "name = 8")
    ok(kernel, "%%rust\nlet doomed = 1;\nfn spared() -> i64 { 1 }")
    request = kernel.start_endless('%%rust\nshow(&"a".parse::<Regex>()?);\nloop {}', stop_on_error=False)
    kernel.manager.interrupt_kernel()
    assert re.search("interrupted.*were lost: .*doomed", told(kernel.outcome(request)), re.DOTALL)
    assert ok(kernel, "%%rust --in name\nname + spared()").texts == ["9"]


def test_an_interrupt_stops_the_compiler_and_loses_nothing(kernel: Kernel) -> None:
    ok(kernel, "%%rust\nlet safe = 4;")
    endless = (
        "#[allow(long_running_const_eval)]\nconst NEVER: u8 = { let mut n = 1; while n > 0 { n = 1 } n };"
    )
    request = kernel.client.execute(f'%%rust\n{endless}\nprint!("{{NEVER}}");', stop_on_error=False)
    wait_until(lambda: any(process.name() == "rustc" for process in kernel.descendants()))
    kernel.manager.interrupt_kernel()
    assert "no Rust variables were lost" in told(kernel.outcome(request))
    assert ok(kernel, "%%rust\nsafe").texts == ["4"]


def test_completion_knows_rust_and_the_notebook(kernel: Kernel) -> None:
    ok(kernel, "Finite = to_dfa(/ab/)")
    assert completions(kernel, "%%rust --in Fin") == ["Finite"]
    offered = completions(kernel, "%%rust --in Finite\n// λ\nFinite.mi")
    assert "minimize" in offered and "to_cnf" not in offered
    assert not [name for name in offered if "hidden" in name or "evcxr" in name]
    assert "Regex" in completions(kernel, "%%rust\nReg")
