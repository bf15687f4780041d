"""Looks at two given pairs side by side: where they meet, and whether they contradict."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import Sentence, evenly, pair_occurrences, sentences_of
from bilex_gui.extract.relation_rules import Meeting, meeting, occurrences_of
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import Conflict, MarkedText, RelationExample, Rule
from bilex_gui.runtime.arrays import Ints, among
from bilex_gui.runtime.progress import Advance, portion

_TOKENS_SEARCHED = 6000
_MOST_SCENES = 20
_SHORTEST_GOOD_SCENE = 8


class _Found(NamedTuple):
    words: list[list[int]]
    segments: Ints


class _Encounter(NamedTuple):
    sentences: list[Sentence]
    met: Meeting
    is_certain: bool


def examples_of_relation(index: CorpusIndex, one: Pair, other: Pair) -> list[RelationExample]:
    """Segments in which two pairs meet; first the short ones that leave no doubt."""
    first, second = (_Found(*pair_occurrences(index, pair)) for pair in (one, other))
    shared = first.segments[among(first.segments, second.segments)]
    lengths = index.lengths[Side.SOURCE][shared]
    order = np.argsort(np.abs(lengths - _SHORTEST_GOOD_SCENE), kind="stable")
    tried = shared[order[np.cumsum(lengths[order]) - lengths[order] < _TOKENS_SEARCHED]]
    found = []
    for encounter in _encounters(index, first, second, tried):
        found.append(encounter)
        if len(found) == _MOST_SCENES:
            break
    return [
        RelationExample(
            met.rule,
            *(
                MarkedText(
                    sentence.text,
                    sentence.spans,
                    sentence.span(contact.one, len(first.words[side])),
                    sentence.span(contact.other, len(second.words[side])),
                )
                for side, sentence, contact in zip(Side, sentences, met.contacts, strict=True)
            ),
        )
        for sentences, met, _ in sorted(found, key=lambda encounter: not encounter.is_certain)
    ]


def contradictions(
    index: CorpusIndex, accepted: Sequence[Pair], advance: Advance
) -> list[Conflict]:
    """Accepted pairs of which one shuts the other out of half of its segments, or more."""
    found: list[_Found] = []
    having: dict[tuple[Side, int], list[int]] = defaultdict(list)
    for number, pair in enumerate(accepted):
        portion(advance, 0, 2)(number / len(accepted))
        found.append(_Found(*pair_occurrences(index, pair)))
        for side in Side:
            for word in set(found[-1].words[side]):
                having[side, word].append(number)
    # Only pairs that have a word in common can touch.
    neighbours = sorted({two for numbers in having.values() for two in combinations(numbers, 2)})
    clashes = []
    for done, two in enumerate(neighbours):
        portion(advance, 1, 2)(done / len(neighbours))
        rarer, commoner = sorted(two, key=lambda number: len(found[number].segments))
        own = found[rarer].segments
        shared = own[among(own, found[commoner].segments)]
        if not len(shared) or 2 * len(shared) < len(own):
            continue
        tried = evenly(shared, index.lengths[Side.SOURCE][shared], _TOKENS_SEARCHED // 4)
        rules = Counter(
            met.rule
            for _, met, is_certain in _encounters(index, found[commoner], found[rarer], tried)
            if is_certain and met.rule is not Rule.AGREEMENT
        )
        segments = round(rules.total() * len(shared) / len(tried))
        if 2 * segments >= len(own):
            clashes.append(
                Conflict(accepted[commoner], accepted[rarer], rules.most_common(1)[0][0], segments)
            )
    return sorted(clashes, key=lambda clash: -clash.segments)


def _encounters(
    index: CorpusIndex, one: _Found, other: _Found, segments: Ints
) -> Iterator[_Encounter]:
    for segment in segments.tolist():
        sentences = sentences_of(index, segment)
        own, others = (
            [sentences[side].placed(pair.words[side]) for side in Side] for pair in (one, other)
        )
        if met := meeting([sentence.words for sentence in sentences], own, others):
            yield _Encounter(sentences, met, met.chance(occurrences_of(own)) == 1)
