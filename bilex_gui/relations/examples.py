"""Finds the segments in which two pairs meet."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from bilex_gui.corpora.index import CorpusIndex
from bilex_gui.corpora.occurrences import (
    PairOccurrences,
    TokenizedText,
    pair_occurrences,
    tokenize_segment,
)
from bilex_gui.extract.relation_rules import Meeting, meeting, occurrences_of
from bilex_gui.model.pairs import Pair, Side
from bilex_gui.model.relations import MarkedText, RelationExample
from bilex_gui.runtime.arrays import Ints, among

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
