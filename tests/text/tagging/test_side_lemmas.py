from collections import Counter

import pytest

from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.gender import genders_of
from bilex_gui.text.lemmas import build_vocabulary
from bilex_gui.text.vocabulary import SpellingCount

FEATURES = {"": "", "pl": "Number=Plur", "gen": "Case=Gen", "m": "Gender=Masc", "f": "Gender=Fem"}


def tally(text):
    """Read spelling/tag/count/features/particle, of which all but the first are optional."""
    spelling, tag, count, features, particle = (*text.split("/"), "", "", "", "")[:5]
    analysis = Analysis(tag, FEATURES.get(features, features), particle)
    return SpellingCount(spelling, int(count or 5), int(count or 5), analysis)


def words_of(language, text, parsed=None):
    tallies = [tally(one) for one in text.split()]
    return build_vocabulary(tallies, language, lambda _: None, parsed).words(Units.LEMMAS)


def lemmas_of(*arguments):
    words = words_of(*arguments)
    return ", ".join(words.names[word] for word in words.of_spelling)


@pytest.mark.parametrize(
    ("language", "text", "lemmas"),
    [
        ("en", "training/NOUN training/VERB", "training, train"),
        ("en", "leaders/NOUN//pl goods/NOUN//pl next/ADJ", "leader, goods, next"),
        ("en", "interested/ADJ better/ADJ bigger/ADJ", "interested, better, big"),
        ("en", "right-thinking/ADJ frobnizing/VERB", "right-thinking, frobnizing"),
        ("en", "gave/VERB///up gave/VERB", "give up, give"),
        ("en", "Turkey/PROPN/50 turkey/NOUN", "Turkey, turkey"),
        ("en", "may/AUX/300 May/PROPN/9 us/PRON/600 US/PROPN/4", "may, May, us, US"),
        ("en", "the/DET/900 The/DET/20 The/PROPN/4", "the, the, the"),
        ("en", "meeting/NOUN/200 meeting/VERB/1", "meeting, meeting"),
        ("de", "angenommen/VERB anzunehmen/VERB nimmt/VERB///an", "annehmen, annehmen, annehmen"),
        ("de", "angenommenen/ADJ ersten/ADJ", "angenommen, erste"),
        ("de", "Essen/NOUN essen/VERB", "Essen, essen"),
        ("de", "Daten/NOUN/60/pl Häuser/NOUN//pl", "Daten, Haus"),
        ("de", "Sardellenbestände/NOUN//pl", "Sardellenbestand"),
        ("de", "europäischen/ADJ Europäischen/PROPN", "europäisch, europäisch"),
        ("es", "casa/NOUN casa/VERB casar/VERB", "casa, casar, casar"),
        ("es", "quejarse/VERB queja/VERB", "quejarse, quejarse"),
        ("it", "Prodi/PROPN", "Prodi"),
        ("nl", "zitten/VERB zit/VERB", "zitten, zitten"),
        ("ru", "Германии/PROPN//gen ребёнка/NOUN//gen ребёнок/NOUN", "Германия, ребёнок, ребёнок"),
        ("tr", "geliyorum/VERB öldürdü/VERB önemli/ADJ", "gelmek, öldürmek, önemli"),
    ],
)
def test_a_lemma_is_what_a_dictionary_cites(language, text, lemmas):
    assert lemmas_of(language, text) == lemmas


def test_a_noun_that_is_spelled_like_a_function_word_is_none():
    words = words_of("en", "may/AUX/300 May/PROPN/9 I/PRON")
    assert words.classes.tolist() == [WordClass.FUNCTION, WordClass.CONTENT, WordClass.FUNCTION]


def test_a_parsed_corpus_goes_before_the_tagger():
    parsed = Counter({("data", "datum", "NOUN"): 1, ("gave", "gift", "VERB"): 1})
    assert lemmas_of("en", "data/NOUN gave/VERB///up", parsed) == "datum, gift up"


@pytest.mark.parametrize(
    ("language", "text", "genders"),
    [
        ("fr", "grève/NOUN/5/m grève/NOUN/1/Article=Fem|Gender=Masc", ["feminine"]),
        ("de", "Bank/NOUN/30/f Parkbank/NOUN/2/m Park/NOUN/9/m", ["feminine"] * 2 + ["masculine"]),
        ("de", "Zeitung/NOUN/2/m gehen/VERB", ["feminine", ""]),
        ("pl", "dom kobieta okno miłość", ["masculine", "feminine", "neuter", "feminine"]),
        ("en", "house/NOUN", [""]),
        ("de", "", []),
    ],
)
def test_gender_comes_from_articles_compounds_and_endings(language, text, genders):
    assert genders_of(words_of(language, text)) == genders
