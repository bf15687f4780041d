import openpyxl
import pytest

from bilex_gui import Entry, Project, Sense, Translation
from bilex_gui.ui.services.actions import Command
from tests.committee import marked
from tests.support import write
from tests.ui.driver import PATIENCE, rows_of


@pytest.fixture
def at_minutes(user, minutes_path):
    user.drop(minutes_path)
    return user


def look_up(user, phrase):
    user.perform(f'Ctrl+Shift+F "{phrase}" Return')
    user.wait_for_work()
    return user.window.workspace.lookup


def test_a_phrase_of_either_language_becomes_an_entry_with_one_key(at_minutes):
    tab = look_up(at_minutes, "take a decision")
    assert rows_of(tab.equivalents.model())[0] == ["", "eine Entscheidung treffen", "100%", "9"]
    assert "Entscheidung" in " ".join(marked(tab.lines.view.current().target))
    assert at_minutes.undoes(lambda: at_minutes.press("Return"), lambda: at_minutes.decided) == {
        ("take a decision", "eine Entscheidung treffen"): "accepted"
    }
    assert rows_of(tab.equivalents.model())[0][0] == "✓"
    look_up(at_minutes, "Windanlage")
    at_minutes.press("Shift+Del")
    assert at_minutes.decided["wind turbine", "Windanlage"] == "forbidden"


def test_an_absent_phrase_is_explained_and_can_be_given_a_translation(at_minutes):
    tab = look_up(at_minutes, "<b>zebra")
    assert "is not in the English text" in tab.equivalents.when_empty
    at_minutes.press("F2")
    at_minutes.fill_in("Zebra")
    assert at_minutes.decided == {("<b>zebra", "Zebra"): "accepted"}


def test_a_project_with_no_corpus_says_so(user, empty):
    user.drop(empty.path)
    assert "no corpus yet" in look_up(user, "Haus").equivalents.when_empty


def test_a_collocation_is_added_to_the_numbered_sense(user, minutes_path):
    with Project.open(minutes_path) as project:
        project.extract()
        senses = Sense((Translation("Entscheidung"),)), Sense((Translation("Beschluss"),))
        project.save_entry(Entry("decision", senses))
    user.drop(minutes_path)
    user.find("decision")
    user.press("F5")
    view = user.review.collocations.view
    user.qtbot.waitUntil(lambda: bool(view.items), timeout=PATIENCE)
    view.go_to([one.source for one in view.items].index("take a decision"))
    assert "decision" in user.review.side.source.toPlainText()
    decided = user.decided

    def examples():
        return [[one.target for one in own.examples] for own in user.entries("decision")[0].senses]

    assert user.undoes(lambda: user.press("2"), examples) == [[], ["eine Entscheidung treffen"]]
    assert rows_of(view.model())[view.current_row()][0] == "★"
    view.setFocus()
    user.press("Del", "Ctrl+2")
    assert (user.decided, user.window.workspace.dictionary.isVisible()) == (decided, True)


def test_each_finding_has_its_remedy_on_enter(at_minutes):
    project, tab = at_minutes.window.project, at_minutes.window.workspace.check
    for pair in (("decision", "Entscheidung"), ("wall", "Mauer"), ("wall", "Wand")):
        project.decide(*pair, "accepted")
    at_minutes.press("Ctrl+Shift+K")
    at_minutes.wait_for_work()
    assert [row[1:4] for row in rows_of(tab.findings.model())] == [
        ["Other translation", "decision", "Beschluss"],
        ["Never used", "wall", "Wand"],
    ]
    assert "Beschluss" in tab.lines.target.toPlainText()
    at_minutes.press("Return", "Return")
    assert set(at_minutes.decided) == {
        ("decision", "Entscheidung"),
        ("decision", "Beschluss"),
        ("wall", "Mauer"),
    }
    at_minutes.choose(Command.UNDO)
    assert [row[0] for row in rows_of(tab.findings.model())] == ["✓", ""]


def test_a_dropped_file_is_checked_and_its_findings_saved(at_minutes, tmp_path):
    at_minutes.window.project.decide("wall", "Wand", "forbidden")
    tab = at_minutes.open_tab(Command.CHECK_TAB)
    at_minutes.drop(write(tmp_path / "new.tsv", "We see the wall.\tWir sehen die Wand.\n"))
    at_minutes.wait_for_work()
    assert "“Wand” is forbidden" in tab.explanation.text()
    assert len(at_minutes.window.project.corpora.all()) == 1
    at_minutes.click(tab.save)
    at_minutes.choose_file(tmp_path / "out.xlsx")
    at_minutes.wait_for_work()
    assert openpyxl.load_workbook(tmp_path / "out.xlsx")["Findings"]["C2"].value == "Wand"


def test_the_workbook_leaves_out_what_was_allowed_or_is_no_fault(at_minutes, tmp_path):
    project, tab = at_minutes.window.project, at_minutes.window.workspace.check
    for pair in (("wall", "Wall"), ("bridge", "Steg"), ("school", "Akademie")):
        project.decide(*pair, "accepted")
    text = "We see the wall.\tWir sehen die Mauer.\nWe see the bridge.\tWir sehen die Brücke.\n"
    at_minutes.drop(write(tmp_path / "new.tsv", f"{text}We see the school.\tWir sehen die Schule."))
    at_minutes.click(at_minutes.preview().check)
    at_minutes.wait_for_work()
    assert (tab.isVisible(), len(project.corpora.all())) == (True, 1)
    assert [one.source for one in tab.findings.items] == ["bridge", "school", "wall"]

    def saved(name):
        at_minutes.click(tab.save)
        at_minutes.choose_file(tmp_path / name)
        at_minutes.wait_for_work()
        return [row[1] for row in openpyxl.load_workbook(tmp_path / name)["Segments"].values][1:]

    at_minutes.press("Return", "Del", "Shift+Del")
    assert ("school", "Schule") not in at_minutes.decided
    assert saved("one.xlsx") == ["wall"]
    assert "without the 2 that you settled" in at_minutes.window.status.last_step.text()
    tab.findings.setFocus()
    at_minutes.press("Up", "Del")
    assert saved("two.xlsx") == ["wall", "school"]
