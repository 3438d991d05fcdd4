"""Usage: python -m bench PROGRAM [JOB ...]. Prints a Markdown table, and fails if two answers differ."""

import shutil
import sys
import tempfile
from pathlib import Path

from system_packages import can_install, install_packages

from . import automata, classes, drawing, kernels, parsing, turing
from .measure import Bench, Row

JOBS = {
    "blow-up": automata.blow_up,
    "minimise": automata.minimise,
    "determinise": automata.determinise,
    "compare": automata.compare,
    "parse": parsing.expressions,
    "ambiguous": parsing.ambiguous,
    "beaver": turing.beaver,
    "draw": drawing.draw,
    "kernel": kernels.serve,
    "grade": classes.grade,
}
PACKAGES = {"foma": "foma", "fstminimize": "libfst-tools", "dot": "graphviz", "time": "time"}


def missing() -> list[str]:
    return [package for program, package in PACKAGES.items() if not shutil.which(program)]


def line(row: Row) -> str:
    cells = [row.job, str(row.ours)]
    if row.theirs is None:
        cells += ["", "", "", ""]
    else:
        memory = f"{row.theirs.megabytes / row.ours.megabytes:.1f}" if row.theirs.megabytes else ""
        speed = row.theirs.seconds / row.ours.seconds
        cells += [row.peer, str(row.theirs), f"{speed:,.{0 if speed >= 20 else 1}f}", memory]
    return f"| {' | '.join(cells)} |"


def main(program: Path, names: list[str]) -> None:
    if unknown := [name for name in names if name not in JOBS]:
        sys.exit(f"There is no job {unknown[0]}. The jobs are {', '.join(JOBS)}.")
    if missing() and can_install():
        install_packages(*missing())
    if missing():
        sys.exit(f"The benchmarks need these packages of Debian or Ubuntu: {' '.join(missing())}.")
    print("| job | Nerode | peer | the peer's | times as fast | times less memory |")
    print("| --- " * 6 + "|")
    for name in names or JOBS:
        with tempfile.TemporaryDirectory() as folder:
            for row in JOBS[name](Bench(program, Path(folder))):
                if row.theirs and row.theirs.answer != row.ours.answer:
                    sys.exit(f"{row.job}: we say {row.ours.answer}, and {row.peer} says {row.theirs.answer}")
                print(line(row), flush=True)


main(Path(sys.argv[1]).resolve(), sys.argv[2:])
