"""Runs Bilex from a clone, and first sets up whatever that needs.

    python3 packaging/start.py sample     any `bilex` command; with none, the window
    python3 packaging/start.py test       the tests; further arguments go to pytest

It uses the standard library alone. Python packages go into `.venv` in the clone.
"""

import ctypes
import hashlib
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
IN_PARALLEL = ["--numprocesses=2", "--dist=loadfile"]


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - this is what tells the user
        sys.exit("Bilex needs Python 3.11 or later.")
    arguments = sys.argv[1:]
    testing = arguments[:1] == ["test"]
    if sys.platform == "linux":
        install_system_packages(missing_system_packages(headless=testing))
    is_new = install_python_packages(["test"] if testing else [])
    if testing:
        return subprocess.call([PYTHON, "-m", "pytest", *(arguments[1:] or IN_PARALLEL)], cwd=ROOT)
    if is_new:  # the rest is compiled in the background
        subprocess.call([PYTHON, "-m", "bilex_gui", "precompile", "--essentials"])
    return subprocess.call([PYTHON, "-m", "bilex_gui", *arguments])


def missing_system_packages(*, headless: bool) -> list[str]:
    listing = (ROOT / "resources" / "linux_libraries.txt").read_text("utf-8").splitlines()
    rows = [line.split() for line in listing if not line.startswith("#")]
    packages = [
        package
        for platform, library, package in rows
        if (platform == "all" or not headless) and not loads(library)
    ]
    if not any(Path("/usr/share/fonts").rglob("*.[ot]t[fc]")):
        packages.append("fonts-dejavu-core")
    if importlib.util.find_spec("ensurepip") is None:  # Debian ships it apart from Python
        packages.append(f"python3.{sys.version_info.minor}-venv")
    return packages


def loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def install_system_packages(packages: list[str]) -> None:
    if not packages:
        return
    names = " ".join(packages)
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    if not all(map(shutil.which, [*as_root, "apt-get"])):
        say(f"The window needs system packages that are missing. Debian calls them: {names}")
        return
    say(f"Installing system packages: {names}")
    apt = [*as_root, "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]
    subprocess.call([*apt, "update"], stdout=sys.stderr)
    if subprocess.call([*apt, "install", "-y", *packages], stdout=sys.stderr):
        say(f"That failed. The window needs an administrator to run: apt install {names}")


def install_python_packages(extras: list[str]) -> bool:
    """Returns False if this `pyproject.toml` has been installed from this folder already."""
    fingerprint = hashlib.sha256(bytes(ROOT) + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    stamp = ENVIRONMENT / ".".join(["bilex", *extras, "stamp"])
    if PYTHON.exists() and stamp.exists() and stamp.read_text() == fingerprint:
        return False
    say("Installing Bilex and its libraries into .venv. The first time, this takes a few minutes.")
    make = [sys.executable, "-m", "venv", str(ENVIRONMENT)]
    failure = "The set-up failed; the lines above say why."
    if subprocess.call(make, cwd=ROOT, stdout=sys.stderr):
        sys.exit(failure)
    if not pip_install([*extras, "analysers", "model"]):
        # They have no wheels for some computers, on which all else still works.
        say("Trying again without the analysers for Korean and Japanese, and the pretrained model.")
        if not pip_install(extras):
            sys.exit(failure)
    stamp.write_text(fingerprint)
    return True


def pip_install(extras: list[str]) -> bool:
    wanted = f".[{','.join(extras)}]" if extras else "."
    command = [str(PYTHON), "-m", "pip", "install", "--quiet", "--editable", wanted]
    return subprocess.call(command, cwd=ROOT, stdout=sys.stderr) == 0


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


if __name__ == "__main__":
    sys.exit(main())
