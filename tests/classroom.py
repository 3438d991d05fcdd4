"""What the tests of a class share: the sample assignment, answers to it, and a teacher's folder."""

import csv
import json
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_notebook
from support import PATIENCE, ROOT

SAMPLE = ROOT / "notebooks" / "teachers" / "assignment.ipynb"
POINTS = {"even_zeros": 5.0, "no_bb": 4.0, "multiple": 5.0, "more_bs": 6.0}


def multiples_of(k: int) -> str:
    return f"M = minimize(to_dfa(/b*((ab*)^{k})*/))"


# Not the teacher's own answers, so that a search for those finds only leaks.
RIGHT = {
    "even_zeros": "dfa M {\n start p\n accept p\n p -> r : 0\n r -> p : 0\n p -> p : 1\n r -> r : 1\n}",
    "no_bb": "R = /(ε+b)(a+ab)*/",
    "multiple": multiples_of(3),
    "more_bs": "cfg G {\n  S -> AB\n  A -> aAb | ε\n  B -> bB | b\n}",
}

Notebook = Any


def notebook(*cells: str) -> Notebook:
    kernelspec = {"name": "nerode", "language": "nerode", "display_name": "Nerode"}
    return new_notebook(cells=[new_code_cell(cell) for cell in cells], metadata={"kernelspec": kernelspec})


def read(path: Path) -> Notebook:
    return nbformat.read(path, as_version=4)


def answered(copy: Path, **answers: str | None) -> Notebook:
    """The sample with right answers in place of `todo`, but for those given. None leaves the `todo`."""
    book = read(copy)
    stubs = [cell for cell in book.cells if cell.source.endswith(" = todo")]
    for cell, answer in zip(stubs, (RIGHT | answers).values(), strict=True):
        cell.source = cell.source if answer is None else answer
    return book


def marks(row: dict[str, str]) -> dict[str, float]:
    return {name: float(row[name]) for name in POINTS}


@dataclass
class Desk:
    """A teacher's folder."""

    nerode: Path
    folder: Path

    def write(self, name: str, content: Notebook | str | bytes) -> Path:
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        text = json.dumps(content, indent=1, sort_keys=True) if isinstance(content, dict) else content
        path.write_bytes(text.encode() if isinstance(text, str) else text)
        return path

    def run(self, *arguments: str | Path, status: int = 0) -> str:
        command = [self.nerode, *arguments]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=PATIENCE)
        assert done.returncode == status, done.stdout + done.stderr
        return done.stdout + done.stderr

    def assign(self, *options: str) -> Path:
        """Hands out the sample, and gives the students' copy."""
        self.run("assign", SAMPLE, *options)
        return self.folder / "assignment" / "students" / "assignment.ipynb"

    def grade(
        self, *options: str, key: str | Path = "assignment/teacher/key.json", source: str = "in"
    ) -> Any:
        """The rows of the table, by student."""
        self.run("grade", key, source, *options)
        with (self.folder / "graded" / "grades.csv").open(newline="", encoding="utf-8") as table:
            return {row["student"]: row for row in csv.DictReader(table)}

    def page(self, name: str) -> str:
        return (self.folder / "graded" / name).read_text(encoding="utf-8")

    def files(self) -> dict[str, bytes]:
        found = (path for path in self.folder.rglob("*") if path.is_file())
        return {str(path.relative_to(self.folder)): path.read_bytes() for path in found}
