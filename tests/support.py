"""What the tests share: a kernel driven through jupyter_client, and ways to run programs."""

import os
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from jupyter_client import KernelManager

ROOT = Path(__file__).resolve().parent.parent

# Seconds after which a hang becomes a failure. No test depends on how soon something happens.
PATIENCE = 120

# Shows 1, and then works for hours in little memory, so that only an interrupt ends it.
ENDLESS = "1\ncount_words(/(aaa)*/, 1000000000000, max_steps = 10000000000000)"

Message = dict[str, Any]


def run(*command: str | Path, **options: Any) -> str:
    """Runs a program that must succeed, and gives its standard output."""
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, f"{command} failed:\n{done.stdout}\n{done.stderr}"
    return done.stdout


def wait_until(condition: Callable[[], object], patience: float = PATIENCE) -> None:
    deadline = time.monotonic() + patience
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.05)


@dataclass
class Outcome:
    """A request's reply, and what it published before going idle."""

    reply: Message
    published: list[Message]

    @property
    def kinds(self) -> list[str]:
        return [message["msg_type"] for message in self.published]

    @property
    def bundles(self) -> list[Message]:
        return [m["content"]["data"] for m in self.published if m["msg_type"] == "display_data"]

    @property
    def texts(self) -> list[str]:
        return [bundle["text/plain"].strip() for bundle in self.bundles]

    @property
    def printed(self) -> str:
        return "".join(m["content"]["text"] for m in self.published if m["msg_type"] == "stream")


class Kernel:
    def __init__(self, manager: KernelManager) -> None:
        self.manager = manager
        self.client = manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(PATIENCE)

    def execute(self, code: str, **options: Any) -> Outcome:
        return self.outcome(self.client.execute(code, **options))

    def start_endless(self, code: str = ENDLESS, **options: Any) -> str:
        """Sends a cell and returns, with its id, once it has shown its first value."""
        request = self.client.execute(code, **options)
        while self.published(request)["msg_type"] != "display_data":
            pass
        return request

    def send(self, channel: str, kind: str, content: Message) -> str:
        message = self.client.session.msg(kind, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def outcome(self, request: str, channel: str = "shell") -> Outcome:
        published = []
        while (message := self.published(request))["content"].get("execution_state") != "idle":
            if message["msg_type"] != "status":
                published.append(message)
        return Outcome(self.next_for(request, channel)["content"], published)

    def published(self, request: str) -> Message:
        return self.next_for(request, "iopub")

    def next_for(self, request: str, channel: str) -> Message:
        while True:
            message = getattr(self.client, f"get_{channel}_msg")(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") == request:
                return message

    def descendants(self) -> list[psutil.Process]:
        return psutil.Process(self.manager.provisioner.pid).children(recursive=True)

    def exit_code(self) -> int:
        return self.manager.provisioner.process.wait(PATIENCE)


@contextmanager
def started(cwd: Path, **settings: Any) -> Iterator[Kernel]:
    manager = KernelManager(kernel_name="nerode", **settings)
    manager.start_kernel(cwd=str(cwd))
    try:
        kernel = Kernel(manager)
        try:
            yield kernel
        finally:
            kernel.client.stop_channels()
    finally:
        manager.shutdown_kernel(now=True)


def quick_release(checkout: Path) -> dict[str, str]:
    """The variables for an unoptimised release build that shares compiled dependencies, to save minutes."""
    variables = {
        **os.environ,
        "CARGO_TARGET_DIR": str(ROOT / "target" / "install-tests"),
        "CARGO_PROFILE_RELEASE_OPT_LEVEL": "0",
        "CARGO_PROFILE_RELEASE_LTO": "off",
    }
    # Our own crates are always compiled anew: cargo goes by dates, and could take one copy's for another's.
    ours = run("cargo", "tree", "--workspace", "--depth=0", "--prefix=none", cwd=checkout)
    packages = [f"--package={line.split()[0]}" for line in ours.splitlines() if line]
    run("cargo", "clean", "--release", *packages, cwd=checkout, env=variables)
    return variables
