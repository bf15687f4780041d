from bilex_gui import Project
from bilex_gui.ui.extracting.dialog import ExtractDialog
from bilex_gui.ui.services.actions import Command
from tests import unaligned
from tests.ui.driver import rows_of


def test_from_two_texts_and_a_seed_to_a_correction_by_selecting(user, tmp_path):
    Project.create(tmp_path / "a.bilex", **unaligned.LANGUAGES).close()
    user.drop(tmp_path / "a.bilex")
    user.window.commands[Command.IMPORT_DICTIONARY].trigger()
    user.choose_file(unaligned.write_seed(tmp_path))
    user.click(user.preview().confirm)
    user.wait_for_work()
    assert "60 pairs from seed.tsv as seeds" in user.window.banner.text.text()

    source, target = unaligned.write_comparable(tmp_path)
    target.write_text(target.read_text() + "more\n")
    user.drop(source, target)
    dialog = user.preview()
    assert "import them as unrelated texts" in dialog.problem.text()
    dialog.contents.setCurrentText("Unrelated texts from one field")
    dialog.sentence_per_line.click()
    user.click(user.preview().confirm)
    user.wait_for_work()

    word, translation = next(iter(unaligned.UNKNOWN.items()))
    user.find(word)
    user.wait_for_work()
    pane = user.review.concordance_pane
    assert user.translation == translation
    assert word in rows_of(pane.sources.lines)[0][0]
    assert translation in rows_of(pane.view.lines)[0][0]
    assert word in user.review.side.source.toPlainText()
    assert pane.shared_context.text().startswith("Both go with")
    words = pane.view.lines.line(0).target.text.split()[:2]
    user.drag_over(0, words[0])
    user.press("Return")
    assert user.decided == {(word, words[0]): "accepted"}

    user.review.headwords.reveal(word)  # Enter went on to a phrase that holds it
    user.press("Shift+F4")
    user.wait_for_work()
    assert "both may be right" in user.review.inspector.relations.explanation.text()
    user.press("Ctrl+Shift+R")
    dialog = user.dialog(ExtractDialog)
    assert dialog.methods.count() == 4
    dialog.reject()


def test_two_folders_with_the_same_names_are_offered_as_matched_documents(user, tmp_path):
    for tag, text in (("de", "Eins. Zwei."), ("en", "One.")):
        unaligned.write_lines(tmp_path / tag / "a.txt", [text])
    user.window.commands[Command.IMPORT_FOLDERS].trigger()
    for tag in ("de", "en"):
        user.choose_file(tmp_path / tag)
    dialog = user.preview()
    assert dialog.contents.currentText().startswith("Matched documents")
    assert rows_of(dialog.table.model()) == [["Eins.", "One."], ["Zwei.", ""]]
    user.click(dialog.confirm)
    assert "too little German text" in user.answer()
    assert user.window.project.info()["segments"] == 3


def test_an_accepted_dictionary_shows_at_once_and_is_one_step_to_undo(reviewer, tmp_path):
    pairs = [(name, "x") for name in reviewer.headwords] + [
        ("Wort" + "e" * n, "y") for n in range(40)
    ]
    reviewer.drop(unaligned.write_seed(tmp_path, pairs))
    reviewer.preview().contents.setCurrentText("A dictionary, as accepted entries")
    reviewer.click(reviewer.preview().confirm)
    reviewer.wait_for_work()
    assert {row[0] for row in rows_of(reviewer.review.headwords.model)} == {"✓"}
    reviewer.press("Ctrl+Z")
    assert {row[0] for row in rows_of(reviewer.review.headwords.model)} == {""}
