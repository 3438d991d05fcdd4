"""The kernel as a process: its sockets, interrupts, endings, and clients that misbehave."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
import zmq
from jupyter_client.connect import write_connection_file
from jupyter_client.session import Session
from support import ENDLESS, PATIENCE, Kernel, started

# Left alone, these run into the memory limit.
CONSTRUCTION = "1\nto_dfa(/(a+b)*a(a+b)^40/, max_steps = 10000000000000)"
COMPARISON = """
cfg G { S -> aSbS | bSaS | ε }
cfg H { S -> SS | aSb | bSa | ε }
1
equivalent(G, H, up_to = 60, max_steps = 10000000000000)
"""


def by_signal(kernel: Kernel) -> None:
    kernel.manager.signal_kernel(signal.SIGINT)


def by_message(kernel: Kernel) -> None:
    request = kernel.send("control", "interrupt_request", {})
    assert kernel.next_for(request, "control")["content"] == {"status": "ok"}


@pytest.mark.parametrize("interrupt", [by_signal, by_message])
class TestInterrupts:
    @pytest.mark.parametrize(
        "work", [ENDLESS, CONSTRUCTION, COMPARISON], ids=["count", "construction", "comparison"]
    )
    def test_ends_the_cell_and_keeps_the_names(self, kernel: Kernel, interrupt, work: str) -> None:
        cell = kernel.start_endless(f"n = 7\n{work}")
        interrupt(kernel)
        assert kernel.outcome(cell).reply["ename"] == "Interrupted"
        assert kernel.execute("n").texts == ["7"]

    def test_is_not_lost_right_after_busy(self, kernel: Kernel, interrupt) -> None:
        for _ in range(20):
            cell = kernel.client.execute(ENDLESS, stop_on_error=False)
            assert kernel.published(cell)["content"] == {"execution_state": "busy"}
            interrupt(kernel)
            assert kernel.outcome(cell).reply["ename"] == "Interrupted"

    def test_while_idle_spares_the_next_cell(self, kernel: Kernel, interrupt) -> None:
        for _ in range(50):
            interrupt(kernel)
            assert kernel.execute("size(minimize(/(a+b)*a(a+b)^7/))").texts == ["256"]


def test_heartbeat_and_control_answer_while_a_cell_runs(kernel: Kernel) -> None:
    kernel.start_endless()
    with kernel.manager.connect_hb() as heartbeat:
        heartbeat.send(b"ping")
        assert heartbeat.poll(PATIENCE * 1000) and heartbeat.recv() == b"ping"
    info = kernel.outcome(kernel.send("control", "kernel_info_request", {}), "control")
    assert info.reply["implementation"] == "nerode"


def test_the_stdin_socket_accepts_a_client(kernel: Kernel) -> None:
    with zmq.Context() as context, context.socket(zmq.DEALER) as socket:
        # With this option a socket is writable only once its handshake is done.
        socket.immediate = True
        socket.connect(f"tcp://{kernel.manager.ip}:{kernel.manager.stdin_port}")
        assert socket.poll(PATIENCE * 1000, zmq.POLLOUT)


@pytest.mark.parametrize("busy", [False, True])
def test_shutdown_is_answered_and_exits_cleanly(kernel: Kernel, busy: bool) -> None:
    if busy:
        kernel.start_endless()
    assert kernel.outcome(kernel.client.shutdown(), "control").reply == {"status": "ok", "restart": False}
    assert kernel.exit_code() == 0


@pytest.mark.parametrize("transport", ["tcp", "ipc"])
@pytest.mark.parametrize("killed", [False, True])
def test_a_restart_forgets_the_names(tmp_path_factory, transport: str, killed: bool) -> None:
    # A short path, since a socket's may have only about a hundred bytes.
    folder = tmp_path_factory.mktemp("k")
    address = {"ip": str(folder / "k")} if transport == "ipc" else {}
    with started(folder, transport=transport, **address) as kernel:
        assert kernel.execute("n = 7").texts == ["7"]
        kernel.manager.restart_kernel(now=killed)
        kernel.client.wait_for_ready(PATIENCE)
        reply = kernel.execute("n").reply
        assert (reply["status"], reply["execution_count"]) == ("error", 1)


def test_an_empty_key_turns_signatures_off(tmp_path: Path) -> None:
    with started(tmp_path, session=Session(key=b"")) as kernel:
        assert kernel.execute("7").texts == ["7"]


def test_wrongly_signed_and_malformed_messages_do_nothing(kernel: Kernel) -> None:
    socket = kernel.client.shell_channel.socket
    Session(key=b"another key").send(socket, "execute_request", {"code": "n = 7"})
    socket.send_multipart([b"nonsense"])
    socket.send_multipart([b"<IDS|MSG>", b"", b"{"])
    assert kernel.outcome(kernel.send("shell", "execute_request", {"code": 7})).reply["ename"] == "BadRequest"
    reply = kernel.execute("n").reply
    assert (reply["status"], reply["execution_count"]) == ("error", 1)


def test_a_client_may_leave_in_the_middle_of_its_cell(kernel: Kernel) -> None:
    with kernel.manager.connect_shell() as visitor:
        cell = kernel.client.session.send(
            visitor, "execute_request", {"code": ENDLESS, "stop_on_error": False}
        )
        kernel.published(cell["header"]["msg_id"])
    by_signal(kernel)
    assert kernel.execute("7").texts == ["7"]


# Stands for Jupyter: starts a command, and on a line of input dies without a word to it.
PARENT = """
import os, subprocess, sys
named = {"JPY_PARENT_PID": str(os.getpid())} if sys.argv[1] == "named" else {}
subprocess.Popen(sys.argv[2:], env=named, stdin=subprocess.DEVNULL)
input()
os._exit(0)
"""


@pytest.mark.parametrize(
    ("naming", "wrapper"),
    [("named", []), ("unnamed", []), ("named", ["/bin/sh", "-c", '"$@"; exit', "sh"])],
    ids=["named", "unnamed", "through a wrapper"],
)
def test_the_kernel_follows_its_parent(nerode: Path, tmp_path: Path, naming: str, wrapper: list[str]) -> None:
    file, connection = write_connection_file(str(tmp_path / "connection.json"), ip="127.0.0.1")
    command = [sys.executable, "-c", PARENT, naming, *wrapper, nerode, "kernel", file]
    parent = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True)
    try:
        with zmq.Context() as context, context.socket(zmq.REQ) as heartbeat:
            heartbeat.linger = 0
            heartbeat.connect(f"tcp://127.0.0.1:{connection['hb_port']}")
            heartbeat.send(b"ping")
            assert heartbeat.poll(PATIENCE * 1000)
        # The kernel shares its parent's output, which therefore ends only when both have gone.
        parent.communicate(b"\n", timeout=PATIENCE)
    except BaseException:
        os.killpg(parent.pid, signal.SIGKILL)
        raise


def test_ctrl_c_ends_a_script(nerode: Path, tmp_path: Path) -> None:
    script = tmp_path / "endless.nrd"
    script.write_text(ENDLESS)

    def as_in_a_terminal() -> None:
        """A job in the background, as this test run may be, inherits an order to ignore Ctrl-C."""
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with subprocess.Popen(
        [nerode, "run", script], stdout=subprocess.PIPE, preexec_fn=as_in_a_terminal
    ) as job:
        assert job.stdout.readline() == b"1\n"
        job.send_signal(signal.SIGINT)
        assert job.wait(PATIENCE) == -signal.SIGINT
