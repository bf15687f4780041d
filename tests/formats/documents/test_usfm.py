import re

import pytest

from bilex_gui import BilexError
from bilex_gui.formats.io.limits import LONGEST_PIECE, LimitError
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.previews import likely_contents
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import saved, usfm_of
from tests.support import languages_in, read

VERSES = ["Wort " * (2 + number * 7 % 23) + "." for number in range(10)]


def paired(folder, ours, theirs, **choices):
    return read(*saved(folder, {"de/a.usfm": ours, "en/b.usfm": theirs}), **choices)


@pytest.mark.parametrize(
    "written",
    [
        r"Am \nd An\+add fang\+add*\nd*\f + \fr 1:1 \ft Oder \+bk so\+bk*\f* war es.",
        "Am Anfang\n\\s1 Titel \\it kursiv\\it*\n\\r (Lk 1)\n\\q1 war\n\\q2 es.\n\\ms Teil",
        r'\va 2\va* Am \w Anfang|anfangen\w* \fig Bild|src="a.png"\fig* war // es. \x - \xt Joh\x*',
        '\\zaln-s |x-strong="G1"\\*\\w Am|x-n="1"\\w*\\zaln-e\\*\n\\ts\\*\n\\qt-s\\*Anfang war es.',
        "Am Anfang\n\\esb \\ms Kasten\n\\p Text\n\\esbe\n\\tr \\tc1 war\\tcr2 es. (Joh. 1:1)",
        "Am Anfang \\f + nie geschlossen\n\\p war es.",
    ],
)
def test_only_the_text_of_a_verse_is_read(tmp_path, written):
    book = f"\\id MRK\n\\ip Vorwort\n\\c 1\n\\d Lied\n\\p\n\\v 1 {written}\n\\c 2\n\\p Rest"
    assert paired(tmp_path, book, usfm_of(["It was."]))[0] == [("Am Anfang war es.", "It was.")]


def test_ranges_and_parts_of_verses_gather_their_partners(tmp_path):
    ours = r"\id MRK \c 1 \v 1-2 A \v 3 B \v 4a C \v 4b D \v 5 E \v 6-7 F \v 9 H \v 8 G"
    theirs = r"\id MRK \c 1 \v 1 a \v 2-3 b \v 4 c \v 5 \f + none\f* \v 6 f \v 8 g \v 9 h"
    pairs, log = paired(tmp_path, ours, theirs)
    assert pairs == [("A B", "a b"), ("C D", "c"), ("G", "g"), ("H", "h")]
    assert log.skipped == {"with no English text": 2}
    assert log.verses == ["MRK 1:1-3", "MRK 1:4", "MRK 1:8", "MRK 1:9"]


def test_a_further_last_verse_is_joined_only_if_the_other_text_has_it(tmp_path):
    joined = f"{VERSES[8]} {VERSES[9]}"
    assert paired(tmp_path, usfm_of(VERSES), usfm_of([*VERSES[:8], joined]))[0][8] == (
        joined,
        joined,
    )
    pairs, _ = paired(tmp_path, usfm_of(VERSES), usfm_of(VERSES[:9]))
    assert pairs == [(verse, verse) for verse in VERSES[:9]]


def test_a_psalm_whose_title_is_a_verse_is_left_out_by_name(tmp_path):
    second = "\\c 2 \\v 1 Amen."
    pairs, log = paired(
        tmp_path, usfm_of(["Ein Lied.", *VERSES], "PSA") + second, usfm_of(VERSES, "PSA") + second
    )
    assert pairs == [("Amen.", "Amen.")]
    assert log.notes == ["Left out PSA 1, whose verses are numbered differently."]


def test_two_paratext_projects_are_paired_by_book(tmp_path):
    files = {
        "de/41MRKLut.SFM": usfm_of(["Markus"]),
        "de/62JN1Lut.SFM": usfm_of(["Johannes"], "1JN"),
        "de/57PHMLut.SFM": usfm_of(["Philemon"], "PHM"),
        "de/hyphenatedWords.txt": "Mar=kus\nJo=han=nes",
        "en/first John.usfm": usfm_of(["John"], "1JN"),
        "en/mark.usfm": usfm_of(["Mark"]),
        "en/hyphenatedWords.txt": "Mark",
    }
    saved(tmp_path, files)
    folders = tmp_path / "en", tmp_path / "de"
    pairs, log = read(*folders)
    assert pairs == [("Markus", "Mark"), ("Johannes", "John")]
    assert "such as 57PHMLut.SFM" in log.notes[1]
    assert likely_contents(ImportOptions(folders, UNKNOWN_LANGUAGES)) is CorpusKind.PARALLEL
    assert languages_in(*folders) == ["en", "de"]


def test_what_cannot_be_paired_says_why(tmp_path):
    with pytest.raises(BilexError, match="are different books: MRK and LUK"):
        paired(tmp_path, usfm_of(["Eins"]), usfm_of(["One"], "LUK"))
    broken, sound = usfm_of(["Eins", "Zwei"]).replace("v 1", "v"), usfm_of(["One", "Two"])
    with pytest.raises(DamagedInputError, match=r"line 4: \\v is not followed by a number"):
        paired(tmp_path, broken, sound)
    assert paired(tmp_path, broken, sound, skip_damaged=True)[0] == [("Zwei", "Two")]


def test_verses_are_held_only_up_to_a_limit(tmp_path):
    with pytest.raises(LimitError, match="has verses of over"):
        paired(tmp_path, usfm_of(["Wort" * (LONGEST_PIECE // 8)] * 3), usfm_of(["Word"]))


def test_real_books_give_a_segment_for_each_verse(shared):
    folders = [shared / "formats" / "usfm" / tag for tag in ("en", "hi")]
    verses = sum(book.read_text("utf-8").count("\\v ") for book in folders[0].iterdir())
    pairs, log = read(*folders, languages=("en", "hi"))
    assert (len(pairs), log.skipped) == (verses, {})
    assert not [pair for pair in pairs if re.search(r"\\|\d[.:]\d", "".join(pair))]
