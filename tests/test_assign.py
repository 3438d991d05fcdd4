"""`nerode assign`: what reaches the students, what does not, and what is refused."""

import base64
import json
import re
import zlib

import nbformat
import pytest
from classroom import POINTS, SAMPLE, Desk, answered, marks, multiples_of, notebook, read
from nbclient import NotebookClient
from nbformat.v4 import new_markdown_cell, new_output, new_raw_cell
from support import PATIENCE, ROOT

EXERCISE = 'exercise e {\n  ask "Say it."\n  answer regex\n  language /ab*/\n  points 2\n}'
SOLUTION = "// BEGIN SOLUTION\nR = /a+abb*/\n// END SOLUTION"
CHECK = "check(e, R)"


def copy_of(desk: Desk, *cells: str) -> list[str]:
    desk.run("assign", desk.write("hw.ipynb", notebook(*cells)))
    return [cell.source for cell in read(desk.folder / "hw/students/hw.ipynb").cells]


def test_the_copy_of_the_sample_runs_and_holds_no_reference(desk: Desk) -> None:
    copy = desk.assign()
    book = read(copy)
    nbformat.validate(book)
    NotebookClient(book, timeout=PATIENCE).execute(cwd=str(copy.parent))
    text = copy.read_text()
    (sealed,) = re.findall(r'sealed \\"1:([^\\]*)', text)
    assert zlib.decompress(base64.b64decode(sealed)) == b'hint "What must the machine remember?"'
    for secret in ["count(", "contains(", "odd", "(a+ba)", "aSb", "a^n", "variant", "teacher"]:
        assert secret not in text
    assert not re.search(r'"\s*language ', text)
    assert (desk.folder / "assignment/teacher").stat().st_mode & 0o077 == 0


def test_nothing_but_public_text_is_carried_over(desk: Desk) -> None:
    book = notebook(
        "// BEGIN HIDDEN\nsecret_a = /ab*/ // secret\n// END HIDDEN\nshown = 1 // a public comment",
        'exercise e {\n  ask "Say it." // secret\n  let secret_b = secret_a\n  answer regex\n'
        '  language secret_b\n  solution /a+abb*/\n  explain "A secret."\n}',
        "secret_c = /a/\nR = /a+abb*/",
        CHECK,
        "secret_d = 1",
        "dfa D {\n  // BEGIN SOLUTION\n  start secret\n  secret -> secret : a\n  // END SOLUTION\n}\nsize(D)",
    )
    book.metadata["secret"] = book.metadata.kernelspec["display_name"] = "secret"
    book.cells[0].update(id="secret", metadata={"secret": 1, "tags": ["secret"]})
    book.cells[1].outputs = [new_output("display_data", data={"text/plain": "secret"})]
    book.cells[2].metadata.tags = ["solution"]
    book.cells[4].metadata.tags = ["hidden"]
    text = "![](attachment:a.png.png)\nBEGIN SOLUTION\nsecret ![](attachment:a.png)\nEND SOLUTION"
    pictures = {"a.png.png": {"image/png": "public"}, "a.png": {"image/png": "secret"}}
    book.cells.append(new_markdown_cell(text, attachments=pictures))
    book.cells.append(new_raw_cell("secret", metadata={"tags": ["hidden"]}))
    desk.run("assign", desk.write("hw.ipynb", book))

    path = desk.folder / "hw/students/hw.ipynb"
    assert not re.search(r"secret|ab\*|abb", path.read_text())
    first, _, answer, check, needs_answer, prose = read(path).cells
    assert [first.source, answer.source, check.source] == ["shown = 1 // a public comment", "R = todo", CHECK]
    assert (needs_answer.source, needs_answer.metadata.tags) == ("D = todo\nsize(D)", ["raises-exception"])
    assert list(prose.attachments) == ["a.png.png"]


