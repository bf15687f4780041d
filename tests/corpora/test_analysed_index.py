"""The index of a tagged side. The tags and lemmas are given here, so no model decides them."""

from contextlib import closing

import numpy as np
import pytest

from bilex_gui import Cancelled, Project
from bilex_gui.corpora import index as corpus_index
from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import attested_words
from bilex_gui.model.concordance import LineOrder, LineQuery
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.model.pairs import Languages, Side
from bilex_gui.store import index as stored_index
from bilex_gui.store.database import Store
from bilex_gui.text import indexing
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.signatures import signature_of
from bilex_gui.text.typed_terms import find_term, term_signature
from bilex_gui.text.vocabulary import Grouping, Vocabulary
from tests.support import sql, write

# Each token is written as text/tag/lemma/particle, without the parts that it does not need.
GERMAN = [
    "Wir/PRON lehnen/VERB/ablehnen/ab das/DET Essen/NOUN ab/PRT ./PUNCT",
    "Sie/PRON lehnen/VERB ab/ADP Mai/NOUN am/ADP Zaun/NOUN ./PUNCT",
    "Essen/VERB/essen wir/PRON das/DET Essen/NOUN ?/PUNCT",
    "Er/PRON will/AUX es/PRON ablehnen/VERB und/CCONJ das/DET Essen/NOUN essen/VERB ./PUNCT",
    "Ein/DET Europäisches/ADJ/europäisch Parlament/NOUN ./PUNCT",
    "Im/ADP Europäischen/PROPN Parlament/NOUN ./PUNCT",
    "Die/DET europäischen/ADJ/europäisch Zäune/NOUN/Zaun ./PUNCT",
]
ENGLISH = [
    "They/PRON gave/VERB/give_up/up the/DET training/NOUN up/PRT ./PUNCT",
    "We/PRON gave/VERB/give_up/up up/PRT training/VERB/train dogs/NOUN/dog ./PUNCT",
    "Is/AUX training/VERB/train dogs/NOUN/dog good/ADJ training/NOUN ?/PUNCT",
    "She/PRON gave/VERB/give training/NOUN up/ADP north/NOUN ./PUNCT",
    "He/PRON leaves/VERB/leave ./PUNCT",
    "The/DET leaves/NOUN/leaf fall/VERB ./PUNCT",
    "Green/ADJ leaves/NOUN/leaf ./PUNCT",
]


def tokens_of(line):
    return [[*token.replace("_", " ").split("/"), "", ""][:4] for token in line.split()]


def text_of(line):
    return " ".join(text for text, *_ in tokens_of(line))


LINES = {text_of(line): tokens_of(line) for line in GERMAN + ENGLISH}
LEMMAS = {
    (text, tag, particle): lemma or text
    for tokens in LINES.values()
    for text, tag, lemma, particle in tokens
}
SEGMENTS = [(text_of(one), text_of(other)) for one, other in zip(GERMAN, ENGLISH, strict=True)]


class Tagger:
    def analyse(self, spellings, tokens, offsets):
        analyses = []
        for own in np.split(tokens, offsets[1:-1]):
            line = LINES.get(" ".join(spellings[number] for number in own), [])
            found = [Analysis(tag, "", particle) for _, tag, _, particle in line]
            analyses += found or [Analysis("X")] * len(own)
        distinct = list(dict.fromkeys(analyses))
        return distinct, np.array([distinct.index(one) for one in analyses])


def grouping(names):
    distinct = list(dict.fromkeys(names))
    return Grouping(distinct, [distinct.index(name) for name in names])


def vocabulary_of(tallies, language, *_):
    texts = [tally.spelling for tally in tallies]
    return Vocabulary(
        language,
        texts,
        [tally.count for tally in tallies],
        grouping([text.lower() for text in texts]),
        grouping(
            [
                LEMMAS.get((one.spelling, one.analysis.tag, one.analysis.particle), one.spelling)
                for one in tallies
            ]
        ),
        analyses=[tally.analysis for tally in tallies],
    )


