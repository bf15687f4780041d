import pytest

from bilex_gui.text.stems import stems_of
from tests.extract.plain import text_of


@pytest.mark.parametrize(
    ("word", "stems"),
    [
        ("arbeitsmarkt", ["arbei", "markt"]),
        ("schulbuch", ["schul", "buch"]),
        ("öl-markt", ["ol", "markt"]),
        ("marktig", ["markt"]),
        ("翻译", ["翻", "译"]),
        ("although", ["although"]),
    ],
)
def test_a_rare_word_is_cut_into_the_stems_of_commoner_ones(word, stems):
    text = text_of([[word], ["arbeit", "markt", "schule", "buch"] * 3])
    assert stems_of(text.words)[0] == stems