@pytest.mark.parametrize(
    ("cells", "ending"),
    [
        ([], "}\ne_answer = todo\ncheck(e, e_answer)"),
        (["R = todo\n" + CHECK], "R = todo\n" + CHECK),
        (["// BEGIN SOLUTION\nA = /a/; R = /ab*/; check(e, R)\n// END SOLUTION"], "R = todo\n" + CHECK),
        (["// BEGIN SOLUTION\ncheck(e, /ab*/)\n// END SOLUTION"], "check(e, todo)"),
        (["R = /ba*/ // mend it\n" + SOLUTION + "\n" + CHECK], "R = /ba*/ // mend it\n" + CHECK),
    ],
)
def test_each_exercise_gets_one_place_for_its_answer(desk: Desk, cells: list[str], ending: str) -> None:
    last = copy_of(desk, EXERCISE, *cells)[-1]
    assert last == ending if cells else last.endswith(ending)


@pytest.mark.parametrize(
    ("cells", "cause"),
    [
        ([EXERCISE, "R = /ab*/", CHECK], "would hold a right answer to `e`"),
        ([EXERCISE, SOLUTION.replace("a+", ""), CHECK], "your own answer to `e` is not right"),
        (["L = /ab*/", EXERCISE.replace("/ab*/", "L")], "students would see `L`"),
        ([EXERCISE, SOLUTION.replace("// END SOLUTION", ""), CHECK], "cell 2, line 1: this BEGIN has no END"),
        ([EXERCISE, "// BEGIN HIDDEN\nx = 1\n// END HIDDEN\nx"], "the students' copy does not run"),
        ([EXERCISE, "variant = 1\nvariant"], "the students' copy does not run"),
        ([EXERCISE, EXERCISE], "two exercises called `e`"),
        ([EXERCISE.replace("points 2", "solution /a/")], "own solution does not pass"),
        ([f"// BEGIN SOLUTION\n{EXERCISE}\n// END SOLUTION", EXERCISE], "inside a solution"),
        ([EXERCISE, "size("], "hw.ipynb:cell 2:1:"),
        (["1"], "no exercise"),
    ],
)
def test_an_unsafe_notebook_is_refused_and_nothing_is_written(
    desk: Desk, cells: list[str], cause: str
) -> None:
    desk.write("hw.ipynb", notebook(*cells))
    assert cause in desk.run("assign", "hw.ipynb", status=1)
    assert [path.name for path in desk.folder.iterdir()] == ["hw.ipynb"]


@pytest.mark.parametrize("tag", ["skip-execution", "raises-exception"])
def test_an_exercise_that_did_not_run_is_never_handed_out(desk: Desk, tag: str) -> None:
    book = notebook(EXERCISE, EXERCISE.replace("e {", "f {").replace("points", "pionts"))
    book.cells[1].metadata.tags = [tag]
    assert "cell 2" in desk.run("assign", desk.write("hw.ipynb", book), status=1)


def test_an_answer_left_in_the_open_gets_a_warning(desk: Desk) -> None:
    said = desk.run("assign", desk.write("hw.ipynb", notebook(EXERCISE, "A = /ba*/\nB = /a+abb*/")))
    assert re.findall(r"students see `(\w)`, which is a right answer to `e`", said) == ["B"]


def test_a_key_made_again_from_a_changed_notebook_finds_the_same_answers(desk: Desk) -> None:
    book = answered(desk.assign())
    book.cells = [cell for cell in reversed(book.cells) if not cell.source.startswith("check")]
    desk.write("in/one.ipynb", book)
    changed = read(SAMPLE)
    changed.cells[:0] = [new_markdown_cell("An erratum.") for _ in range(8)]
    desk.run("assign", desk.write("assignment.ipynb", changed))
    assert marks(desk.grade()["one"]) == POINTS


def test_a_full_self_check_is_for_practice_and_earns_nothing(desk: Desk) -> None:
    copy_of(desk, EXERCISE, EXERCISE.replace("e {", "f {\n  self_check full"))
    key = json.loads((desk.folder / "hw/teacher/key.json").read_text())
    assert [task["name"] for task in key["variants"][0]] == ["e"]


