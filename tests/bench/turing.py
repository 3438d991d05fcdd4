"""The five-state busy beaver of Marxen and Buntrock."""

from collections.abc import Iterator
from pathlib import Path

from .measure import Bench, Row

MOVES = ["1RB", "1LC", "1RC", "1RB", "1RD", "0LE", "1LA", "1LD", "1RZ", "0LA"]


def beaver(bench: Bench) -> Iterator[Row]:
    edges = [
        f"{'ABCDE'[index // 2]} -> {state} : {index % 2} / {write}, {way}"
        for index, (write, way, state) in enumerate(MOVES)
    ]
    machine = "\n".join(["tm T {", "start A", "accept Z", "blank 0", *edges, "}"])
    ours = bench.nerode(f'{machine}\nrun_time(T, "", max_steps = 10^9)')
    bench.output("rustc", "--edition=2024", "-Copt-level=3", Path(__file__).with_name("bare_loop.rs"))
    theirs = bench.process(bench.folder / "bare_loop", *MOVES).finding(r"\d+")
    yield Row(f"the busy beaver's {ours.answer:,} steps", ours, "a bare loop in Rust", theirs)
