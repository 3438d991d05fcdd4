"""What the browser tests share: the notebook with two players, and how to work and check them."""

import nbformat
from nbclient import NotebookClient
from playwright.sync_api import Locator, Page, expect
from support import PATIENCE

KERNEL = {"kernelspec": {"name": "nerode", "display_name": "Nerode", "language": "nerode"}}
MACHINE = "dfa M {\n     a  b\n->q0 q1 q0\n*q1  q1 q0\n}"
RUN = f'{MACHINE}\nrun(M, "abba")'
WORKING = 'cfg G { S -> aSb | ε }\nsteps(derive(G, "aabb"))'

# The names of the states that are marked on the pictures that can be seen.
MARKED_STATES = """(player) => [...player.querySelectorAll("img")]
  .filter((image) => image.checkVisibility())
  .map((image) => new DOMParser().parseFromString(atob(image.src.split(",")[1]), "image/svg+xml"))
  .flatMap((svg) => [...svg.querySelectorAll(".nrd-state.nrd-marked")].map((state) => state.textContent))"""

expect.set_options(timeout=PATIENCE * 1000)


def notebook_of(*cells: str) -> nbformat.NotebookNode:
    return nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=KERNEL)


def executed(*cells: str) -> nbformat.NotebookNode:
    return NotebookClient(notebook_of(*cells), timeout=PATIENCE).execute()


def seen(within: Locator | Page, text: str) -> Locator:
    return within.get_by_text(text).filter(visible=True)


def button(player: Locator, name: str) -> Locator:
    """The button if it leads somewhere; one that does not is only a picture of itself."""
    return seen(player.locator("> label"), name)


def check_players(page: Page, has_keys: bool = False) -> None:
    """Steps through the outputs of RUN and WORKING. A notebook keeps the arrow keys for itself."""
    players = page.locator("form.nrd-player")
    expect(players).to_have_count(2)
    run, working = players.all()

    def is_at(step: int) -> None:
        state = ["q0", "q1", "q0", "q0", "q1"][step]
        expect(seen(run, " of 4")).to_have_text(f"Step {step} of 4")
        expect(run.locator("strong:visible")).to_have_text(f"Step {step}.")
        assert run.evaluate(MARKED_STATES) == [state]
        expect(run.locator(".nrd-tape:visible > span").nth(step).locator("small")).to_have_text(state)

    is_at(0)
    expect(button(run, "Back")).to_have_count(0)
    # The pointer stays where it is, so the button must too.
    button(run, "Next").hover()
    for step in [1, 2, 3, 4, 4]:
        page.mouse.down()
        page.mouse.up()
        is_at(step)
    for name, step in [("Back", 3), ("First", 0), ("Last", 4), ("Back", 3)]:
        button(run, name).click()
        is_at(step)
    if has_keys:
        page.keyboard.press("ArrowLeft")
    else:
        button(run, "Back").click()
    is_at(2)

    expect(seen(working, " of 3")).to_have_text("Step 1 of 3")
    button(working, "Next").click()
    expect(seen(working, "The leaves now read")).to_contain_text("aaSbb")
    is_at(2)

    for player in [run, working]:
        player.get_by_label("All steps").check()
    check_whole_workings(page)
    run.get_by_label("All steps").uncheck()
    is_at(2)


def check_whole_workings(page: Page) -> None:
    run, working = page.locator(".nerode").all()
    expect(seen(run, "⊢")).to_have_count(4)
    assert run.evaluate(MARKED_STATES) == ["q1"]
    expect(seen(working, "The leaves now read")).to_have_count(3)
    expect(working.locator("img:visible")).to_have_count(3)
    expect(page.locator(".nerode input[type=radio]:visible, .nrd-tape:visible")).to_have_count(0)
