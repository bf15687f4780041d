"""The features that the default ranker weighs for each candidate in aligned text.

To add one, add a named column to the table in `pairs_with_features`, and run `python -m
training.aligned` (see `training/README.md`). Training takes every column, and a network reads only
those that it was trained on. A feature of one term goes in `Lexicon.features`, and one of the links
at each occurrence in `spans.py`.
"""

from dataclasses import dataclass

import numpy as np

from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.methods.best.aligned.spans import EVIDENCE, SHARES, SpanCandidates
from bilex_gui.extract.numeric.feature_table import Column, FeatureTable, derived, stored
from bilex_gui.extract.numeric.grouping import divided, grouped
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.runtime.arrays import Flags, Floats, Ints, group_numbers, numbered, offsets_of
from bilex_gui.runtime.progress import Advance, portion

_FLOOR = 0.01
_LEAST_SURE_LINKS = 0.3
_COMPARED_WITHIN_A_HEADWORD = (
    "lemma links",
    "stem links",
    "exact",
    "written for",
    "dice",
    "together",
    "spelling",
)


@dataclass(frozen=True)
class CandidatePairs:
    """Candidate pairs of terms, grouped by headword, with their features."""

    headwords: Ints
    headword_of: Ints
    translations: Ints
    translation_of: Ints
    segments: Ints
    """For each pair, the number of segments that hold both its terms."""
    table: FeatureTable

    @property
    def sources(self) -> Ints:
        return self.headwords[self.headword_of]

    @property
    def targets(self) -> Ints:
        return self.translations[self.translation_of]


def pairs_with_features(
    source: Lexicon, target: Lexicon, headwords: Ints, candidates: SpanCandidates, advance: Advance
) -> CandidatePairs:
    """Compute every feature. This adds the candidates' phrases to the target's terms."""
    translations, translation_of = numbered(
        target.add_phrases(Spans(candidates.starts, candidates.lengths))
    )
    release_freed()
    rows, table = candidates.headword_of, FeatureTable(len(translation_of))
    together, _ = segments_together(
        source, target, headwords[rows], translations[translation_of], portion(advance, 0, 5)
    )
    pairs = CandidatePairs(headwords, rows, translations, translation_of, together, table)
    table.add(dict(zip(EVIDENCE, candidates.evidence.T, strict=True)))
    columns = table.columns
    for name in SHARES:
        columns[f"log {name}"] = derived(lambda share: np.log(share + _FLOOR), columns[name])
    table.add(source.features(headwords, portion(advance, 1, 5)), prefix="source ", through=rows)
    table.add(
        target.features(translations, portion(advance, 2, 5)),
        prefix="target ",
        through=translation_of,
    )

    columns["links"] = derived(
        lambda lemmas, stems: (lemmas + stems) / 2, columns["lemma links"], columns["stem links"]
    )
    frequency = stored(source.terms.frequencies_of(headwords), rows)
    target_frequency = stored(target.terms.frequencies_of(translations), translation_of)
    link_count = derived(np.multiply, columns["links"], frequency)
    columns |= _of_counts(together, frequency, target_frequency, source.text.segment_count)
    # A phrase does not compete with its own words.
    is_word = table["source phrase"] == 0
    exact_count = derived(np.multiply, columns["exact"], frequency)
    columns |= {
        "links over target": derived(
            lambda links, uses: np.log(links / uses + 1e-4), link_count, target_frequency
        ),
        "links over target's best": _over_best(link_count, translation_of, among=is_word),
        "exact over target's best": _over_best(exact_count, translation_of),
        "dice over target's best": _over_best(columns["dice"], translation_of, among=is_word),
        "same inflection": derived(
            np.equal, columns["source inflected"], columns["target inflected"]
        ),
        "length ratio": derived(
            lambda one, other: np.abs(one - other),
            columns["source letters"],
            columns["target letters"],
        ),
    }
    advance(0.7)
    release_freed()
    table.add(
        {
            "spelling": likeness(
                source.unspaced_names(headwords),
                rows,
                target.unspaced_names(translations),
                translation_of,
            )
        }
    )
    advance(0.8)
    release_freed()
    columns |= _over_lemmas(source, target, pairs, link_count)
    advance(0.9)
    table.add({"endings": _ending_affinity(source, target, pairs)})
    for name in _COMPARED_WITHIN_A_HEADWORD:
        columns[f"{name} over headword's best"] = _over_best(columns[name], rows)
    release_freed()
    return pairs


