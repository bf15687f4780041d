"""What Windows and macOS do differently, simulated."""

import errno
import os
import subprocess
import sys
import tempfile
from pathlib import Path, PureWindowsPath
from types import SimpleNamespace

import click
import pytest

from bilex_gui import BilexError, Project
from bilex_gui.cli import main
from bilex_gui.cli.arguments import PATH_TYPE, expand_patterns
from bilex_gui.cli.commands import bilex
from bilex_gui.runtime import disks, files, kernel_folders
from bilex_gui.runtime.synchronised_folders import synchronising_service
from bilex_gui.ui.importing.project_form import ProjectForm
from bilex_gui.ui.shell.application import arguments_for_qt
from tests.support import ROOT, sql, write


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(disks, "IS_WINDOWS", True)
    monkeypatch.setattr(disks, "_windows_drive_type", lambda root: 4 if root == "Z:\\" else 3)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))


@pytest.fixture
def deny(monkeypatch, windows):
    """Refuses writing to a file or in a folder, as Windows does, while `os.access` says yes."""
    denied, real_open = [], os.open

    def guarded_open(path, flags, *arguments, **options):
        if flags & (os.O_WRONLY | os.O_RDWR) and any(map(Path(path).is_relative_to, denied)):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, flags, *arguments, **options)

    monkeypatch.setattr(os, "open", guarded_open)
    return denied.append


