"""Diagrams as Chromium lays them out, beside Graphviz's drawings of the same machines."""

from collections.abc import Iterator
from pathlib import Path

import chromium
import gallery
import pytest
from playwright.sync_api import Page

CLASSROOM = (gallery.HERE / "classroom.nrd").read_text(encoding="utf-8")
# The widest font that a reader is likely to get.
WIDE_FONT = "text { font-family: 'DejaVu Serif' }"


@pytest.fixture(scope="module")
def blank_page() -> Iterator[Page]:
    with chromium.launched() as browser:
        yield browser.new_page()


def test_the_measure_sees_each_fault(blank_page: Page) -> None:
    picture = """<svg width="300" height="200" font-size="16">
        <path d="M10,10 L90,90" fill="none"/><path d="M10,90 C30,70 70,20 90,10" fill="none"/>
        <circle cx="200" cy="150" r="20"/><text x="195" y="155">in</text>
        <text x="5" y="20">struck</text><text x="150" y="50">one</text><text x="160" y="55">two</text>
        <text x="290" y="100">clipped</text><text x="212" y="155">rim</text></svg>"""
    (found,) = gallery.measure(blank_page, [picture])
    assert (found.crossings, found.struck, found.overlapping) == (1, ["struck"], [["two", "one"]])
    assert (found.clipped, found.on_a_rim) == (["clipped"], ["rim"])


@pytest.mark.parametrize(
    ("script", "count", "style"),
    [(CLASSROOM, 35, ""), (gallery.random_machines(7, 24), 24, WIDE_FONT)],
    ids=["classroom", "random"],
)
def test_no_label_is_spoilt_and_dot_has_no_fewer_crossings(
    nerode: Path, blank_page: Page, tmp_path: Path, script: str, count: int, style: str
) -> None:
    drawings = gallery.draw(nerode, script, tmp_path)
    assert len(drawings) == count
    ours = gallery.measure(blank_page, [drawing.ours for drawing in drawings], style)
    dots = gallery.measure(blank_page, [drawing.dots for drawing in drawings])
    assert {d.name: own.faults for d, own in zip(drawings, ours, strict=True) if own.faults} == {}
    assert [own.edges for own in ours] == [other.edges for other in dots]
    assert all(own.labels >= own.edges for own in ours)
    assert sum(own.crossings for own in ours) <= sum(other.crossings for other in dots)
    assert max(own.width for own in ours) <= 1300
