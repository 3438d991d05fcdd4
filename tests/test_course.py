"""The course through the real kernel: its claims hold, and its exercises are marked rightly."""

import itertools
import json
import re
from pathlib import Path

import generate
import pytest
import unit
from generate import Kernel
from unit import Code, Exercise

UNITS = [path for path in unit.paths() if "01" <= path.stem[:2] <= "99"]
MAX_NOTEBOOK_BYTES = 700_000
# With these kinds, `language` says what the answer's own language must be, or where its words must lie.
NEEDS_MEANING = ("language", "computes")

every_source = pytest.mark.parametrize("source", unit.paths(), ids=lambda path: path.stem)
every_unit = pytest.mark.parametrize("source", UNITS, ids=lambda path: path.stem)


def exercises(source: Path) -> list[Exercise]:
    return [part for part in unit.read(source) if isinstance(part, Exercise)]


@every_source
def test_the_stored_notebook_is_what_run_all_gives(source: Path) -> None:
    stored = generate.notebook_path(source).read_text(encoding="utf-8")
    is_fresh = stored == generate.text_of(source)
    assert is_fresh, "the notebook is stale: run `make course`"
    assert len(stored.encode()) < MAX_NOTEBOOK_BYTES
    for exercise in exercises(source):
        assert json.dumps(exercise.line("explain"), ensure_ascii=False)[1:-1] not in stored


@every_source
def test_its_claims_hold_and_its_exercises_are_marked_rightly(source: Path) -> None:
    with generate.fresh_kernel() as kernel:
        for part in unit.read(source):
            if isinstance(part, Code):
                kernel.run(part.text)
            elif isinstance(part, Exercise):
                check_exercise(part, kernel)


def check_exercise(exercise: Exercise, kernel: Kernel) -> None:
    name = exercise.name
    if exercise.meaning:
        check_meaning(exercise, kernel)
    kernel.run(kernel.text(f"{exercise.block}\nseal({name})"))

    kernel.run(f"assert check({name}, solution({name}))")
    if exercise.right:
        assert re.match(r"\W*Right", last_text(exercise.right, kernel)), name
    for cell in exercise.wrong:
        feedback = kernel.text(cell)
        assert "Not yet" in feedback.splitlines()[0], f"{name}: {feedback}"
        assert not re.search(r"the task asks for .*, and this is", feedback), f"{name}: {feedback}"
    assert "Not answered" in kernel.text(f"check({name}, todo)")
    assert re.match(r"\W*Not (answered|yet)", last_text(exercise.answer_cells(), kernel)), name


def last_text(cells: list[str], kernel: Kernel) -> str:
    for cell in cells[:-1]:
        kernel.run(cell)
    return kernel.text(cells[-1])


def check_meaning(exercise: Exercise, kernel: Kernel) -> None:
    """Holds the reference to the Python that says the same, on every short word."""
    meaning, scope = exercise.meaning, {"re": re}
    exec(meaning.code if "def meaning" in meaning.code else f"meaning = lambda w: ({meaning.code})", scope)
    lengths = range(meaning.length + 1)
    words = [
        "".join(word) for length in lengths for word in itertools.product(meaning.symbols, repeat=length)
    ]
    results = {word: scope["meaning"](word) for word in words}

    if exercise.line("computes"):
        kernel.run(f"{exercise.block}\nreference = solution({exercise.name})")
        pairs = [(word, output) for word, output in results.items() if output is not None]
        claims = [f'assert output(reference, "{word}") == "{output}"' for word, output in pairs]
    else:
        kernel.run(with_reference_shown(exercise) + f'\nreference = given({exercise.name}, "reference")')
        members = ", ".join(f'"{word}"' for word, is_member in results.items() if is_member)
        claims = [
            f"assert words(reference, {meaning.length}) == words(to_set([{members}]), {meaning.length})"
        ]
        assert members, f"{exercise.name}: the meaning has no word this short"
    assert claims, exercise.name
    try:
        kernel.run("\n".join(claims))
    except RuntimeError as error:
        pytest.fail(f"{exercise.name} disagrees with its meaning: {str(error)[-1500:]}", pytrace=False)


def with_reference_shown(exercise: Exercise) -> str:
    """The exercise, with its language as a given."""
    is_block = re.fullmatch(r"[a-z]+ *\w* *\{.*", exercise.line("language"))
    pattern, shown = (r"(\w+) *\w* *\{", r"\1 reference {") if is_block else ("", "reference = ")
    block = re.sub(f"^  language +{pattern}", f"  given {shown}", exercise.block, count=1, flags=re.MULTILINE)
    return block.removesuffix("}") + "  language reference\n}"


@every_unit
def test_it_has_the_parts_of_a_unit(source: Path) -> None:
    own, text = exercises(source), source.read_text(encoding="utf-8")
    assert len(own) >= 8
    assert len({exercise.name for exercise in own}) == len(own)
    assert len({exercise.kind for exercise in own}) > 1
    assert "practice(" in text and "progress()" in text
    for exercise in own:
        assert exercise.line("ask") and exercise.line("hint") and exercise.line("explain"), exercise.name
        assert exercise.wrong, f"{exercise.name} has no wrong answer to try"
        is_in_english = any(map(exercise.line, NEEDS_MEANING)) and not any(
            map(exercise.line, ("given", "of"))
        )
        assert exercise.meaning or not is_in_english, f"{exercise.name} has no second statement"


@every_source
def test_its_links_lead_somewhere(source: Path) -> None:
    links = re.findall(r"\]\(([\w/-]+\.ipynb)", source.read_text(encoding="utf-8"))
    assert links
    assert [link for link in links if not (unit.SOURCES.parent / link).exists()] == []
