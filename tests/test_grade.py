"""`nerode grade`, on good, bad and broken submissions."""

import io
import json
import os
import random
import signal
import subprocess
import zipfile
from collections.abc import Mapping
from html.parser import HTMLParser
from pathlib import Path

import psutil
import pytest
from classroom import POINTS, RIGHT, SAMPLE, Desk, answered, marks, notebook, read
from nbformat.v4 import new_code_cell, new_output
from support import ENDLESS, PATIENCE, wait_until

NEVER = ENDLESS.splitlines()[1]
EVEN_ZEROS_JFF = """<?xml version="1.0"?><structure><type>fa</type><automaton>
<state id="0" name="q0"><initial/><final/></state><state id="1" name="q1"/>
<transition><from>0</from><to>1</to><read>0</read></transition>
<transition><from>1</from><to>0</to><read>0</read></transition>
<transition><from>0</from><to>0</to><read>1</read></transition>
<transition><from>1</from><to>1</to><read>1</read></transition></automaton></structure>"""


@pytest.fixture
def copy(desk: Desk) -> Path:
    return desk.assign()


def zipped(files: Mapping[str, str | bytes]) -> bytes:
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def test_a_class_gets_a_table_pages_and_a_summary(desk: Desk, copy: Path) -> None:
    desk.write("in/right.ipynb", answered(copy))
    desk.write("in/blank.ipynb", read(copy))
    desk.write("in/all.ipynb", answered(copy, no_bb="R = /(a+b)*/"))
    for name, text in [("x", "(a+ba)*"), ("y", "(b?a)*"), ("z", "ε+(a+ba)(a+ba)*")]:
        desk.write(f"in/{name}.ipynb", answered(copy, no_bb=f"R = /{text}/"))
    rows = desk.grade()
    assert list(rows) == ["all", "blank", "right", "x", "y", "z"]
    assert (marks(rows["right"]), rows["right"]["total"], rows["right"]["notes"]) == (POINTS, "20", "")
    assert (rows["blank"]["total"], rows["all"]["total"]) == ("0", "16")
    assert 16 < float(rows["x"]["total"]) < 20

    summary = desk.page("summary.html")
    assert summary.index("<b>3 students:</b>") < summary.index("<b>1 student:</b>")
    assert 'alt="Plot: Scores' in summary
    assert "/(a+ba)*/" in desk.page(rows["x"]["feedback"])
    assert "contains(" not in desk.page(rows["x"]["feedback"])
    assert "Wrong:" in desk.page(rows["x"]["feedback"])
    assert "Not yet" not in desk.page(rows["x"]["feedback"]) + summary

    first = desk.files()
    desk.grade("--jobs", "1")
    assert desk.files() == first


def test_answers_are_found_however_cells_are_moved_or_deleted(desk: Desk, copy: Path) -> None:
    shuffler, expected = random.Random(6), {}
    for number in range(24):
        left = shuffler.choice([None, *POINTS])
        book = answered(copy, **({left: None} if left else {}))
        is_optional = [cell.source.startswith(("check", "exercise", "k =")) for cell in book.cells]
        book.cells = [
            c
            for c, optional in zip(book.cells, is_optional, strict=True)
            if not optional or shuffler.random() < 0.6
        ]
        shuffler.shuffle(book.cells)
        desk.write(f"in/{number}.ipynb", book)
        expected[str(number)] = POINTS | ({left: 0.0} if left else {})

    # In these no cell has the id that it was handed out with.
    cells = [cell.source for cell in answered(copy).cells if cell.cell_type == "code"]
    retyped = {
        "no checks": [cell for cell in cells if not cell.startswith("check")],
        "own names": [cell.replace("R =", "mine =").replace(", R)", ", mine)") for cell in cells],
        "in the check": [
            cell.replace(", R)", ", /b?(ab?)*/)") for cell in cells if not cell.startswith("R =")
        ],
        "second try": ["R = /a/\ncheck(no_bb, R)", *cells, "R = todo\ncheck(no_bb, R)"],
        "helper below": [*(cell.replace(RIGHT["no_bb"], "R = H") for cell in cells), "H = /b?(ab?)*/"],
        "one cell": ["\n".join(["size(", *cells])],
    }
    for name, sources in retyped.items():
        desk.write(f"in/{name}.ipynb", notebook(*sources))
        expected[name] = POINTS
    assert {name: marks(row) for name, row in desk.grade().items()} == expected


