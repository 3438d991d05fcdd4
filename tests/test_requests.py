"""The shell's requests, as jupyter_client sends them to the real kernel."""

import sys
from pathlib import Path
from xml.etree import ElementTree

from support import PATIENCE, Kernel, run


def test_kernel_info_names_the_language(kernel: Kernel, nerode: Path) -> None:
    info = kernel.outcome(kernel.client.kernel_info()).reply
    assert run(nerode, "--version").split() == [info["implementation"], info["implementation_version"]]
    assert info["language_info"]["codemirror_mode"] == {"name": "nerode", "mime": "text/x-verilog"}
    assert kernel.manager.kernel_spec.language == info["language_info"]["name"]


def test_a_machine_comes_as_html_svg_and_text(kernel: Kernel) -> None:
    outcome = kernel.execute("M = to_dfa(/a*b/)")
    assert outcome.kinds == ["execute_input", "display_data"]
    (bundle,) = outcome.bundles
    assert set(bundle) == {"text/html", "image/svg+xml", "text/plain"}
    assert "data:image/svg+xml;base64," in bundle["text/html"]
    assert ElementTree.fromstring(bundle["image/svg+xml"]).tag == "{http://www.w3.org/2000/svg}svg"


def test_every_bare_expression_is_shown_and_names_last(kernel: Kernel) -> None:
    assert kernel.execute("n = 7\n1\n2").texts == ["1", "2"]
    outcome = kernel.execute("n")
    assert (outcome.texts, outcome.reply["execution_count"]) == (["7"], 2)


def test_a_warning_is_a_display_and_not_a_stream(kernel: Kernel) -> None:
    outcome = kernel.execute("cfg G { S -> aX }\n1")
    assert outcome.kinds == ["execute_input", "display_data", "display_data"]
    assert "warning" in outcome.texts[0] and "X" in outcome.texts[0]


def test_an_error_shows_its_line_and_a_hint(kernel: Kernel) -> None:
    outcome = kernel.execute("1\nminimse(/a/)")
    assert outcome.kinds == ["execute_input", "display_data", "error"]
    assert outcome.reply["status"] == "error"
    assert "minimse" in outcome.reply["evalue"]
    traceback = "\n".join(outcome.reply["traceback"])
    assert "cell:2:1" in traceback and "^" in traceback and "minimize" in traceback


def test_silent_and_unstored_cells_leave_no_history(kernel: Kernel) -> None:
    assert kernel.execute("n = 7", silent=True).kinds == []
    assert kernel.execute("n", store_history=False).texts == ["7"]
    assert kernel.execute("8").reply["execution_count"] == 1
    history = kernel.outcome(kernel.client.history(hist_access_type="tail", n=9, output=True))
    assert history.reply["history"] == [[1, 1, ["8", "8"]]]


def test_user_expressions_see_the_cell(kernel: Kernel) -> None:
    values = kernel.execute("n = 7", user_expressions={"good": "n", "bad": "m"}).reply["user_expressions"]
    assert values["good"]["data"]["text/plain"] == "7"
    assert values["bad"]["status"] == "error"


def test_stop_on_error_decides_the_fate_of_queued_cells(kernel: Kernel) -> None:
    for stop_on_error, status in [(True, "aborted"), (False, "ok")]:
        failing = kernel.start_endless(stop_on_error=stop_on_error)
        queued = kernel.client.execute("2")
        # A round trip on another channel gives the queued cell time to arrive.
        kernel.outcome(kernel.send("control", "kernel_info_request", {}), "control")
        kernel.manager.interrupt_kernel()
        assert kernel.outcome(failing).reply["status"] == "error"
        assert kernel.outcome(queued).reply["status"] == status
        assert kernel.execute("3").texts == ["3"]


def test_cursors_count_code_points(kernel: Kernel) -> None:
    before = '"𝔸ε" in '
    code = f"{before}minimi(/a/)"
    reply = kernel.outcome(kernel.client.complete(code, len(before) + 6)).reply
    assert reply["matches"] == ["minimize"]
    assert code[reply["cursor_start"] : reply["cursor_end"]] == "minimi"

    reply = kernel.outcome(kernel.client.inspect(f"{before}minimize(/a/)", len(before) + 1)).reply
    assert "minimize(" in reply["data"]["text/plain"]


def test_there_are_no_comms(kernel: Kernel) -> None:
    opening = kernel.send("shell", "comm_open", {"comm_id": "c", "target_name": "jupyter.widget", "data": {}})
    assert [kernel.published(opening)["msg_type"] for _ in range(3)] == ["status", "comm_close", "status"]
    assert kernel.outcome(kernel.client.comm_info()).reply == {"status": "ok", "comms": {}}


def test_jupyter_run_can_use_the_kernel(tmp_path: Path) -> None:
    """It passes its own arguments on to the kernel."""
    script = tmp_path / "script.nrd"
    script.write_text("size(minimize(/(a+b)*abb/))")
    command = [sys.executable, "-m", "jupyter_client.runapp", "--kernel=nerode", script]
    assert run(*command, timeout=PATIENCE).strip() == "4"
