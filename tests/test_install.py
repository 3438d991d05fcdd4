"""Each way of installing gives a kernel that answers a cell, away from the checkout."""

import os
import shutil
import sys
import sysconfig
import venv
from pathlib import Path

import pytest
from support import PATIENCE, ROOT, quick_release, run

# Run by the environment's own Python, so that Jupyter looks for the kernel as it would for a user.
ASK_THE_KERNEL = """
import os
from jupyter_client.manager import start_new_kernel
from jupyter_core.paths import jupyter_path
manager, client = start_new_kernel(kernel_name="nerode")
print(os.path.realpath(manager.format_kernel_cmd()[0]))
print(*sorted(os.listdir(manager.kernel_spec.resource_dir)))
print(any(os.path.exists(f"{path}/nerode-lab/package.json") for path in jupyter_path("labextensions")))
client.execute_interactive("size(minimize(/(a+b)*abb/))")
manager.shutdown_kernel()
"""


@pytest.fixture(scope="module")
def repository(tmp_path_factory: pytest.TempPathFactory) -> Path:
    """A fresh clone of the working tree, uncommitted changes included."""
    folder = tmp_path_factory.mktemp("source")
    history, clone = folder / "history", folder / "clone"
    run("git", "init", "--bare", history)
    git = [
        "git",
        "--git-dir",
        history,
        "--work-tree",
        ROOT,
        "-c",
        "user.name=Test",
        "-c",
        "user.email=test@test",
    ]
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "commit", "--no-gpg-sign", "--no-verify", "--message", "Snapshot", cwd=ROOT)
    run("git", "clone", history, clone)
    return clone


@pytest.fixture
def building(repository: Path) -> dict[str, str]:
    return quick_release(repository)


@pytest.fixture
def python(tmp_path: Path) -> Path:
    """A new virtual environment, never activated, that borrows pip and jupyter_client but no kernel specs."""
    prefix = tmp_path / "a venv"
    venv.create(prefix, symlinks=True)
    (packages,) = prefix.glob("lib/*/site-packages")
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    return prefix / "bin" / "python"


def as_a_user(home: Path) -> dict[str, str]:
    return {"HOME": str(home), "PATH": os.defpath}


def check_kernel(python: Path, program: Path, home: Path) -> None:
    answer = run(python, "-c", ASK_THE_KERNEL, cwd=home, env=as_a_user(home), timeout=PATIENCE)
    files = "kernel.json logo-32x32.png logo-64x64.png logo-svg.svg"
    assert answer.splitlines() == [str(program.resolve()), files, "True", "4"]
    run(program, "course", "course", cwd=home, env=as_a_user(home))
    written, own = (
        sorted(folder.glob("[!.]*/*.ipynb")) + sorted(folder.glob("*.ipynb"))
        for folder in (home / "course", ROOT / "notebooks")
    )
    assert [path.name for path in written] == [path.name for path in own]


def wheel_from_sdist(repository: Path, out: Path, building: dict[str, str]) -> str:
    """With `--sdist`, maturin builds from the unpacked sdist, so one build tries both packages."""
    build = ["maturin", "build", "--sdist", "--release", "--out", out]
    run(sys.executable, "-m", *build, cwd=repository, env=building)
    return str(next(out.glob("*.whl")))


def git(repository: Path, out: Path, building: dict[str, str]) -> str:
    return f"git+{repository.as_uri()}"


@pytest.mark.parametrize("package", [wheel_from_sdist, git])
def test_pip_needs_no_further_step(package, repository: Path, building, python: Path, tmp_path: Path) -> None:
    requirement = package(repository, tmp_path / "dist", building)
    run(python, "-m", "pip", "install", "--ignore-installed", requirement, cwd=tmp_path, env=building)
    check_kernel(python, python.with_name("nerode"), tmp_path)


def test_cargo_install_then_nerode_install(repository: Path, building, python: Path, tmp_path: Path) -> None:
    run("cargo", "install", "--git", repository.as_uri(), "--root", tmp_path, cwd=tmp_path, env=building)
    (program,) = (tmp_path / "bin").iterdir()
    run(program, "install", env=as_a_user(tmp_path))
    check_kernel(python, program, tmp_path)


def test_sys_prefix_is_where_jupyter_looks(nerode: Path, python: Path, tmp_path: Path) -> None:
    program = Path(shutil.copy(nerode, tmp_path))
    run(program, "install", "--sys-prefix", env={"PATH": str(python.parent)})
    check_kernel(python, program, tmp_path)
