"""Writes each unit's notebook: its exercises sealed, and its outputs as the kernel gives them."""

import hashlib
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import nbformat
import unit
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import start_new_kernel
from nbformat import NotebookNode, v4

# A cell whose output is larger is stored without it, which keeps the notebooks quick to open.
MAX_STORED_BYTES = 60_000
# Seconds after which a cell counts as hung.
PATIENCE = 600

Message = dict[str, Any]


class Kernel:
    def __init__(self, client: BlockingKernelClient) -> None:
        self.client = client

    def run(self, code: str) -> list[Message]:
        """What a cell that must not fail shows."""
        messages: list[Message] = []
        reply = self.client.execute_interactive(code, output_hook=messages.append, timeout=PATIENCE)[
            "content"
        ]
        if reply["status"] != "ok":
            raise RuntimeError("\n".join(["this cell failed:", code, "", *reply["traceback"]]))
        return [message for message in messages if message["msg_type"] in ("display_data", "stream")]

    def text(self, code: str) -> str:
        """The last thing that a cell shows, as plain text."""
        return str(self.run(code)[-1]["content"]["data"]["text/plain"]).strip()


@contextmanager
def fresh_kernel() -> Iterator[Kernel]:
    with tempfile.TemporaryDirectory() as folder:
        manager, client = start_new_kernel(kernel_name="nerode", cwd=folder)
        try:
            yield Kernel(client)
        finally:
            client.stop_channels()
            manager.shutdown_kernel(now=True)


def notebook_path(source: Path) -> Path:
    return source.parent.parent / f"{source.stem}.ipynb"


def notebook(source: Path) -> NotebookNode:
    with fresh_kernel() as kernel:
        cells = [cell for part in unit.read(source) for cell in cells_of(part, kernel)]
        language = kernel.client.kernel_info(reply=True, timeout=PATIENCE)["content"]["language_info"]
    seen: list[str] = []
    for cell in cells:
        # An id follows the cell's text, so that an edit changes no other cell.
        cell.id = hashlib.sha256(f"{seen.count(cell.source)} {cell.source}".encode()).hexdigest()[:8]
        seen.append(cell.source)
    kernelspec = {"display_name": "Nerode", "language": "nerode", "name": "nerode"}
    language.pop("version", None)
    metadata = {"kernelspec": kernelspec, "language_info": language}
    made: NotebookNode = v4.new_notebook(cells=cells, metadata=metadata)
    return made


def cells_of(part: unit.Part, kernel: Kernel) -> list[NotebookNode]:
    match part:
        case unit.Prose(text):
            return [v4.new_markdown_cell(text)]
        case unit.Code(_, "test"):
            return []
        case unit.Code(text, role):
            outputs = stored(kernel.run(text))
            return [v4.new_code_cell(text, outputs=[] if role == "predict" else outputs)]
        case _:
            sealed = kernel.text(f"{part.block}\nseal({part.name})")
            question = v4.new_code_cell(sealed, outputs=stored(kernel.run(sealed)))
            question.metadata.jupyter = {"source_hidden": True}
            for answer in part.answer_cells():
                kernel.run(answer)
            return [question, *map(v4.new_code_cell, part.answer_cells())]


def stored(messages: list[Message]) -> list[NotebookNode]:
    """The outputs, each in its richest form alone."""
    outputs: list[NotebookNode] = []
    for message in messages:
        output = v4.output_from_msg(message)
        if output.output_type == "stream" and outputs and outputs[-1].get("name") == output.name:
            outputs[-1].text += output.text
            continue
        if "text/html" in output.get("data", {}):
            output.data = {"text/html": output.data["text/html"]}
        outputs.append(output)
    return outputs if len(repr(outputs).encode()) <= MAX_STORED_BYTES else []


def text_of(source: Path) -> str:
    return f"{nbformat.writes(notebook(source), split_lines=False)}\n"


if __name__ == "__main__":
    for path in [Path(name).resolve() for name in sys.argv[1:]] or unit.paths():
        notebook_path(path).write_text(text_of(path), encoding="utf-8")
        print(f"{notebook_path(path).name}: {notebook_path(path).stat().st_size // 1000} kB")
