"""Builds Bilex as a folder that runs without Python, and first sets up whatever that needs.

    python3 packaging/freeze.py [--into FOLDER] [--check]

It uses the standard library alone. Bilex is installed into an environment of its own, so that
nothing that a developer happens to have is bundled.
"""

import argparse
import os
import subprocess
import sys
from pathlib import Path

import start

HERE = Path(__file__).resolve().parent


def main() -> None:
    parser = argparse.ArgumentParser(description="Build Bilex for people who have no Python.")
    parser.add_argument(
        "--into", type=Path, default=start.ROOT, help="where build/ and dist/ go (the clone)"
    )
    parser.add_argument("--check", action="store_true", help="then try it with smoke.py")
    options = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036 - this is what tells the user
        sys.exit("Bilex needs Python 3.11 or later.")
    work, dist = (options.into.resolve() / name for name in ("build", "dist"))
    if sys.platform == "linux":
        start.install_system_packages(start.missing_system_packages(headless=False))
    python = install(work / "environment")
    start.say("Building. This takes a few minutes.")
    places = "--workpath", work, "--distpath", dist
    run(python, "-m", "PyInstaller", "--noconfirm", "--clean", *places, HERE / "bilex.spec")
    built = dist / ("Bilex.app" if sys.platform == "darwin" else "Bilex")
    start.say(f"Bilex is in {built}.")
    if options.check:
        run(python, HERE / "smoke.py", built)


def install(environment: Path) -> Path:
    """Install the clone's current code into an environment, and return its Python."""
    python = environment / start.PYTHON.relative_to(start.ENVIRONMENT)
    start.say(f"Installing Bilex and PyInstaller into {environment}.")
    run(sys.executable, "-m", "venv", environment)
    run(python, "-m", "pip", "install", "--quiet", f"{start.ROOT}[analysers,build,model]")
    return python


def run(*command: str | Path) -> None:
    own = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    if subprocess.call(command, cwd=HERE, env=own):
        sys.exit("The build failed; the lines above say why.")


if __name__ == "__main__":
    main()
