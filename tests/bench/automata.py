"""Determinising, minimising and comparing finite automata."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

from .measure import Bench, Measure, Row

# Their DFAs have about 10^5 and 10^6 states.
NFA_SIZES = (58, 64)
STATES = r"(\d+) states?"


@dataclass
class Machine:
    """Over a and b, starting in state 0."""

    targets: list[list[list[int]]]
    accepting: list[int]

    def block(self, kind: str) -> str:
        marked = set(self.accepting)

        def row(state: int, cells: list[list[int]]) -> str:
            names = [",".join(f"q{target}" for target in cell) for cell in cells]
            shown = names if kind == "dfa" else [f"{{{name}}}" for name in names]
            return f"{'->' * (state == 0)}{'*' * (state in marked)}q{state} {' '.join(shown)}"

        return "\n".join([f"{kind} M {{", "a b", *(row(*item) for item in enumerate(self.targets)), "}\n"])

    def att(self) -> str:
        moves = (
            f"{state}\t{target}\t{symbol}\t{symbol}"
            for state, cells in enumerate(self.targets)
            for symbol, cell in enumerate(cells, start=1)
            for target in cell
        )
        return "\n".join([*moves, *map(str, self.accepting), ""])


def random_dfa(size: int) -> Machine:
    """The reachable part, about four fifths, of a uniformly random DFA. States keep their random order."""
    dice, total = random.Random(1), round(size / 0.7968)
    table = [(dice.randrange(total), dice.randrange(total)) for _ in range(total)]
    reached, pending = {0}, [0]
    while pending:
        fresh = set(table[pending.pop()]) - reached
        reached |= fresh
        pending += fresh
    number = {state: index for index, state in enumerate(sorted(reached))}
    rows = [[[number[target]] for target in table[state]] for state in number]
    return Machine(rows, [state for state in range(len(rows)) if dice.random() < 0.5])


def random_nfa(size: int) -> Machine:
    """Each state has a move on each symbol, and one in four has a second."""
    dice = random.Random(1)
    rows = [[dice.sample(range(size), 1 + (dice.random() < 0.25)) for _ in "ab"] for _ in range(size)]
    return Machine(rows, [state for state in range(size) if dice.random() < 0.5])


def beside_both(bench: Bench, job: str, machine: Machine, ours: Measure, operation: str) -> Iterator[Row]:
    bench.write("m.att", machine.att())
    theirs = bench.foma("set minimal OFF", "read att m.att", f"{operation} net", "print size")
    yield Row(job, ours, "foma", theirs.finding(STATES))
    bench.output("fstcompile", "m.att", "m.fst")
    theirs = bench.process(f"fst{operation}", "m.fst", "out.fst")
    theirs = replace(theirs, answer=bench.output("fstinfo", "out.fst"))
    yield Row(job, ours, "OpenFst", theirs.finding(r"# of states +(\d+)"))


def blow_up(bench: Bench) -> Iterator[Row]:
    for count in (16, 19):
        ours = bench.nerode(f"size(minimize(/(a+b)*a(a+b)^{count}/))")
        theirs = bench.foma(f"regex [a|b]* a [a|b]^{count};", "print size").finding(STATES)
        yield Row(f"minimal DFA of 2^{count + 1} states", ours, "foma", theirs)


def minimise(bench: Bench) -> Iterator[Row]:
    for size in (100_000, 1_000_000):
        machine = random_dfa(size)
        ours = bench.nerode(machine.block("dfa") + "size(minimize(M))")
        yield from beside_both(bench, f"minimise a random DFA of {size:,} states", machine, ours, "minimize")


def determinise(bench: Bench) -> Iterator[Row]:
    for size in NFA_SIZES:
        machine = random_nfa(size)
        ours = bench.nerode(machine.block("nfa") + "size(to_dfa(M))")
        job = f"determinise a random NFA: {size} states to {ours.answer:,}"
        yield from beside_both(bench, job, machine, ours, "determinize")


def compare(bench: Bench) -> Iterator[Row]:
    count = 17
    left, right = f"/(a+b)*a(a+b)^{count}/", f"/(a*b*)*a(a+b)^{count}/"
    nets = [f"[[a|b]* a [a|b]^{count}]", f"[[a* b*]* a [a|b]^{count}]"]
    setup = "from automata.fa.nfa import NFA\n" + "\n".join(
        f"{name} = NFA.from_regex('{start}a' + '(a|b)' * {count})"
        for name, start in (("A", "(a|b)*"), ("B", "(a*b*)*"))
    )
    verdict = r"([01]) \(1 = TRUE"

    job, ours = (
        f"equivalence of NFAs whose DFAs have 2^{count + 1} states",
        bench.nerode(f"{left} == {right}"),
    )
    theirs = bench.foma(*(f"regex {net};" for net in nets), "test equivalent")
    yield Row(job, ours, "foma", theirs.finding(verdict))
    yield Row(job, ours, "automata-lib", bench.python(setup, "A == B"))

    job, ours = "inclusion of the same", bench.nerode(f"subset({left}, {right})")
    yield Row(job, ours, "foma", bench.foma(f"regex {nets[0]} - {nets[1]};", "test null").finding(verdict))
    yield Row(job, ours, "automata-lib", bench.python(setup, "A.union(B) == B"))
    yield Row("equivalence, with 2^181 states", bench.nerode(f"{left} == {right}".replace(str(count), "180")))
