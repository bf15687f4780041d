import random
import socket

import numpy as np
import pytest

from bilex_gui import BilexError, Project, pretrained
from bilex_gui.extract.methods.best.aligned import pipeline
from bilex_gui.extract.methods.best.meanings import rescoring
from bilex_gui.extract.methods.best.meanings.space import NOT_BORNE_OUT
from bilex_gui.runtime.resources import resource
from tests import stand_in_model
from tests import unaligned as invented
from tests.extract.plain import ignore, sides_of

WITH_MODEL = {"model": True}
SOURCE, TARGET = invented.SOURCE, invented.TARGET
# Each is translated rightly once and wrongly once, so that the corpus cannot tell which is right.
RARE = dict(map(invented.rare_pair, range(120)))
DECOYS = {word: translation[::-1] for word, translation in RARE.items()}


@pytest.fixture(autouse=True)
def _no_connection(monkeypatch):
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("a connection was opened"))


def segments():
    rng, found = random.Random(0), []
    for word, translation in [*DECOYS.items(), *RARE.items()]:
        others = rng.sample(SOURCE, 5)
        translated = [invented.DICTIONARY[one] for one in others]
        found.append((" ".join([word, *others]), " ".join([translation, *translated])))
    return found


@pytest.fixture
def blank(tmp_path):
    """Lithuanian and Latvian stand for two languages that the model knows."""
    with Project.create(tmp_path / "p.bilex", source="lt", target="lv", units="forms") as project:
        yield project


@pytest.fixture
def aligned(blank):
    blank.import_segments("corpus", segments())
    return blank


def accuracy(project, dictionary):
    firsts = {one.source: one.target for one in project.candidates(top=1)}
    return np.mean([firsts.get(source) == target for source, target in dictionary.items()])


def test_the_model_settles_what_the_alignment_leaves_open(aligned, monkeypatch):
    encoder = stand_in_model.install(monkeypatch, invented.DICTIONARY | RARE)
    aligned.extract()
    assert (accuracy(aligned, RARE) < 0.7, encoder.read) == (True, [])
    aligned.extract(settings=WITH_MODEL | {"candidates": 1})
    assert accuracy(aligned, RARE) > 0.9
    assert {one.rank for one in aligned.candidates()} == {1}
    first, encoder.read = list(aligned.candidates()), []
    aligned.extract(settings=WITH_MODEL | {"candidates": 1})
    assert (list(aligned.candidates()), encoder.read) == (first, [])


def test_decisions_outrank_the_model(aligned, monkeypatch):
    stand_in_model.install(monkeypatch, invented.DICTIONARY | RARE)
    one, right = next(iter(RARE.items()))
    wrong = DECOYS[one]
    aligned.decide(one, right, "rejected")
    aligned.decide(one, wrong, "accepted")
    aligned.extract(settings=WITH_MODEL)
    scores = {found.target: found.score for found in aligned.candidates() if found.source == one}
    assert (scores[wrong], scores[right]) == (1, 0)


def test_a_model_that_the_corpus_belies_changes_nothing(aligned, monkeypatch):
    stand_in_model.install(monkeypatch, {})
    aligned.extract()
    without = list(aligned.candidates())
    assert NOT_BORNE_OUT in aligned.extract(settings=WITH_MODEL).notes
    assert list(aligned.candidates()) == without


def test_a_language_that_the_model_lacks_gets_a_message(tmp_path):
    with Project.create(tmp_path / "p.bilex", source="lt", target="yo", units="forms") as project:
        project.import_segments("corpus", segments())
        assert project.extract().notes == ()
        without = list(project.candidates())
        assert "does not know Yoruba" in project.extract(settings=WITH_MODEL).notes[0]
        assert list(project.candidates()) == without


def test_a_missing_model_is_told_and_not_fetched(aligned, monkeypatch):
    stand_in_model.know(monkeypatch, {})
    with pytest.raises(BilexError, match="bilex model fetch"):
        aligned.extract(settings=WITH_MODEL)


def test_a_large_run_reads_the_doubtful_headwords_and_leaves_the_others(monkeypatch):
    stand_in_model.install(monkeypatch, invented.DICTIONARY | RARE)
    monkeypatch.setattr(rescoring, "_MOST_PIECES", 1000)
    sides = sides_of([(one.split(), other.split()) for one, other in segments()])
    ranking = pipeline.rank(sides, [], 10, pipeline.shipped_models(), ignore)
    is_read = rescoring.worth_reading(ranking)
    read = set(np.array(ranking.headwords.written.texts)[is_read])
    assert len(read & RARE.keys()) > 2 * len(read & set(SOURCE))
    ranker = rescoring.load_ranker(resource("models"))
    new = rescoring.rescored(ranking, sides.source.units, ranker, ignore)
    is_same = ~is_read[ranking.headword_of]
    assert np.array_equal(new.scores[is_same], ranking.scores[is_same])
    assert f"read the {len(read)} headwords most in doubt" in new.notes[0]


def test_the_model_is_suggested_for_thin_evidence_and_proposes_words(blank, tmp_path, monkeypatch):
    stand_in_model.install(monkeypatch, invented.DICTIONARY)
    unrelated = (invented.sentences(one, n, 300, n) for n, one in enumerate((SOURCE, TARGET)))
    files = (invented.write_lines(tmp_path / f"{n}.txt", one) for n, one in enumerate(unrelated))
    blank.import_corpus(*files, kind="comparable")
    assert pretrained.SUGGESTION in blank.extract().notes
    assert accuracy(blank, invented.DICTIONARY) < 0.3
    assert pretrained.SUGGESTION not in blank.extract(settings=WITH_MODEL).notes
    assert accuracy(blank, invented.DICTIONARY) > 0.8


def test_a_term_gets_a_translation_that_is_not_made_of_its_parts(blank, tmp_path, monkeypatch):
    term, translation = f"{SOURCE[1]} {SOURCE[2]}", f"{TARGET[31]} {TARGET[32]}"
    stand_in_model.install(monkeypatch, invented.DICTIONARY | {term: "idiom", translation: "idiom"})
    sides = (
        [*invented.sentences(words, n, 80), *(f"{word} , {extra} ." for word in words[:20])]
        for n, (words, extra) in enumerate([(SOURCE, term), (TARGET, translation)])
    )
    files = (invented.write_lines(tmp_path / f"{n}.txt", one) for n, one in enumerate(sides))
    blank.import_corpus(*files, kind="comparable")
    blank.extract(settings=WITH_MODEL)
    assert (term, translation) in {(one.source, one.target) for one in blank.candidates()}
    blank.decide(term, translation, "rejected")
    blank.extract(settings=WITH_MODEL)
    scores = {(one.source, one.target): one.score for one in blank.candidates()}
    assert scores[term, translation] < 0.001
