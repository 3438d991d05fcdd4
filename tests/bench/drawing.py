"""Laying out a DFA and writing its SVG."""

import re
from collections.abc import Iterator
from dataclasses import replace

from .automata import random_dfa
from .measure import Bench, Measure, Row


def draw(bench: Bench) -> Iterator[Row]:
    def with_states_drawn(measure: Measure, file: str) -> Measure:
        svg = (bench.folder / file).read_text(encoding="utf-8")
        labels = (re.sub("<.*?>", "", label) for label in re.findall("<text.*?</text>", svg))
        return replace(measure, answer={label for label in labels if label.startswith("q")})

    for size in (10, 50):
        machine = random_dfa(size)
        block = machine.block("dfa")
        bench.nerode(f'{block}save(M, "m.dot")\n1')
        ours = with_states_drawn(bench.nerode(f'{block}save(M, "ours.svg")\n1'), "ours.svg")
        theirs = with_states_drawn(bench.process("dot", "-Tsvg", "-otheirs.svg", "m.dot"), "theirs.svg")
        yield Row(f"draw a random DFA of {len(machine.targets)} states", ours, "dot", theirs)
