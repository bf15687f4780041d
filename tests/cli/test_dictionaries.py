from click.testing import CliRunner

from bilex_gui.cli.dictionaries import export, import_dictionary
from tests.dictionary.workbooks import Sheet
from tests.support import write


def run(command, *arguments):
    return CliRunner().invoke(command, list(map(str, arguments)))


def test_the_options_reach_the_reader_and_the_writer(empty, tmp_path):
    source = write(tmp_path / "a.dat", "Lesung;Haus;Nomen;house\nMuster;Hof;Nomen;yard\n")
    options = ["--as", "accepted", "--format", "csv", "--columns", "2,4"]
    assert "Imported 2 pairs" in run(import_dictionary, empty.path, source, *options).stderr
    empty.decide("Haus", "mouse", "forbidden")
    options = ["--accepted-only", "--separator", "semicolon", "--fields", "none"]
    assert "Exported 2 pairs" in run(export, empty.path, tmp_path / "b.csv", *options).stderr
    assert (tmp_path / "b.csv").read_text("utf-8-sig").splitlines()[1:] == [
        "Haus;house;accepted",
        "Hof;yard;accepted",
    ]


def test_a_translation_memory_is_counted_in_segments(project_path, tmp_path):
    assert "Exported 240 segments" in run(export, project_path, tmp_path / "a.tmx").stderr


def test_edits_are_applied_and_their_disagreements_listed(empty):
    empty.decide("Haus", "house", "accepted")
    sheet = Sheet(empty)
    empty.decide("Haus", "hut", "forbidden")
    sheet["Haus", "house"]["note"] = "Checked."
    sheet.add("Haus", "hut")
    sheet.save()
    told = run(import_dictionary, empty.path, sheet.path, "--as", "edits").stderr.splitlines()
    assert told[:2] == ["Applied the edits in terms.xlsx.", "Made 1 change."]
    assert told[-1] == "Haus: The workbook has “hut” accepted, and Bilex has it forbidden."
    again = run(import_dictionary, empty.path, sheet.path, "--as", "edits")
    assert "no new edits" in again.stderr
