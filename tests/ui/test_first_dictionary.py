from tests.support import bridge_segments, tmx_of, write
from tests.ui.driver import rows_of


def test_from_a_translation_memory_to_an_exported_dictionary(start, tmp_path):
    user = start()
    user.drop(write(tmp_path / "bridges.tmx", tmx_of(bridge_segments())))
    dialog = user.preview()
    assert rows_of(dialog.table.model())[0] == ["Wir sehen zwei Brücken.", "We see two bridges."]
    user.click(dialog.confirm)
    user.wait_for_work()
    assert not user.window.banner.isVisible()

    user.find("kirche")
    user.press("Return")
    user.find("hutte")
    user.press("F2")
    user.type("Alpine cabin")
    user.press("Return")
    user.find("Brücke")
    user.press("Return")
    user.find("Mauer")
    user.press("Del")
    user.find("Insel")
    user.press("Return")
    user.find("Wiese")
    user.press("Return", "Ctrl+Z")
    assert (user.headword, user.window.status.last_step.text()) == (
        "Wiese",
        "Undone: Accept Wiese → meadow",
    )
    user.quit()

    user = start()
    recent = user.window.start_page.recent
    recent.setCurrentRow(0)
    recent.setFocus()
    user.press("Return")
    user.wait_for_opening()
    assert user.headword == "Wiese"
    assert user.decided["Mauer", "wall"] == "rejected"
    user.press("Ctrl+Z")
    assert user.headword == "Insel"

    user.press("Ctrl+E")
    user.click(user.export_dialog("tsv").confirm)
    user.choose_file(tmp_path / "dictionary.tsv")
    user.wait_for_work()
    rows = [
        line.split("\t") for line in (tmp_path / "dictionary.tsv").read_text("utf-8").splitlines()
    ]
    assert rows[1][3:] == ["noun", "feminine"]
    assert ["\t".join(row[:3]) for row in rows] == [
        "source\ttarget\tstatus",
        "Brücke\tbridge\taccepted",
        "Hütte\tAlpine cabin\taccepted",
        "Kirche\tchurch\taccepted",
    ]
    assert "Exported 3 pairs" in user.window.banner.text.text()
