"""Finds the segments in which two pairs meet, and the accepted pairs that contradict each other."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, islice
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import (
    PairOccurrences,
    TokenizedText,
    even_sample,
    pair_occurrences,
    tokenize_segment,
)
from bilex_gui.extract.relation_rules import Meeting, meeting, occurrences_of
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Conflict, MarkedText, RelationExample, Rule
from bilex_gui.runtime.arrays import Ints, among
from bilex_gui.runtime.progress import Advance, portion

_TOKENS_SEARCHED = 6000
_MOST_EXAMPLES = 20
_BEST_EXAMPLE_LENGTH = 8


class _Encounter(NamedTuple):
    texts: list[TokenizedText]
    met: Meeting
    is_certain: bool


def examples_of_relation(index: CorpusIndex, one: Pair, other: Pair) -> list[RelationExample]:
    """Return segments in which two pairs meet; first the short ones that leave no doubt."""
    first, second = (pair_occurrences(index, pair) for pair in (one, other))
    shared = first.segments[among(first.segments, second.segments)]
    lengths = index.lengths[Side.SOURCE][shared]
    order = np.argsort(np.abs(lengths - _BEST_EXAMPLE_LENGTH), kind="stable")
    tried = shared[order[np.cumsum(lengths[order]) - lengths[order] < _TOKENS_SEARCHED]]
    found = islice(_encounters(index, first, second, tried), _MOST_EXAMPLES)
    return [
        RelationExample(
            met.rule,
            *(
                MarkedText(
                    tokenized.text,
                    tokenized.spans,
                    tokenized.span(contact.one, len(first.words[side])),
                    tokenized.span(contact.other, len(second.words[side])),
                )
                for side, tokenized, contact in zip(Side, texts, met.contacts, strict=True)
            ),
        )
        for texts, met, _ in sorted(found, key=lambda encounter: not encounter.is_certain)
    ]


def contradictions(
    index: CorpusIndex, accepted: Sequence[Pair], advance: Advance
) -> list[Conflict]:
    """Find accepted pairs of which one shuts the other out of half of its segments, or more."""
    found: list[PairOccurrences] = []
    by_word: dict[tuple[Side, int], list[int]] = defaultdict(list)
    for number, pair in enumerate(accepted):
        portion(advance, 0, 2)(number / len(accepted))
        found.append(pair_occurrences(index, pair))
        for side in Side:
            for word in set(found[-1].words[side]):
                by_word[side, word].append(number)
    # Only pairs that have a word in common can touch.
    neighbours = sorted({two for numbers in by_word.values() for two in combinations(numbers, 2)})
    conflicts = []
    for done, two in enumerate(neighbours):
        portion(advance, 1, 2)(done / len(neighbours))
        rarer, commoner = sorted(two, key=lambda number: len(found[number].segments))
        own = found[rarer].segments
        shared = own[among(own, found[commoner].segments)]
        if not len(shared) or 2 * len(shared) < len(own):
            continue
        tried = even_sample(shared, index.lengths[Side.SOURCE][shared], _TOKENS_SEARCHED // 4)
        rules = Counter(
            met.rule
            for _, met, is_certain in _encounters(index, found[commoner], found[rarer], tried)
            if is_certain and met.rule is not Rule.AGREEMENT
        )
        segments = round(rules.total() * len(shared) / len(tried))
        if 2 * segments >= len(own):
            conflicts.append(
                Conflict(accepted[commoner], accepted[rarer], rules.most_common(1)[0][0], segments)
            )
    return sorted(conflicts, key=lambda conflict: -conflict.segments)


def _encounters(
    index: CorpusIndex, one: PairOccurrences, other: PairOccurrences, segments: Ints
) -> Iterator[_Encounter]:
    for segment in segments.tolist():
        texts = tokenize_segment(index, segment)
        own, others = (
            [texts[side].places_of(pair.words[side]) for side in Side] for pair in (one, other)
        )
        if met := meeting([tokenized.words for tokenized in texts], own, others):
            yield _Encounter(texts, met, met.chance(occurrences_of(own)) == 1)
