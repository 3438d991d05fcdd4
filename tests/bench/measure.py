"""Runs a program for its time, its peak memory and its answer."""

import json
import re
import subprocess
import sys
import time
from dataclasses import dataclass, replace
from pathlib import Path

MOST_RUNS = 15
# A program is run again until it has had this many seconds in all.
ENOUGH = 6


@dataclass
class Measure:
    seconds: float
    megabytes: float
    answer: object

    def __str__(self) -> str:
        duration = f"{self.seconds:.3g} s" if self.seconds >= 0.9995 else f"{self.seconds * 1000:.3g} ms"
        return f"{duration}, {self.megabytes:.0f} MB" if self.megabytes else duration

    def finding(self, pattern: str) -> "Measure":
        """With the last number that `pattern` finds in the output as the answer."""
        return replace(self, answer=int(re.findall(pattern, str(self.answer))[-1]))


@dataclass
class Row:
    job: str
    ours: Measure
    peer: str = ""
    theirs: Measure | None = None


@dataclass
class Bench:
    program: Path
    folder: Path

    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text, encoding="utf-8")
        return name

    def output(self, *command: str | Path) -> str:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        if done.returncode:
            sys.exit(f"{command} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
        return done.stdout

    def process(self, *command: str | Path) -> Measure:
        """The best of several runs. GNU time takes the memory, since our own children inherit our peak."""
        times: list[float] = []
        while len(times) < MOST_RUNS and sum(times) < ENOUGH:
            meter = () if times else ("time", "--format=%M", "--output=peak")
            start = time.perf_counter()
            answer = self.output(*meter, *command)
            times.append(time.perf_counter() - start)
        return Measure(min(times), int((self.folder / "peak").read_text()) / 1024, answer)

    def nerode(self, script: str) -> Measure:
        """The answer is the script's last value. A verdict must be exact."""
        found = self.process(self.program, "run", "--json", self.write("job.nrd", script))
        value = json.loads(str(found.answer).splitlines()[-1])
        if isinstance(value, dict) and value["kind"] == "verdict":
            value = value["holds"] if value["exact"] else None
        return replace(found, answer=value)

    def foma(self, *commands: str) -> Measure:
        return self.process("foma", "-q", "-f", self.write("job.foma", "\n".join(commands) + "\n"))

    def python(self, setup: str, expression: str) -> Measure:
        """Only `expression` is timed, so starting Python and importing cost the peer nothing."""
        timed = f"start = time.perf_counter()\nanswer = {expression}\nspent = time.perf_counter() - start"
        script = f"import json, time\n{setup}\n{timed}\nprint(json.dumps([spent, answer]))"
        found = self.process(sys.executable, self.write("job.py", script))
        seconds, answer = json.loads(str(found.answer))
        return Measure(seconds, found.megabytes, answer)
