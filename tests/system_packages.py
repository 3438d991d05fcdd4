"""Installs Debian's or Ubuntu's packages for the tests, where that needs no password."""

import os
import subprocess
from pathlib import Path


def can_install() -> bool:
    return Path("/etc/debian_version").exists() and os.geteuid() == 0


def install_packages(*packages: str) -> None:
    unattended = {**os.environ, "DEBIAN_FRONTEND": "noninteractive"}
    subprocess.run(["apt-get", "update", "-qq"], check=False)
    apt = ["apt-get", "install", "-qq", "--no-install-recommends", *packages]
    subprocess.run(apt, env=unattended, check=False)
