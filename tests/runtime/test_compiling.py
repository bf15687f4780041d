import importlib.util
import shutil
import sys

import numba
import pytest

from bilex_gui.runtime import kernel_folders

SOURCE = """
from bilex_gui.runtime.compiling import kernel

@kernel
def scaled(number):
    return {} * number
"""


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(kernel_folders, "_own_folders", lambda: [tmp_path / "cache"])
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    return tmp_path / "cache"


@pytest.fixture
def scaled(cache, tmp_path, monkeypatch):
    """Gives the kernel's result as a new program would get it, and whether it had to compile."""

    def call(number, factor=2, file="one.py"):
        (tmp_path / file).write_text(SOURCE.format(factor))
        spec = importlib.util.spec_from_file_location("scaling", tmp_path / file)
        monkeypatch.setitem(sys.modules, "scaling", module := importlib.util.module_from_spec(spec))
        spec.loader.exec_module(module)
        return module.scaled(number), bool(module.scaled.stats.cache_misses)

    return call


def test_each_signature_is_compiled_once(scaled):
    calls = [scaled(number) for number in (1, 0.25, 1, 0.25)]
    assert calls == [(2, True), (0.5, True), (2, False), (0.5, False)]


def test_an_edit_replaces_what_was_compiled(scaled, cache):
    assert [scaled(1), scaled(1, factor=3)] == [(2, True), (3, True)]
    assert len(list(cache.iterdir())) == 1


def test_a_damaged_file_is_made_anew(scaled, cache):
    scaled(1)
    (file,) = cache.iterdir()
    file.write_bytes(file.read_bytes()[:-100])
    assert [scaled(1), scaled(1)] == [(2, True), (2, False)]


def test_code_for_another_processor_or_without_checks_is_not_taken(scaled, monkeypatch):
    scaled(1)
    with monkeypatch.context() as patch:
        patch.setattr(numba.config, "BOUNDSCHECK", 0)
        assert scaled(1) == (2, True)
    monkeypatch.setattr(numba.config, "CPU_NAME", "another")
    assert scaled(1) == (2, True)


def test_a_build_finds_the_kernels_that_were_compiled_elsewhere(scaled, cache, monkeypatch):
    scaled(1)
    monkeypatch.setattr(kernel_folders, "SHIPPED", shutil.move(cache, cache.with_name("shipped")))
    monkeypatch.setattr(kernel_folders, "IS_FROZEN", True)
    assert (scaled(1, file="moved.py"), cache.exists()) == ((2, False), False)


def test_a_kernel_runs_where_nothing_can_be_written(scaled, cache):
    cache.touch()
    assert [scaled(1), scaled(1)] == [(2, True), (2, True)]
