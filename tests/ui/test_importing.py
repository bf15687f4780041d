"""The import dialog shows what it found, and the user overrules it."""

import pytest

from bilex_gui.ui.importing.dialog import ImportDialog
from bilex_gui.ui.importing.project_form import ProjectForm
from tests.files import PAIRS, docx_of, saved, word_documents, xliff_of, xlsx_of, zipped
from tests.support import bridge_segments, tmx_of
from tests.ui.driver import PATIENCE, rows_of

TBX = """<martif><termEntry><langSet xml:lang="de"><tig><term>Haus</term></tig></langSet>
  <langSet xml:lang="en"><tig><term>house</term></tig></langSet></termEntry></martif>"""


def shown(user):
    return [tuple(row) for row in rows_of(user.preview().table.model())]


def test_format_encoding_and_columns_are_shown_and_overruled(user, tmp_path):
    text = "Nr;German;English;Gloss\n1;Häuser;houses;homes"
    user.drop(*saved(tmp_path, {"a.csv": text.encode("mac-roman")}))
    choices = user.preview().choices
    boxes = choices.format, choices.encoding, choices.source_column, choices.target_column
    assert [box.currentText() for box in boxes] == [
        "Recognised: CSV (commas or semicolons)",
        "Recognised: Western European",
        "2: German",
        "3: English",
    ]
    choices.format.setCurrentText("Tab-separated text")
    assert "two columns of text" in user.preview().problem.text()
    choices.format.setCurrentIndex(0)
    choices.encoding.setCurrentText("Western European (Mac)")
    assert shown(user) == [("Häuser", "houses")]
    choices.target_column.setCurrentText("4: Gloss")
    user.click(user.preview().confirm)
    user.wait_for_work()
    assert list(user.window.project.segments()) == [("Häuser", "homes")]


def test_text_in_unknown_languages_is_shown_so_that_the_user_can_name_them(user, tmp_path):
    user.drop(*saved(tmp_path, {"a.xlsx": xlsx_of(One=[pair[::-1] for pair in PAIRS])}))
    dialog = user.preview()
    assert (dialog.problem.text(), len(shown(user))) == ("Choose the two languages.", 2)
    assert not dialog.choices.encoding.isEnabled()
    dialog.findChild(ProjectForm).set_languages(["de", "en"])
    user.click(user.preview().choices.swap_columns)
    assert shown(user) == PAIRS
    user.click(dialog.findChild(ProjectForm).swap)
    assert shown(user) == [pair[::-1] for pair in PAIRS]


def test_several_files_are_previewed_and_imported_together(user, tmp_path):
    files = {"a.tmx": tmx_of(PAIRS[:1]), "b.zip": zipped({"b.xlf": xliff_of(PAIRS[1:])})}
    user.drop(*saved(tmp_path, files))
    assert shown(user) == PAIRS
    user.click(user.preview().confirm)
    user.wait_for_work()
    assert list(user.window.project.segments()) == PAIRS


def test_a_termbase_is_recognised_as_a_dictionary_with_its_languages(user, tmp_path):
    user.drop(*saved(tmp_path, {"a.tbx": TBX}))
    assert user.preview().contents.currentText().startswith("A dictionary")
    assert shown(user) == [("Haus", "house")]


def test_a_document_and_its_translation_are_aligned(user, tmp_path):
    segments = bridge_segments(60)
    german, english = zip(*segments, strict=True)
    files = {"report.html": f"<p>{' '.join(english)}", "Bericht.docx": docx_of(german)}
    user.drop(*saved(tmp_path, files))
    dialog = user.dialog(ImportDialog)
    user.qtbot.waitUntil(dialog.confirm.isEnabled, timeout=PATIENCE)
    assert dialog.contents.currentText().startswith("Documents and their translations")
    assert shown(user) == [pair[::-1] for pair in segments[:50]]
    user.click(dialog.confirm)
    user.wait_for_work()
    assert list(user.window.project.segments()) == [pair[::-1] for pair in segments]


