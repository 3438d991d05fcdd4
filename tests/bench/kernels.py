"""A kernel's start, round trip and idle memory, through jupyter_client."""

import os
import statistics
import subprocess
import time
from collections.abc import Iterator
from typing import Any

import psutil
import zmq
from jupyter_client.manager import KernelManager

from .measure import Bench, Measure, Row

STARTS, TRIPS = 5, 200


def register(bench: Bench) -> None:
    bench.output(bench.program, "install", "--prefix", bench.folder)
    os.environ["JUPYTER_PATH"] = str(bench.folder / "share" / "jupyter")


def one_life(name: str) -> tuple[float, float, float, str]:
    """Seconds until it answers, idle megabytes, the median seconds for a cell, and what that shows."""
    manager = KernelManager(kernel_name=name)
    start = time.perf_counter()
    manager.start_kernel(stderr=subprocess.DEVNULL)
    client = manager.blocking_client()
    # The default wait between attempts to connect, 100 ms, would be all that a quick start measures.
    client.context.setsockopt(zmq.RECONNECT_IVL, 2)
    client.start_channels()
    try:
        client.kernel_info(reply=True, timeout=60)
        started = time.perf_counter() - start
        client.wait_for_ready(timeout=60)
        megabytes = psutil.Process(manager.provisioner.pid).memory_info().rss / 2**20
        messages: list[dict[str, Any]] = []
        trips = []
        for _ in range(TRIPS):
            start = time.perf_counter()
            client.execute_interactive("1 + 1", output_hook=messages.append, timeout=60)
            trips.append(time.perf_counter() - start)
        shown = [message["content"]["data"] for message in messages if "data" in message["content"]]
        return started, megabytes, statistics.median(trips), shown[-1]["text/plain"].strip()
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)


def measures(name: str) -> tuple[Measure, Measure]:
    starts, megabytes, trips, answers = zip(*(one_life(name) for _ in range(STARTS)), strict=True)
    return Measure(min(starts), min(megabytes), answers[0]), Measure(min(trips), 0, answers[0])


def serve(bench: Bench) -> Iterator[Row]:
    register(bench)
    jobs = ("a kernel's start, and its idle memory", "a cell's round trip")
    for job, ours, theirs in zip(jobs, measures("nerode"), measures("python3"), strict=True):
        yield Row(job, ours, "ipykernel", theirs)
