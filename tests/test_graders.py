"""The real nbgrader, and the autograder for Gradescope."""

import json
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pytest
from classroom import POINTS, Desk, answered, marks, multiples_of, read
from nbgrader.api import Gradebook
from support import PATIENCE, run, started

NEARLY = "R = /(a+ba)*/"


def test_nbgrader_generates_grades_with_partial_credit_and_gives_feedback(desk: Desk) -> None:
    def nbgrader(command: str) -> None:
        run(sys.executable, "-m", "nbgrader", command, "assignment", cwd=course, timeout=3 * PATIENCE)

    desk.assign("--nbgrader", "course")
    course = desk.folder / "course"
    nbgrader("generate_assignment")
    (released,) = (course / "release/assignment").iterdir()
    assert not re.search(r"count\(|contains\(|odd|aSb|SOLUTION", released.read_text())

    own_exercise = (
        'exercise multiple {\n  ask "Any."\n  answer dfa\n  language /c/\n  points 5\n}\nM = to_dfa(/c/)'
    )
    desk.write("right.nrd", "cfg G { S -> aSb | Sb | b }")
    answers = {"no_bb": NEARLY, "multiple": own_exercise, "more_bs": f'G = load("{desk.folder}/right.nrd")'}
    for folder in ["course/submitted", "in"]:
        desk.write(f"{folder}/one/assignment/assignment.ipynb", answered(released, **answers))
        desk.write(f"{folder}/two/assignment/assignment.ipynb", answered(released, even_zeros=None))
    nbgrader("autograde")
    with Gradebook(f"sqlite:///{course}/gradebook.db") as book:
        found = {
            name: book.find_submission_notebook("assignment", "assignment", name) for name in ["one", "two"]
        }
        scores = {name: {grade.name: grade.score for grade in one.grades} for name, one in found.items()}
    assert scores["two"] == POINTS | {"even_zeros": 0}
    assert 0 < scores["one"]["no_bb"] < 4
    assert scores["one"] | {"no_bb": 0} == dict.fromkeys(POINTS, 0) | {"even_zeros": 5}
    assert scores == {name: marks(row) for name, row in desk.grade().items()}

    nbgrader("generate_feedback")
    page = (course / "feedback/one/assignment/assignment.html").read_text()
    assert f"Score: {scores['one']['no_bb']} / 4.0" in page
    assert "rejects" in page
    assert not re.search(r"count\(|contains\(", page)


def test_without_a_key_a_cell_scores_what_its_checks_earn(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    with started(tmp_path) as kernel:

        def score(code: str) -> list[str]:
            published = kernel.execute(code, stop_on_error=False).published
            ends = [m["content"] for m in published if m["msg_type"] in ["execute_result", "error"]]
            return [end["data"]["text/plain"] if "data" in end else "error" for end in ends]

        assert score('exercise e {\n ask "?"\n answer regex\n language /ab*/\n points 4\n}\n"01"\n1') == []
        assert score("check(e, /ab*/)") == ["4"]
        assert score("check(e, todo)") == score("g = check(e, /c/); 1") == ["0"]
        assert 0 < float(*score("check(e, /abb*/)")) < 4
        working = 'check(steps(derive(cfg_, "a")), "{}")'
        assert score("cfg cfg_ { S -> a }\n" + working.format("S => a")) == []
        assert score(working.format("S => b")) == ["0"]
        assert score("check(e, /ab*/)\nassert false") == ["error"]
        assert score('exercise f {\n ask "?"\n answer regex\n self_check form\n}\ncheck(f, /a/)') == ["error"]


def test_with_a_key_the_kernel_has_no_files_and_no_rust(desk: Desk, monkeypatch: pytest.MonkeyPatch) -> None:
    desk.assign("--nbgrader", "course")
    monkeypatch.setenv("NBGRADER_EXECUTION", "autograde")
    monkeypatch.setenv("NERODE_KEYS", str(desk.folder / "course/keys"))
    with started(desk.folder / "assignment") as kernel:
        for code, cause in [('save(/a/, "a.nrd")', "allows no files"), ("%%rust\n1", "Rust is not run")]:
            assert cause in kernel.execute(code, stop_on_error=False).reply["evalue"]


def test_the_gradescope_autograder_writes_results(desk: Desk) -> None:
    desk.write("roster.csv", "Name,SID,Email\nOne,1,one@example.org\nTwo,2,two@example.org\n")
    students = desk.assign("--gradescope", "--roster", "roster.csv", "--visibility", "visible").parent
    root = desk.folder / "autograder"
    with zipfile.ZipFile(desk.folder / "assignment/teacher/autograder.zip") as archive:
        archive.extractall(root / "source")
    run("bash", root / "source/setup.sh")
    shutil.copy(root / "source/run_autograder", root)

    copy = students / "Two/assignment.ipynb"
    (k,) = {int(k) for cell in read(copy).cells for k in re.findall(r"k = (\d)", cell.source)}
    book = answered(copy, no_bb=NEARLY, multiple=multiples_of(k), more_bs=None)
    desk.write("autograder/submission/My Work.ipynb", book)

    def results(email: str) -> dict[str, object]:
        desk.write("autograder/submission_metadata.json", {"users": [{"name": "One", "email": email}]})
        run("bash", root / "run_autograder", timeout=PATIENCE)
        return json.loads((root / "results/results.json").read_text())

    graded = results("two@example.org")
    tests = {test["name"]: test for test in graded["tests"]}
    assert {name: test["max_score"] for name, test in tests.items()} == POINTS
    assert [tests[name]["score"] for name in ["even_zeros", "multiple", "more_bs"]] == [5, 5, 0]
    assert 0 < tests["no_bb"]["score"] < 4
    assert (tests["no_bb"]["status"], tests["no_bb"]["visibility"]) == ("failed", "visible")
    assert '"b"' in tests["no_bb"]["output"]
    assert graded["output"] == "more_bs: No answer was found."
    assert results("nobody@example.org")["score"] == 0
