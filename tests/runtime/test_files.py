import os

import pytest

from bilex_gui.runtime.files import atomic_write

pytestmark = pytest.mark.skipif(os.name != "posix", reason="needs links and permissions")


def test_a_partial_file_is_on_the_disk_before_it_takes_its_name(tmp_path, monkeypatch):
    path, synced = tmp_path / "out.tsv", []
    monkeypatch.setattr(
        os, "fsync", lambda file: synced.append((os.fstat(file).st_ino, path.exists()))
    )
    with atomic_write(path) as partial:
        partial.write_text("new")
    assert synced == [(path.stat().st_ino, False), (tmp_path.stat().st_ino, True)]


def test_a_replaced_file_keeps_its_link_and_its_privacy(tmp_path):
    path, link = tmp_path / "out.tsv", tmp_path / "link.tsv"
    path.touch(0o600)
    link.symlink_to(path)
    with atomic_write(link) as partial:
        partial.write_text("new")
    assert (link.is_symlink(), path.read_text(), path.stat().st_mode & 0o777) == (
        True,
        "new",
        0o600,
    )


def test_only_partial_files_that_are_long_abandoned_are_cleared(tmp_path):
    dead, live = tmp_path / ".bilex-dead.part", tmp_path / ".bilex-live.part"
    dead.touch()
    live.touch()
    os.utime(dead, (0, 0))
    with atomic_write(tmp_path / "out.tsv"):
        assert (dead.exists(), live.exists()) == (False, True)
