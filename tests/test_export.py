"""A notebook outside Jupyter: as nbconvert's HTML, and printed from there to PDF."""

import io
import sys
from pathlib import Path

import nbformat
import pytest
from browsing import MACHINE, RUN, WORKING, check_players, executed
from playwright.sync_api import Page, expect
from pypdf import PdfReader
from support import run

WIDE = 'to_nfa(/abcdefghijkl/)\nrun(to_tm(/x*y/), concat(power("x", 45), "y"), from = 44)'


def open_exported(page: Page, folder: Path, *cells: str) -> None:
    nbformat.write(executed(*cells), folder / "work.ipynb")
    run(sys.executable, "-m", "nbconvert", "--to", "html", folder / "work.ipynb")
    # The page would fetch MathJax, which nothing of ours needs.
    page.route("http*://**", lambda route: route.abort())
    page.goto((folder / "work.html").as_uri())


@pytest.mark.parametrize("page", [{"java_script_enabled": False}], indirect=True)
def test_players_work_in_html_with_no_script(page: Page, tmp_path: Path) -> None:
    open_exported(page, tmp_path, RUN, WORKING)
    check_players(page, has_keys=True)


def test_html_keeps_every_picture_and_pdf_every_step(page: Page, tmp_path: Path) -> None:
    open_exported(page, tmp_path, MACHINE, 'plot(M, labels = ["mine"])', RUN, WORKING, WIDE)
    pictures = page.locator(".nerode img:not([alt=''])")
    expect(pictures).to_have_count(8)
    assert all(pictures.evaluate_all("images => images.map(image => image.naturalWidth > 50)"))

    pages = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    text = "".join("".join(page.extract_text().split()) for page in pages)
    assert "Next" not in text and "Allsteps" not in text
    assert text.count("Theleavesnowread") == 3 and "(q1,ε)" in text
    # Text within pictures, which stay vectors.
    assert "Wordsofeachlength" in text and "mine" in text

    page.emulate_media(media="print")
    page.set_viewport_size({"width": 700, "height": 1000})
    parts = page.locator(".nerode :is(img, td, samp):visible")
    assert max(parts.evaluate_all("parts => parts.map(part => part.getBoundingClientRect().right)")) <= 700
