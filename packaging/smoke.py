"""Tries a frozen build as a user would have it, and stops at the first thing that fails.

    python3 packaging/smoke.py dist/Bilex

The build is copied elsewhere and made read-only. It runs from other folders, with a new home and
nothing on the path. On Linux, the window is opened under Xvfb, which takes the packages xvfb,
xdotool and imagemagick, and its picture is left beside the build as smoke.png.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from smoke_files import SEGMENTS, write_corpora

_NOBODY = 65534
_PATIENCE = 900
_SECONDS_FOR_A_WINDOW = 120
_SECONDS_TO_PAINT = 8
_WINDOWS_NEEDS = "SYSTEMROOT", "TEMP", "TMP", "USERNAME", "USERPROFILE", "LOCALAPPDATA", "APPDATA"


class Trial:
    """A read-only copy of the build, and a user who has nothing else."""

    def __init__(self, built: Path, folder: Path) -> None:
        self.home, self.copy = folder / "home", folder / "Wörter & Co" / built.name
        shutil.copytree(built, self.copy, symlinks=True)
        self.programs = self.copy / "Contents" / "MacOS" if built.suffix == ".app" else self.copy
        for path in [self.copy, *self.copy.rglob("*")]:
            if not path.is_symlink():
                path.chmod(path.stat().st_mode & ~0o222)
        folder.chmod(0o755)
        self.home.mkdir()
        self.home.chmod(0o777)

    def start(
        self, program: str, *arguments: str | Path, **variables: str
    ) -> subprocess.Popen[str]:
        elsewhere = Path(tempfile.mkdtemp(dir=self.home))
        elsewhere.chmod(0o755)
        variables = {"HOME": str(self.home), "PATH": str(elsewhere), "LANG": "C.UTF-8"} | variables
        user: dict[str, Any] = {}
        if sys.platform == "win32":
            variables |= {name: os.environ[name] for name in _WINDOWS_NEEDS}
        elif os.geteuid() == 0:  # nothing is read-only to root
            user = {"user": _NOBODY, "group": _NOBODY, "extra_groups": []}
        return subprocess.Popen(
            [self.programs / program, *arguments],
            cwd=elsewhere,
            env=variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            **user,
        )

    def run(self, *arguments: str | Path, program: str = "bilex", **variables: str) -> str:
        process = self.start(program, *arguments, **variables)
        try:
            output, messages = process.communicate(timeout=_PATIENCE)
        finally:
            process.kill()
        if process.returncode or "Traceback" in messages:
            sys.exit(f"FAILED: {program} {' '.join(map(str, arguments))}\n{output}{messages}")
        return output


def expect(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}")
    print(f"ok: {claim}", flush=True)


def try_main_job(trial: Trial, sample: Path) -> None:
    expect("pyqtgraph work" in trial.run("--self-check"), "all modules, pandas and pyqtgraph load")
    trial.run("sample", sample, "--no-window")
    cache = trial.run("extract", sample, NUMBA_DEBUG_CACHE="1")
    expect("data loaded" in cache and "data saved" not in cache, "a second start compiles nothing")
    if sys.platform == "linux":
        expect(any(trial.home.glob(".cache/Bilex/**/*.nbc")), "kernels are in the user's cache")
    candidates = trial.run("candidates", sample, "--top", "1")
    expect("\nfile\tdatei\t" in candidates.lower(), "extraction finds file → Datei")
    trial.run("decide", sample, "accept", "file", "Datei")
    for ending in ("tsv", "tbx", "xlsx"):
        trial.run("export", sample, exported := trial.home / f"dictionary.{ending}")
        trial.run("new", again := trial.home / f"{ending}.bilex", "--source=en", "--target=de")
        trial.run("import-dictionary", again, exported, "--as", "accepted")
        expect(
            '"accepted": 1' in trial.run("info", again, "--json"),
            f"{ending} exports, and reads back",
        )
    trial.run("export", sample, word := trial.home / "dictionary.docx")
    with zipfile.ZipFile(word) as package:
        expect(b">Datei<" in package.read("word/document.xml"), "Word exports")
    trial.run("export", sample, pdf := trial.home / "dictionary.pdf")
    expect(b"/FontFile2" in pdf.read_bytes(), "a PDF exports with no screen, and holds its fonts")
    trial.run("sample", chinese := trial.home / "zh.bilex", "--target", "zh", "--no-window")
    expect(
        "\nfile\t文件\t" in trial.run("candidates", chinese).lower(), "Chinese is cut into words"
    )


def try_languages(trial: Trial) -> None:
    project, table = trial.home / "tr.bilex", trial.home / "tr.tsv"
    table.write_text("tr\ten\nÇay sıcak.\tThe tea is hot.\n", "utf-8")
    trial.run("new", project, "--source=tr", "--target=en")
    trial.run("import", project, table)
    has_dictionary = any(trial.copy.rglob("tr.plzma"))
    found = trial.run("concordance", project, "çay")
    expect("tea" in found and not has_dictionary, "Turkish works without its dictionary")
    listing = next(trial.copy.rglob("licences/README.txt")).read_text("utf-8")
    expect("Its data: ODbL" in listing, "the licences name the terms of the data")


def try_formats(trial: Trial) -> None:
    for name, arguments in write_corpora(trial.home).items():
        project = trial.home / f"from {name}.bilex"
        trial.run("new", project, "--source=en", "--target=de")
        trial.run("import", project, *arguments)
        rows = [tuple(row.split("\t")[:2]) for row in trial.run("segments", project).splitlines()]
        expect(rows[1:] == SEGMENTS, f"{name} imports")


def try_desktop_entry(trial: Trial) -> None:
    data = trial.home / ".local" / "share"
    entry = data / "applications" / "bilex.desktop"
    trial.run(program="install.sh", PATH=os.defpath)
    expect(f'Exec="{trial.copy}/bilex-window" %f' in entry.read_text("utf-8"), "it joins the menu")
    if shutil.which("update-mime-database"):
        expect("x-bilex:*.bilex" in (data / "mime" / "globs2").read_text(), ".bilex has a type")
    linked = trial.run("--version", program=str(trial.home / ".local" / "bin" / "bilex"))
    expect(linked.startswith("Bilex "), "the command runs through its link")
    trial.run("--remove", program="install.sh", PATH=os.defpath)
    expect(not entry.exists(), "it leaves the menu")


@contextmanager
def screen() -> Iterator[str]:
    """The name of a new X display."""
    command = ["Xvfb", "-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert server.stdout
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


def try_window(trial: Trial, sample: Path, picture: Path) -> None:
    with screen() as display:
        window = trial.start("bilex-window", sample, DISPLAY=display)
        on_screen = os.environ | {"DISPLAY": display}
        search = ["xdotool", "search", "--onlyvisible", "--name", sample.stem]
        deadline, is_shown = time.monotonic() + _SECONDS_FOR_A_WINDOW, False
        try:
            while not is_shown and window.poll() is None and time.monotonic() < deadline:
                time.sleep(1)
                is_shown = not subprocess.run(search, env=on_screen, capture_output=True).returncode
            time.sleep(_SECONDS_TO_PAINT)
            subprocess.run(["import", "-window", "root", picture], env=on_screen, check=True)
            is_alive = window.poll() is None
        finally:
            window.kill()
        messages = window.communicate()[1]
    print(messages, end="", file=sys.stderr)
    is_well = is_shown and is_alive and "Traceback" not in messages
    expect(is_well, f"the window opens the sample; see {picture}")


def main() -> None:
    if len(sys.argv) != 2 or not Path(sys.argv[1]).is_dir():
        sys.exit(__doc__)
    if sys.platform == "linux" and not all(map(shutil.which, ["Xvfb", "xdotool", "import"])):
        sys.exit("To see the window, the check needs: apt install xvfb xdotool imagemagick")
    sys.stdout.reconfigure(encoding="utf-8")  # type: ignore[union-attr]
    built = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        trial = Trial(built, Path(folder).resolve())
        sample = trial.home / "Sample.bilex"
        try_main_job(trial, sample)
        if sys.platform == "linux":
            try_window(trial, sample, built.with_name("smoke.png"))
            try_desktop_entry(trial)
        try_formats(trial)
        try_languages(trial)
    print("The build works.")


if __name__ == "__main__":
    main()
