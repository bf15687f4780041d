import pytest

from bilex_gui import BilexError, Cancelled, Pair, Project
from bilex_gui.model.choices import answers_to
from bilex_gui.runtime.quoting import quoted
from tests import unaligned
from tests.choices import make_project
from tests.extract.plain import ignore

BANK = "“Bank” is “bank” near “zentrale”, but “bench” near “hölzerne”."
POWER = "“power” stands for “Macht” in 9 segments, and “Strom” in 7 others."
HAND = "“öffentliche Hand” is “government”, although “Hand” by itself is “hand”."
BRIDGE = (
    "“Hängebrücke” goes with “suspension” almost only where it has “suspension bridge” too: "
    "in 8 of 8 segments."
)
SENSE = (
    "“Menschenverstand” goes with “common sense” almost only as a part of "
    "“gesunder Menschenverstand”: in 5 of 5 segments."
)


@pytest.fixture
def project(tmp_path, monkeypatch):
    with Project.open(make_project(tmp_path / "a.bilex", monkeypatch)) as opened:
        yield opened


def sentences(project, *arguments, **options):
    return [str(one) for one in project.choices(*arguments, **options)]


def of_pair(project, source, target):
    return project.inspector.choices.of_pair(project.runs.latest(), Pair(source, target), ignore)


def answer(project, sentence, label):
    choice = next(one for one in project.choices() if str(one) == sentence)
    chosen = next(one for one in answers_to(choice) if one.label == label)
    return project.inspector.choices.settle(project.runs.latest(), choice, chosen)


def decided(project):
    return {one.pair: one.status for one in project.decisions()}


def test_each_kind_is_found_with_the_best_evidence_first_and_no_fragment_or_rare_case(project):
    found = project.choices()
    assert {str(one): one.kind for one in found} == {
        BANK: "translations",
        POWER: "headwords",
        HAND: "phrase",
        BRIDGE: "translations",
        SENSE: "phrase",
    }
    assert (str(found[0]), str(found[-1])) == (BANK, POWER)
    for own in (own for choice in found for own in (choice.one, choice.other)):
        assert own.segments == len(list(project.concordance(*own.pair)))


def test_choices_of_one_headword_or_one_kind_or_the_first_few(project):
    assert sentences(project, "BANK") == sentences(project, top=1) == [BANK]
    assert sentences(project, "Hand") == [HAND]
    assert set(sentences(project, kind="phrase")) == {HAND, SENSE}
    assert sentences(project, "Einhorn") == sentences(project, "") == []


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"kind": "other"}, "translations"),
        ({"top": 0}, "at least 1"),
        ({"method": "llr"}, "no run"),
    ],
)
def test_a_mistake_is_named(project, options, message):
    with pytest.raises(BilexError, match=message):
        project.choices(**options)


def test_a_cancelled_search_leaves_the_next_one_whole(project):
    def cancel(_, share):
        if share:
            raise Cancelled

    with pytest.raises(Cancelled):
        project.choices(progress=cancel)
    assert len(project.choices()) == 5


def test_the_evidence_suggests_an_answer(project):
    assert {
        str(choice): [one.label for one in answers_to(choice) if one.is_suggested]
        for choice in project.choices()
    } == {
        BANK: ["Both"],
        POWER: ["Both"],
        HAND: ["Accept “government”"],
        BRIDGE: ["Only “suspension bridge”"],
        SENSE: ["Only “gesunder Menschenverstand”"],
    }


@pytest.mark.parametrize(
    ("sentence", "label", "statuses"),
    [
        (BANK, "Both", {"Bank|bank": "accepted", "Bank|bench": "accepted"}),
        (BANK, "Only “bench”", {"Bank|bank": "rejected", "Bank|bench": "accepted"}),
        (POWER, "Neither", {"Macht|power": "rejected", "Strom|power": "rejected"}),
        (HAND, "Accept “government”", {"öffentliche Hand|government": "accepted"}),
        (HAND, "Reject “government”", {"öffentliche Hand|government": "rejected"}),
    ],
)
def test_an_answer_settles_its_choice_as_one_step(project, sentence, label, statuses):
    before = sentences(project)
    answer(project, sentence, label)
    assert {"|".join(pair): status for pair, status in decided(project).items()} == statuses
    assert sentences(project) == [one for one in before if one != sentence]
    project.undo()
    assert (decided(project), sentences(project)) == ({}, before)


