"""Compares only words that go with the same cognate (Ismail and Manandhar 2009)."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import Matrix, in_one_space
from bilex_gui.extract.comparable.word_lists import (
    LEAST_KNOWN_PAIRS,
    PlacePairs,
    WordList,
    WordLists,
)
from bilex_gui.extract.method import MethodInput, Ranking
from bilex_gui.extract.methods.cognate_anchors.settings import AnchorSettings
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.log_likelihood import llr
from bilex_gui.runtime.arrays import Floats, Ints, group_numbers
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, stage
from bilex_gui.runtime.wording import counted

ENOUGH_ANCHORS = 55
"""The number of anchors in the paper. With fewer, the relevant terms asked of each are halved."""


def sentence_counts(word_list: WordList) -> tuple[Matrix, Matrix]:
    """For each two words: the sentences that hold both, and their log-likelihood ratio."""
    total = word_list.text.segment_count
    presence = word_list.presence(np.arange(total), total)
    both, own = (presence @ presence.T).tocsr(), presence.sum(axis=1).astype(float)
    both = matrices.with_values(both, both.data * (group_numbers(both.indptr) != both.indices))
    ratios = llr(both.data.astype(float), own[group_numbers(both.indptr)], own[both.indices], total)
    return both, matrices.with_values(both, ratios)


def anchors_of(
    word_lists: WordLists, relevant: list[Matrix], settings: AnchorSettings
) -> tuple[PlacePairs, int]:
    """Return the common, identical words with enough relevant terms, and that threshold."""
    twins = word_lists.identical()
    twins = twins.only(np.maximum(*twins) < settings.anchors_among)
    terms = np.minimum(
        *(np.diff(side.indptr)[places] for side, places in zip(relevant, twins, strict=True))
    )
    least = settings.relevant_terms
    while settings.relax and least > 1 and np.count_nonzero(terms >= least) < ENOUGH_ANCHORS:
        least //= 2
    if not np.any(terms >= least):
        raise BilexError(
            f"There are no anchors: of the {settings.anchors_among:,} commonest words, "
            f"{len(terms)} are "
            "spelled alike in both languages, and none of those has "
            f"{counted(least, 'relevant term')}. "
            "Import more text, lower “Relevance” (relevance), or choose the method best."
        )
    return twins.only(terms >= least), least


def rank(inputs: MethodInput, settings: AnchorSettings, progress: Progress) -> Ranking:
    progress("finding relevant terms", 0)
    word_lists = WordLists.of(inputs.unaligned, settings.least_occurrences, settings.words)
    counts, ratios = zip(*map(sentence_counts, word_lists), strict=True)
    relevant = [
        matrices.with_values(side, side.data * (side.data >= settings.relevance)) for side in ratios
    ]
    if settings.similarity == "spelling":
        similarities = _by_spelling(word_lists)
    else:
        binary = settings.weighting == "binary"
        sources, targets = (
            (side.sign() for side in relevant) if binary else map(matrices.ppmi, counts)
        )
        sources, targets = in_one_space(sources, targets, _seed(word_lists, inputs))
        similarities = matrices.products(
            *(matrices.unit_rows(side.sign() if binary else side) for side in (sources, targets))
        )

    block, notes = similarities, []
    if settings.anchored:
        anchors, least = anchors_of(word_lists, relevant, settings)
        ones, others = (
            side[:, places].toarray() for side, places in zip(relevant, anchors, strict=True)
        )
        notes = [
            f"It used {counted(len(anchors.sources), 'anchor')}, each with "
            f"{counted(least, 'relevant term')} or more."
        ]

        def block(rows: slice) -> Floats:
            return np.where(ones[rows] @ others.T > 0, similarities(rows), -np.inf)

    most, shape = (
        1 if settings.first_only else settings.candidates,
        (len(word_lists.source), len(word_lists.target)),
    )
    columns, values = matrices.nearest(block, shape, most, stage(progress, "comparing", 0.3, 1))
    pairs = PlacePairs.from_rows(columns)
    ranking, rows = word_lists.ranking(pairs, values[columns != NONE].clip(max=1), most)
    if not settings.anchored:
        return ranking
    names = [word_lists.source.names[place] for place in anchors.sources.tolist()]
    clues = [
        f"both go with the anchor “{names[n]}”"
        for n in _strongest(ones, others, pairs.only(rows)).tolist()
    ]
    return replace(ranking, clues=clues, notes=notes)


def _by_spelling(word_lists: WordLists) -> Callable[[slice], Floats]:
    sources, targets = (side.plain_names for side in word_lists)
    return lambda rows: cdist(sources[rows], targets, scorer=Levenshtein.normalized_similarity)


def _seed(word_lists: WordLists, inputs: MethodInput) -> PlacePairs:
    """The paper's seed is a list of cognates, so identical words can stand in for one."""
    pairs = PlacePairs.distinct(word_lists.places_of(inputs.known_pairs), word_lists.identical())
    return (
        pairs
        if len(pairs.sources) >= LEAST_KNOWN_PAIRS
        else word_lists.seed(inputs.known_pairs, "cognate-anchors")
    )


def _strongest(ones: Floats, others: Floats, pairs: PlacePairs) -> Ints:
    """For each pair, the anchor to which both its words are most strongly tied."""
    parts = np.array_split(np.arange(len(pairs.sources)), len(pairs.sources) // 10_000 + 1)
    return np.concatenate(
        [
            np.minimum(ones[pairs.sources[rows]], others[pairs.targets[rows]]).argmax(axis=1)
            for rows in parts
        ]
    )