def test_a_document_and_its_translation_lead_to_candidates(user, tmp_path):
    user.drop(*word_documents(tmp_path, bridge_segments()))
    dialog = user.preview()
    assert "Bilex aligns them" in dialog.contents.currentText()
    assert rows_of(dialog.table.model())[0] == ["Wir sehen zwei Brücken.", "We see two bridges."]
    user.click(dialog.confirm)
    user.wait_for_work()
    user.find("Kirche")
    assert user.translation == "church"


@pytest.mark.parametrize(
    ("typed", "tag", "remark"),
    [
        ("German", "de", ""),
        ("phl", "phl", ""),
        ("qaa", "qaa", ""),
        ("de-", "de-", ""),
        ("Palula", "qaa-x-palula", "If it has an ISO code"),
        ("Yélî Dnye", "qaa-x-yelidnye", "If it has an ISO code"),
        ("पहाड़ी", "qaa", "If it has an ISO code"),
        ("Englsh", "qaa-x-englsh", "Did you mean English?"),
    ],
)
def test_a_language_need_not_be_in_the_list(qtbot, tmp_path, typed, tag, remark):
    qtbot.addWidget(form := ProjectForm(tmp_path, "a"))
    form.source.setEditText(typed)
    assert form.source.tag() == tag
    assert remark in form.remark.text()
    assert form.remark.isVisibleTo(form) == bool(remark)


@pytest.mark.parametrize(
    "files",
    [
        {"a.txt": "one\ntwo", "b.txt": "wan\ntu"},
        {"a.tsv": "one\twan\ntwo\ttu"},
    ],
)
def test_swapping_the_languages_takes_their_texts_along(user, tmp_path, files):
    user.drop(*saved(tmp_path, files))
    form = user.preview().findChild(ProjectForm)
    form.source.setEditText("English")
    assert "other language" in user.preview().problem.text()
    user.click(form.swap)
    form.source.setEditText("Pidgin Bilong Mi")
    assert shown(user) == [("wan", "one"), ("tu", "two")]
    user.click(user.preview().confirm)
    user.wait_for_work()
    assert user.window.project.languages == ("qaa-x-pidginbi", "en")
    assert list(user.window.project.segments()) == [("wan", "one"), ("tu", "two")]


def test_a_private_tag_stands_for_the_other_language_in_the_folders_names(user, tmp_path):
    books = {"en": "one", "hi": "एक"}
    for tag, verse in books.items():
        (folder := tmp_path / "Bible" / tag).mkdir(parents=True)
        saved(folder, {f"{n}.usfm": f"\\id {n}JN\n\\c 1\n\\v 1 {verse}" for n in (1, 2)})
    user.drop(*(tmp_path / "Bible" / tag for tag in books))
    form = user.preview().findChild(ProjectForm)
    assert form.location.text().endswith("Bible.bilex")
    form.set_languages(["qaa", "en"])
    assert shown(user)[0] == ("एक", "one")
    assert "For qaa, the text marked hi was read." in user.preview().notes.text()
    form.set_languages(["mr", "en"])
    assert "are in English and Hindi" in user.preview().problem.text()


@pytest.mark.parametrize("ending", ["", "-wal", "-shm"])
def test_the_open_projects_own_files_are_not_read(reviewer, tmp_path, ending):
    own = f"{reviewer.window.project.path}{ending}"
    reviewer.drop(*saved(tmp_path, {"a.tmx": tmx_of(PAIRS)}), own)
    assert "belongs to a Bilex project" in reviewer.preview().problem.text()


@pytest.mark.parametrize(("more", "has_banner"), [([], False), ([("Hund", "")], True)])
def test_only_a_report_with_something_to_tell_takes_room(user, tmp_path, more, has_banner):
    user.import_files(*saved(tmp_path, {"a.tmx": tmx_of([*bridge_segments(), *more])}))
    user.wait_for_work()
    assert ("Imported" in user.window.banner.text.text()) == has_banner
