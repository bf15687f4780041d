"""The default method, through a project."""

import random
import subprocess
import sys

import pytest

from bilex_gui import BilexError, Project
from bilex_gui.extract.methods.best.aligned import feedback
from bilex_gui.model.review import HeadwordKind, HeadwordQuery
from tests.support import NOUNS, VERBS, bridge_segments


@pytest.fixture
def extracted(tmp_path):
    projects = []

    def make(segments, source="de", target="en", **options):
        path = tmp_path / f"{len(projects)}.bilex"
        projects.append(Project.create(path, source=source, target=target, **options))
        projects[-1].import_segments("corpus", segments)
        projects[-1].extract()
        return projects[-1]

    yield make
    for project in projects:
        project.close()


def firsts(project):
    return {one.source: one.target for one in project.candidates(top=1)}


def test_a_known_dictionary_is_found_with_its_phrase(project):
    assert firsts(project).items() >= (NOUNS | VERBS).items()


def test_ranks_start_at_one_and_scores_are_falling_probabilities(project):
    by_headword = {}
    for one in project.candidates():
        by_headword.setdefault(one.source, []).append(one)
    for ranked in by_headword.values():
        scores = [one.score for one in ranked]
        assert [one.rank for one in ranked] == list(range(1, len(ranked) + 1))
        assert [1, *scores, 0] == sorted([1, *scores, 0], reverse=True)


def test_lemmas_gather_forms_and_forms_gather_nothing(project, extracted):
    assert "Brücken" not in firsts(project)
    assert firsts(extracted(bridge_segments(), units="forms"))["Brücken"] == "bridges"


def test_a_phrase_is_shown_in_an_attested_form(extracted):
    things = {"casa": "house", "mesa": "table", "luz": "light", "cámara compacta": "camcorder"}
    verbs = {"veo": "I see", "compro": "I buy", "vendo": "I sell", "quiero": "I want"}
    segments = [
        (f"{english} the {things[one]} and the {things[other]}.", f"{verb} la {one} y la {other}.")
        for verb, english in verbs.items()
        for one in things
        for other in things
    ]
    assert firsts(extracted(segments, "en", "es"))["camcorder"] == "cámara compacta"


def test_paragraphs_are_used(extracted):
    sentences = bridge_segments(1200)
    paragraphs = [
        tuple(map(" ".join, zip(*sentences[start : start + 40], strict=True)))
        for start in range(0, len(sentences), 40)
    ]
    assert min(len(source.split()) for source, _ in paragraphs) >= 300
    assert firsts(extracted(paragraphs)).items() >= NOUNS.items() - {
        ("Hängebrücke", "suspension bridge")
    }


def test_a_corpus_of_invisible_marks_is_named_as_the_cause(extracted):
    with pytest.raises(BilexError, match="holds no words"):
        extracted([("\u200e", "house")])


def test_a_word_that_is_only_part_of_a_term_stays_out_of_the_way(extracted):
    project = extracted(bridge_segments())
    run = project.runs.latest()

    def listed(shape):
        numbers = project.review.headword_list(run).matching(HeadwordQuery(shape=shape))
        return {one.text for one in project.review.headwords(run, numbers.tolist())}

    assert set(NOUNS) <= listed(HeadwordKind.TERMS)
    assert not [text for text in listed(HeadwordKind.TERMS) if {"die", "und"} & set(text.split())]


def test_decisions_guide_the_next_run_unless_learning_is_off(project):
    before = list(project.candidates())
    project.decide("Brücke", "viaduct", "accepted")
    project.decide("Kirche", "church", "rejected")
    project.decide("alte Mühle", "old mill", "accepted")
    project.extract()
    found = firsts(project)
    assert (found["Brücke"], found["alte Mühle"]) == ("viaduct", "old mill")
    assert [one.score for one in project.candidates() if one.status == "rejected"] == [0]
    project.extract(settings={"learn": False})
    assert [(one.source, one.target, one.score) for one in project.candidates()] == [
        (one.source, one.target, one.score) for one in before
    ]


@pytest.mark.parametrize(("accepted", "left"), [("cucumber", "carrot"), ("carrot", "cucumber")])
def test_an_accepted_pair_settles_its_neighbour(extracted, accepted, left):
    project = extracted([("Gurke Möhre", "carrot cucumber"), ("Gurke Möhre", "cucumber carrot")])
    project.decide("Gurke", accepted, "accepted")
    project.extract()
    assert firsts(project)["Möhre"] == left


def test_accepted_pairs_that_no_alignment_finds_keep_exact_counts(project):
    pairs = [("Mühle", "see"), ("Hütte", "old"), ("Mühle", "small")]
    for pair in pairs:
        project.decide(*pair, "accepted")
    project.extract()
    counts = {(one.source, one.target): one.segments for one in project.candidates()}
    assert [counts[pair] for pair in pairs] == [
        len(list(project.concordance(*pair))) for pair in pairs
    ]


def test_enough_decisions_teach_the_ranker_a_preference(extracted):
    """Each word has two translations, and this reviewer always takes the rarer."""
    rng = random.Random(1)
    names = ["".join(rng.choices("bcdfghklm", k=7)) for _ in range(3 * 400)]
    triples = list(zip(names[::3], names[1::3], names[2::3], strict=True))
    fillers = ("uva", "wexo", "yiz", "opt", "nuor")
    project = extracted(
        [
            (f"{word} {filler}", f"{other} {filler}")  # a repeated segment would count only once
            for word, common, rare in triples
            for other, filler in zip((common, common, rare), rng.sample(fillers, 3), strict=True)
        ],
        "xx",
        "yy",
    )
    decided, undecided = triples[: 3 * feedback.LEAST_HEADWORDS_TO_ADJUST], triples[-50:]

    def rare_scores():
        scores = {(one.source, one.target): one.score for one in project.candidates()}
        return sum(scores[word, rare] / scores[word, common] for word, common, rare in undecided)

    before = rare_scores()
    for word, _, rare in decided:
        project.decide(word, rare, "accepted")
    project.extract()
    assert rare_scores() > 1.1 * before


def test_progress_never_goes_back(project):
    shares = []
    project.extract(progress=lambda stage, share: shares.append(round(share, 9)))
    assert (shares, shares[-1]) == (sorted(shares), 1)


def test_the_floors_hold_on_two_thousand_dutch_pairs(shared):
    command = [sys.executable, shared / "yardstick" / "measure.py", "nl-2k"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
