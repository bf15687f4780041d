"""A large corpus is weighed in samples, and its counts stay exact."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import Project
from bilex_gui.extract.method import Headwords, Ranking, TermTexts
from bilex_gui.extract.methods import best
from bilex_gui.extract.methods.best.aligned import alignments
from bilex_gui.extract.terms.recounting import frequencies_in, with_counts_in
from bilex_gui.extract.terms.samples import covering_sample, filled_up
from bilex_gui.runs import field_terms
from bilex_gui.text.signatures import signatures_of
from tests.extract.plain import bitexts, ignore, segments, sides_of, starts_of, text_of
from tests.support import NOUNS, VERBS, bridge_segments, sql


@given(st.lists(segments(), min_size=1, max_size=12), st.integers(1, 4))
def test_a_covering_sample_has_each_word_often_enough(texts, least):
    sample = covering_sample(text_of(texts), least)
    taken = Counter(word for number in np.flatnonzero(sample) for word in texts[number])
    for word, count in Counter(word for text in texts for word in text).items():
        assert taken[word] >= min(count, least)


def test_a_covering_sample_takes_the_rare_words_segments_first():
    texts = [["cat"], ["cat"], ["cat", "owl"], ["cat", "dog"], ["cat"]]
    assert np.flatnonzero(covering_sample(text_of(texts), 2)).tolist() == [2, 3]


@pytest.mark.parametrize(("tokens", "added"), [(50, [4, 7, 10]), (0, []), (500, range(2, 11))])
def test_a_sample_is_filled_up_from_all_over_the_text(tokens, added):
    filled = filled_up(np.arange(11) < 2, np.full(11, 10), tokens)
    assert np.flatnonzero(filled).tolist() == [0, 1, *added]


def written(text, terms):
    words = text.words
    signatures = [
        signatures_of(words.signatures[[[words.numbers[word]] for word in term]])[0]
        for term in terms
    ]
    return TermTexts(
        list(map(" ".join, terms)), np.array(list(map(len, terms))), np.array(signatures)
    )


@given(bitexts(), st.data())
def test_counts_in_other_segments_agree_with_their_twin(bitext, data):
    sides = sides_of(bitext)
    wanted = np.array([data.draw(st.booleans()) for _ in bitext])
    sources, targets = (
        sorted({tuple(text[n : n + size]) for n in range(len(text)) for size in range(1, 5)})
        for text in bitext[0]
    )
    pairs = [(source, target) for source in sources for target in targets]
    ones, rows = np.ones(len(sources), int), np.arange(len(pairs))
    headwords = Headwords(written(sides.source, sources), ones, ones, ones, ones)
    translations = written(sides.target, targets * len(sources))
    ranking = Ranking(headwords, rows // len(targets), translations, rows, 0 * rows, {})

    counted = with_counts_in(ranking, sides, wanted, ignore)
    others = [bitext[number] for number in np.flatnonzero(wanted)]
    frequencies = [sum(len(starts_of(term, text)) for text, _ in others) for term in sources]
    assert (counted.headwords.frequencies - 1).tolist() == frequencies
    assert counted.segments.tolist() == [
        sum(all(map(starts_of, pair, segment)) for segment in others) for pair in pairs
    ]
    signatures = headwords.written.signatures
    assert frequencies_in(signatures, sides.source, wanted, ignore).tolist() == frequencies


@pytest.fixture
def bridges(tmp_path):
    with Project.create(tmp_path / "large.bilex", source="de", target="en") as project:
        project.import_segments("bridges", bridge_segments())
        yield project


def firsts(project):
    return {one.source: (one.target, one.segments) for one in project.candidates(top=1)}


def frequencies(project, run):
    return dict(sql(project.path, f"SELECT text, frequency FROM headwords WHERE run_id = {run.id}"))


def test_a_run_on_samples_has_the_translations_and_the_counts_of_a_whole_one(bridges, monkeypatch):
    whole, expected = frequencies(bridges, bridges.extract()), firsts(bridges)
    tokens = len(bridges.corpora.index().spellings(0))
    monkeypatch.setattr(best, "MOST_TOKENS_WEIGHED", tokens // 2)
    monkeypatch.setattr(field_terms, "MOST_TOKENS", tokens // 2)
    monkeypatch.setattr(alignments, "LARGE_CORPUS", 0)
    run = bridges.extract()
    assert "and the counts from all" in run.notes[0]
    found, counts = firsts(bridges), frequencies(bridges, run)
    assert [found[word] for word in NOUNS | VERBS] == [expected[word] for word in NOUNS | VERBS]
    shared = counts.keys() & whole.keys()
    assert any(" " in text for text in shared)
    assert {text: counts[text] for text in shared} == {text: whole[text] for text in shared}


def test_terms_are_sought_in_a_sample_of_a_large_corpus_and_in_all_of_a_small_one(
    bridges, monkeypatch
):
    bridges.import_segments("small", [(f"Die Turbine {n} läuft", f"Turbine {n}") for n in "abc"])
    monkeypatch.setattr(field_terms, "MOST_TOKENS", 200)
    found = bridges.runs.terms(None, bridges.runs.term_query())
    assert {term.text: term.frequency for term in found.terms}["Turbine"] == 3
    assert found.notes[0].startswith("The terms are counted in ")
