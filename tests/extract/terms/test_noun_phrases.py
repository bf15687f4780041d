"""Noun phrases, their abbreviations and their parts, in texts whose tags are given."""

import pytest

from bilex_gui.extract.composition.parts import Parts
from bilex_gui.extract.field_terms.inventory import take_inventory
from bilex_gui.extract.numeric.grouping import NONE
from tests.extract.plain import ignore
from tests.extract.terms.tagged import tagged


def inventory_of(language, *segments):
    """Return the inventory of everything that occurs once, and the text of each of its rows."""
    first, _, rest = segments[0].partition(" ")
    lexicon, _ = tagged(language, [f"[{first}] {rest}", *segments[1:]])
    inventory = take_inventory(lexicon.text, ignore, least=1)
    names = lexicon.text.words.names
    return inventory, [" ".join(names[n] for n in row if n != NONE) for row in inventory.words]


@pytest.mark.parametrize(
    ("language", "segments", "phrases"),
    [
        ("en", ["tall/ADJ wind/NOUN mast/NOUN"], {"tall wind", "wind mast", "tall wind mast"}),
        ("en", ["rule/NOUN of/ADP law/NOUN holds/VERB"], {"rule of law"}),
        ("en", ["rotor/NOUN the/DET speed/NOUN high/ADJ"], set()),
        ("en", ["big/ADJ ,/PUNCT wind/NOUN", "mast/NOUN x/NOUN"], set()),
        ("fr", ["le/DET parc/NOUN éolien/ADJ"], {"parc éolien"}),
        ("de", ["Recht/NOUN der/DET Union/NOUN"], {"Recht der Union"}),
        ("ro", ["energie/NOUN eoliană/ADJ"], {"energie eoliană"}),
    ],
)
def test_phrases_follow_the_languages_patterns(language, segments, phrases):
    _, texts = inventory_of(language, *segments)
    assert {text for text in texts if " " in text} == phrases


@pytest.mark.parametrize(
    ("segment", "meanings"),
    [
        ("low/ADJ ejection/NOUN fraction/NOUN ( EF/NOUN )", {"EF": "ejection fraction"}),
        ("EF/NOUN ( ejection/NOUN fraction/NOUN )", {"EF": "ejection fraction"}),
        ("cost/NOUN of/ADP energy/NOUN ( COE/NOUN )", {"COE": "cost of energy"}),
        ("greenhouse/NOUN gas/NOUN ( GHGs/NOUN )", {"GHGs": "greenhouse gas"}),
        ("ejection/NOUN fraction/NOUN ( UK/PROPN )", {}),
        ("ejection/NOUN fraction/NOUN EF/NOUN", {}),
    ],
)
def test_an_abbreviation_needs_brackets_and_its_terms_letters(segment, meanings):
    inventory, texts = inventory_of("en", segment)
    rows = enumerate(inventory.long_forms)
    assert {texts[row]: texts[long] for row, long in rows if long != NONE} == meanings


def test_spellings_are_one_term_but_words_that_case_tells_apart_are_not():
    inventory, texts = inventory_of(
        "de", "Windpark/NOUN , Windpark/NOUN , Wind-Park/NOUN , Essen/NOUN , essen/VERB"
    )
    usual = {text: texts[row] for text, row in zip(texts, inventory.usual, strict=True)}
    assert (usual["Wind-Park"], usual["essen"], usual["Essen"]) == ("Windpark", "essen", "Essen")


@pytest.mark.parametrize(
    ("language", "term", "words", "readings"),
    [
        ("de", "Arbeitsmarkt/NOUN", "Arbeit Markt", ["Markt Arbeit"]),
        ("de", "Arbeitsmarkt/NOUN", "Arbeit", []),
        ("en", "tip-speed/NOUN ratio/NOUN", "tip speed", ["ratio tip-speed", "ratio speed tip"]),
        ("en", "angle/NOUN of/ADP attack/NOUN", "", ["angle attack"]),
        ("fr", "grand/ADJ parc/NOUN", "", ["parc grand"]),
    ],
)
def test_a_term_is_read_as_its_parts_with_the_head_first(language, term, words, readings):
    inventory, texts = inventory_of(language, term, *(f"{one}/NOUN" for one in words.split() * 2))
    row = texts.index(" ".join(token.split("/")[0] for token in term.split()))
    parts = Parts(inventory, "qaa")
    own = (one.parts for one in parts.readings if one.row == row)
    assert [" ".join(parts.text.words.names[word] for word in one) for one in own] == readings


def test_a_phrase_with_a_word_of_the_other_language_is_no_translation():
    inventory, texts = inventory_of("fr", "parc/NOUN éolien/ADJ , Power/NOUN System/NOUN")
    assert [texts[one.row] for one in Parts(inventory, "en").readings] == ["parc éolien"]