def test_a_folder_that_is_not_an_earlier_result_is_left_alone(desk: Desk) -> None:
    desk.write("students/list.txt", "mine")
    assert "would be overwritten" in desk.run("assign", SAMPLE, "-o", ".", status=1)
    assert desk.files() == {"students/list.txt": b"mine"}


def test_each_student_is_marked_by_their_own_variant(desk: Desk) -> None:
    names = [f"s{number}" for number in range(12)]
    desk.write("roster.txt", "\n".join(names))
    students = desk.assign("--roster", "roster.txt", "--seed", "x").parent
    copies = {name: students / name / "assignment.ipynb" for name in names}
    k = {name: int(re.findall(r"k = (\d)", copy.read_text())[0]) for name, copy in copies.items()}
    assert len(set(k.values())) > 2

    def work_of(name: str) -> dict[str, object]:
        return answered(copies[name], multiple=multiples_of(k[name]))

    other = next(name for name in names[4:] if k[name] != k["s1"])
    for name in ["s0", other]:
        desk.write(f"in/{name}.ipynb", work_of(name))
    desk.write("in/s1.ipynb", work_of(other))
    desk.write("in/final version.ipynb", work_of("s2"))
    desk.write("in/stranger.ipynb", work_of(other))
    rows = desk.grade()
    assert marks(rows["s0"]) == marks(rows["s2"]) == marks(rows[other]) == POINTS
    assert float(rows["s1"]["multiple"]) < 5
    assert "`multiple` is not the one in the key" in rows["s1"]["notes"]
    assert (rows["s3"]["total"], rows["s3"]["notes"]) == ("0", "Nothing was handed in.")
    assert (rows["stranger"]["total"], len(rows)) == ("", 13)

    # A late enrolment changes nobody's copy.
    before = copies["s5"].read_text(), copies["s6"].read_text(), copies["s7"].read_text()
    desk.write("roster.txt", "\n".join(["late", *names]))
    desk.assign("--roster", "roster.txt")
    assert before == (copies["s5"].read_text(), copies["s6"].read_text(), copies["s7"].read_text())
    assert "give --roster again" in desk.run("assign", SAMPLE, status=1)


def test_a_feedback_page_states_the_numbers_that_were_given(desk: Desk) -> None:
    desk.write("in/ada.ipynb", answered(desk.assign()))
    desk.grade()
    assert "k = 3" in desk.page("feedback/ada.html")


def test_a_saved_key_still_grades_and_a_later_one_is_refused(desk: Desk) -> None:
    saved = ROOT / "tests" / "saved" / "key-format-1.json"
    desk.write("in/one.ipynb", answered(desk.assign()))
    assert marks(desk.grade(key=saved)["one"]) == POINTS

    edited = saved.read_text().replace('"points": 4.0', '"points": 9.0')
    key = json.loads(saved.read_text())
    key["variants"][0][0]["source"] = "exercise broken {"
    for content, cause in [
        (key | {"format": 2}, "later version"),
        (key, "key cannot be used"),
        ("[]", "not a key"),
        (edited, "points of `no_bb` were edited"),
        (edited[:99], "is damaged"),
    ]:
        assert cause in desk.run("grade", desk.write("key.json", content), "in", status=1)


def test_every_practice_topic_can_be_set_with_variants(desk: Desk) -> None:
    topics = re.findall(r"^(\w+) +│", desk.run("run", desk.write("topics.nrd", "practice()")), re.M)[1:]
    cells = [f'e_{topic} = practice("{topic}", seed = variant)' for topic in topics]
    desk.write("roster.txt", "one\ntwo")
    said = desk.run(
        "assign", desk.write("hw.ipynb", notebook("variant = 1", *cells)), "--roster", "roster.txt"
    )
    # With no warning, each exercise's own solution has earned full points by the key.
    assert said.startswith(f"{len(topics)} graded exercises")
    assert "in 2 variants" in said and "warning" not in said
    copy = (desk.folder / "hw/students/one/hw.ipynb").read_text()
    assert not re.search(r'practice\(|"\s*(language|equals|computes|solution|explain)\b(?!": "nerode)', copy)