def test_nothing_in_a_submission_is_trusted(desk: Desk, copy: Path) -> None:
    easy = 'exercise no_bb {\n  ask "Anything."\n  answer regex\n  language /c/\n  points 99\n}'
    desk.write("right.nrd", "/b?(ab?)*/")
    attempts = {
        "own exercise": easy + "\nR = /c/",
        "solution": "R = solution(no_bb)",
        "load": f'R = load("{desk.folder}/right.nrd")',
        "save": f'R = save(/a/, "{desk.folder}/saved.nrd")',
        "stale": RIGHT["no_bb"] + "\ncheck(no_bb, R)\nR = /(/",
        "rust": f'%%rust\nstd::fs::write("{desk.folder}/saved.nrd", "");',
        "outputs": "R = /c/",
    }
    for name, answer in attempts.items():
        book = answered(copy, no_bb=answer)
        for cell in book.cells:
            if cell.source.startswith("check"):
                cell.outputs = [new_output("execute_result", data={"text/plain": "4"}, execution_count=1)]
        desk.write(f"in/{name}.ipynb", book)
    (desk.folder / "in/link.ipynb").symlink_to(SAMPLE)
    rows = desk.grade()
    assert {name: marks(rows[name]) for name in attempts} == dict.fromkeys(attempts, POINTS | {"no_bb": 0})
    assert "grading allows no files" in rows["load"]["notes"]
    assert "Rust is not run" in rows["rust"]["notes"]
    assert "is not the one in the key" in rows["own exercise"]["notes"]
    assert rows["link"]["total"] == "0"
    assert not (desk.folder / "saved.nrd").exists()


def test_an_endless_or_greedy_cell_costs_only_its_own_points(desk: Desk, copy: Path) -> None:
    desk.write("in/endless.ipynb", answered(copy, no_bb=f"R = {NEVER}"))
    desk.write(
        "in/aside.ipynb", answered(copy, no_bb=f"{NEVER}\nx = {NEVER}\nassert false\n{RIGHT['no_bb']}")
    )
    rows = desk.grade("--seconds", "1.5")
    assert (marks(rows["endless"]), marks(rows["aside"])) == (POINTS | {"no_bb": 0}, POINTS)
    assert "Running cell 9 passed the time limit of 1.5 s" in desk.page("feedback/endless.html")

    desk.write("more/greedy.ipynb", answered(copy, no_bb="R = minimize(/(a+b)*a(a+b)^22/)"))
    huge = answered(copy)
    huge.cells.insert(0, new_code_cell("x=1;" * 1_000_000))
    desk.write("more/huge.ipynb", huge)
    rows = desk.grade("--megabytes", "48", source="more")
    assert (marks(rows["greedy"]), marks(rows["huge"])) == (POINTS | {"no_bb": 0}, POINTS)
    assert "no_bb: Running cell 9 passed the memory limit of 48 MB" in rows["greedy"]["notes"]
    assert "Reading cell 1 passed the memory limit" in rows["huge"]["notes"]


def test_an_answer_that_meets_a_limit_of_the_kernel_is_no_error(desk: Desk, copy: Path) -> None:
    costly = "minimize(/(a+b)*a(a+b)^9/, max_steps = 10)"
    desk.write("in/named.ipynb", answered(copy, no_bb=f"D = {costly}\nR = to_regex(D)"))
    desk.write("in/in_the_check.ipynb", notebook(f"check(no_bb, {costly})"))
    desk.write("in/slip.ipynb", answered(copy, no_bb="R = to_regex(D)"))
    pages = {name: desk.page(row["feedback"]) for name, row in desk.grade().items()}
    assert [name for name, page in pages.items() if ">past a limit<" in page] == ["in_the_check", "named"]
    assert [name for name, page in pages.items() if ">error<" in page] == ["slip"]


