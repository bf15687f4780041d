"""Groups a headword's candidates into senses, and finds a word that tells each sense apart.

Two translations are likely one sense if they also share their other headwords, and if the headword
keeps the same company in the uses of both.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.methods.best.aligned.drafting.features import DraftPairs
from bilex_gui.extract.methods.best.aligned.drafting.parts_of_speech import NOUN, VERB
from bilex_gui.extract.numeric.feature_table import FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Floats, Ints, best_first, numbered, ranks_within

_REACH = 3
_PAIRS_AT_ONCE = 5_000
_LEAST_USES_OF_AN_INDICATOR = 3
_TAGS_OF_INDICATORS = ("NOUN", "VERB", "ADJ", "")


class Comparisons(NamedTuple):
    """Each pair of a headword's candidates that have one part of speech, with its features."""

    better: Ints
    worse: Ints
    table: FeatureTable


def company(text: CorpusText, starts: Ints, lengths: Ints, reach: int = _REACH) -> sparse.csr_array:
    """Count the words near each row of occurrences, within their segments."""
    rows, slots = np.nonzero(starts != NONE)
    firsts = starts[rows, slots]
    found = []
    for distance in range(1, reach + 1):
        for places in (firsts - distance, firsts + lengths[rows] - 1 + distance):
            places = places.clip(0, len(text.tokens) - 1)
            is_near = (text.segment_of[places] == text.segment_of[firsts]) & (
                (places < firsts) | (places >= firsts + lengths[rows])
            )
            found.append((rows[is_near], text.tokens[places[is_near]]))
    owners, words = map(np.concatenate, zip(*found, strict=True))
    return sparse.csr_array(
        (np.ones(len(owners), np.float32), (owners, words)), (len(starts), len(text.words))
    )


def compare(pairs: DraftPairs, rows: Ints, scores: Floats) -> Comparisons:
    """Compare some rows of the pairs, which are grouped by headword with the best first."""
    headwords, kinds = pairs.sources[rows], pairs.parts_of_speech[rows]
    better, worse = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    for gap in range(1, len(rows)):
        if not (is_same := headwords[gap:] == headwords[:-gap]).any():
            break
        better.append(np.flatnonzero(is_same & (kinds[gap:] == kinds[:-gap])))
        worse.append(better[-1] + gap)
    ones, others = np.concatenate(better), np.concatenate(worse)
    source, target, uses = pairs.source.text, pairs.target.text, pairs.uses
    lengths = pairs.source.terms.lengths[headwords], pairs.target.terms.lengths[pairs.targets[rows]]
    translations, translation_of = numbered(pairs.targets[rows])
    # For each translation, the headwords that it is linked to.
    linked = sparse.csr_array(
        (np.sqrt(uses.linked * scores).astype(np.float32), (pairs.targets, pairs.sources))
    )[translations]
    own = np.sqrt(uses.linked * scores)[rows]
    norms = np.asarray(linked.multiply(linked).sum(axis=1))[translation_of]
    shared = (
        _products(linked, translation_of[ones], translation_of[others]) - own[ones] * own[others]
    )
    rest = np.maximum(norms - own**2, 0)
    loyalty, sizes = own**2 / np.maximum(norms, 1e-6), np.log1p(uses.linked[rows])
    names = pairs.target.unspaced_names(translations)
    table = FeatureTable(len(ones))
    table.add(
        {
            "other headwords": np.sqrt(
                np.maximum(shared, 0) / np.sqrt(rest[ones] * rest[others] + 1)
            ),
            "has other headwords in common": shared > 1e-2,
            "source company": _cosines(
                source, company(source, uses.sources[rows], lengths[0]), ones, others
            ),
            "source neighbours": _cosines(
                source, company(source, uses.sources[rows], lengths[0], 1), ones, others
            ),
            "target company": _cosines(
                target, company(target, uses.targets[rows], lengths[1]), ones, others
            ),
            "spelling": likeness(names, translation_of[ones], names, translation_of[others]),
            "is a verb": kinds[ones] == VERB,
            "is a noun": kinds[ones] == NOUN,
            "headword frequency": np.log(uses.read[rows][ones]),
        }
    )
    for name, values in {"loyalty": loyalty, "uses": sizes, "score": scores[rows]}.items():
        table.add({f"least {name}": np.minimum(values[ones], values[others])})
        table.add({f"most {name}": np.maximum(values[ones], values[others])})
    return Comparisons(ones, others, table)


def grouped(count: int, comparisons: Comparisons, log_odds: Floats) -> Ints:
    """Return the first row of each row's sense. A row joins the better row most like it."""
    firsts = np.arange(count)
    order = best_first(comparisons.worse, log_odds)
    best = order[ranks_within(comparisons.worse[order]) == 0]
    joining = best[log_odds[best] > 0]
    firsts[comparisons.worse[joining]] = comparisons.better[joining]
    while (firsts != firsts[firsts]).any():
        firsts = firsts[firsts]
    return firsts


def indicators(pairs: DraftPairs, rows: Ints, firsts: Ints) -> Ints:
    """Return, for each row, the source word that best marks its sense off, or `NONE`."""
    text, count = pairs.source.text, len(rows)
    headwords = pairs.sources[rows]
    near = company(text, pairs.uses.sources[rows], pairs.source.terms.lengths[headwords])

    def summed(groups: Ints) -> sparse.csr_array:
        return (
            sparse.csr_array(
                (np.ones(count, np.float32), (groups, np.arange(count))), (count, count)
            )
            @ near
        )

    _, headword_of = numbered(headwords)
    of_sense = summed(firsts).tocoo()
    senses, words, own = of_sense.row, of_sense.col, of_sense.data
    best = np.full(count, NONE, np.int32)
    if len(own):
        elsewhere = summed(headword_of)[headword_of[senses], words] - own
        is_telling = (own >= _LEAST_USES_OF_AN_INDICATOR) & (own > 2 * elsewhere)
        is_telling &= (text.words.classes[words] == WordClass.CONTENT) & (
            words != headwords[senses]
        )
        is_telling &= np.isin(text.words.tags, _TAGS_OF_INDICATORS)[words]
        senses, words = senses[is_telling], words[is_telling]
        order = best_first(senses, (own - elsewhere)[is_telling] * _rarities(text)[words])[::-1]
        best[senses[order]] = words[order]
    return best[firsts]


def _rarities(text: CorpusText) -> Floats:
    return (
        np.log(len(text.tokens) / np.maximum(text.words.frequencies, 1))
        .clip(min=0)
        .astype(np.float32)
    )


def _cosines(text: CorpusText, counts: sparse.csr_array, ones: Ints, others: Ints) -> Floats:
    counts.data = np.sqrt(counts.data) * _rarities(text)[counts.indices]
    norms = np.sqrt(np.asarray(counts.multiply(counts).sum(axis=1))) + 1e-6
    return np.asarray(np.sqrt(_products(counts, ones, others) / norms[ones] / norms[others]))


def _products(matrix: sparse.csr_array, ones: Ints, others: Ints) -> Floats:
    products = np.zeros(len(ones), np.float32)
    for start in range(0, len(ones), _PAIRS_AT_ONCE):
        part = slice(start, start + _PAIRS_AT_ONCE)
        products[part] = matrix[ones[part]].multiply(matrix[others[part]]).sum(axis=1)
    return products