@pytest.fixture
def home(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    return tmp_path


@pytest.fixture
def run(monkeypatch, home, empty):
    monkeypatch.chdir(home)

    def exit_code(*arguments):
        monkeypatch.setattr(sys, "argv", ["bilex", *arguments])
        with pytest.raises(SystemExit) as stop:
            main()
        return stop.value.code

    return exit_code


def test_on_windows_terms_stay_as_typed(windows, run, empty):
    pairs = [("~", "$HOME"), ("*", "empt?.bilex")]
    assert [run("decide", "~/empty.bilex", "accept", *pair) for pair in pairs] == [0, 0]
    assert [(one.source, one.target) for one in empty.decisions()] == pairs


def test_on_windows_patterns_find_files(windows, run, home, capsys):
    with Project.create("p.bilex", source="qaa", target="qab", units="forms") as project:
        for number in (1, 2):
            write(home / f"[new] {number}.tsv", f"qaa\tqab\nka {number}\tti {number}\n")
        assert run("import", "p.bile?", "$HOME/[new]*.tsv") == 0
        assert len(list(project.segments())) == 2
    assert run("info", "*.bilex") == 2
    assert "2 files fit the pattern" in capsys.readouterr().err


def test_every_list_of_paths_takes_patterns():
    parameters = [one for command in bilex.commands.values() for one in command.params]
    lists = [one for one in parameters if one.type is PATH_TYPE and one.nargs != 1]
    assert {one.callback for one in lists} == {expand_patterns}


def test_redirected_output_is_utf_8_whatever_the_code_page(tmp_path):
    command = [sys.executable, "-m", "bilex_gui", "orthography", tmp_path / "Łódź.bilex"]
    Project.create(command[-1], source="qaa", target="en").close()
    variables = os.environ | {"PYTHONIOENCODING": "cp1252"}
    done = subprocess.run(
        [*command, "--alphabet=ŋ ɛ"], env=variables, cwd=ROOT, capture_output=True
    )
    assert "\tŋ ɛ\n".encode() in done.stdout


def test_on_windows_a_project_in_a_protected_folder_opens_for_reading(deny, empty):
    empty.close()
    deny(empty.path.parent)
    with Project.open(empty.path) as project:
        assert "read-only" in project.file.read_only


def test_on_windows_kernels_are_not_cached_in_a_protected_folder(deny, home, monkeypatch):
    def never_returns(*_, **__):
        pytest.fail("On Windows, tempfile would try for hours.")

    monkeypatch.setattr(tempfile, "TemporaryFile", never_returns)
    monkeypatch.delenv("NUMBA_CACHE_DIR")
    monkeypatch.setenv("XDG_CACHE_HOME", str(home / "cache"))
    deny(ROOT)
    folder = kernel_folders.writable_folder()
    assert not folder.is_relative_to(ROOT)
    assert list(folder.iterdir()) == []


def test_on_windows_mapped_drives_and_shares_are_remote(windows, monkeypatch):
    monkeypatch.delattr(disks.psutil, "disk_partitions")  # which waits for every dead drive
    remote = [r"Z:\a", r"\\?\Z:\a", r"\\server\share\a", r"\\?\UNC\server\share\a"]
    places = [*remote, r"C:\a", r"\\?\C:\a"]
    assert [one for one in places if disks.is_on_network(PureWindowsPath(one))] == remote


@pytest.mark.parametrize("is_open_before", [True, False])
def test_an_export_to_a_workbook_that_excel_holds_says_so(deny, empty, monkeypatch, is_open_before):
    def refuse(*_):
        raise PermissionError(errno.EACCES, "Access is denied")

    empty.decide("Haus", "house", "accepted")
    workbook = write(empty.path.with_name("terms.xlsx"), "as it was")
    if is_open_before:
        deny(workbook)
    monkeypatch.setattr(Path, "replace", refuse)
    monkeypatch.setattr(files.time, "sleep", lambda _: None)
    with pytest.raises(BilexError, match=r"terms\.xlsx is open in another program, such as Excel"):
        empty.export(workbook)
    assert workbook.read_text() == "as it was"
    assert not list(workbook.parent.glob(files.PARTIAL_FILES))


def test_on_windows_a_file_that_is_held_for_a_moment_is_replaced(windows, tmp_path, monkeypatch):
    def held_once(*_):
        monkeypatch.setattr(Path, "replace", replace)
        raise PermissionError(errno.EACCES, "Access is denied")

    replace = Path.replace
    monkeypatch.setattr(Path, "replace", held_once)
    with files.atomic_write(tmp_path / "a.txt") as partial:
        partial.write_text("new")
    assert (tmp_path / "a.txt").read_text() == "new"


def test_on_macos_a_project_on_a_fat_disk_takes_changes(tmp_path, monkeypatch):
    def fat_stat(path, **options):
        mode, _, *others = status = real_stat(path, **options)
        return status if status.st_size else os.stat_result((mode, 999_999_999, *others))

    real_stat = Path.stat
    monkeypatch.setattr(Path, "stat", fat_stat)
    with Project.create(tmp_path / "p.bilex", source="de", target="en") as project:
        for target in ("house", "home", "building"):
            project.decide("Haus", target, "accepted")
            project._store.checkpoint()
        assert len(project.decisions()) == 3


def test_on_macos_qt_is_told_the_words_that_are_no_files_to_open(monkeypatch):
    monkeypatch.setattr(sys, "orig_argv", ["python", "-m", "bilex_gui", "sample", "a.bilex"])
    monkeypatch.setattr(sys, "argv", ["__main__.py", "sample", "a.bilex"])
    monkeypatch.setattr(sys, "platform", "darwin")
    assert set(arguments_for_qt()) >= {"bilex_gui", "sample", "a.bilex"}


@pytest.mark.parametrize(
    ("folder", "service"),
    [
        ("OneDrive - Contoso/Documents", "OneDrive"),
        ("Library/CloudStorage/GoogleDrive-ann/My Drive", "Google Drive"),
        ("Library/Mobile Documents/com~apple~CloudDocs", "iCloud"),
        ("Dropbox (Team)", "Dropbox"),
        ("Documents", None),
        ("Work/Dropbox", None),
        ("Boxing", None),
    ],
)
def test_synchronised_folders_are_known_by_their_places(home, folder, service):
    assert synchronising_service(home / folder / "a.bilex") == service


def test_a_new_project_is_not_offered_a_synchronised_folder(home, qtbot, monkeypatch):
    def offered(name):
        qtbot.addWidget(form := ProjectForm(home / name, "a"))
        return Path(form.location.text()).parent

    assert (offered("Documents"), offered("Firma")) == (home / "Documents", home / "Firma")
    monkeypatch.setenv("OneDriveCommercial", str(home / "Firma"))
    (drive := home / "Library/Mobile Documents/com~apple~CloudDocs").mkdir(parents=True)
    (drive / "Documents").symlink_to(home / "Documents")
    assert (offered("Documents"), offered("Firma")) == (home, home)


def test_a_project_in_a_synchronised_folder_is_one_whole_file(home, empty, monkeypatch):
    monkeypatch.setenv("OneDrive", str(home))
    with Project.open(empty.path) as second:  # the first still has its log
        second.decide("Haus", "house", "accepted")
    empty.close()
    with Project.open(empty.path) as project:
        project.decide("Haus", "home", "accepted")
        assert "OneDrive synchronises" in project.file.warning
        assert [path.name for path in home.glob("empty.*")] == ["empty.bilex"]
    assert sql(empty.path, "SELECT count(*) FROM decisions") == [(2,)]