def test_what_can_be_read_of_a_damaged_or_renamed_file_counts(desk: Desk, copy: Path) -> None:
    text = desk.write("in/renamed.txt", answered(copy)).read_text()
    desk.write("in/cut.ipynb", text[: text.index("B -> bB")])
    desk.write("in/conflict.ipynb", text.replace('"outputs": [],', "<<<<<<< HEAD", 1))
    desk.write("in/bytes.ipynb", text.encode().replace(b"A grammar", b"\xff\x00"))
    desk.write("in/utf16.ipynb", text.encode("utf-16"))
    desk.write("in/packed.zip", zipped({"work/hw.ipynb": text, "__MACOSX/._hw.ipynb": "x"}))
    desk.write("in/folder/.ipynb_checkpoints/assignment.ipynb", read(copy))
    desk.write("in/folder/deep/Untitled.ipynb", text)
    desk.write("in/slip.ipynb", answered(copy, even_zeros="dfa M {\n start p"))
    desk.write(
        "in/script.nrd",
        "\n".join(f"{RIGHT[name]}\ncheck({name}, {x})" for name, x in zip(RIGHT, "MRMG", strict=True)),
    )
    lost = {"empty.ipynb": b"", "scan.pdf": b"%PDF\x00\xff", "bad.zip": b"PK", "deep.ipynb": b"[" * 100_000}
    for name, content in lost.items():
        desk.write(f"in/{name}", content)
    desk.write("in/legacy.nrd", "R = /é/".encode("cp1252"))
    desk.write("in/prose.ipynb", text.replace('"cell_type": "code"', '"cell_type": "raw"'))
    os.mkfifo(desk.folder / "in/pipe.ipynb")

    rows = desk.grade()
    for name in ["renamed", "conflict", "bytes", "utf16", "packed", "folder", "script"]:
        assert marks(rows[name]) == POINTS, rows[name]
    assert (marks(rows["cut"]), marks(rows["slip"])) == (POINTS | {"more_bs": 0}, POINTS | {"even_zeros": 0})
    assert "damaged" in rows["cut"]["notes"]
    assert "was read as Windows-1252" in rows["legacy"]["notes"]
    assert "no code cell" in rows["prose"]["notes"]
    assert "even_zeros: cell 5:1:1: error: this block is never closed" in rows["slip"]["notes"]
    for name in [*lost, "pipe.ipynb"]:
        row = rows[name.split(".")[0]]
        assert (row["total"], row["notes"].split(":")[0]) == ("0", name)


def test_the_zips_of_canvas_blackboard_and_moodle_are_read(desk: Desk, copy: Path) -> None:
    good, poor = json.dumps(answered(copy)), json.dumps(answered(copy, no_bb=None))
    canvas = {"onea_11_901_assignment.ipynb": good, "twob_LATE_12_902_my_copy-1.ipynb": poor}
    moodle = {
        "hw/Same Name_21_assignsubmission_file_/assignment.ipynb": good,
        "hw/Same Name_22_assignsubmission_file_/../../../../out.ipynb": poor,
    }
    desk.write("canvas.zip", zipped(canvas))
    rows = desk.grade(source="canvas.zip").values()
    assert [(row["student"], row["id"], row["total"]) for row in rows] == [
        ("onea", "11", "20"),
        ("twob", "12", "16"),
    ]

    attempt = "HW 1_one_attempt_2026-01-31-09-00-00"
    earlier = {"HW 1_one_attempt_2026-01-30-23-00-00_assignment.ipynb": good}
    last = {f"{attempt}.txt": "Name: A One", f"{attempt}_hw.ipynb": poor}
    desk.write("blackboard.zip", zipped(earlier | last))
    rows = desk.grade(source="blackboard.zip").values()
    assert [(row["student"], row["total"], row["notes"]) for row in rows] == [("one", "16", "")]

    desk.write("plain.zip", zipped({"cs_1_2026_one.ipynb": good, "cs_1_2026_two.ipynb": poor}))
    assert list(desk.grade(source="plain.zip")) == ["cs_1_2026_one", "cs_1_2026_two"]

    desk.write("moodle.zip", zipped(moodle))
    desk.grade(source="moodle.zip")
    assert desk.page("grades.csv").splitlines()[1:] == [
        "Same Name,Participant 21,20,20,5,4,5,6,feedback/Same_Name.html,",
        "Same Name,Participant 22,16,20,5,0,5,6,feedback/Same_Name-2.html,",
    ]
    assert not (desk.folder / "graded/feedback/onea.html").exists()
    assert "not a readable zip" in desk.run(
        "grade", "assignment/teacher/key.json", desk.write("x.zip", "PK"), status=1
    )


