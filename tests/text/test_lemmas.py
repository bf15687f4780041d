import numpy as np

from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.text.indexing import Indexer
from bilex_gui.text.lemmas import build_vocabulary
from bilex_gui.text.typed_terms import find_term
from bilex_gui.text.vocabulary import SpellingCount


def words_of(language, *segments, units=Units.LEMMAS):
    indexer = Indexer(language)
    for segment in segments:
        indexer.add(segment)
    postings = indexer.postings()
    counts = np.diff(postings.edges).tolist(), postings.inner_counts.tolist()
    in_order_of_the_text = np.argsort(postings.positions[postings.edges[:-1]])
    tallies = list(map(SpellingCount, postings.keys, *counts))
    tallies = [tallies[number] for number in in_order_of_the_text]
    return build_vocabulary(tallies, language, lambda _: None).words(units)


def name_of(words, term):
    return " ".join(words.names[word] for word in find_term(words, term))


def test_inflected_forms_gather_under_their_lemma():
    words = words_of("de", "Die Häuser und das Haus des Hauses")
    assert words.forms_of(words.numbers["haus"]) == ["Häuser", "Haus", "Hauses"]
    assert name_of(words, "HÄUSER") == "Haus"


def test_forms_group_nothing_but_letter_case():
    words = words_of("de", "Die Häuser und die HÄUSER und die Häuser im Haus", units=Units.FORMS)
    assert [name_of(words, term) for term in ("häuser", "haus")] == ["Häuser", "Haus"]


def test_a_capital_that_only_opens_a_sentence_is_dropped():
    words = words_of("en", "House prices. House rules. Cancel it", "NATO has a house in Paris")
    assert [name_of(words, term) for term in ("HOUSE", "nato", "paris", "Cancel")] == [
        "house",
        "NATO",
        "Paris",
        "cancel",
    ]


def test_german_nouns_and_verbs_are_told_apart_by_their_capital():
    words = words_of("de", "Wir fragen nach den Fragen und der Frage")
    assert words.forms_of(words.numbers["frage"]) == ["Fragen", "Frage"]
    assert "fragen" in words.names


def test_a_form_with_forms_of_its_own_stays_a_headword():
    assert name_of(words_of("es", "el estado y los estados"), "estado") == "estado"


def test_a_name_is_not_a_form_of_a_word_that_the_corpus_lacks():
    assert name_of(words_of("it", "con il presidente Prodi"), "prodi") == "Prodi"


def test_a_language_without_a_dictionary_keeps_its_forms():
    assert words_of("qqq", "cats cat").names == ["cats", "cat"]


def test_capitals_may_stand_for_a_sharp_s():
    assert name_of(words_of("de", "auf der Straße"), "STRASSE") == "Straße"


def test_words_are_classed():
    words = words_of("en", "the 12 bridges !")
    assert words.classes.tolist() == [
        WordClass.FUNCTION,
        WordClass.NUMBER,
        WordClass.CONTENT,
        WordClass.PUNCTUATION,
    ]


def test_without_a_list_the_commonest_words_are_the_function_words():
    words = words_of("qqq", *(f"ka thing{number}" for number in range(60)))
    assert [words.names[word] for word in (words.classes == WordClass.FUNCTION).nonzero()[0]] == [
        "ka"
    ]


def test_completions_come_commonest_first():
    words = words_of("en", "a bride on the bridge by the bridge in Bristol")
    assert words.starting_with("BRID", 5) == ["bridge", "bride"]


def test_a_capitalised_plural_joins_its_word_if_the_corpus_also_has_it_plain():
    words = words_of("en", "the Member States, the Member States, one Member State, two states")
    assert find_term(words, "States") == find_term(words, "State")


def test_a_noun_is_no_form_of_a_verb_that_the_corpus_lacks():
    assert name_of(words_of("de", "auf dem Socket"), "socket") == "Socket"


def test_a_common_word_with_one_form_keeps_it():
    assert name_of(words_of("de", "die Daten " * 20), "Daten") == "Daten"
    assert name_of(words_of("de", "die Häuser"), "Häuser") == "Haus"
