import os
from pathlib import Path

# Set before Qt and numba load. No command that a test runs leaves a process behind.
os.environ["BILEX_PRECOMPILE"] = "0"
os.environ["QT_QPA_PLATFORM"] = os.environ.get("BILEX_TEST_PLATFORM", "offscreen")
os.environ["NUMBA_BOUNDSCHECK"] = "1"
os.environ["NUMBA_CACHE_DIR"] = str(Path(__file__).parent.parent / ".pytest_cache" / "numba")

import pytest
from hypothesis import settings
from simplemma.strategies.dictionaries import DefaultDictionaryFactory

from bilex_gui import Project
from bilex_gui.text import lemma_dictionary
from tests import committee
from tests.field import import_field
from tests.support import SHARED, bridge_segments, copy_project

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def _load_each_dictionary_once():
    """The product frees a lemma dictionary after each import, which would cost a second a test."""
    factory = DefaultDictionaryFactory()
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(lemma_dictionary, "DefaultDictionaryFactory", lambda: factory)
        yield


def _move_users_folders(patch, home):
    for name in ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "BILEX_BACKUPS", "BILEX_LOGS", "BILEX_MODELS"):
        patch.setenv(name, str(home / name.lower()))


@pytest.fixture(scope="session", autouse=True)
def _home_for_shared_fixtures(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        _move_users_folders(patch, tmp_path_factory.mktemp("home"))
        yield


@pytest.fixture(autouse=True)
def _home_of_its_own(tmp_path_factory, monkeypatch):
    """No test, and no program that it starts, writes into the real user's folders."""
    _move_users_folders(monkeypatch, tmp_path_factory.mktemp("home"))


@pytest.fixture
def shared():
    if not SHARED.is_dir():
        pytest.skip("the public corpora and schemas in ../shared are absent")
    return SHARED


@pytest.fixture
def empty(tmp_path):
    with Project.create(tmp_path / "empty.bilex", source="de", target="en") as project:
        yield project


@pytest.fixture(scope="session")
def _extracted(tmp_path_factory):
    path = tmp_path_factory.mktemp("extracted") / "bridges.bilex"
    with Project.create(path, source="de", target="en") as project:
        project.import_segments("bridges", bridge_segments())
        project.extract()
    return path


@pytest.fixture
def project_path(_extracted, tmp_path):
    """A German-English project with one corpus and one run."""
    return copy_project(_extracted, tmp_path)


@pytest.fixture
def project(project_path):
    with Project.open(project_path) as opened:
        yield opened


@pytest.fixture(scope="session")
def _extracted_field(tmp_path_factory):
    folder = tmp_path_factory.mktemp("field")
    with Project.create(folder / "field.bilex", source="en", target="fr") as project:
        import_field(project, folder)
        project.extract()
    return project.path


@pytest.fixture
def field_path(_extracted_field, tmp_path):
    """An English-French project with unaligned texts on wind energy, and one run."""
    return copy_project(_extracted_field, tmp_path)


@pytest.fixture(scope="session")
def _committee(tmp_path_factory):
    return committee.build(tmp_path_factory.mktemp("committee") / "committee.bilex")


@pytest.fixture
def minutes_path(_committee, tmp_path):
    """An English-German project with the corpus of `committee.py`, and no run."""
    return copy_project(_committee, tmp_path)


@pytest.fixture
def minutes(minutes_path):
    with Project.open(minutes_path) as opened:
        yield opened
