"""Grading a class, beside running each notebook through nbclient with the references in it."""

import csv
import json
import random
import re
import resource
import time
from collections.abc import Iterator
from dataclasses import replace

import nbformat
from classroom import notebook
from nbclient import NotebookClient

from .kernels import register
from .measure import Bench, Measure, Row

SAMPLE = 10
PATTERNS = ["ab", "aba", "abb", "baab"]


def ending_in(pattern: str) -> str:
    """A DFA's rows. A state is the length of the pattern's longest prefix that has just been read."""

    def after(text: str) -> int:
        return max(length for length in range(len(pattern) + 1) if text.endswith(pattern[:length]))

    def row(state: int) -> str:
        marks = "->" * (state == 0) + "*" * (state == len(pattern))
        return f"{marks}q{state} " + " ".join(f"q{after(pattern[:state] + symbol)}" for symbol in "ab")

    return "\n".join(["a b", *map(row, range(len(pattern) + 1))])


def tasks() -> Iterator[tuple[str, str, str]]:
    """The kind, the language and a right answer called NAME."""
    for pattern in PATTERNS:
        yield "dfa", f"/(a+b)*{pattern}/", f"dfa NAME {{\n{ending_in(pattern)}\n}}"
        yield "regex", f'{{ w in {{a,b}}* | contains(w, "{pattern}") }}', f"NAME = /(b*a*)*{pattern}(a+b)*/"
    yield "cfg", "{ a^n b^(2n) | n >= 0 }", "cfg NAME {\nS -> aSbb | ε\n}"
    moves = "p -> p : a, ε / A\np -> q : ε, ε / ε\nq -> q : b, A / ε\nq -> r : ε, Z / Z"
    yield "pda", "{ a^n b^n | n >= 0 }", f"pda NAME {{\nstart p\naccept r\nbottom Z\n{moves}\n}}"


def slip(answer: str, dice: random.Random) -> str:
    """One symbol or one target changed."""
    head, body = re.fullmatch(r"(.*?(?:= |\{\n(?:a b\n|start.*?Z\n)?))(.*)", answer, re.DOTALL).groups()
    found = dice.choice(list(re.finditer(r"[ab]|(?<= q)\d", body)))
    other = {"a": "b", "b": "a", "0": "1"}.get(found[0], "0")
    return head + body[: found.start()] + other + body[found.end() :]


def cells(student: int | None) -> list[str]:
    """The teacher's, or with a student's answers, of which one in three has a slip."""
    dice, made = random.Random(student), []
    for index, (kind, language, right) in enumerate(tasks()):
        answer = right.replace("NAME", f"A{index}")
        if student is None:
            answer = f"// BEGIN SOLUTION\n{answer}\n// END SOLUTION"
        elif dice.random() < 1 / 3:
            answer = slip(answer, dice)
        exercise = f"exercise e{index} {{\nanswer {kind}\nlanguage {language}\n}}"
        made += [exercise, answer, f"check(e{index}, A{index})"]
    return made


def by_nbclient(bench: Bench) -> Measure:
    register(bench)
    start, totals = time.perf_counter(), []
    for student in range(SAMPLE):
        book = notebook(*cells(student), "progress()")
        NotebookClient(book).execute()
        totals.append(
            float(re.search(r"([\d.]+) of 10 points", book.cells[-1].outputs[0].data["text/plain"])[1])
        )
    return Measure((time.perf_counter() - start) / SAMPLE, 0, totals)


def grade(bench: Bench) -> Iterator[Row]:
    nbformat.write(notebook(*cells(None)), bench.folder / "work.ipynb")
    bench.output(bench.program, "assign", "work.ipynb")
    copy = (bench.folder / "work" / "students" / "work.ipynb").read_text(encoding="utf-8")
    each = by_nbclient(bench)
    (bench.folder / "in").mkdir()
    for size in (100, 1000):
        for student in range(size):
            book = json.loads(copy)
            stubs = [cell for cell in book["cells"] if "".join(cell["source"]).endswith(" = todo")]
            for cell, answer in zip(stubs, cells(student)[1::3], strict=True):
                cell["source"] = answer
            bench.write(f"in/s{student:04}.ipynb", json.dumps(book))
        start, before = time.perf_counter(), resource.getrusage(resource.RUSAGE_CHILDREN)
        ours = bench.process(bench.program, "grade", "work/teacher/key.json", "in")
        spent, after = time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN)
        cores = (after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime) / spent
        with (bench.folder / "graded" / "grades.csv").open(encoding="utf-8") as table:
            totals = [float(row["total"]) for row in csv.DictReader(table)][:SAMPLE]
        theirs = replace(each, seconds=each.seconds * size)
        job = f"grade {size:,} notebooks of 10 exercises, {cores:.1f} cores busy"
        yield Row(job, replace(ours, answer=totals), f"nbclient, scaled from {SAMPLE}", theirs)
