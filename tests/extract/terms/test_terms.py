"""The kernels that number phrases, count them together and write them out, against plain twins."""

import itertools
from collections import Counter, defaultdict

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.surroundings import surroundings
from bilex_gui.extract.terms.term_index import Spans
from tests.extract.plain import bitexts, ignore, segments, starts_of, text_of

texts = st.lists(segments(), min_size=1, max_size=6)


def runs_of(word_lists):
    """Each word and phrase with its positions."""
    runs, first = defaultdict(list), 0
    for words in word_lists:
        for start, end in itertools.combinations(range(len(words) + 1), 2):
            if end - start == 1 or (end - start <= LONGEST and "," not in words[start:end]):
                runs[tuple(words[start:end])].append(first + start)
        first += len(words)
    return runs


def spans_of(phrases, runs):
    spans = [(runs[phrase][-1], len(phrase)) for phrase in phrases]
    return Spans(*np.array(spans, np.int32).reshape(-1, 2).T)


def lexicon_of(word_lists):
    lexicon, runs = Lexicon(text_of(word_lists)), runs_of(word_lists)
    lexicon.add_phrases(spans_of(runs, runs))
    return lexicon


def every_term(lexicon):
    return np.arange(len(lexicon.terms.lengths))


def phrases_of(lexicon):
    rows = lexicon.terms.words_of(every_term(lexicon))
    return [tuple(lexicon.text.words.names[word] for word in row if word != NONE) for row in rows]


@given(texts, st.booleans(), st.data())
def test_the_terms_are_the_words_and_the_phrases_added_with_their_parts(
    word_lists, recurring, data
):
    lexicon, runs = Lexicon(text_of(word_lists)), runs_of(word_lists)
    earlier, later = (
        data.draw(st.lists(st.sampled_from(list(runs)), max_size=3)) for _ in range(2)
    )
    lexicon.add_phrases(spans_of(earlier, runs))
    found = lexicon.add_phrases(spans_of(later, runs), recurring=recurring)

    expected = {
        run: starts
        for run, starts in runs.items()
        if len(run) == 1
        or (recurring and len(starts) > 1)
        or any(starts_of(run, wanted) for wanted in earlier + later)
    }
    terms, phrases = lexicon.terms, phrases_of(lexicon)
    positions = [part.tolist() for part in np.split(terms.positions, terms.offsets[1:-1])]
    assert sorted(zip(phrases, positions, strict=True)) == sorted(expected.items())
    assert [phrases[term] for term in found] == later
    for run in runs:
        assert lexicon.term_named(" ".join(run)) == (
            phrases.index(run) if run in expected else None
        )
    for term, phrase in enumerate(phrases):
        for start, end in itertools.combinations(range(len(phrase) + 1), 2):
            assert (
                phrases[terms.parts(np.array([term]), start, end - start)[0]] == phrase[start:end]
            )


@given(texts)
def test_a_named_phrase_is_found_only_within_a_segment_and_between_marks(word_lists):
    lexicon, runs = Lexicon(text_of(word_lists)), runs_of(word_lists)
    words = list(itertools.chain(*word_lists))
    for start, end in itertools.combinations(range(len(words) + 1), 2):
        if 1 < len(phrase := tuple(words[start:end])) <= LONGEST + 1:
            assert lexicon.phrases_named([" ".join(phrase)]).starts.tolist() == runs[phrase][:1]


@given(texts)
def test_surroundings_agree_with_their_twin(word_lists):
    def plain(neighbours):
        function = Counter(word for word in neighbours if word in ("the", "of"))
        content = Counter(word for word in neighbours if word not in ("the", "of", ","))
        repeats = [max(kind.values(), default=1) - 1 for kind in (content, function)]
        size = len(neighbours)
        shares = [neighbours.count(",") / size, function.total() / size]
        return shares + [count / max(size - 1, 1) for count in repeats]

    lexicon = lexicon_of(word_lists)
    found = surroundings(lexicon.text, lexicon.terms, every_term(lexicon), ignore)
    for row, phrase in zip(found, phrases_of(lexicon), strict=True):
        around = [
            ([",", *words][start], [*words, ","][start + len(phrase)])
            for words in word_lists
            for start in starts_of(phrase, words)
        ]
        before, after = zip(*around, strict=True)
        assert row == pytest.approx(plain(before) + plain(after))


@given(bitexts(longest=5))
def test_segments_together_agree_with_a_search(bitext):
    source, target = map(lexicon_of, zip(*bitext, strict=True))
    sources, targets = np.array(list(itertools.product(every_term(source), every_term(target)))).T
    counts, _ = segments_together(source, target, sources, targets, ignore)
    assert counts.tolist() == [
        sum(bool(starts_of(one, words) and starts_of(other, others)) for words, others in bitext)
        for one, other in itertools.product(phrases_of(source), phrases_of(target))
    ]


@given(texts)
def test_a_term_is_written_with_its_own_words_and_flagged_where_it_stands_so(word_lists):
    lexicon = lexicon_of(word_lists)
    surface_forms, terms = lexicon.surface_forms(), every_term(lexicon)[::2]
    chosen = surface_forms.choose(terms)
    assert surface_forms.write(chosen).texts == [
        " ".join(phrase) for phrase in phrases_of(lexicon)[::2]
    ]
    owners = np.repeat(every_term(lexicon), lexicon.terms.frequencies)
    assert surface_forms.as_chosen(terms, chosen).tolist() == (owners % 2 == 0).tolist()
