import pytest

from bilex_gui import pretrained
from bilex_gui.extract.methods.best.meanings import advice
from bilex_gui.pretrained import installation
from bilex_gui.ui.extracting.dialog import ExtractDialog
from bilex_gui.ui.review.why_pane import reasons
from tests import stand_in_model
from tests.support import NOUNS

pytest.importorskip("tokenizers", reason="the extra `model` is not installed")


@pytest.fixture
def hub(monkeypatch):
    stand_in_model.know(monkeypatch, NOUNS)
    with stand_in_model.hub(monkeypatch) as server:
        yield server


def extract_with_model(user):
    user.press("Ctrl+Shift+R")
    dialog = user.dialog(ExtractDialog)
    box = dialog.form.editors["model"]
    assert not box.isChecked()
    assert all(fact in box.accessibleDescription() for fact in ("480 MB", "None of your text"))
    box.setChecked(True)
    user.click(dialog.confirm)


def test_the_model_is_downloaded_once_and_its_evidence_shown(reviewer, hub):
    extract_with_model(reviewer)
    assert hub.requests == []
    reviewer.answer("Download and extract")
    reviewer.wait_for_work()
    reviewer.press("Ctrl+R")
    reviewer.wait_for_work()
    run = reviewer.review.run
    assert (run.id, run.settings["model"], len(hub.requests)) == (3, True, 2)
    reviewer.find("Hängebrücke")
    assert any(
        "alike in meaning" in one for one in reasons(run, reviewer.review.candidates.current())
    )


def test_a_failed_or_declined_download_leaves_all_as_it_was(reviewer, hub):
    extract_with_model(reviewer)
    reviewer.answer()
    assert hub.requests == []
    hub.status = 503
    extract_with_model(reviewer)
    reviewer.answer("Download and extract")
    reviewer.wait_for_work()
    assert "Try again later" in reviewer.answer()
    assert reviewer.review.run.id == 1


def test_a_copy_can_be_chosen_instead(reviewer, hub, tmp_path):
    extract_with_model(reviewer)
    reviewer.answer("I have a copy…")
    reviewer.choose_file(tmp_path)
    reviewer.wait_for_work()
    assert "has no tokenizer.json" in reviewer.answer()
    assert hub.requests == []


def test_a_missing_extra_is_told(reviewer, monkeypatch):
    monkeypatch.setattr(installation, "EXTRA_MODULES", ["no_such_module"])
    extract_with_model(reviewer)
    assert "pip install" in reviewer.answer()


def test_low_confidence_brings_the_offer(reviewer, monkeypatch):
    stand_in_model.install(monkeypatch, NOUNS)
    monkeypatch.setattr(advice, "_LEAST_WORDS_TO_JUDGE", 1)
    monkeypatch.setattr(advice, "_LOW_CONFIDENCE", 1)
    reviewer.press("Ctrl+R")
    reviewer.wait_for_work()
    assert pretrained.SUGGESTION in reviewer.window.banner.text.text()
    reviewer.click(reviewer.window.banner.offer)
    reviewer.wait_for_work()
    assert reviewer.review.run.settings["model"]
    assert not reviewer.window.banner.isVisible()
