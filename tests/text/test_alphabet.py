from itertools import groupby

import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.text.alphabet import alphabetical, alphabetical_order, initial
from bilex_gui.text.folding import key_of

# A language, words in its order, and the letters that they stand under.
ALPHABETS = [
    ("de", "3D Abend Äpfel Apfelsaft Maß Mast Öl Zebra", "# a m o z"),
    ("sv", "apa über yxa zebra åka äta öl", "a y z å ä ö"),
    ("da", "abe zoo æble øl Aarhus ås", "a z æ ø å"),
    ("no", "ape zoo ære øl år", "a z æ ø å"),
    ("es", "nube nuez ñandú oso", "n ñ o"),
    ("cs", "ach cena čas hrad chata ikona", "a c č h ch i"),
    ("ces-CZ", "cena hrad chata", "c h ch"),
    ("hu", "cukor csak dal dzéta dzsungel óra ő öt", "c cs d dz dzs o ö"),
    ("hr", "dom džep đak luk ljeto", "d dž đ l lj"),
    ("pl", "las lód łąka zamek źle żaba", "l ł z ź ż"),
    ("tr", "cam çay hız ılık Irmak iğne İzmir", "c ç h ı i"),
    ("ru", "еда ёж ель игла йод", "е и й"),
    ("uk", "гора ґанок дім ера єдність іній їжак йод кіт", "г ґ д е є і ї й к"),
    ("el", "άλφα αμήν Σοφία ώρα", "α σ ω"),
    ("fr", "eau école effet été œil oui zèbre", "e o z"),
    ("fa", "باد پدر تن جام چای حال زن ژاله کار گل لب وطن هوا یار", "ب پ ت ج چ ح ز ژ ک گ ل و ه ی"),
    ("vi", "áo ăn âm ấm dê đá em ếch ong ốc ơn uống ướt", "a ă â d đ e ê o ô ơ u ư"),
    ("az", "el ət göl ğ hava xalq ılıq il kitab qız lalə", "e ə g ğ h x ı i k q l"),
    ("ro", "sare şa șef țară", "s ș ț"),
    ("ar", "أب ابن إلى باب", "ا ب"),
    ("th", "กา เก่า ไก่ ขา", "ก ข"),
    ("ja", "あい アイス かい がく カメラ", "あ か"),
    ("zh", "爱 北 中", "爱 北 中"),
    ("zh-Hant", "中 北 愛", "中 北 愛"),
    ("qqq", "a ä b", "a b"),
    ("de-u-ks-unknown", "a ä b", "a b"),
]


@pytest.mark.parametrize(("language", "words", "letters"), ALPHABETS)
def test_each_language_has_its_own_alphabet(language, words, letters):
    expected = words.split()
    backwards = expected[::-1]
    assert sorted(backwards, key=alphabetical(language)) == expected
    sections = groupby(initial(word, language) for word in expected)
    assert [letter for letter, _ in sections] == letters.split()


def test_a_phrase_follows_its_first_word():
    expected = ["ice", "ice cream", "iceberg"]
    backwards = expected[::-1]
    assert sorted(backwards, key=alphabetical("en")) == expected


def test_a_character_that_stands_for_many_letters_is_sorted_by_them_all():
    ligature = "\ufdfa" * 20  # of 18 letters each
    assert alphabetical("ar")(ligature + "ä") < alphabetical("ar")(ligature + "b")


@given(st.text(st.characters()), st.text("aA\0\u200d\u0301"))
def test_only_spellings_of_one_word_share_a_place(start, end):
    place = alphabetical("en")
    is_one_word = key_of(start, "en") == key_of(start + end, "en")
    assert (place(start) == place(start + end)) == is_one_word
    assert initial(start, "en")


def test_many_keys_are_put_in_the_same_order_as_one_by_one():
    keys = ["äpple", "zebra", "a" * 500 + "b", "apa", "a" * 500, "öl", "ap a"]
    ordered = [keys[place] for place in alphabetical_order(keys, "sv")]
    assert ordered == sorted(keys, key=alphabetical("sv"))
    assert ordered[-3:] == ["zebra", "äpple", "öl"]
