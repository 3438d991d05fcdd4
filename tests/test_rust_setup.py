"""What surrounds Rust cells: setting them up, running them without Jupyter, and leaving nothing behind."""

import os
import signal
import subprocess
from pathlib import Path

import psutil
import pytest
from support import PATIENCE, ROOT, run, started, wait_until


def fails(nerode: Path, *arguments: str, script: str = "", **variables: str | Path) -> str:
    environment = {**os.environ, **{name: str(value) for name, value in variables.items()}}
    done = subprocess.run(
        [nerode, *arguments], input=script, env=environment, capture_output=True, text=True, timeout=PATIENCE
    )
    assert done.returncode == 1, done.stderr
    return done.stderr


def test_before_setup_a_cell_gives_the_one_command(nerode: Path, tmp_path: Path) -> None:
    assert f"`{nerode} setup-rust`" in fails(nerode, "run", "-", script="%%rust\n1", XDG_CACHE_HOME=tmp_path)
    assert not list(tmp_path.iterdir())


def test_setup_says_what_the_machine_lacks(nerode: Path, tmp_path: Path) -> None:
    def setup(**variables: str | Path) -> str:
        return fails(nerode, "setup-rust", XDG_CACHE_HOME=tmp_path / "cache", **variables)

    assert "cargo was not found" in setup(PATH=tmp_path, CARGO_HOME=tmp_path)
    assert "no working linker" in setup(PATH=tmp_path / "no cc", CARGO_HOME=cargo_alone(tmp_path))
    assert "has no `core` in it" in setup(RUST_SRC_PATH=tmp_path)


def cargo_alone(folder: Path) -> Path:
    """A CARGO_HOME whose `bin` has cargo and rustc, and nothing else."""
    (folder / "bin").mkdir()
    for program in ["cargo", "rustc"]:
        (folder / "bin" / program).symlink_to(
            Path(run("rustc", "--print", "sysroot").strip(), "bin", program)
        )
    return folder


def test_a_script_runs_offline_with_a_space_in_tmpdir(nerode: Path, rust: Path, tmp_path: Path) -> None:
    (tmp_path / "a b").mkdir()
    environment = {**os.environ, "TMPDIR": str(tmp_path / "a b"), "CARGO_NET_OFFLINE": "true"}
    script = '%%rust\nprintln!("printed");\nlet v = vec![1];\n"a*".parse::<Regex>()?'
    answer = run(nerode, "run", "--json", "-", input=script, env=environment, timeout=PATIENCE)
    assert answer == '{"kind":"regex","text":"a*","alphabet":["a"]}\n'


@pytest.mark.parametrize("ending", ["shutdown", "kill"])
def test_no_process_or_folder_outlives_the_kernel(rust: Path, tmp_path: Path, ending: str) -> None:
    with started(tmp_path) as kernel:
        kernel.execute("1")
        assert not kernel.descendants()
        kernel.start_endless(
            '%%rust\nstd::process::Command::new("sleep").arg("1000").spawn()?;\n'
            'show(&"a".parse::<Regex>()?);\nloop {}'
        )
        processes = kernel.descendants()
        assert "sleep" in [process.name() for process in processes]
        folder = Path(processes[0].environ()["EVCXR_TMPDIR"])
        assert folder.is_dir()
        if ending == "kill":
            kernel.manager.provisioner.process.send_signal(signal.SIGKILL)
        else:
            kernel.client.shutdown()
        wait_until(lambda: not folder.exists() and not any(map(is_alive, processes)))


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_the_host_passes_clippy(rust: Path) -> None:
    """`cargo clippy` would spend minutes checking evcxr. Its driver reuses what setup has built."""
    build = [
        "cargo",
        "rustc",
        "--release",
        "--locked",
        "--example=nerode-rust",
        "--target-dir",
        rust / "target",
    ]
    environment = {**os.environ, "RUSTC_WORKSPACE_WRAPPER": "clippy-driver"}
    run(*build, "--", "--deny=warnings", cwd=ROOT / "kernel" / "rust", env=environment)
