"""Makes sure of the programs that read what `save` writes: Graphviz's `dot`, and pdflatex with TikZ."""

import shutil
import subprocess
import sys

from system_packages import can_install, install_packages


def has_tikz() -> bool:
    if not (shutil.which("pdflatex") and shutil.which("kpsewhich")):
        return False
    search = ["kpsewhich", "tikzlibraryautomata.code.tex"]
    return subprocess.run(search, stdout=subprocess.DEVNULL, check=False).returncode == 0


def missing() -> list[str]:
    """The Debian packages for what is not there."""
    graphviz = [] if shutil.which("dot") else ["graphviz"]
    return graphviz + ([] if has_tikz() else ["texlive-latex-base", "texlive-pictures"])


if __name__ == "__main__":
    if missing() and can_install():
        install_packages(*missing())
    if packages := " ".join(missing()):
        sys.exit(f"The tests need dot, and pdflatex with TikZ. On Debian and Ubuntu, install {packages}.")
