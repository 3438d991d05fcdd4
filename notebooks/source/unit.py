"""Reads the source of a unit: Markdown, with fences for cells and exercises. README.md has the format."""

import re
from dataclasses import dataclass, field
from pathlib import Path

SOURCES = Path(__file__).resolve().parent

FENCE = re.compile(r"^```(\w*) *(.*?)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
CELL_ROLES = ("", "predict", "test")
EXERCISE_PARTS = ("answer", "right", "wrong", "meaning")

# The block in which an answer of each kind is typed. Other kinds are expressions.
BLOCK_KINDS = {
    "dfa": "dfa subset_table",
    "nfa": "nfa",
    "twoway": "twoway",
    "cfg": "cfg cnf gnf",
    "grammar": "grammar",
    "pda": "pda dpda",
    "tm": "tm",
    "lba": "lba",
    "mealy": "mealy",
    "moore": "moore",
    "working": "derivation two_derivations closures partitions cyk_table first_sets follow_sets run",
}


@dataclass
class Prose:
    text: str


@dataclass
class Code:
    text: str
    role: str


@dataclass
class Meaning:
    """Python that says again what an exercise's English asks for, to be tried on all short words."""

    code: str
    symbols: str
    length: int


@dataclass
class Exercise:
    block: str
    answer: list[str] = field(default_factory=list)
    right: list[str] = field(default_factory=list)
    wrong: list[str] = field(default_factory=list)
    meaning: Meaning | None = None

    @property
    def name(self) -> str:
        return self.block.split()[1]

    @property
    def kind(self) -> str:
        return (self.line("answer") or "").split()[-1]

    def line(self, keyword: str) -> str | None:
        """What follows the keyword on the first line that has it."""
        found = re.search(rf"^  {keyword}\b(.*)$", self.block, re.MULTILINE)
        return found[1].strip() if found else None

    def answer_cells(self) -> list[str]:
        if self.answer:
            return self.answer
        for block, kinds in BLOCK_KINDS.items():
            if self.kind in kinds.split():
                placeholder = f"mine = todo    // replace this line with: {block} mine {{ … }}"
                return [f"{placeholder}\ncheck({self.name}, mine)"]
        return [f"check({self.name}, todo)"]


Part = Prose | Code | Exercise


def paths() -> list[Path]:
    return [path for path in sorted(SOURCES.glob("*.md")) if path.name != "README.md"]


def read(path: Path) -> list[Part]:
    text = path.read_text(encoding="utf-8")
    parts: list[Part] = []
    position = 0
    for fence in FENCE.finditer(text):
        kind, options, body = fence[1], fence[2], fence[3].rstrip("\n")
        if kind not in ("nerode", "exercise", *EXERCISE_PARTS):
            continue
        parts += paragraphs(text[position : fence.start()])
        position = fence.end()
        try:
            add(parts, kind, options, body)
        except ValueError as error:
            line = text.count("\n", 0, fence.start()) + 1
            raise ValueError(f"{path.name}:{line}: {error}") from error
    return parts + paragraphs(text[position:])


def paragraphs(text: str) -> list[Part]:
    """One Markdown cell for each heading."""
    sections = re.split(r"\n(?=#+ )", text)
    return [Prose(section.strip()) for section in sections if section.strip()]


def add(parts: list[Part], kind: str, options: str, body: str) -> None:
    if kind == "nerode":
        if options not in CELL_ROLES:
            raise ValueError(f"a cell cannot be marked `{options}`")
        parts.append(Code(body, options))
    elif kind == "exercise":
        parts.append(Exercise(body))
    elif not parts or not isinstance(exercise := parts[-1], Exercise):
        raise ValueError(f"`{kind}` must follow its exercise, with no text between")
    elif kind == "meaning":
        symbols, length = options.split()
        exercise.meaning = Meaning(body, symbols, int(length))
    else:
        getattr(exercise, kind).append(body)
        if kind == "right" and body.startswith("%%rust"):
            program = re.sub(r'["\\]', r"\\\g<0>", body).replace("\n", r"\u{a}")
            exercise.block = exercise.block.removesuffix("}") + f'  explain "{program}"\n}}'
