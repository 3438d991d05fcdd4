"""Builds the program and registers it with a Jupyter that sees none of the developer's own settings."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path

import chromium
import pytest
from playwright.sync_api import Page

pytest.register_assert_rewrite("browsing", "classroom", "support")

from classroom import Desk  # noqa: E402
from support import PATIENCE, ROOT, Kernel, run, started  # noqa: E402


@pytest.fixture(scope="session")
def nerode() -> Path:
    """The program named by NERODE, else one built from this checkout."""
    if named := os.environ.get("NERODE"):
        return Path(named).resolve()
    # Built as for the Rust tests: alone, its dependencies would get other features and be compiled anew.
    cargo = ["cargo", "test", "--workspace", "--test=cli", "--no-run", "--locked", "--message-format=json"]
    built = [json.loads(line) for line in run(*cargo, cwd=ROOT).splitlines()]
    (program,) = (
        part["executable"] for part in built if part.get("executable") and not part["profile"]["test"]
    )
    return Path(program)


@pytest.fixture(scope="session", autouse=True)
def private_jupyter(nerode: Path, tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    home = tmp_path_factory.mktemp("jupyter")
    run(nerode, "install", "--prefix", home)
    with pytest.MonkeyPatch.context() as patch:
        # nbgrader and JupyterHub start their own programs by name.
        patch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
        patch.setenv("JUPYTER_PATH", str(home / "share" / "jupyter"))
        for name in ["CONFIG", "DATA", "RUNTIME"]:
            patch.setenv(f"JUPYTER_{name}_DIR", str(home / name.lower()))
        yield


@pytest.fixture
def kernel(tmp_path: Path) -> Iterator[Kernel]:
    with started(tmp_path) as kernel:
        yield kernel


@pytest.fixture
def desk(nerode: Path, tmp_path: Path) -> Desk:
    return Desk(nerode, tmp_path)


@pytest.fixture
def page(request: pytest.FixtureRequest) -> Iterator[Page]:
    with chromium.launched() as browser:
        page = browser.new_page(viewport={"width": 1200, "height": 1600}, **getattr(request, "param", {}))
        page.set_default_timeout(PATIENCE * 1000)
        yield page


@pytest.fixture(scope="session")
def rust(nerode: Path) -> Path:
    """Sets up Rust cells in the user's own cache, where evcxr's long build is kept between runs."""
    run(nerode, "setup-rust")
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "nerode" / "rust"


@pytest.fixture(autouse=True)
def rust_for_the_course(request: pytest.FixtureRequest) -> None:
    """A test of the course's Rust unit needs that too."""
    if "programming-in-rust" in request.node.name:
        request.getfixturevalue("rust")
