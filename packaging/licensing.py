"""Gathers the licences of what a build holds, and refuses what it may not hold.

`licences/PACKAGE/` has what a package's own files lack. The first line of a `DATA.txt` there names
the terms of the package's data, where they differ from those of its code.
"""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable, Iterator
from importlib.metadata import Distribution, distributions
from pathlib import Path

import license_expression as spdx  # type: ignore[import-untyped, import-not-found, unused-ignore]

_SPDX = spdx.get_spdx_licensing()
_TEXTS = Path(__file__).resolve().parent / "licences"
_GPL = re.compile(r"(?<!L)GPL|(?<!Lesser )(?<!Library )General Public", re.IGNORECASE)
_LICENCE_FILE = re.compile("licen[cs]e|copying|notice|authors|credits", re.IGNORECASE)
_GPL_LIBRARY = re.compile(r"(lib|_)?(readline|history|gdbm)[-._\d]")
_QT_LIBRARY = re.compile(r"(?:lib)?Qt6?([A-Z]\w+)(?:\.(?:so|dll|abi3|pyd|cp).*)?")
_QT_TOOL_CATALOGUE = re.compile(r"(assistant|designer|linguist)_\w+\.qm")
# Qt's wheel says LGPL, but holds modules that are not. So each is named once it has been looked up.
_QT_UNDER_LGPL = {
    *("Core", "DBus", "Gui", "Network", "OpenGL", "OpenGLWidgets", "PrintSupport", "Svg"),
    *("SvgWidgets", "Test", "WaylandClient", "Widgets", "WlShellIntegration", "XcbQpa", "Xml"),
}
# Their terms exempt the parts that go into a build: the bootloader and the run-time hooks.
_EXEMPT = {"pyinstaller", "pyinstaller-hooks-contrib"}
# Their wheels declare nothing; these are the licences of their sources.
_UNDECLARED = {"tokenizers": "Apache-2.0"}
_LONGEST_LICENCE_NAME = 100
_GENERAL_TEXTS = re.compile("LGPL-3.0|Apache")  # these licences name no holder, and lie in `_TEXTS`
_LISTED_DICTIONARY = re.compile(r"^  (\w{2,3}): ", re.MULTILINE)
_PREFACE = """Bilex is under the MIT licence. This build also holds the software listed below, whose
licences are in the folders beside this file. Where no folder is, see Apache-2.0.txt or the LGPL.

Qt and PySide6 are used under the LGPL, version 3 (LGPL-3.0.txt, which adds to GPL-3.0.txt).
They are unchanged, and separate files that you may replace. Their source is at
https://download.qt.io, and the notices of what Qt itself includes are at
https://doc.qt.io/qt-6/licenses-used-in-qt.html.

"""


def declared_licences(package: Distribution) -> list[str]:
    """The licences that a package offers a choice of, by the newest metadata that it has."""
    metadata = package.metadata
    classifiers = [
        classifier.rpartition(" :: ")[2]
        for classifier in metadata.get_all("Classifier", [])
        if classifier.startswith("License ::") and not classifier.endswith("OSI Approved")
    ]
    free_text = "".join(metadata.get_all("License", [])).strip().partition("\n")[0]
    expression = "".join(metadata.get_all("License-Expression", []))
    expression = expression or _UNDECLARED.get(_plain_name(package), "")
    return [expression] if expression else classifiers or [free_text[:_LONGEST_LICENCE_NAME]]


def is_gpl_only(licence: str) -> bool:
    """Whether every choice that an SPDX expression, or a plain name, leaves includes the GPL."""
    try:
        return _requires_gpl(_SPDX.parse(licence, validate=True, strict=True))
    except spdx.ExpressionError:  # a plain name
        return bool(_GPL.search(licence))


def _requires_gpl(expression: spdx.LicenseExpression) -> bool:
    if isinstance(expression, spdx.LicenseSymbol):
        return bool(_GPL.search(expression.key))
    if isinstance(expression, spdx.LicenseWithExceptionSymbol):
        return False
    return (all if isinstance(expression, spdx.OR) else any)(map(_requires_gpl, expression.args))


