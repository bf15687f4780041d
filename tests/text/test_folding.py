import unicodedata

import pytest

from bilex_gui.text.folding import key_of, keys_of_words, unaccented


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


@pytest.mark.parametrize("language", ["fr", "tr"])
def test_the_keys_of_many_words_are_those_of_each(language):
    letters = [chr(code) for code in range(0x400)]
    words = [word for one in letters for word in (one, f"A{one}", f"{one}IÉ-b", f"e{one} .")]
    assert keys_of_words(words, language) == [key_of(word, language) for word in words]
