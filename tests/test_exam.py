"""The sample exam: its key says what its questions say, and it is handed out and graded."""

import itertools
import json
import re
from collections.abc import Callable

import pytest
from classroom import SAMPLE, Desk, read
from support import ROOT

EXAM = ROOT / "notebooks" / "teachers" / "exam.ipynb"


def middle_sum(word: str) -> bool:
    return list(word) == sorted(word) and word.count("b") == word.count("a") + word.count("c")


# Each question about a language once more, from its English: the symbols, and which words are in.
MEANINGS: dict[str, tuple[str, Callable[[str], object]]] = {
    "even_with_01": ("01", lambda w: len(w) % 2 == 0 and "01" in w),
    "a_then_b": ("ab", lambda w: w.count("a") == w.count("ab")),
    "tell_apart": ("ab", lambda w: len(w) >= 3 and w[-3] == "a"),
    "middle_sum": ("abc", middle_sum),
    "mirror": ("abc", lambda w: w.count("c") == 1 and w == w[::-1]),
    "equal_counts": ("ab", lambda w: w.count("a") == w.count("b")),
}

# For each exercise, a right answer other than the teacher's where there is one, and a likely mistake.
ANSWERS = {
    "even_with_01": (
        "M = minimize(intersection(/((0+1)^2)*/, /1*0^+1(0+1)*/))",
        "M = minimize(/1*0^+1(0+1)*/)",
    ),
    "a_then_b": ("R = /b*(ab^+)*/", "R = /(ab^+)*/"),
    "subsets": ("D = to_dfa(given(subsets))", "dfa D { start {p}; {p} -> {p} : a, b }"),
    "tell_apart": ('z = "ab"', 'z = "a"'),
    "middle_sum": (
        "cfg G { S -> A | C | AC | ε; A -> aAb | ab; C -> bCc | bc }",
        "cfg G { S -> AC; A -> aAb | ab; C -> bCc | bc }",
    ),
    "two_ways": (
        "working W { S => aSb => aaSb => aab; S => aS => aaSb => aab }",
        "working W { S => aS => aaSb => aab; S => aS => aaSb => aab }",
    ),
    "mirror": (
        "pda P { start p; bottom Z; accept f; p -> p : a, ε / a; p -> p : b, ε / b; p -> q : c, ε / ε; "
        "q -> q : a, a / ε; q -> q : b, b / ε; q -> f : ε, Z / ε }",
        "pda P { start p; accept q; p -> p : a, ε / ε; p -> q : c, ε / ε; q -> q : a, ε / ε }",
    ),
    "context_free": ('chosen = ["c", "a"]', 'chosen = ["a", "b", "c"]'),
    "equal_counts": (
        "tm T { alphabet a b; start s; accept y; s -> s : b, X -> R; s -> r : a / X, L; s -> e : _ / _, L; "
        "r -> r : a, b, X -> L; r -> f : _ / _, R; f -> f : a, X -> R; f -> l : b / X, L; "
        "l -> l : a, b, X -> L; l -> s : _ / _, R; e -> e : X -> L; e -> y : _ / _, R }",
        "T = to_tm(/(ab+ba)*/)",
    ),
    "add_one": (
        "tm F { alphabet 0 1; start r; accept d; r -> r : 0, 1 -> R; r -> c : _ / _, L; c -> c : 1 / 0, L; "
        "c -> d : 0 / 1, L; c -> d : _ / 1, R }",
        "tm F { alphabet 0 1; start r; accept d; r -> r : 0, 1 -> R; r -> c : _ / _, L; c -> c : 1 / 0, L; "
        "c -> d : 0 / 1, L }",
    ),
    "dominoes": ("order = [3, 2, 3, 1, 3, 2, 3, 1]", "order = [3, 2, 3]"),
    "decidable": ('picked = ["d", "a"]', 'picked = "a"'),
}


@pytest.fixture
def tasks(desk: Desk) -> dict[str, dict[str, str]]:
    assert desk.run("assign", EXAM).startswith("12 graded exercises for 60 points.")
    key = json.loads((desk.folder / "exam/teacher/key.json").read_text())
    return {task["name"]: task for task in key["variants"][0]}


def values(desk: Desk, script: str) -> list[object]:
    return [json.loads(line) for line in desk.run("run", "--json", desk.write("x.nrd", script)).splitlines()]


def test_each_reference_is_what_its_question_says(desk: Desk, tasks: dict[str, dict[str, str]]) -> None:
    references = {name: re.findall(r"^  language (.*)", task["source"], re.M) for name, task in tasks.items()}
    assert {name for name, found in references.items() if found} == set(MEANINGS)
    for name, (symbols, is_member) in MEANINGS.items():
        words = ["".join(word) for length in range(8) for word in itertools.product(symbols, repeat=length)]
        assert values(desk, f"words({references[name][0]}, 7)") == [list(filter(is_member, words))], name

    (rules,) = re.findall(r"computes tm (\{.*?\n  \})", tasks["add_one"]["source"], re.S)
    calls = "".join(f'\noutput(F, "{number:b}")' for number in range(1, 70))
    assert values(desk, f"tm F {rules}{calls}") == [f"{number + 1:b}" for number in range(1, 70)]


def test_the_copy_tells_nothing_and_the_key_tells_right_from_wrong(
    desk: Desk, tasks: dict[str, dict[str, str]]
) -> None:
    copy = desk.folder / "exam/students/exam.ipynb"
    assert not re.search(r'"\s*(language|equals|computes|inputs|sealed) ', copy.read_text())
    said = []
    for side, student in enumerate(["right", "wrong"]):
        book = read(copy)
        cells = {cell.id: cell for cell in book.cells}
        for name in tasks:
            cells[f"answer-{name}"].source = ANSWERS[name][side]
        said.append(
            re.findall(r"^. (.*?): .*key.*", desk.run("run", desk.write(f"in/{student}.ipynb", book)), re.M)
        )
    assert said == [["Not marked here"] * 12] * 2

    desk.write("in/blank.ipynb", read(copy))
    rows = desk.grade(key="exam/teacher/key.json")
    assert [(row["total"], row["notes"]) for row in (rows["right"], rows["blank"])] == [("60", ""), ("0", "")]
    assert rows["wrong"]["notes"] == ""
    assert [name for name, task in tasks.items() if float(rows["wrong"][name]) >= float(task["points"])] == []


@pytest.mark.parametrize("self_check", ["form", "none"])
def test_only_a_check_of_form_points_out_an_answer_of_another_kind(desk: Desk, self_check: str) -> None:
    text = EXAM.read_text(encoding="utf-8").replace("self_check form", f"self_check {self_check}")
    desk.run("assign", desk.write("exam.ipynb", text))
    book = read(desk.folder / "exam/students/exam.ipynb")
    next(cell for cell in book.cells if cell.id == "answer-a_then_b").source = 'R = "(b+ab)*"'
    assert ("between slashes" in desk.run("run", desk.write("quoted.ipynb", book))) == (self_check == "form")


@pytest.mark.parametrize("sample", [EXAM, SAMPLE], ids=lambda path: path.stem)
def test_the_forms_that_are_shown_can_be_typed(desk: Desk, sample) -> None:
    (forms,) = re.findall(r"```nerode\n(.*?)```", read(sample).cells[1].source, re.S)
    assert values(desk, f"{forms}words(M, 2)")[-1] == ["a", "aa", "ba"]
