import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from bilex_gui import Project
from bilex_gui.ui.services.actions import Command
from bilex_gui.ui.services.preferences import Preferences
from bilex_gui.ui.shell import application
from bilex_gui.ui.shell.main_window import MainWindow
from tests.ui.driver import Driver


@pytest.fixture(scope="session", autouse=True)
def _as_in_the_product(qapp):
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    application.prepare(qapp)


@pytest.fixture
def start(qtbot, tmp_path):
    """Opens a window. Several in one test share their preferences, as after a restart."""
    drivers = []

    def new_window():
        window = MainWindow(Preferences(tmp_path / "window.ini"))
        drivers.append(Driver(qtbot, window))
        return drivers[-1]

    yield new_window
    for driver in drivers:
        driver.quit()
        driver.window.deleteLater()


@pytest.fixture
def user(start):
    """Someone at the start page."""
    return start()


@pytest.fixture
def reviewer(user, project_path):
    """Someone with an extracted project open."""
    user.drop(project_path)
    return user


@pytest.fixture
def two_senses(user, tmp_path):
    """Someone at the headword Bank, which has two translations and no grammar."""
    segments = [(f"Bank {n}", f"{'bench' if n % 3 == 0 else 'bank'} {n}") for n in range(30)]
    with Project.create(tmp_path / "a.bilex", source="de", target="en", units="forms") as project:
        project.import_segments("banks", [*segments, ("Haus", "house"), ("Hof", "yard")])
        project.extract()
    user.drop(tmp_path / "a.bilex")
    user.find("Bank")
    return user


@pytest.fixture
def with_entries(user, project_path):
    """Opens the Dictionary tab of a project that has the given entries."""

    def opened(*entries):
        with Project.open(project_path) as project:
            for entry in entries:
                project.dictionary.save(entry)
        user.drop(project_path)
        user.tab = user.open_tab(Command.DICTIONARY_TAB)
        return user

    return opened