@pytest.fixture
def tagged(empty, monkeypatch):
    monkeypatch.setattr(indexing, "tagger_for", lambda _: Tagger())
    monkeypatch.setattr(corpus_index, "build_vocabulary", vocabulary_of)
    monkeypatch.setattr(corpus_index, "TOKENS_PER_BLOCK", 20)
    empty.import_segments("corpus", SEGMENTS)
    return empty


def names(project, side, term):
    words = project.corpora.index().words(side)
    return [words.names[word] for word in find_term(words, term)]


def marks(lines, side):
    passages = [lines.line(row) for row in range(len(lines))]
    passages = [line.target if side is Side.TARGET else line.source for line in passages]
    return [[one.text[start:end] for start, end in one.matches] for one in passages]


def search(project, query):
    return project.corpora.search(query, LineOrder.CORPUS).lines


@pytest.mark.parametrize(
    ("side", "typed", "expected"),
    [
        (Side.SOURCE, "Essen", ["Essen"]),
        (Side.SOURCE, "essen", ["essen"]),
        (Side.SOURCE, "ESSEN", ["Essen"]),
        (Side.SOURCE, "ab", ["ab"]),
        (Side.SOURCE, "lehnen … ab", ["ablehnen"]),
        (Side.TARGET, "Give  up", ["give up"]),
        (Side.TARGET, "gave up", ["give up"]),
        (Side.TARGET, "gave", ["give"]),
        (Side.TARGET, "leaves", ["leaf"]),
        (Side.TARGET, "gave away", []),
    ],
)
def test_a_typed_term_is_found(tagged, side, typed, expected):
    assert names(tagged, side, typed) == expected


def test_of_two_words_with_one_key_the_commoner_keeps_the_plain_signature(tagged):
    words = tagged.corpora.index().words(Side.SOURCE)
    assert term_signature(words, "Essen") == signature_of("essen") != term_signature(words, "essen")
    assert term_signature(words, "Zäune") == signature_of("zaun")


def test_only_the_tokens_of_the_word_are_marked(tagged):
    lines = search(tagged, "training")
    assert marks(lines, Side.TARGET) == [["training"]] * 3
    assert lines.line(1).target.matches == ((22, 30),)


def test_both_parts_of_a_verb_are_marked(tagged):
    query = LineQuery("ablehnen", "give up", order=LineOrder.CORPUS)
    lines = tagged.corpora.concordance(query).together
    assert marks(lines, Side.SOURCE) == [["lehnen", "ab"], ["ablehnen"]]
    assert marks(lines, Side.TARGET) == [["gave", "up"], []]
    assert marks(search(tagged, "give up"), Side.TARGET) == [["gave", "up"], ["gave up"]]


@pytest.mark.parametrize("typed", ["Europäisches Parlament", "Europäischen Parlament"])
def test_a_phrase_finds_its_forms_whatever_their_lemmas(tagged, typed):
    assert marks(search(tagged, typed), Side.SOURCE) == [
        ["Europäisches Parlament"],
        ["Europäischen Parlament"],
    ]


def test_a_phrase_has_the_words_that_the_tagger_saw_in_it(tagged):
    index = tagged.corpora.index()
    found = attested_words(index, Side.TARGET, "training dogs")
    assert [index.words(Side.TARGET).names[word] for word in found] == ["train", "dog"]


def test_a_joined_particle_is_no_word_to_offer(tagged):
    words = tagged.corpora.index().words(Side.TARGET)
    classes = dict(zip(words.names, words.classes.tolist(), strict=True))
    assert (classes["…up"], classes["up"]) == (WordClass.PUNCTUATION, WordClass.FUNCTION)
    assert words.starting_with("…", 5) == []


