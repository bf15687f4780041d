from tests.cli.test_commands import bilex  # noqa: F401
from tests.support import write


def test_the_three_tables(bilex, minutes_path, tmp_path):  # noqa: F811
    assert bilex("lookup", minutes_path, "Windanlage", "--reverse") == [
        ["source", "target", "score", "segments"],
        ["wind turbine", "Windanlage", "1", "6"],
    ]
    header, *rows = bilex("collocations", minutes_path, "decision")
    assert header == ["pattern", "source", "target", "segments", "score"]
    assert ["verb + noun", "take a decision", "eine Entscheidung treffen", "9"] in [
        row[:4] for row in rows
    ]
    bilex("decide", minutes_path, "forbid", "decision", "Beschluss")
    assert bilex("check", minutes_path, "--workbook", "out.xlsx") == [
        ["finding", "source", "target", "segments"],
        ["forbidden-used", "decision", "Beschluss", "3"],
    ]
    assert (tmp_path / "out.xlsx").exists()
    write(tmp_path / "new.tsv", "We read the decisions.\tWir lesen die Beschlüsse.\n")
    assert bilex("check", minutes_path, "new.tsv")[1:] == [
        ["forbidden-used", "decision", "Beschluss", "1"]
    ]


def test_mistakes_get_one_message(bilex, minutes_path):  # noqa: F811
    assert "Name a word" in bilex("lookup", minutes_path, " ", fails=True)
    assert "absent.tmx" in bilex("check", minutes_path, "absent.tmx", fails=True)
    assert bilex("lookup", minutes_path, "-ung")[1:] == []
