import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.text.orthography.markup import is_placeholder, without_markup
from bilex_gui.text.tokens import tokenizer_for


def spellings(language, text, word_characters=""):
    tokens = tokenizer_for(language, word_characters).tokens(text)
    return " ".join(token.spelling for token in tokens)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("he", "צה״ל, ארה\"ב ועו''ד.", "צה״ל , ארה\"ב ועו''ד ."),
        ("he", "פרופ׳ ג׳ון ומס' 5", "פרופ׳ ג׳ון ומס' 5"),
        ("he", 'מנכ"לים, מ"מים ו-10 ש"ח', 'מנכ"לים , מ"מים ו-10 ש"ח'),
        ("he", 'כתב ב"הארץ" על ה"בית"', 'כתב ב " הארץ " על ה " בית "'),
        ("he", "אמר 'שלום' בבית־ספר", 'אמר " שלום " בבית־ספר'),
        ("yi", "ד״ר", "ד״ר"),
        ("hy", "Ինչո՞ւ չես գալիս։ Այո՛, ո՛չ", "Ինչու չես գալիս ։ Այո ՛ , ոչ"),
        ("hy", "կ՚ուզեմ հայ֊ռուսական", "կ՚ուզեմ հայ֊ռուսական"),
        ("fi", "YK:ssa 5:nnen, syy: klo 12:30", "YK:ssa 5:nnen , syy : klo 12 : 30"),
        ("sv", "FN:s och S:t", "FN:s och S:t"),
        ("en", "note:this", "note : this"),
        ("de", "Leser:innen, Ärzt*in, Tipp:Innen", "Leser:innen , Ärzt*in , Tipp : Innen"),
        ("el", "ό,τι θέλεις,τι", "ό,τι θέλεις , τι"),
        ("mn", "ᠬᠠᠷ\u180eᠠ ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ᠃", "ᠬᠠᠷ\u180eᠠ ᠮᠣᠩᠭᠣᠯ\u202fᠤᠨ ᠃"),
        ("fr", "quoi\u202f?", "quoi ?"),
        ("yua", "Ma' in k’aat ha’.", "Ma' in k'aat ha' ."),
        ("yua", "Tu ya'alaj: 'ma' in k'aat.'", "Tu ya'alaj : \" ma' in k'aat . \""),
        ("cak", "jaʼ d'a ya'-ch'en", "jaʼ d'a ya'-ch'en"),
        ("haw", "Ka ‘ōlelo Hawai‘i, ʻāina", "Ka 'ōlelo Hawai'i , ʻāina"),
        ("uz", "tog` va bog‘ o´g'il", "tog' va bog' o'g'il"),
        ("mt", "il-ktieb ta' Pawlu", "il-ktieb ta' Pawlu"),
        ("nv", "'ashkii łį́į́'", "'ashkii łį́į́'"),
        ("qaa", "ka˥˩ a꞉ma ˗ti", "ka˥˩ a꞉ma ˗ti"),
        ("en", "the dogs' bowls don´t", "the dogs ' bowls don't"),
        ("fr", "l´eau d'%s", "l' eau d' %s"),
    ],
)
def test_a_mark_that_belongs_to_a_word_stays_in_it(language, text, expected):
    assert spellings(language, text) == expected


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("fa", "\u0643\u064aف مل\u0649", "\u06a9\u06ccف مل\u06cc"),
        ("ur", "\u0643\u0647ا", "\u06a9\u06c1ا"),
        ("ar", "\u06a9ب\u06ccر", "\u0643ب\u064aر"),
        ("ar", "\ufedb\ufe98\ufe8e\ufe8f", "\u0643تاب"),
        ("ro", "Ţară şi ştiinţă", "Țară și știință"),
        ("tr", "bașka", "başka"),
        ("ru", "\u0063лов\u006f \u0063\u006f\u0063ед", "слово сосед"),
        ("uk", "м\u0069сто", "місто"),
        ("en", "\u0441omputer", "computer"),
        ("el", "\u0041θήνα λόγ\u006fς", "Αθήνα λόγος"),
        ("ce", "кIант х1ун 1-ра", "кӀант хӀун 1-ра"),
        ("de", "Straβe", "Straße"),
        ("zh", "ＵＳＢ接口", "USB 接口"),
        ("ru", "IT-компания iPhoneом", "IT-компания iPhoneом"),
        ("en", "5 μm ΔT NFκB", "5 μm ΔT NFκB"),
    ],
)
def test_a_letter_from_another_keyboard_is_mended(language, text, expected):
    assert spellings(language, text) == expected


