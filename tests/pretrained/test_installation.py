import pytest
from click.testing import CliRunner

from bilex_gui import BilexError, Cancelled, pretrained
from bilex_gui.cli.commands import bilex
from bilex_gui.pretrained import installation
from bilex_gui.pretrained.description import WrongFileError
from tests import stand_in_model
from tests.stand_in_model import CONTENTS

for _module in installation.EXTRA_MODULES:
    pytest.importorskip(_module, reason="the extra `model` is not installed")

WEIGHTS = "model.safetensors"


@pytest.fixture
def hub(monkeypatch):
    monkeypatch.setattr(
        installation,
        "_is_sound",
        lambda file: installed().get(file.name) == CONTENTS[file.name],
    )
    with stand_in_model.hub(monkeypatch) as server:
        yield server


def installed():
    return {path.name: path.read_bytes() for path in installation.folder().iterdir()}


def test_the_model_is_fetched_once_with_progress(hub):
    shares = []
    pretrained.fetch(lambda _, share: shares.append(share))
    pretrained.fetch()
    assert installed() == CONTENTS
    assert len(hub.requests) == 2
    assert (shares, shares[-1]) == (sorted(shares), 1)


@pytest.mark.parametrize("resumes", [True, False])
def test_a_cut_download_goes_on_where_it_stopped(hub, resumes):
    hub.cut_after, hub.resumes = 5000, resumes
    with pytest.raises(BilexError, match=r"connection was cut.*what has arrived is kept"):
        pretrained.fetch()
    assert not pretrained.is_installed()
    hub.cut_after = None
    pretrained.fetch()
    assert (hub.requests[-1], installed()) == ((WEIGHTS, 5000), CONTENTS)


def test_a_cancelled_download_is_resumed(hub):
    def cancel_midway(_, share):
        if share > 0.3:
            raise Cancelled

    with pytest.raises(Cancelled):
        pretrained.fetch(cancel_midway)
    pretrained.fetch()
    assert hub.requests[-1][1] > 0.3 * len(CONTENTS[WEIGHTS])
    assert installed() == CONTENTS


def test_a_damaged_download_is_deleted(hub):
    hub.contents[WEIGHTS] = CONTENTS[WEIGHTS][::-1]
    with pytest.raises(BilexError, match="was damaged, and has been deleted"):
        pretrained.fetch()
    assert list(installed()) == ["tokenizer.json"]


def test_a_sign_in_page_does_not_spoil_what_has_arrived(hub):
    hub.cut_after = 5000
    with pytest.raises(BilexError):
        pretrained.fetch()
    hub.contents[WEIGHTS], hub.resumes = b"<html>Welcome to the hotel</html>", False
    with pytest.raises(BilexError, match="sign in"):
        pretrained.fetch()
    assert installed()[f"{WEIGHTS}.part"] == CONTENTS[WEIGHTS][:5000]


def test_a_refusal_and_a_dead_line_say_what_to_do(monkeypatch):
    with stand_in_model.hub(monkeypatch) as hub:
        hub.status = 503
        with pytest.raises(BilexError, match=r"answered 503.*bilex model use"):
            pretrained.fetch()
    with pytest.raises(BilexError, match=r"Check the connection.*bilex model use"):
        pretrained.fetch()


def test_a_full_disk_is_told_before_the_download(hub, monkeypatch):
    monkeypatch.setattr(installation, "free_bytes", lambda _: 2000)
    with pytest.raises(BilexError, match="only 2 kB is free"):
        pretrained.fetch()
    assert hub.requests == []


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setattr(installation, "EXTRA_MODULES", ["no_such_module"])
    with pytest.raises(BilexError, match=r'pip install "\.\[model\]"'):
        pretrained.fetch()


def test_a_folder_without_the_model_is_refused(tmp_path):
    with pytest.raises(BilexError, match="There is no folder"):
        pretrained.use(tmp_path / "absent")
    for name in ("tokenizer.json", "pytorch_model.bin"):
        (tmp_path / name).write_text("{}")
    with pytest.raises(BilexError, match=r"has no model\.safetensors\. .* can hold code"):
        pretrained.use(tmp_path)
    (tmp_path / WEIGHTS).write_text("a pointer to a large file")
    with pytest.raises(BilexError, match="damaged, or belongs to another model"):
        pretrained.use(tmp_path)
    assert not pretrained.is_installed()


def test_other_weights_are_refused(tmp_path):
    import numpy as np
    from safetensors.numpy import save_file

    from bilex_gui.pretrained.encoder import read_tensors

    save_file({"embeddings.word_embeddings.weight": np.ones((2, 2))}, tmp_path / WEIGHTS)
    with pytest.raises(WrongFileError):
        read_tensors(tmp_path / WEIGHTS)


def test_the_commands_fetch_and_remove(hub):
    said = [CliRunner().invoke(bilex, ["model", verb]).stderr for verb in ("fetch", "remove") * 2]
    assert "None of your text leaves this computer" in said[0]
    assert "--set model=yes" in said[2]
    assert said[1] == "Removed the model.\n"
    assert not installation.folder().exists()
