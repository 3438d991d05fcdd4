"""Draws machines with Nerode and with Graphviz, and measures both in Chromium.

As a program, `gallery.py NERODE FOLDER SCRIPT...` does that for the machines that the scripts define. It
prints the totals and leaves contact sheets in both themes in the folder.
"""

import random
import re
import sys
from dataclasses import dataclass
from pathlib import Path

import chromium
from playwright.sync_api import Page
from support import run

HERE = Path(__file__).resolve().parent / "pictures"
# A machine's block, or a definition that is marked for the gallery.
DEFINITION = re.compile(
    r"^(?:dfa|nfa|twoway|mealy|moore|pda|tm|lba) +(\w+) *\{(?:[^\n]*\}|.*?^\})$|^(\w+) = [^\n]*// drawn$",
    re.MULTILINE | re.DOTALL,
)
PER_SHEET = 30


@dataclass
class Drawing:
    name: str
    ours: str
    dots: str


@dataclass
class Measure:
    width: float
    height: float
    labels: int
    edges: int
    crossings: int
    overlapping: list[list[str]]
    struck: list[str]
    on_a_rim: list[str]
    clipped: list[str]

    @property
    def faults(self) -> list[object]:
        return [*self.overlapping, *self.struck, *self.on_a_rim, *self.clipped]


def draw(nerode: Path, script: str, folder: Path) -> list[Drawing]:
    """Each machine of `script`, as we draw it and as `dot` draws our DOT for it."""
    found = list(DEFINITION.finditer(script))
    names = [match[1] or match[2] for match in found]
    cells = [
        f'{match[0]}\nsave({name}, "{index}.svg")\nsave({name}, "{index}.dot")'
        for index, (name, match) in enumerate(zip(names, found, strict=True))
    ]
    (folder / "gallery.nrd").write_text("\n".join(cells), encoding="utf-8")
    run(nerode, "run", "gallery.nrd", cwd=folder)
    run("dot", "-Tsvg", "-O", *(f"{index}.dot" for index in range(len(names))), cwd=folder)

    def read(file: str) -> str:
        markup = (folder / file).read_text(encoding="utf-8")
        return markup[markup.index("<svg") :]

    return [Drawing(name, read(f"{index}.svg"), read(f"{index}.dot.svg")) for index, name in enumerate(names)]


def measure(page: Page, pictures: list[str], style: str = "") -> list[Measure]:
    page.set_content(f"<style>{style}</style>" + "".join(f"<div>{picture}</div>" for picture in pictures))
    measure_one = (HERE / "measure.js").read_text(encoding="utf-8")
    found = page.evaluate(f"[...document.querySelectorAll('svg')].map(\n{measure_one})")
    return [Measure(**fields) for fields in found]


def random_machines(seed: int, count: int) -> str:
    """DFAs, NFAs, PDAs and Turing machines in turn, of 3 to 10 states that can all be reached."""
    dice = random.Random(seed)
    labels = {
        "dfa": ["a", "b"],
        "nfa": ["0", "1", "ε"],
        "pda": ["a, Z / AZ", "a, A / AA", "b, A / ε", "ε, Z / Z"],
        "tm": ["0 / X, R", "1 / Y, L", "X / X, R", "B / B, L"],
    }
    blocks = []
    for index in range(count):
        kind, size = list(labels)[index % len(labels)], dice.randint(3, 10)
        targets: dict[tuple[int, str], int] = {}
        for state in range(1, size):
            free = [(p, label) for p in range(state) for label in labels[kind] if (p, label) not in targets]
            targets[dice.choice(free)] = state
        for state in range(size - (kind == "tm")):
            for label in labels[kind]:
                if kind == "dfa" or dice.random() < 0.35:
                    targets.setdefault((state, label), dice.randrange(size))
        lines = ["start q0", f"accept q{size - 1}", *(["bottom Z"] if kind == "pda" else [])]
        lines += [f"q{state} -> q{target} : {label}" for (state, label), target in targets.items()]
        blocks.append(f"{kind} R{index} {{\n" + "\n".join(lines) + "\n}")
    return "\n".join(blocks)


def contact_sheets(page: Page, drawings: list[Drawing], folder: Path) -> None:
    for first in range(0, len(drawings), PER_SHEET):
        figures = "".join(
            f"<figure style='display:inline-block;margin:6px'>{drawing.ours}<br>{drawing.name}</figure>"
            for drawing in drawings[first : first + PER_SHEET]
        )
        page.set_content(f"<meta name='color-scheme' content='light dark'>{figures}")
        for theme in ("light", "dark"):
            page.emulate_media(color_scheme="light" if theme == "light" else "dark")
            page.screenshot(path=folder / f"sheet-{first // PER_SHEET + 1}-{theme}.png", full_page=True)


def main(nerode: Path, folder: Path, scripts: list[Path]) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    drawings = draw(nerode, "\n".join(script.read_text(encoding="utf-8") for script in scripts), folder)
    with chromium.launched() as browser:
        page = browser.new_page(viewport={"width": 2000, "height": 600})
        ours = measure(page, [drawing.ours for drawing in drawings])
        dots = measure(page, [drawing.dots for drawing in drawings])
        for index, (drawing, own, other) in enumerate(zip(drawings, ours, dots, strict=True)):
            if own.faults or own.crossings > other.crossings:
                print(
                    f"{index}.svg, {drawing.name}: crossings {own.crossings} to {other.crossings}",
                    *own.faults,
                )
        print(len(drawings), "machines")
        for name, measures in (("nerode", ours), ("dot", dots)):
            crossings = sum(measure.crossings for measure in measures)
            faults = sum(len(measure.faults) for measure in measures)
            widest = max(measure.width for measure in measures)
            print(f"{name}: {crossings} crossings, {faults} faults, widest {widest:.0f}")
        contact_sheets(page, drawings, folder)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve(), Path(sys.argv[2]), [Path(script) for script in sys.argv[3:]])