def objections(files: Iterable[Path], packages: Iterable[Distribution]) -> Iterator[str]:
    listed = _LISTED_DICTIONARY.findall((_TEXTS / "simplemma" / "DATA.txt").read_text("utf-8"))
    for package in packages:
        licences, name = declared_licences(package), _plain_name(package)
        if not any(licences):
            yield f"{package.name} declares no licence"
        elif all(map(is_gpl_only, licences)) and name not in _EXEMPT:
            yield f"{package.name} is under {' OR '.join(licences)}"
    for file in files:
        qt = _QT_LIBRARY.fullmatch(file.name)
        is_native = file.suffix not in (".py", ".pyc")
        if (is_native and _GPL_LIBRARY.match(file.name)) or _QT_TOOL_CATALOGUE.match(file.name):
            yield f"{file.name} is under the GPL, or needs a library that is"
        elif qt and qt[1] not in _QT_UNDER_LGPL:
            yield f"{file.name} is not among the Qt modules known to be under the LGPL"
        elif file.suffix == ".plzma" and file.stem not in listed:
            yield f"{file.name} is not among simplemma's dictionaries that allow commercial use"


def lacks_licence_text(package: Distribution) -> bool:
    is_general = any(map(_GENERAL_TEXTS.search, declared_licences(package)))
    return not is_general and not any(_LICENCE_FILE.search(one.name) for one in _notices(package))


def summary(package: Distribution) -> str:
    line = f"{package.name} {package.version}: {' OR '.join(declared_licences(package))}"
    if (data := _TEXTS / _plain_name(package) / "DATA.txt").exists():
        line += f". Its data: {data.read_text('utf-8').splitlines()[0]} (see its DATA.txt)"
    return line


def write_licences(sources: Iterable[str], folder: Path) -> None:
    """`sources` are the files that go into the build. Exits if one of them may not."""
    files = {Path(source).resolve() for source in sources}
    owned = {package: files & set(_files_of(package)) for package in distributions()}
    packages = sorted((one for one in owned if owned[one]), key=lambda one: one.name.lower())
    found = [f"{one.name} has no licence text" for one in packages if lacks_licence_text(one)]
    if found := sorted([*found, *objections(files, packages)]):
        sys.exit("\n  ".join(["Bilex may not be built with these:", *found]))
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    _copy(_TEXTS.glob("*.txt"), folder)
    lines = [f"Python {sys.version.split()[0]}: PSF-2.0"]
    _copy([_python_licence()], folder / "Python")
    for package in packages:
        lines.append(summary(package))
        _copy(_notices(package), folder / package.name)
    for library in sorted(files.difference(*owned.values())):
        if library.name.startswith("lib") and (notice := _system_notice(library)):
            lines.append(f"{library.name}: see {notice.parent.name}")
            _copy([notice], folder / notice.parent.name)
    (folder / "README.txt").write_text(_PREFACE + "\n".join(lines) + "\n", "utf-8")


def _plain_name(package: Distribution) -> str:
    return package.name.lower().replace("_", "-")


def _notices(package: Distribution) -> list[Path]:
    ours = sorted(_TEXTS.glob(f"{_plain_name(package)}/*"))
    return [*filter(_is_licence, _files_of(package)), *ours]


def _files_of(package: Distribution) -> Iterator[Path]:
    return (Path(str(file.locate())).resolve() for file in package.files or ())


def _is_licence(file: Path) -> bool:
    # A bill of materials names the licences of the Rust crates that a package was built from.
    is_named = _LICENCE_FILE.search(file.name) or {"licenses", "sboms"} & set(file.parts)
    return bool(is_named) and file.suffix not in (".py", ".pyc", ".pyi") and file.is_file()


def _copy(files: Iterable[Path], folder: Path) -> None:
    """Copy files into a folder, numbering those whose name is taken."""
    for number, file in enumerate(files):
        folder.mkdir(exist_ok=True)
        name = f"{number}-{file.name}" if (folder / file.name).exists() else file.name
        shutil.copyfile(file, folder / name)


def _python_licence() -> Path:
    places = Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix)
    for place in places:
        if (place / "LICENSE.txt").exists():
            return place / "LICENSE.txt"
    sys.exit(f"Python's LICENSE.txt is neither in {places[0]} nor in {places[1]}.")


def _system_notice(library: Path) -> Path | None:
    """The copyright file of the Debian package that a library comes from."""
    if not shutil.which("dpkg-query"):
        return None
    query = ["dpkg-query", "--search", f"*/{library.parent.name}/{library.name}"]
    package = subprocess.run(query, capture_output=True, text=True).stdout.partition(":")[0]
    notice = Path("/usr/share/doc", package, "copyright")
    return notice if package and notice.exists() else None
