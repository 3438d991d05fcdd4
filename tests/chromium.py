"""Finds and starts the browser for the tests. Run as a program, it first installs one if there is none."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Browser, sync_playwright
from system_packages import can_install, install_packages


def find() -> str | None:
    """The program named by CHROMIUM, else one on PATH, else Playwright's own."""
    if named := os.environ.get("CHROMIUM"):
        return shutil.which(named) or sys.exit(f"CHROMIUM names {named}, which is not a program")
    for name in ["chromium", "chromium-browser", "google-chrome"]:
        if found := shutil.which(name):
            return found
    with sync_playwright() as playwright:
        own = playwright.chromium.executable_path
    return own if Path(own).exists() else None


@contextmanager
def launched() -> Iterator[Browser]:
    program = find()
    assert program, "Chromium was not found: `make test` installs it, or CHROMIUM can name it"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=["--disable-quic"])
        yield browser
        browser.close()


def install() -> None:
    """Takes Debian's package where that needs no password, and Playwright's download elsewhere."""
    if can_install():
        install_packages("chromium", "fonts-dejavu-core")
    if not find():
        subprocess.run([sys.executable, "-m", "playwright", "install", "chromium"], check=False)


if __name__ == "__main__":
    if not find():
        install()
    print(find() or sys.exit("Chromium could not be installed. Install it, or name it with CHROMIUM=..."))
