"""Runs the real model. It is downloaded once, into pytest's cache."""

import numpy as np
import pytest

from bilex_gui import BilexError, pretrained
from bilex_gui.pretrained import installation, vectors
from tests.extract.plain import ignore
from tests.support import ROOT

# The first values of each vector, from transformers and torch with mean pooling.
REFERENCE = {
    "Hängebrücke": [0.2381, 0.2039, -0.1377, -0.1737],
    "suspension bridge": [0.3590, -0.2482, -0.1012, -0.2850],
    "桥": [0.3808, -0.0219, 0.0258, -0.2493],
    "bridge": [0.5050, -0.1293, 0.0439, -0.3453],
    "мельница": [0.0109, 0.2038, -0.1145, 0.2234],
}


@pytest.fixture
def copy(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("BILEX_MODELS", str(ROOT / ".pytest_cache" / "models"))
        try:
            pretrained.require_extra()
            return installation.folder() if pretrained.is_installed() else pretrained.fetch()
        except BilexError as error:
            pytest.skip(f"the pretrained model cannot be had: {error}")


def test_a_copy_gives_the_reference_vectors_until_it_is_damaged(copy):
    place = pretrained.use(copy)
    try:
        found = vectors.vectors_of([*REFERENCE, "", "x y " * 1000], ignore)
        assert np.allclose(found[:-2, :4], list(REFERENCE.values()), atol=0.003)
        assert np.isfinite(found).all()

        with (place / "model.safetensors").open("r+b") as file:
            file.seek(100_000_000)
            file.write(b"damage")
        with pytest.raises(BilexError, match=r"model\.safetensors was damaged.*bilex model fetch"):
            vectors.vectors_of(["a new text"], ignore)
        assert not pretrained.is_installed()
    finally:
        pretrained.remove()
