from dataclasses import replace

import pytest

from bilex_gui.formats.lexicons.printed.book import is_printed, sections_of
from bilex_gui.formats.lexicons.printed.layout import paragraphs_of
from bilex_gui.formats.lexicons.printed.styles import Style
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Sense, Translation, text_fields
from bilex_gui.model.pairs import Languages
from tests.formats.lexicons.samples import entry


def printed(one, languages=("de", "en")):
    paragraphs = paragraphs_of(one, Languages(*languages))
    return "\n".join(paragraph.text for paragraph in paragraphs).replace("\xa0", " ")


def sense(*texts, **fields):
    return Sense(tuple(map(Translation, texts)), **fields)


def test_senses_are_numbered_and_a_gender_stands_for_noun():
    seat = sense(
        "bench",
        "pew",
        part_of_speech="noun",
        indicator="Sitz",
        examples=(Example("auf der Bank", "on the bench"),),
    )
    shoal = sense("sandbank", part_of_speech="noun", subject="sea", labels=("rare", "Brit"))
    bank = Entry(
        "Bank",
        (seat, shoal),
        homograph=1,
        gender="feminine",
        pronunciation="baŋk",
        forms=("Bänke",),
    )
    assert printed(bank) == (
        "Bank1 [baŋk] f ‹Bänke› 1 (Sitz) bench, pew ◊ auf der Bank – on the bench "
        "2 sea rare, Brit sandbank"
    )


def test_each_part_of_speech_has_a_block():
    senses = (
        sense("unterstützen", part_of_speech="verb"),
        Sense((Translation("Hilfe", gender="feminine"),), part_of_speech="noun"),
        sense("tragen", part_of_speech="verb"),
        sense("hilfs-", part_of_speech="prefix"),
    )
    assert printed(Entry("support", senses, note="One.\n\nTwo.")).splitlines() == [
        "support ■ v 1 unterstützen 2 tragen",
        "■ n Hilfe f",
        "■ prefix hilfs-",
        "One.",
        "Two.",
    ]


@pytest.mark.parametrize(
    ("one", "text"),
    [
        (Entry("Aal"), "Aal"),
        (Entry("Aal", (Sense(), sense("eel"), Sense())), "Aal eel"),
        (entry("Aal", "eel", "elver"), "Aal eel, elver"),
        (entry("Aal", "!eal"), "Aal do not use: eal"),
        (Entry("Aal", pronunciation="/aːl/", variants=("Ahl",)), "Aal, Ahl /aːl/"),
        (Entry("Aal", (Sense(indicator="(Fisch)"),)), "Aal (Fisch)"),
        (Entry("Aal", (Sense(examples=(Example("", "an eel"),)),)), "Aal ◊ an eel"),
        (Entry("Aal", (Sense(target_definition="a\nfish"),)), "Aal • a fish"),
    ],
)
def test_missing_fields_leave_no_punctuation(one, text):
    assert printed(one) == text


def test_candidates_and_forbidden_translations_are_marked():
    translations = (
        Translation("a"),
        Translation("b", Status.FORBIDDEN),
        Translation("c", Status.OPEN),
    )
    assert printed(Entry("x", (Sense(translations),))) == "x a; draft: c; do not use: b"


@pytest.mark.parametrize(
    ("level", "field"),
    [(level, one) for level in (Entry, Sense, Translation, Example) for one in text_fields(level)],
    ids=lambda value: getattr(value, "name", None),
)
def test_a_field_prints_exactly_if_the_formats_say_so(level, field):
    def marked(part):
        value = ("MARK",) if field.is_list else "MARK"
        return replace(part, **{field.name: value}) if isinstance(part, level) else part

    translation = marked(Translation("eel", examples=(marked(Example("ein Aal")),)))
    text = printed(marked(Entry("Aal", (marked(Sense((translation,))),))))
    assert ("MARK" in text) == (is_printed(level, field.name) or field.name in ("headword", "text"))


def test_text_in_the_other_direction_is_isolated():
    assert (
        printed(entry("bank", "مصرف", "بنك"), ("en", "ar"))
        == "bank \u2067مصرف\u2069, \u2067بنك\u2069"
    )
    assert printed(entry("مصرف", "bank", "C++"), ("ar", "en")) == "مصرف \u2066bank, C++\u2069"


def test_chinese_has_its_own_comma_and_no_italics():
    bank = Entry("bank", (sense("银行", "钱庄", examples=(Example("a bank"), Example("银行"))),))
    (paragraph,) = paragraphs_of(bank, Languages("en", "zh"))
    assert "银行，钱庄" in paragraph.text
    assert [one.look.italic for one in paragraph.spans if one.style is Style.EXAMPLE] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    ("language", "headwords", "letters"),
    [
        ("de", ["Aal", "Äpfel", "Bank"], ["A", "B"]),
        ("tr", ["ılık", "iyi"], ["I", "İ"]),
        ("ar", ["ترس"], ["ت"]),
        ("zh", ["银行", "钱"], [""]),
    ],
)
def test_letter_headings(language, headwords, letters):
    lexicon = Lexicon("", Languages(language, "en"), list(map(Entry, headwords)))
    assert [section.letter for section in sections_of(lexicon)] == letters