def _of_counts(together: Ints, source: Column, target: Column, segments: int) -> dict[str, Column]:
    """Features of shared segments. `source` and `target` are the two terms' frequencies."""

    def counts(rows: slice | Ints) -> Ints:
        return together[rows]

    return {
        "together": derived(np.log, counts),
        "together over source": derived(np.divide, counts, source),
        "together over target": derived(np.divide, counts, target),
        "dice": derived(
            lambda both, one, other: 2 * both.astype(np.float32) / (one + other),
            counts,
            source,
            target,
        ),
        "association": derived(
            lambda both, one, other: np.log(both * (segments / one) / other), counts, source, target
        ),
    }


def _over_best(column: Column, groups: Ints, among: Flags | None = None) -> Column:
    """A column's value over the highest in the row's group, of the rows `among` if given."""
    best, values = np.zeros(groups.max(initial=0) + 1, np.float32), column(slice(None))
    np.maximum.at(best, groups, values if among is None else values * among)
    return derived(
        lambda own, most: np.minimum((own + _FLOOR) / (most + _FLOOR), 2),
        column,
        stored(best, groups),
    )


def _joint(ones: Ints, others: Ints) -> Ints:
    """A number for each distinct pair of numbers."""
    count, other_count = (int(side.max(initial=0)) + 1 for side in (ones, others))
    pairs, _ = divided(grouped(ones, count), others.astype(np.int32, copy=False), other_count)
    numbers = np.empty(len(ones), np.int32)
    numbers[pairs.members] = group_numbers(offsets_of(pairs.sizes))
    return numbers


def _sums(groups: Ints, values: Floats) -> Floats:
    """For each row, the sum over its group."""
    return np.bincount(groups, values).astype(np.float32)[groups]


def _over_lemmas(
    source: Lexicon, target: Lexicon, pairs: CandidatePairs, link_count: Column
) -> dict[str, Column]:
    """Features from the two terms' other forms. The best form is the one with the most links."""
    lemma_groups, rows = source.lemma_groups(pairs.headwords), pairs.headword_of
    frequencies = source.terms.frequencies_of(pairs.headwords).astype(np.float32)
    frequency = stored(_sums(lemma_groups, frequencies), rows)
    sources, targets = (
        lemma_groups[rows],
        target.lemma_groups(pairs.translations)[pairs.translation_of],
    )
    lemma_links = stored(_sums(_joint(sources, targets), link_count(slice(None))))
    over_best_form = stored(_over_best(link_count, _joint(rows, targets))(slice(None)))
    return {
        "lemma frequency": derived(np.log, frequency),
        "lemma share": derived(
            lambda links, uses: np.log(links / uses + _FLOOR), lemma_links, frequency
        ),
        "other forms' links": derived(
            lambda links, own: np.log1p(np.maximum(links - own, 0)), lemma_links, link_count
        ),
        "links over best form's": over_best_form,
        "best form": derived(lambda share: share >= 1, over_best_form),
        "lemma links over lemma's best": _over_best(lemma_links, sources),
    }


def _ending_affinity(source: Lexicon, target: Lexicon, pairs: CandidatePairs) -> Floats:
    """How much more often than chance other sure pairs of words end so, as -ung and -ion do."""
    rows = np.flatnonzero((pairs.table["source phrase"] + pairs.table["target phrase"]) == 0)
    ones, others = source.endings[pairs.sources[rows]], target.endings[pairs.targets[rows]]
    sure = (pairs.table.column("links", rows) >= _LEAST_SURE_LINKS).astype(np.float32)
    observed, of_one, of_other = (
        _sums(group, sure) - sure for group in (_joint(ones, others), ones, others)
    )
    affinity = np.zeros(pairs.table.length, np.float32)
    affinity[rows] = np.log((observed + 0.5) / (of_one * of_other / max(sure.sum(), 1) + 0.5))
    return affinity
