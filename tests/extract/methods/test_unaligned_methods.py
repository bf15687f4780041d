"""The methods for unaligned text, through a project."""

from statistics import mean

import pytest

from bilex_gui import BilexError, Cancelled, Pair, Project, Rule
from bilex_gui.model.concordance import LineQuery
from tests import unaligned
from tests.extract.plain import ignore
from tests.support import contents
from tests.unaligned import DICTIONARY, SEED, UNKNOWN, rare_pair


@pytest.fixture
def blank(tmp_path):
    with Project.create(tmp_path / "blank.bilex", **unaligned.LANGUAGES) as project:
        yield project


@pytest.fixture
def seedless(blank, tmp_path):
    blank.import_corpus(*unaligned.write_comparable(tmp_path), kind="comparable")
    return blank


@pytest.fixture
def seeded(seedless, tmp_path):
    seedless.import_dictionary(unaligned.write_seed(tmp_path), role="seed")
    return seedless


@pytest.fixture
def matched(blank, tmp_path):
    blank.import_corpus(*unaligned.write_documents(tmp_path), kind="documents")
    blank.import_dictionary(unaligned.write_seed(tmp_path, DICTIONARY.items()), role="seed")
    return blank


def firsts(project):
    return {one.source: one for one in project.candidates(top=1)}


def accuracy(project, key):
    """On the words that got any candidate, which must be many."""
    found = firsts(project)
    answered = [source for source in key if source in found]
    assert len(answered) > len(key) / 3
    return mean(found[source].target == key[source] for source in answered)


@pytest.mark.parametrize(
    ("method", "settings"),
    [
        ("best", {}),
        ("context", {}),
        ("context", {"weighting": "llr"}),
        ("cognate-anchors", {"similarity": "context", "anchored": False}),
        ("cognate-anchors", {"similarity": "context", "anchored": False, "weighting": "binary"}),
        ("smoothing", {}),
        ("smoothing", {"gamma": "none", "assignment": "greedy", "centred": False}),
    ],
    ids=str,
)
def test_words_outside_the_seed_are_found_by_their_contexts_and_again_the_same(
    seeded, method, settings
):
    seeded.extract(method, settings=settings)
    assert accuracy(seeded, UNKNOWN) > 0.6
    found = list(seeded.candidates())
    assert all(0 < one.score <= 1 for one in found)
    seeded.extract(method, settings=settings)
    assert list(seeded.candidates()) == found


def test_gamma_can_be_set_by_a_trial_on_the_seed(seedless, tmp_path):
    seedless.import_dictionary(
        unaligned.write_seed(tmp_path, list(DICTIONARY.items())[20:]), role="seed"
    )
    seedless.extract("smoothing", settings={"gamma": "performance"})
    assert accuracy(seedless, dict(list(DICTIONARY.items())[:20])) > 0.6


def test_the_hungarian_assignment_gives_no_translation_to_two_headwords(seeded):
    seeded.extract("smoothing")
    targets = [one.target for one in firsts(seeded).values()]
    assert len(set(targets)) == len(targets)


def test_best_starts_from_shared_words_and_accepted_pairs_improve_it(seedless):
    seedless.extract()
    before = accuracy(seedless, UNKNOWN)
    for pair in SEED:
        seedless.correct(*pair)
    wrong = next(iter(UNKNOWN.items()))
    seedless.decide(*wrong, "rejected")
    seedless.extract()
    assert accuracy(seedless, UNKNOWN) >= min(before, 0.95)
    assert firsts(seedless)[wrong[0]].target != wrong[1]
    assert seedless.extract("context").candidates


def test_confidence_is_low_and_a_seed_is_advised_when_the_texts_have_nothing_in_common(
    blank, tmp_path
):
    paths = unaligned.write_comparable(tmp_path, 300)
    unaligned.write_lines(paths[1], unaligned.sentences(unaligned.TARGET, 2, 300, grammar=1))
    blank.import_corpus(*paths, kind="comparable")
    (note,) = blank.extract().notes
    assert mean(firsts(blank)[word].score for word in UNKNOWN if word in firsts(blank)) < 0.4
    assert "thin" in note
    assert "seed" in note


def test_anchors_limit_the_pairs_and_are_named(seedless):
    run = seedless.extract("cognate-anchors", settings={"first_only": True})
    (headword,) = seedless.review.headwords(run, [0])
    assert (len(headword.candidates), "anchors" in run.notes[0]) == (1, True)
    assert headword.best.clue.split("“")[1].rstrip("”") in unaligned.SOURCE[::10]
    anchored, free = (
        seedless.extract("cognate-anchors", settings={"anchored": flag, "candidates": 50})
        for flag in (True, False)
    )
    assert anchored.candidates < free.candidates


@pytest.mark.parametrize(
    ("method", "settings"),
    [("best", {}), ("rare-words", {}), ("rare-words", {"order": "tree"})],
    ids=str,
)
def test_rare_words_are_found_in_their_documents(matched, method, settings):
    matched.extract(method, settings=settings)
    assert accuracy(matched, dict(map(rare_pair, range(240)))) > 0.7


