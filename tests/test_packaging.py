import importlib
import os
import shutil
import struct
import subprocess
import sys
from importlib.metadata import Distribution, distribution
from pathlib import Path

import pytest
from numba.core.dispatcher import Dispatcher
from PySide6.QtGui import QImage

from bilex_gui.runtime.resources import resource
from bilex_gui.text.lemma_dictionary import NON_COMMERCIAL

PACKAGING = Path(__file__).parent.parent / "packaging"


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(PACKAGING)
    return importlib.import_module


@pytest.fixture
def licensing(script):
    return script("licensing")


@pytest.mark.parametrize(
    ("metadata", "is_refused"),
    [
        ("License-Expression: MIT", False),
        ("License-Expression: GPL-3.0-or-later", True),
        ("License-Expression: AGPL-3.0-only", True),
        ("License-Expression: LGPL-3.0-only OR GPL-2.0-only", False),
        ("License-Expression: MIT AND (GPL-2.0-only OR GPL-3.0-only)", True),
        ("License-Expression: (MIT OR GPL-2.0-only) AND Zlib", False),
        ("License-Expression: GPL-3.0-only WITH GCC-exception-3.1", False),
        ("Classifier: License :: OSI Approved :: GNU General Public License v2 (GPLv2)", True),
        (
            "Classifier: License :: OSI Approved :: GNU Lesser General Public License v3 (LGPLv3)",
            False,
        ),
        ("License-Expression: GPL-3.0-only WITH MIT", True),
        ("Classifier: License :: GPLv2\nClassifier: License :: OSI Approved :: MIT License", False),
        ("License: LGPL-3.0-only OR GPL-2.0-only OR GPL-3.0-only", False),
        ("License: GPL-2.0 or later", True),
        ("License: GPLv3+", True),
        ("Summary: It declares nothing", True),
    ],
)
def test_a_package_only_under_the_gpl_is_refused(licensing, tmp_path, metadata, is_refused):
    (tmp_path / "METADATA").write_text(f"Name: some\n{metadata}\n")
    found = list(licensing.objections([], [Distribution.at(tmp_path)]))
    assert bool(found) == is_refused


def test_gpl_libraries_stop_the_build_on_every_system(licensing, tmp_path):
    refused = [
        "libreadline.so.8",
        "readline.cpython-311-darwin.so",
        "libgdbm.so.6",
        "linguist_de.qm",
    ]
    refused += ["libQt6Lottie.so.6", "Qt6Charts.dll", "QtGraphs.pyd", "QtVirtualKeyboard"]
    allowed = ["libQt6Core.so.6", "Qt6Gui.dll", "QtSvg.abi3.so", "history.py", "qtbase_de.qm"]
    with pytest.raises(SystemExit) as stop:
        licensing.write_licences([tmp_path / name for name in refused + allowed], tmp_path)
    assert {line.split()[0] for line in str(stop.value).splitlines()[1:]} == set(refused)


def test_each_lemma_dictionary_is_listed_or_else_left_out_and_refused(script, licensing):
    files = [
        Path(one.locate()) for one in distribution("simplemma").files if one.suffix == ".plzma"
    ]
    refused = {line.partition(".")[0] for line in licensing.objections(files, [])}
    entries = [(file.name, str(file), "DATA") for file in files]
    left_out = {Path(name).stem for name, *_ in {*entries} - {*script("contents").wanted(entries)}}
    assert refused == left_out == NON_COMMERCIAL


def test_the_list_of_licences_has_those_of_data_and_each_has_a_text(licensing, tmp_path):
    modules = [importlib.import_module(name).__file__ for name in ("sentencex", "simplemma")]
    licensing.write_licences(modules, folder := tmp_path / "licences")
    assert "Its data: ODbL" in (folder / "README.txt").read_text("utf-8")
    assert "Thottingal" in (folder / "sentencex" / "LICENSE.txt").read_text("utf-8")
    (tmp_path / "METADATA").write_text("Name: some\nLicense-Expression: MIT\n")
    assert licensing.lacks_licence_text(Distribution.at(tmp_path))


def test_a_licence_that_a_wheel_omits_is_known(licensing, tmp_path):
    (tmp_path / "METADATA").write_text("Name: tokenizers\n")
    assert list(licensing.objections([], [package := Distribution.at(tmp_path)])) == []
    assert not licensing.lacks_licence_text(package)


def test_no_tagger_was_trained_on_a_non_commercial_treebank():
    rows = resource("taggers", "CREDITS.md").read_text("utf-8").splitlines()
    cells = [row.strip("| ").split(" | ") for row in rows if "UD_" in row]
    assert {row[-1] for row in cells} == {"CC BY 4.0", "CC BY-SA 4.0"}
    assert {row[0] for row in cells} == {path.stem for path in resource("taggers").glob("*.npz")}


def test_every_module_with_a_kernel_goes_in_as_source(script, monkeypatch):
    contents = script("contents")
    monkeypatch.setattr(contents, "PACKAGE", PACKAGING.parent / "bilex_gui")
    with_kernels = {
        value.py_func.__module__
        for name in contents.own_modules()
        for value in vars(importlib.import_module(name)).values()
        if isinstance(value, Dispatcher)
    }
    assert set(contents.kernel_modules()) == with_kernels != set()


def test_the_icons_hold_the_picture(script, qapp, tmp_path):
    script("icons").write_icons(resource("icons", "bilex.svg"), tmp_path)
    for name in ("bilex.png", "bilex.ico", "bilex.icns"):
        image = QImage(str(tmp_path / name))
        assert image.pixelColor(image.width() // 2, image.height() // 8).name() == "#1f5fbf"
    icns = (tmp_path / "bilex.icns").read_bytes()
    assert struct.unpack(">4sI", icns[:8]) == (b"icns", len(icns))


@pytest.mark.skipif(sys.platform != "linux" or not shutil.which("gio"), reason="needs GLib's gio")
def test_the_menu_entry_starts_the_program_from_an_awkward_folder(tmp_path):
    folder = tmp_path / 'my "Wörter" & $HOME'
    shutil.copytree(PACKAGING / "linux", folder / "desktop")
    shutil.copy(PACKAGING / "linux" / "install.sh", folder)
    (folder / "desktop" / "bilex.png").touch()
    (folder / "bilex-window").write_text('#!/bin/sh\necho "opened $1"\n')
    (folder / "bilex-window").chmod(0o755)

    def run(*command):
        variables = {"HOME": str(tmp_path), "PATH": os.environ["PATH"], "LANG": "C.UTF-8"}
        return subprocess.check_output(command, env=variables, text=True, timeout=30)

    run(folder / "install.sh")
    entry, project = tmp_path / ".local/share/applications/bilex.desktop", tmp_path / "a b.bilex"
    assert run("gio", "launch", entry, project) == f"opened {project}\n"
    run(folder / "install.sh", "--remove")
    assert not entry.exists()
    assert not (tmp_path / ".local/bin/bilex").is_symlink()
