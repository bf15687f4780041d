"""Drafting: a pair's uses, its part of speech and its sense, and the segments that do not count."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui import Project
from bilex_gui.extract.methods.best.aligned import phrases
from bilex_gui.extract.methods.best.aligned.drafting import drafts, parts_of_speech, senses
from bilex_gui.extract.methods.best.aligned.drafting.uses import SAMPLED, find_uses, strongest_links
from bilex_gui.extract.methods.best.aligned.repeats import distinct_segments
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.word_alignment.aligner import CERTAIN, Links
from bilex_gui.runtime.arrays import offsets_of
from bilex_gui.runtime.progress import no_progress
from tests.extract.plain import ignore, starts_of, text_of
from tests.extract.terms.tagged import tagged

WORDS = st.lists(st.sampled_from(["aa", "bb", "cc"]), min_size=2, max_size=40)
STRENGTHS = st.integers(0, CERTAIN)
LINKS_OF_FIVE_TOKENS = st.lists(
    st.lists(st.tuples(st.integers(0, 9), STRENGTHS, STRENGTHS), max_size=3), min_size=5, max_size=5
)


def links_of(tokens):
    columns = np.array([link for links in tokens for link in links], np.int32).reshape(-1, 3).T
    return Links(offsets_of(np.array(list(map(len, tokens)))), *map(np.ascontiguousarray, columns))


@given(LINKS_OF_FIVE_TOKENS, LINKS_OF_FIVE_TOKENS)
def test_each_token_keeps_the_strongest_link_of_two_alignments(one, other):
    weakest = (NONE, 0.1 * CERTAIN, 0.1 * CERTAIN)
    expected = [
        max([weakest, *some, *others], key=lambda link: link[1] + link[2])[0]
        for some, others in zip(one, other, strict=True)
    ]
    assert strongest_links(links_of(one), links_of(other)).tolist() == expected


def with_its_phrases(words):
    """A lexicon of one segment, and the words of each of its terms."""
    lexicon = Lexicon(text_of([words]))
    lexicon.add_phrases(lexicon.phrases_named({" ".join(words[:2]), " ".join(words[-2:])}))
    terms = lexicon.terms
    spans = zip(terms.starts(np.arange(len(terms.lengths))), terms.lengths, strict=True)
    return terms, [words[start : start + length] for start, length in spans]


@given(WORDS, WORDS, st.data())
def test_uses_are_those_of_a_plain_search(source_words, target_words, data):
    targets_or_none = st.integers(NONE, len(target_words) - 1)
    links = [data.draw(targets_or_none) for _ in source_words]
    (source, headwords), (target, candidates) = map(with_its_phrases, (source_words, target_words))
    pairs = [(one, other) for one in range(len(headwords)) for other in range(len(candidates))]

    sources, targets = np.array(pairs).T

    uses = find_uses(
        source, target.tokens, np.array(links, np.int32), sources, target.spans(targets), ignore
    )

    taken = set()
    for row, (one, other) in enumerate(pairs):
        headword, candidate = headwords[one], candidates[other]
        found = {
            (start, place)
            for start in starts_of(headword, source_words)
            for place in starts_of(candidate, target_words)
            if any(0 <= to - place < len(candidate) for to in links[start : start + len(headword)])
        }
        linked = {(one, start) for start, _ in found}
        assert uses.read[row] == len(starts_of(headword, source_words))
        assert (uses.linked[row], uses.alone[row]) == (len(linked), len(linked - taken))
        sample = set(zip(uses.sources[row], uses.targets[row], strict=True)) - {(NONE, NONE)}
        assert sample <= found
        assert len(sample) == min(len(linked), SAMPLED)
        taken |= linked


@pytest.mark.parametrize(
    ("phrase", "expected"),
    [
        ("take/VERB place/NOUN", "verb"),
        ("human/ADJ rights/NOUN", "noun"),
        ("New/PROPN York/PROPN", "proper noun"),
        ("in/ADP fact/NOUN", "adverb"),
        ("in/ADP spite/NOUN of/ADP", "preposition"),
        ("aware/ADJ of/ADP", "adjective"),
        ("even/ADV if/SCONJ", "conjunction"),
    ],
)
def test_a_phrase_takes_its_part_of_speech_from_its_words(phrase, expected):
    lexicon, term = tagged("en", [f"[{phrase}] ./PUNCT"])
    shares = parts_of_speech.votes(lexicon.text, np.array([[0, NONE]]), lexicon.terms.lengths[term])
    assert parts_of_speech.NAMES[shares.argmax()] == expected


@pytest.mark.parametrize(
    ("source", "target", "headword", "expected"),
    [
        ({"noun": 0.6, "verb": 0.4}, {"verb": 1}, "support", "verb"),
        ({"adverb": 1}, {"adjective": 1}, "quickly", "adverb"),
        ({}, {"adjective": 1}, "vanha", "adjective"),
        ({"proper noun": 1}, {"proper noun": 1}, "Paris", "proper noun"),
        ({"proper noun": 1}, {"adjective": 1}, "Dutch", "adjective"),
        ({"verb": 1}, {"noun": 1}, "working group", "noun"),
        ({"proper noun": 1}, {"proper noun": 1}, "council", "noun"),
        ({}, {}, "talo", ""),
    ],
)
def test_the_two_sides_correct_each_other(source, target, headword, expected):
    names = parts_of_speech.NAMES
    votes = (np.array([[side.get(one, 0.0) for one in names]]) for side in (source, target))
    flags = np.array([[headword.istitle()], [" " in headword]])
    assert names[parts_of_speech.chosen(*votes, *flags)[0]] == expected


def test_a_headword_is_drafted_with_no_more_translations_than_it_has_occurrences():
    scores, headwords, occurrences = [0.6, 0.8, 0.9, 0.7], [1, 1, 2, 2], [1, 1, 2, 2]
    kept = drafts.borne_out(*map(np.array, (scores, headwords, occurrences)))
    assert kept.tolist() == [0.3, 0.8, 0.9, 0.7]


def test_words_shown_phrases_and_only_the_likeliest_hidden_ones_are_drafted(monkeypatch):
    monkeypatch.setattr(phrases, "_MOST_HIDDEN_DRAFTS", 1)
    chosen = phrases.worth_drafting(np.array([1, 0.9, 0.2, 0.3, 0]), np.arange(5) > 0)
    assert chosen.tolist() == [True, True, False, True, False]


def test_a_translation_joins_the_sense_of_the_better_one_most_like_it():
    log_odds = {(0, 1): -1, (0, 2): 1, (1, 2): 2, (2, 3): 1, (0, 4): -1, (3, 4): -2}
    comparisons = senses.Comparisons(*np.array(list(log_odds)).T, None)
    firsts = senses.grouped(5, comparisons, np.array(list(log_odds.values()), np.float32))
    assert firsts.tolist() == [0, 1, 1, 1, 4]


def test_company_stays_within_the_segment_and_outside_the_term():
    text = text_of([["aa", "bb"], ["cc", "dd", "ee", "cc"], ["ff"]])
    near = senses.company(text, np.array([[3, NONE]]), np.array([2])).toarray()[0]
    assert {name: n for name, n in zip(text.words.names, near, strict=True) if n} == {"cc": 2}


def test_repeats_count_once_and_untranslated_copies_not_at_all(empty):
    empty.import_segments(
        "menus",
        [
            ("Seite 1 drucken", "Print page 1"),
            ("Save all files", "Save all files"),
            ("seite 22 drucken.", "print page 22."),
            ("Seite 3 drucken", "Print sheet 3"),
            ("Hotel", "Hotel"),
        ],
    )
    sides = empty.corpora.index().sides(aligned=True, progress=no_progress)
    kept, times = distinct_segments(sides)
    assert times.tolist() == [2, 1, 1]
    assert np.diff(kept.target.offsets).tolist() == [3, 3, 1]


NOUNS = {
    "bridge": ("die", "Brücke"),
    "garden": ("der", "Garten"),
    "house": ("das", "Haus"),
    "church": ("die", "Kirche"),
    "tower": ("der", "Turm"),
    "village": ("das", "Dorf"),
}
ADJECTIVES = {"old": "alt", "small": "klein", "new": "neu", "beautiful": "schön"}


def test_candidates_have_their_grammar_and_each_part_of_speech_its_own_sense(tmp_path):
    segments = []
    for noun, (article, nomen) in NOUNS.items():
        for adjective, adjektiv in ADJECTIVES.items():
            segments += [
                (f"The {noun} is {adjective}.", f"{article.title()} {nomen} ist {adjektiv}."),
                (
                    f"The {adjective} {noun} needs our support.",
                    f"{article.title()} {adjektiv}e {nomen} braucht unsere Unterstützung.",
                ),
                (
                    f"We support the {adjective} {noun}.",
                    f"Wir unterstützen {article.replace('der', 'den')} "
                    f"{adjektiv}{'en' if article == 'der' else 'e'} {nomen}.",
                ),
            ]
    with Project.create(tmp_path / "p.bilex", source="en", target="de") as project:
        project.import_segments("places", segments)
        project.extract()
        found = {(one.source, one.target): one for one in project.candidates()}

    def grammar(*pair):
        return found[pair].part_of_speech, found[pair].gender

    assert grammar("bridge", "Brücke") == ("noun", "feminine")
    assert grammar("garden", "Garten") == ("noun", "masculine")
    assert grammar("house", "Haus") == ("noun", "neuter")
    assert grammar("old", "alt") == ("adjective", "")
    assert grammar("support", "unterstützen") == ("verb", "")
    assert found["support", "unterstützen"].sense != found["support", "Unterstützung"].sense