def test_the_tree_is_trained_and_cross_validated_once_the_seed_has_rare_words(matched, tmp_path):
    assert "shipped tree" in matched.extract("rare-words").notes[0]
    matched.import_dictionary(
        unaligned.write_seed(tmp_path, map(rare_pair, range(240))), role="seed"
    )
    run = matched.extract("rare-words")
    assert "its F-measure over 10 folds is" in run.notes[0]
    assert float(run.notes[0].split()[-1].rstrip(".")) > 0.8
    assert matched.review.headwords(run, [0])[0].best.clue == "the tree says yes"


def test_aligned_and_unaligned_corpora_give_one_list_and_the_first_seed_the_second(seedless):
    seedless.import_segments("glossary", [*SEED, ("only here", "nur hier")] * 3)
    seedless.extract()
    found = list(seedless.candidates())
    assert len({(one.source, one.target) for one in found}) == len(found)
    assert accuracy(seedless, UNKNOWN) > 0.9
    assert (firsts(seedless)[SEED[1][0]].segments, firsts(seedless)["only"].target) == (3, "nur")


def test_too_little_unaligned_text_does_not_spoil_a_run_on_the_aligned(project, tmp_path):
    paths = (
        unaligned.write_lines(tmp_path / name, [text])
        for name, text in (("a", "Haus"), ("b", "house"))
    )
    project.import_corpus(*paths, kind="comparable")
    assert (
        project.extract()
        .notes[0]
        .startswith("Only the aligned corpora were used. There is too little")
    )


@pytest.mark.parametrize(
    ("method", "settings", "cause"),
    [
        ("context", {}, "needs at least 10 .* has 0. Import a dictionary as a seed"),
        ("smoothing", {}, "Import a dictionary as a seed"),
        ("rare-words", {}, "needs matched documents.*choose best, context"),
        ("samplex", {}, "needs aligned segments"),
        ("cognate-anchors", {"relax": False}, "no anchors.*are spelled alike"),
        ("context", {"least_occurrences": 1000}, "too little .* text"),
    ],
)
def test_a_method_that_cannot_work_says_why_and_what_to_do(seedless, method, settings, cause):
    with pytest.raises(BilexError, match=cause):
        seedless.extract(method, settings=settings)


@pytest.mark.parametrize(
    ("method", "settings", "cause"),
    [
        ("smoothing", {"contexts": "dependencies"}, "need parsed text"),
        ("rare-words", {"tree": "trained"}, "Training a tree needs 50"),
    ],
)
def test_a_setting_that_cannot_work_says_why(matched, method, settings, cause):
    with pytest.raises(BilexError, match=cause):
        matched.extract(method, settings=settings)


@pytest.mark.parametrize("kind", ["comparable", "documents"])
def test_two_scripts_with_no_seed_need_one_unless_their_documents_are_matched(tmp_path, kind):
    source, target = unaligned.write_documents(tmp_path)
    target.write_text(
        target.read_text().translate({n: n + 0x3CF for n in range(97, 123)}).replace(" .", ""),
        "utf-8",
    )
    with Project.create(tmp_path / "a.bilex", **unaligned.LANGUAGES) as project:
        project.import_corpus(source, target, kind=kind)
        if kind == "documents":
            assert project.extract().headwords > 200
        else:
            with pytest.raises(BilexError, match=r"hardly a word in common.*seed"):
                project.extract()


def test_cancelling_leaves_the_project_as_it_was(seeded):
    def cancel(stage, share):
        if share > 0.5:
            raise Cancelled

    before = contents(seeded.path)
    with pytest.raises(Cancelled):
        seeded.extract(progress=cancel)
    assert contents(seeded.path) == before


def test_without_aligned_segments_only_the_first_rule_applies(seeded):
    seeded.extract("context")
    source, target = next(iter(UNKNOWN.items()))
    found = seeded.relations(source, target)
    assert {(one.rule, one.hard) for one in found} == {(Rule.CONCURRENCY, False)}
    assert {one.pair for one in found} == {
        (one.source, one.target)
        for one in seeded.candidates()
        if (one.source == source) != (one.target == target)
    }


def test_a_pair_has_two_concordances_and_its_common_ground(matched):
    run, pair = matched.extract("rare-words"), Pair(*rare_pair(7))
    assert [(bool(one.source), bool(one.target)) for one in matched.concordance(*pair)] == [
        (True, False),
        (False, True),
    ]
    lines = matched.corpora.concordance(LineQuery(*pair))
    assert (lines.is_bilingual, [side.line(0).document for side in lines.apart]) == (
        False,
        ["line 8"] * 2,
    )
    ground = matched.inspector.shared_context(run, pair, ignore)
    assert (ground.documents, ground.document_names) == (1, ["line 8"])
    assert ground.contexts
    assert all(DICTIONARY[source] == target for source, target in ground.contexts)
