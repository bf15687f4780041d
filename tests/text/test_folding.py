import unicodedata

import pytest

from bilex_gui.text.folding import key_of, unaccented


@pytest.mark.parametrize(
    ("language", "written", "key"),
    [
        ("de", unicodedata.normalize("NFD", "BRÜCKE"), "brücke"),
        ("de", " Hänge\u00adbrücke\u00a0 Nord ", "hängebrücke nord"),
        ("de", "Maße", "maße"),
        ("fr", "L’Eau", "l'eau"),
        ("fr", "l ' eau", "l'eau"),
        ("tr", "IŞIK", "ışık"),
        ("tr", "İSTANBUL", "istanbul"),
        ("en", "İSTANBUL", "istanbul"),
        ("el", "ΟΔΟΣ", "οδοσ"),
        ("el", "οδος", "οδοσ"),
        ("zh", "机器 翻译", "机器翻译"),
        ("en", "ﬁle", "file"),
    ],
)
def test_keys_stay_as_they_are_because_projects_store_them(language, written, key):
    assert key_of(written, language) == key


def test_accents_go_and_vowel_signs_stay():
    assert [unaccented(word) for word in ("größe", "été", "हिन्दी")] == ["grosse", "ete", "हिन्दी"]
