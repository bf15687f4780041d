"""Makes one list of the rankings from several kinds of corpus."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from bilex_gui.extract.method import Grammar, Headwords, Ranking, TermTexts
from bilex_gui.runtime.arrays import Floats, Ints, best_first, numbered, ranks_within


def merged(rankings: Sequence[Ranking], most: int) -> Ranking:
    """Merge rankings. A pair keeps its best score, all its evidence, and its first wording."""
    headwords = [ranking.headwords for ranking in rankings]
    sources = _chained([one.written for one in headwords])
    _, worded, number_of = np.unique(sources.signatures, return_index=True, return_inverse=True)
    starts = np.cumsum([0, *(len(one.frequencies) for one in headwords[:-1])])
    headword_of = number_of[
        np.concatenate(
            [start + one.headword_of for start, one in zip(starts, rankings, strict=True)]
        )
    ]
    targets = _chained([ranking.translations for ranking in rankings])
    distinct, target_of = numbered(targets.signatures)
    pairs = headword_of.astype(np.int64) * len(distinct) + target_of
    _, firsts, pair_of = np.unique(pairs, return_index=True, return_inverse=True)

    def highest(columns: Sequence[Floats]) -> Floats:
        values = np.concatenate(columns)
        best = np.zeros(len(firsts), values.dtype)
        np.maximum.at(best, pair_of, values)
        return best

    scores = highest([ranking.scores for ranking in rankings])
    kept = best_first(headword_of[firsts], scores)
    kept = kept[ranks_within(headword_of[firsts][kept]) < most]
    names = dict.fromkeys(name for ranking in rankings for name in ranking.evidence)
    return Ranking(
        Headwords(
            sources.only(worded),
            np.bincount(number_of, np.concatenate([one.frequencies for one in headwords])).astype(
                np.int64
            ),
            np.concatenate([one.word_classes for one in headwords])[worded],
            np.concatenate([one.termhood for one in headwords])[worded],
            np.concatenate([one.fragments for one in headwords])[worded],
        ),
        headword_of[firsts][kept],
        targets.only(firsts[kept]),
        scores[kept],
        np.concatenate([ranking.segments for ranking in rankings])[firsts[kept]],
        {
            name: highest([one.evidence.get(name, np.zeros_like(one.scores)) for one in rankings])[
                kept
            ]
            for name in names
        },
        clues=_clues(rankings, pair_of)[kept].tolist(),
        notes=list(dict.fromkeys(note for ranking in rankings for note in ranking.notes)),
        grammar=_grammar(rankings, firsts[kept]),
    )


def _clues(rankings: Sequence[Ranking], pair_of: Ints) -> NDArray[np.object_]:
    """Return each pair's clue, from whichever ranking has one."""
    given = np.array(
        [clue for one in rankings for clue in one.clues or [""] * len(one.scores)], object
    )
    clues = np.full(pair_of.max(initial=0) + 1, "", object)
    clues[pair_of[given != ""]] = given[given != ""]
    return clues


def _grammar(rankings: Sequence[Ranking], rows: Ints) -> Grammar:
    parts = (one.grammar or Grammar.unknown(len(one.scores)) for one in rankings)
    *texts, senses, indicators = (
        np.concatenate([np.array(one, object) for one in columns])[rows]
        for columns in zip(*parts, strict=True)
    )
    kinds, headword_genders, genders = (column.tolist() for column in texts)
    return Grammar(kinds, headword_genders, genders, senses.astype(np.int64), indicators.tolist())


def _chained(parts: Sequence[TermTexts]) -> TermTexts:
    return TermTexts(
        [text for part in parts for text in part.texts],
        np.concatenate([part.lengths for part in parts]),
        np.concatenate([part.signatures for part in parts]),
    )
