"""What a student sees: `make lab`, in a real browser."""

import json
import os
import signal
import subprocess
import urllib.request
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import nbformat
import pytest
from browsing import MACHINE, RUN, WORKING, check_players, check_whole_workings, executed, notebook_of, seen
from playwright.sync_api import Locator, Page, expect
from support import PATIENCE, ROOT, quick_release, wait_until

# The first `make lab` compiles the kernel.
BUILD_PATIENCE = 30 * 60
TOUR = "00-tour.ipynb"

# The range of brightness in a screenshot, from 0 to 255. The median is the background's.
SHADES = """async (source) => {
  const image = await createImageBitmap(new Blob([new Uint8Array(source)]));
  const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
  canvas.drawImage(image, 0, 0);
  const { data } = canvas.getImageData(0, 0, image.width, image.height);
  const greens = data.filter((_, i) => i % 4 == 1).sort();
  return { darkest: greens[0], median: greens[greens.length >> 1], lightest: greens.at(-1) };
}"""


# The colour that the theme gives to one kind of token.
COLOUR = """(kind) => {
  const probe = document.body.appendChild(document.createElement("span"));
  probe.style.color = `var(--jp-mirror-editor-${kind}-color)`;
  return getComputedStyle(probe).color;
}"""


@dataclass
class Lab:
    workspace: Path
    url: str
    token: str

    def open(self, page: Page, notebook: str | None = None) -> None:
        """Opens a notebook, or else whatever the server's own address leads to."""
        path = f"lab/tree/{notebook}?reset&" if notebook else "?"
        page.goto(f"{self.url}{path}token={self.token}")
        expect(page.get_by_text("Nerode | Idle")).to_be_visible()
        expect(page.locator("#jupyterlab-splash")).to_have_count(0)

    def set_theme(self, theme: str) -> None:
        settings = {"raw": json.dumps({"theme": theme})}
        self.request("lab/api/settings/@jupyterlab/apputils-extension:themes", put=settings)

    def request(self, path: str, put: dict | None = None) -> dict:
        body = json.dumps(put).encode() if put else None
        request = urllib.request.Request(
            f"{self.url}{path}?token={self.token}", body, method="PUT" if put else "GET"
        )
        without_proxy = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with without_proxy.open(request, timeout=PATIENCE) as response:
            return json.loads(response.read() or "{}")


@contextmanager
def make_lab(workspace: Path, scratch: Path, building: dict[str, str]) -> Iterator[Lab]:
    flags = "--no-browser --ip=127.0.0.1 --port=0 --LabApp.news_url=None --LabApp.extension_manager=readonly"
    flags += " --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"
    # Without JUPYTER_PATH, the only kernel is the one that `make lab` installs.
    variables = {name: value for name, value in building.items() if name != "JUPYTER_PATH"}
    variables |= {"JUPYTER_RUNTIME_DIR": str(scratch), "JUPYTER_CONFIG_DIR": str(scratch / "config")}
    command = ["make", "lab", f"WORKSPACE={workspace}", f"LAB_FLAGS={flags}"]
    make = subprocess.Popen(command, cwd=ROOT, env=variables, start_new_session=True)

    def servers() -> list[Path]:
        assert make.poll() is None, "make lab has ended"
        return [path for path in scratch.glob("jpserver-*.json") if path.read_text().endswith("}")]

    try:
        wait_until(servers, BUILD_PATIENCE)
        server = json.loads(servers()[0].read_text())
        yield Lab(workspace, server["url"], server["token"])
    finally:
        with suppress(ProcessLookupError):
            os.killpg(make.pid, signal.SIGTERM)
        make.wait(PATIENCE)
        # The server outlives make while it stops its kernels, and removes this file last.
        wait_until(lambda: not any(scratch.glob("jpserver-*.json")))


@pytest.fixture(scope="module")
def building() -> dict[str, str]:
    return quick_release(ROOT)


@pytest.fixture(scope="module")
def lab(tmp_path_factory: pytest.TempPathFactory, building: dict[str, str]) -> Iterator[Lab]:
    workspace = tmp_path_factory.mktemp("lab") / "my work"
    with make_lab(workspace, tmp_path_factory.mktemp("server"), building) as lab:
        yield lab


def pictures(page: Page) -> Locator:
    return page.locator(".jp-OutputArea-output img:visible")


def check_picture(picture: Locator, dark: bool = False) -> None:
    """It has alt text, and ink that stands out from a background which suits the theme."""
    expect(picture).to_be_visible()
    assert len(picture.get_attribute("alt").split()) > 2
    assert picture.evaluate("image => image.decode().then(() => image.naturalWidth)") > 50
    shades = picture.page.evaluate(SHADES, list(picture.screenshot()))
    assert (shades["median"] < 128) == dark, shades
    assert shades["lightest"] - shades["darkest"] > 128, shades