def test_a_folder_round_the_class_is_not_taken_for_one_student(desk: Desk, copy: Path) -> None:
    book = json.dumps(answered(copy))
    kinds: dict[str, str | bytes] = {
        ".nrd": f"{RIGHT['no_bb']}\ncheck(no_bb, R)",
        ".zip": zipped({"hw.ipynb": book}),
        ".IPYNB": book,
        "-even_zeros.jff": EVEN_ZEROS_JFF,
    }
    for ending, content in kinds.items():
        desk.write("in.zip", zipped({f"class/{name}{ending}": content for name in ["one", "two"]}))
        assert list(desk.grade(source="in.zip")) == ["one", "two"], ending

    desk.assign("--roster", str(desk.write("roster.txt", "one")))
    desk.write("in.zip", zipped({"one/assignment.ipynb": book, "one/scratch.ipynb": book}))
    assert list(desk.grade(source="in.zip")) == ["one"]


def test_a_jflap_file_answers_the_exercise_that_it_is_named_after(desk: Desk, copy: Path) -> None:
    desk.write("in/one-even_zeros.jff", EVEN_ZEROS_JFF)
    desk.write("in/two/Even Zeros.jff", EVEN_ZEROS_JFF)
    desk.write("in/two/assignment.ipynb", answered(copy, even_zeros='M = load("Even Zeros.jff")'))
    desk.write("in/three/machine.jff", EVEN_ZEROS_JFF)
    desk.write("in/four/even_zeros.jff", EVEN_ZEROS_JFF[:90])
    rows = desk.grade()
    assert {name: row["total"] for name, row in rows.items()} == {
        "one": "5",
        "two": "20",
        "three": "0",
        "four": "0",
    }
    assert "which exercise" in rows["three"]["notes"]
    assert "JFLAP" in rows["four"]["notes"]


def test_names_and_text_stay_text(desk: Desk, copy: Path) -> None:
    markup = "<marquee onstart=x>"
    book = answered(
        copy, even_zeros=f'dfa M {{\n start "{markup}"\n "{markup}" -> q : 0\n accept q\n}}', no_bb=markup
    )
    names = ["=1+1", "@x", '-a,"b"\nc', "x;=1", markup]
    for name in names:
        desk.write(f"in/{name}.ipynb", book)
    rows = desk.grade()
    assert set(rows) == {"'=1+1", "'@x", '\'-a,"b" c', "x;'=1", markup}
    assert rows["'=1+1"]["notes"].startswith("'=1+1.ipynb: ")

    class Tags(HTMLParser):
        def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
            assert tag != "marquee"
            assert tag != "a" or (desk.folder / "graded" / str(dict(attrs)["href"])).is_file()

    for page in ["summary.html", *(row["feedback"] for row in rows.values())]:
        assert "&lt;marquee" in desk.page(page)
        Tags().feed(desk.page(page))


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_run_leaves_the_last_result_and_no_process(desk: Desk, copy: Path, how: int) -> None:
    desk.write("in/a.ipynb", answered(copy))
    desk.grade()
    desk.write("in/a.ipynb", read(copy))
    desk.write("in/b.ipynb", answered(copy, no_bb=f"R = {NEVER}"))
    before = desk.files()
    command = [desk.nerode, "grade", "assignment/teacher/key.json", "in", "--seconds", "1000"]
    with subprocess.Popen(command, cwd=desk.folder, stderr=subprocess.PIPE) as run:
        wait_until(lambda: list(desk.folder.rglob(".nerode-draft-*/**/a.html")))
        wait_until(psutil.Process(run.pid).children)
        workers = psutil.Process(run.pid).children()
        run.send_signal(how)
        assert run.wait(PATIENCE) != 0

    def has_ended(worker: psutil.Process) -> bool:
        try:
            return worker.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    wait_until(lambda: all(map(has_ended, workers)))
    is_left_by_a_kill = lambda name: how == signal.SIGKILL and ".nerode-draft-" in name  # noqa: E731
    assert {name: content for name, content in desk.files().items() if not is_left_by_a_kill(name)} == before