@pytest.mark.parametrize(
    "placeholder",
    [
        "%s",
        "%5.2f",
        "%lld",
        "%1$s",
        "%(name)s",
        "%@",
        "%Y",
        "%PRODUCTNAME",
        "%user%",
        "{name}",
        "{0:d}",
        "{{name}}",
        "${HOME}",
        "%{count}",
        "$(ARG1)",
        "$name$",
        "&nbsp;",
        "&#160;",
    ],
)
def test_a_placeholder_is_one_token(placeholder):
    assert spellings("en", f"Open ({placeholder}).") == f"Open ( {placeholder} ) ."
    assert is_placeholder(placeholder)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("<b>W</b>asser<g1>fall</g1>", "Wasserfall"),
        ('the <a href="a b.html" class=x>red</a> door', "the red door"),
        ("one<br>two<x1/>three</td><td>four", "one two three four"),
        ("<term>one</term><gloss>two</gloss>", "one two"),
        ("door<sup>2</sup>", "door 2"),
        ("{1>red<1} [b]door[/b] [b]", "red door [ b ]"),
        ("<i>Ann</i>'s", "Ann 's"),
        ("{% if a == b %}Hello {{ user.name }}", "Hello {{user.name}}"),
        ("{n, plural, one {# old file} other {# old files}}", "# old file } # old files } }"),
        ("Press <Enter> if a < b > c", "Press < Enter > if a < b > c"),
        ("50%ig, 5% of US$ 3, R&D", "50 % ig , 5 % of US $ 3 , R & D"),
    ],
)
def test_tags_are_no_tokens(text, expected):
    assert spellings("en", text) == expected


def test_a_word_is_marked_without_the_tags_around_it():
    text = "Der <b>W</b>eg <i>hier</i>."
    written = [text[start:end] for _, start, end in tokenizer_for("de").tokens(text)]
    assert written == ["Der", "W</b>eg", "hier", "."]


@given(st.lists(st.sampled_from([*"<>/{}[]% ,b1", "{n, select,", "a {", "</b>"])).map("".join))
def test_hiding_markup_moves_no_offset(text):
    assert len(without_markup(text)) == len(text)


@pytest.mark.parametrize(
    ("marks", "text", "expected"),
    [
        (":", "ka: ka:n, ka", "ka: ka:n , ka"),
        ("!|", "!Kung ||gau.", "!Kung ||gau ."),
        ("'", "'a ba' ‘ba’", "'a ba' \" ba \""),
        ("]^\\-", "a^b -c d]", "a^b -c d]"),
        ("$", "$ELE %s", "$ELE %s"),
    ],
)
def test_a_project_adds_its_own_word_characters(marks, text, expected):
    assert spellings("es", text, marks) == expected
    assert spellings("es", text) != expected or marks == "$"


@given(
    st.sampled_from(["en", "ro", "fa", "he", "fi", "ce", "quc"]),
    st.sampled_from(["", ":!"]),
    st.sampled_from([(0x41, 0x24F), (0x370, 0x6FF), (0x900, 0xDFF), (0x1E00, 0x1EFF)]).flatmap(
        lambda ends: st.text(
            st.characters(min_codepoint=ends[0], max_codepoint=ends[1]), max_size=3
        )
    ),
    st.sampled_from(["", ".", ":", "!"]),
)
def test_the_shortcut_for_plain_words_agrees_with_the_rules(language, marks, word, mark):
    tokenizer, chunk = tokenizer_for(language, marks), word + mark
    assert list(tokenizer._split(chunk)) == list(tokenizer._split_by_all_rules(chunk))
