"""Every notebook of the course runs from top to bottom, in Jupyter and without it."""

import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from support import PATIENCE, ROOT, run

COURSE = ROOT / "notebooks"
NOTEBOOKS = [path for path in sorted(COURSE.rglob("*.ipynb")) if ".ipynb_checkpoints" not in path.parts]


@pytest.fixture(params=NOTEBOOKS, ids=lambda path: path.stem)
def copy(request: pytest.FixtureRequest, tmp_path: Path) -> Path:
    """The notebook in a copy of the course, where it may save files."""
    return shutil.copytree(COURSE, tmp_path / "course") / request.param.relative_to(COURSE)


def test_nbclient_runs_it(copy: Path) -> None:
    notebook = nbformat.read(copy, as_version=4)
    assert notebook.metadata.kernelspec.name == "nerode"
    NotebookClient(notebook, timeout=PATIENCE).execute(cwd=str(copy.parent))
    nbformat.validate(notebook)

    shown = set()
    for cell in notebook.cells:
        kinds = {output.output_type for output in cell.get("outputs", [])}
        assert ("error" in kinds) == ("raises-exception" in cell.metadata.get("tags", [])), cell.source
        shown |= kinds
    assert shown - {"error", "stream"} == ({"display_data"} if copy.stem != "index" else set())


def test_nerode_runs_it(nerode: Path, copy: Path) -> None:
    assert bool(run(nerode, "run", copy, cwd=copy.parent, timeout=10 * PATIENCE)) == (copy.stem != "index")