def test_it_opens_on_the_index_which_leads_to_the_tour_whose_cells_run(lab: Lab, page: Page) -> None:
    lab.open(page)
    tab = page.locator(".lm-DockPanel-tabBar .lm-mod-current")
    expect(tab).to_have_text("index.ipynb")
    page.get_by_role("link", name="ten-minute tour").click()
    expect(tab).to_have_text(TOUR)
    expect(page.locator(".jp-Notebook-ExecutionIndicator:visible")).to_have_attribute("data-status", "idle")
    page.get_by_role("menuitem", name="Run", exact=True).click()
    page.locator(".lm-Menu").get_by_text("Run All Cells", exact=True).click()
    expect(pictures(page).first).to_be_visible()

    # Lab draws only the cells in view, so the saved file is what tells of them all.
    def all_have_run() -> bool:
        page.keyboard.press("Control+s")
        page.wait_for_timeout(500)
        cells = lab.request(f"api/contents/{TOUR}")["content"]["cells"]
        return all(
            cell["execution_count"] for cell in cells if cell["cell_type"] == "code" and cell["source"]
        )

    wait_until(all_have_run)


def test_a_typed_cell_shows_its_picture(lab: Lab, page: Page) -> None:
    nbformat.write(notebook_of(""), lab.workspace / "typed.ipynb")
    lab.set_theme("JupyterLab Light")
    lab.open(page, "typed.ipynb")
    page.locator(".jp-CodeCell .cm-content:visible").click()
    page.keyboard.type(MACHINE)
    page.keyboard.press("Shift+Enter")
    check_picture(pictures(page))

    page.locator(".jp-CodeCell .cm-content:visible").nth(1).click()
    page.keyboard.type("minimse(M)")
    page.keyboard.press("Shift+Enter")
    expect(page.locator(".jp-OutputArea-output:visible").last).to_contain_text("minimize")


@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_an_untrusted_notebook_shows_its_pictures(lab: Lab, page: Page, theme: str) -> None:
    cells = [MACHINE, 'cfg G { S -> aSb | ε }\ntree(G, "aabb")', "plot(G)"]
    nbformat.write(executed(*cells), lab.workspace / f"{theme}.ipynb")
    lab.set_theme(f"JupyterLab {theme}")
    lab.open(page, f"{theme}.ipynb")
    expect(page.locator("body")).to_have_attribute("data-jp-theme-name", f"JupyterLab {theme}")
    expect(page.get_by_title("0 of 3 code cells trusted")).to_be_visible()
    expect(pictures(page)).to_have_count(len(cells))
    for picture in pictures(page).all():
        check_picture(picture, dark=theme == "Dark")


@pytest.mark.parametrize("front_end", ["lab", "notebook"])
def test_two_players_step_by_clicking_and_cells_have_colours(lab: Lab, page: Page, front_end: str) -> None:
    name = f"players-{front_end}.ipynb"
    nbformat.write(notebook_of(RUN, WORKING, "/a*b/ // why", "%%rust\nfn main() {}"), lab.workspace / name)
    if front_end == "lab":
        lab.open(page, name)
    else:
        # The server of `make lab` also serves Notebook, once that is installed beside it.
        page.goto(f"{lab.url}notebooks/{name}?token={lab.token}")
        expect(page.locator("body")).to_have_attribute("data-notebook", "notebooks")
        expect(page.locator(".jp-Notebook-ExecutionIndicator")).to_have_attribute("data-status", "idle")
    cells = page.locator(".jp-CodeCell .cm-content:visible")
    for cell, text, colour in [
        (0, "dfa", "keyword"),
        (0, "q1", "def"),
        (0, "->", "operator"),
        (2, "/a*b/", "string-2"),
        (2, "// why", "comment"),
        (3, "fn", "keyword"),
    ]:
        expect(cells.nth(cell).get_by_text(text, exact=True).last).to_have_css(
            "color", page.evaluate(COLOUR, colour)
        )
    cells.first.click()
    page.keyboard.press("Shift+Enter")
    page.keyboard.press("Shift+Enter")
    check_players(page)


def test_an_untrusted_notebook_shows_the_whole_of_each_working(lab: Lab, page: Page) -> None:
    nbformat.write(executed(RUN, WORKING), lab.workspace / "untrusted.ipynb")
    lab.open(page, "untrusted.ipynb")
    expect(page.get_by_title("0 of 2 code cells trusted")).to_be_visible()
    expect(page.locator(".nerode")).to_have_count(2)
    check_whole_workings(page)
    expect(seen(page.locator(".nerode"), "Next")).to_have_count(0)
    diagram, marks = page.locator(".nrd-stage img:visible").all()
    assert diagram.bounding_box() == marks.bounding_box()


def test_a_students_copy_is_never_overwritten(tmp_path: Path, building: dict[str, str]) -> None:
    copy = tmp_path / "workspace" / TOUR
    copy.parent.mkdir()
    copy.write_text("my own work")
    os.utime(copy, (0, 0))
    with make_lab(copy.parent, tmp_path, building):
        assert copy.read_text() == "my own work"
