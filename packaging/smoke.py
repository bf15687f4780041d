"""Tries Bilex as a user would have it, and stops at the first thing that fails.

    python3 packaging/smoke.py dist/Bilex      a frozen build, of which a read-only copy is tried
    python3 packaging/smoke.py ENVIRONMENT     a virtual environment in which pip has just put it

It runs from other folders, with a new home and nothing on the path. On Linux, the window is opened
under Xvfb, which takes the packages xvfb, xdotool and imagemagick, and its picture is left beside
the folder as smoke.png. A build also tries the pretrained model, if BILEX_MODELS says where it is.
"""

import os
import platform
import re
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
    """An installation or a read-only copy of a build, and a user who has nothing else."""

    def __init__(self, built: Path, folder: Path) -> None:
        self.home, self.copy = folder / "home", folder / "Wörter & Co" / built.name
        self.is_frozen = not (built / "pyvenv.cfg").exists()
        self.compiled: list[str] = []
        """The kernels that its commands have had to compile."""
        if self.is_frozen:
            _copy_read_only(built, self.copy)
            self.programs = self.copy / ("Contents/MacOS" if built.suffix == ".app" else "")
        else:
            self.programs = built / ("Scripts" if sys.platform == "win32" else "bin")
        folder.chmod(0o755)
        self.home.mkdir()
        self.home.chmod(0o777)

    def start(
        self, program: str, *arguments: str | Path, **variables: str
    ) -> subprocess.Popen[str]:
        elsewhere = Path(tempfile.mkdtemp(dir=self.home))
        elsewhere.chmod(0o755)
        usual = {"HOME": str(self.home), "PATH": str(elsewhere), "LANG": "C.UTF-8"}
        variables = usual | {"NUMBA_DEBUG_CACHE": "1"} | variables
        user: dict[str, Any] = {}
        if sys.platform == "win32":
            variables |= {name: os.environ[name] for name in _WINDOWS_NEEDS}
        elif self.is_frozen and os.geteuid() == 0:  # nothing is read-only to root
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
        self.compiled += re.findall(r"\[cache\] compiled (\w+)", messages)
        return output


def _copy_read_only(folder: Path, copy: Path) -> None:
    shutil.copytree(folder, copy, symlinks=True)
    for path in [copy, *copy.rglob("*")]:
        if not path.is_symlink():
            path.chmod(path.stat().st_mode & ~0o222)


def expect(holds: object, claim: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {claim}")
    print(f"ok: {claim.strip()}", flush=True)


def try_first_start(trial: Trial, environment: Path, **variables: str) -> None:
    """Where no kernels have been brought along, any command has them compiled."""

    def is_done() -> bool:
        return any(any(folder.rglob("*.done")) for folder in (trial.home, environment))

    trial.run("methods", **variables)
    deadline = time.monotonic() + _PATIENCE
    while not is_done() and time.monotonic() < deadline:
        time.sleep(3)
    errors = "".join(log.read_text("utf-8") for log in trial.home.rglob("errors.log"))
    expect(is_done() and not errors, f"the first start compiles in the background {errors}")


def try_older_processor(trial: Trial, sample: Path) -> None:
    """With this variable, numpy says what it would on a processor without AVX2."""
    older = {"NPY_DISABLE_CPU_FEATURES": "X86_V3"}
    try_first_start(trial, trial.copy, **older)
    trial.run("extract", sample, **older)
    is_own = any(trial.home.rglob("*.nbc"))
    expect(is_own and not trial.compiled, "a processor without AVX2 gets kernels of its own")


def try_main_job(trial: Trial, sample: Path) -> None:
    trial.run("sample", sample, "--no-window")
    expect(
        not trial.compiled,
        f"the first import and extraction compile nothing {trial.compiled or ''}",
    )
    candidates = trial.run("candidates", sample, "--top", "1")
    expect("\nfile\tdatei\t" in candidates.lower(), "extraction finds file → Datei")
    expect("\tfeminine\t" in candidates, "the taggers give grammar")
    expect("Datei" in trial.run("lookup", sample, "file"), "a phrase is looked up")
    expect(len(trial.run("terms", sample).splitlines()) > 1, "the field's terms are found")
    trial.run("decide", sample, "accept", "file", "Datei")
    for ending in ("tsv", "tbx", "xlsx", "lift", "tei", "dmlex", "mtf", "mdf"):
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
    trial.run("export", sample, page := trial.home / "dictionary.html")
    expect(">Datei<" in page.read_text("utf-8"), "a web page exports")
    trial.run("export", sample, pdf := trial.home / "dictionary.pdf")
    expect(b"/FontFile2" in pdf.read_bytes(), "a PDF exports with no screen, and holds its fonts")
    trial.run("sample", chinese := trial.home / "zh.bilex", "--target", "zh", "--no-window")
    expect(
        "\nfile\t文件\t" in trial.run("candidates", chinese).lower(), "Chinese is cut into words"
    )


def try_model(trial: Trial, models: Path) -> None:
    copy = shutil.copytree(next(models.rglob("model.safetensors")).parent, trial.home / "model")
    trial.run("model", "use", copy)
    project, table = trial.home / "model.bilex", trial.home / "model.tsv"
    rows = trial.run("segments", trial.home / "Sample.bilex").splitlines()[1:200]
    table.write_text("\n".join(["en\tde", *rows]), "utf-8")
    trial.run("new", project, "--source=en", "--target=de")
    trial.run("import", project, table)
    trial.run("extract", project)
    without = trial.run("candidates", project)
    trial.run("extract", project, "--set", "model=yes")
    expect(trial.run("candidates", project) != without, "the pretrained model has its say")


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
        window = trial.start(
            "bilex-window" if trial.is_frozen else "bilex", sample, DISPLAY=display
        )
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
        if trial.is_frozen:
            expect("pyqtgraph work" in trial.run("--self-check"), "all modules and libraries load")
        else:
            try_first_start(trial, built)
        try_main_job(trial, sample)
        if sys.platform == "linux":
            try_window(trial, sample, built.with_name("smoke.png"))
        try_formats(trial)
        if trial.is_frozen:
            try_languages(trial)
            if models := os.environ.get("BILEX_MODELS"):
                try_model(trial, Path(models))
            expect(not any(trial.home.rglob("*.nbc")), "the build's own kernels have sufficed")
            if sys.platform == "linux":
                try_desktop_entry(trial)
            if platform.machine().lower() in ("x86_64", "amd64"):
                try_older_processor(trial, sample)
        expect(not trial.compiled, f"no command had to compile {trial.compiled or ''}")
    print("Bilex works.")


if __name__ == "__main__":
    main()