def test_a_separated_form_is_listed_and_split_off_with_its_particle(tagged):
    rules = tagged.corpora.word_rules
    assert sorted(rules.forms("ablehnen")) == [("ablehnen", 1), ("lehnen … ab", 1)]
    rules.split("ablehnen", "lehnen … ab")
    tagged.review.prepare()
    assert tagged.corpora.word_rules.forms("ablehnen") == [("ablehnen", 1)]
    assert tagged.corpora.word_rules.forms("lehnen") == [("lehnen", 1)]


def test_a_function_word_edit_holds_for_both_letter_cases(tagged):
    rules = tagged.corpora.word_rules
    rules.set_function_words({Side.SOURCE: [*rules.function_words(Side.SOURCE), "essen"]})
    words = tagged.corpora.index().words(Side.SOURCE)
    assert set(words.classes[find_term(words, "Essen") + find_term(words, "essen")]) == {
        WordClass.FUNCTION
    }


def test_tags_decide_function_words_only_in_a_language_without_a_list():
    def classes(language):
        both = grouping(["zzz", "yyy"])
        analyses = [Analysis("ADP"), Analysis("NOUN")]
        vocabulary = Vocabulary(language, both.names, [99, 99], both, both, analyses=analyses)
        return vocabulary.words(Units.LEMMAS).classes.tolist()

    assert classes("en") == [WordClass.CONTENT, WordClass.CONTENT]
    assert classes("qaa") == [WordClass.FUNCTION, WordClass.CONTENT]


def test_a_spelling_is_known_to_stand_inside_sentences_with_any_analysis(tagged):
    index = tagged.corpora.index()
    with index.store.reading() as db:
        found = [
            stored_index.stands_inside_sentences(db, index.blocks, Side.SOURCE, text)
            for text in ("Essen", "Esse", "Wir")
        ]
    assert found == [True, False, False]


def test_parsed_tags_overrule_the_tagger_also_after_reopening(tagged, tmp_path):
    row = "1\t{0}\t{0}\tPROPN\t_\t_\t0\troot\t_\t_\n\n"
    files = [write(tmp_path / f"{word}.conllu", row.format(word)) for word in ("Zaun", "north")]
    tagged.import_corpus(*files, kind="documents")
    with Project.open(tagged.path) as project:
        words = project.corpora.index().words(Side.TARGET)
        assert words.tags[find_term(words, "north")[0]] == "PROPN"
        assert words.tags[find_term(words, "training")[0]] == "NOUN"
        assert marks(search(project, "north"), Side.TARGET) == [["north"]] * 2


def make_old(path):
    sql(path, "UPDATE blocks SET index_version = 1")
    return sql(path, "SELECT id FROM blocks")


@pytest.mark.parametrize(("units", "is_tagged"), [("lemmas", True), ("forms", False)])
def test_an_old_project_is_rebuilt_and_tagged_only_by_lemmas(tmp_path, units, is_tagged):
    path = tmp_path / "a.bilex"
    with Project.create(path, source="de", target="en", units=units) as project:
        project.import_segments("corpus", SEGMENTS)
    before = make_old(path)
    with Project.open(path) as project:
        assert project.corpora.index().vocabularies[0].is_analysed == is_tagged
    assert sql(path, "SELECT id FROM blocks") != before


def test_a_read_only_project_is_rebuilt_in_a_copy(tagged):
    tagged.close()
    make_old(tagged.path)
    before = tagged.path.read_bytes()
    with closing(Store(tagged.path, force_read_only=True)) as store:
        index = CorpusIndex.load(store, Languages("de", "en"), Units.LEMMAS)
        assert len(index.spellings(Side.SOURCE)) == sum(len(line.split()) for line in GERMAN)
    assert tagged.path.read_bytes() == before


def test_a_cancelled_rebuild_is_taken_up_again(tagged):
    def cancel(stage, _):
        if stage == "grouping word forms":
            raise Cancelled

    make_old(tagged.path)
    with Project.open(tagged.path) as project:
        with pytest.raises(Cancelled):
            project.corpora.index(cancel)
        assert len(list(project.concordance("Essen"))) == 3
    assert len(list(tagged.concordance("Essen"))) == 3  # it has noticed the new index