def test_a_choice_stays_while_one_of_its_pairs_is_open_unless_the_headword_is_ignored(project):
    project.decide("Bank", "bank", "accepted")
    assert sentences(project, "Bank") == [BANK]
    project.review.ignore(["Strom"], ignored=True)
    assert POWER not in sentences(project)


def test_entries_that_disagree_are_listed_until_the_user_keeps_them(project, empty):
    for pair in (
        "Hängebrücke|suspension bridge",
        "Hängebrücke|suspension",
        "Bank|bank",
        "Bank|bench",
    ):
        project.decide(*pair.split("|"), "accepted")
    assert sentences(project, kind="entries") == [BRIDGE]
    before = decided(project)
    answer(project, BRIDGE, "Both")
    with Project.open(project.path) as reopened:
        assert (sentences(reopened, kind="entries"), decided(reopened)) == ([], before)
    assert empty.merge(project.path).disagreements == ()
    project.undo()
    assert sentences(project, kind="entries") == [BRIDGE]
    project.redo()
    project.decide("Hängebrücke", "suspension", "open")
    assert BRIDGE in sentences(project)


def test_a_phrase_that_uses_a_forbidden_translation_needs_no_run_and_no_segment(empty):
    empty.import_segments("words", [("alte Mauer", "old wall"), ("Brücke", "viaduct")])
    empty.decide("alte Brücke", "old viaduct", "accepted")
    assert empty.choices() == []
    empty.decide("Brücke", "viaduct", "forbidden")
    assert sentences(empty, kind="entries") == [
        "“alte Brücke” is “old viaduct”, but “viaduct” is forbidden for “Brücke”."
    ]


def test_a_project_without_a_corpus_has_no_choice(empty):
    empty.decide("Brücke", "bridge", "accepted")
    assert empty.choices() == []


def test_phrases_and_compounds_that_hold_a_pair_are_its_alliances(project):
    found = of_pair(project, "Brücke", "bridge")
    assert {(one.one.source, one.is_alliance) for one in found} == {
        ("alte Brücke", True),
        ("Hängebrücke", True),
    }
    shadowed, compound = of_pair(project, "Hängebrücke", "suspension bridge")
    assert (str(shadowed), compound.other.pair) == (BRIDGE, ("Brücke", "bridge"))


def test_a_rare_or_a_rejected_pair_is_in_no_choice(project):
    project.decide("Bank", "bench", "rejected")
    assert of_pair(project, "Bank", "shoal") == of_pair(project, "Bank", "bench") == []


def test_the_lines_mark_each_pair_and_underline_its_contexts(project):
    def marked(passage, spans):
        return [passage.text[start:end] for start, end in spans]

    banks, benches = project.inspector.choices.lines(project.choices("Bank")[0])
    assert (len(banks), len(benches)) == (23, 12)
    source, target = banks.line(0).source, banks.line(0).target
    assert (marked(source, source.alternatives), marked(target, target.matches)) == (
        ["zentrale"],
        ["bank"],
    )


def test_unaligned_text_gives_choices_that_claim_no_evidence(tmp_path):
    word, translation = unaligned.SEED[0]
    with Project.create(tmp_path / "a.bilex", **unaligned.LANGUAGES) as project:
        files = unaligned.write_comparable(tmp_path, 300)
        project.import_corpus(*files, kind="comparable", sentence_per_line=True)
        project.import_dictionary(unaligned.write_seed(tmp_path), role="seed")
        project.extract("context")
        choice = project.choices(word, kind="translations")[0]
        lines = project.inspector.choices.lines(choice)
    assert "both may be right" in str(choice)
    assert not any(one.is_suggested for one in answers_to(choice))
    assert (choice.one.target, all(map(len, lines))) == (translation, True)


def test_right_to_left_words_are_isolated_in_a_sentence():
    assert (quoted("a\n b"), quoted("גשר")) == ("“a b”", "“\u2068גשר\u2069”")
