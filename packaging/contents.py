"""What goes into the frozen build, beyond and against what PyInstaller finds by itself."""

import hashlib
import os
import re
import subprocess
import sys
from importlib.metadata import distribution
from pathlib import Path

import processor

from bilex_gui.runtime.kernel_folders import SHIPPED
from bilex_gui.text.lemma_dictionary import NON_COMMERCIAL

Entry = tuple[str, str, str]
"""As PyInstaller lists a file: its name in the build, where it comes from, and its kind."""

PACKAGE = Path(str(distribution("bilex-gui").locate_file("bilex_gui")))

ANALYSER_PACKAGES = ["kiwipiepy", "kiwipiepy_model", "sudachidict_core", "sudachipy"]
# Their compiled parts import these by name, which PyInstaller cannot see.
ANALYSER_MODULES = [*ANALYSER_PACKAGES, "sudachipy.config", "sudachipy.errors"]
UNUSED_MODULES = [
    *("readline", "_gdbm", "_dbm"),  # these link to libraries under the GPL
    *("_curses", "_uuid", "tkinter", "pytest", "setuptools", "pip"),
    *("pyqtgraph.examples", "pyqtgraph.opengl", "numba.np.ufunc.tbbpool"),
]
_UNUSED_QT = re.compile(
    r"/plugins/(egldeviceintegrations|generic|networkinformation|tls)/"
    r"|/plugins/platforms/(lib)?q(eglfs|linuxfb|minimal|vkkhrdisplay|vnc)"
    r"|/plugins/.*(virtualkeyboard|qpdf)|Qt6?(EglFS|EglFs)"
)
# Qt's own messages. The other catalogues belong to its tools, which are under the GPL.
_CATALOGUES = "qtbase_*.qm", "qtdeclarative_*.qm"
# What Python needs, and the small helpers of X that desktops often lack. The rest is left to
# the desktop, whose drivers and themes need its own versions.
_CARRIED_ON_LINUX = re.compile(
    r"lib(python3.*|ssl|crypto|sqlite3|ffi|bz2|lzma|z|expat|mpdec"
    r"|xcb-(cursor|icccm|image|keysyms|render-util|util))\.so"
)


def own_modules() -> dict[str, Path]:
    """Every module of Bilex, as some are imported only when a format or a method needs them."""
    return {
        ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(
            ".__init__"
        ): path
        for path in sorted(PACKAGE.rglob("*.py"))
        if path.stem != "__main__"
    }


def kernel_modules() -> list[str]:
    """The modules that go in as source, by which their compiled kernels are found."""
    decorated = re.compile(r"^@(sub)?kernel\b", re.MULTILINE)
    return [
        name for name, path in own_modules().items() if decorated.search(path.read_text("utf-8"))
    ]


def fingerprint() -> str:
    """A hash of Bilex's source. By it, a program ignores what another build has compiled."""
    return hashlib.sha256(b"".join(map(Path.read_bytes, own_modules().values()))).hexdigest()


def compiled_kernels(work: Path) -> list[tuple[str, str]]:
    """Compile every kernel, in an empty folder, for any processor of the baseline's kind."""
    if not (baseline := processor.baseline()):
        sys.exit("Bilex is built on an ARM processor, or on an x86-64 one that has AVX2.")
    own = {name: value for name, value in os.environ.items() if not name.startswith("NUMBA_")}
    variables = own | baseline | {"NUMBA_CACHE_DIR": str(work)}
    subprocess.run([sys.executable, "-m", "bilex_gui", "precompile"], env=variables, check=True)
    return [(str(path), f"bilex_gui/{SHIPPED.name}") for path in sorted(work.rglob("*.nbc"))]


def sample_catalogues() -> list[tuple[str, str]]:
    qt = Path(str(distribution("PySide6-Essentials").locate_file("PySide6")))
    return [
        (str(path), str(path.parent.relative_to(qt.parent)))
        for pattern in _CATALOGUES
        for path in qt.rglob(pattern)
    ]


def word_templates() -> list[tuple[str, str]]:
    """python-docx opens them as parts/../templates, so the folder parts must exist too."""
    docx = Path(str(distribution("python-docx").locate_file("docx")))
    templates = [path for path in (docx / "templates").iterdir() if path.is_file()]
    return [
        (str(path), str(path.parent.relative_to(docx.parent)))
        for path in (*templates, docx / "parts" / "__init__.py")
    ]


def wanted(entries: list[Entry]) -> list[Entry]:
    return [entry for entry in entries if not _is_unwanted(*entry)]


def _is_unwanted(name: str, source: str, kind: str) -> bool:
    if _UNUSED_QT.search(Path(name).as_posix()):
        return True
    if Path(name).suffix == ".plzma":  # a dictionary of simplemma's
        return Path(name).stem in NON_COMMERCIAL
    is_systems = kind == "BINARY" and not Path(source).is_relative_to(PACKAGE.parent)
    return sys.platform == "linux" and is_systems and not _CARRIED_ON_LINUX.match(Path(name).name)
