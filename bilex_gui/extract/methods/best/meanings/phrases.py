"""Lets the pretrained model propose and score translations for the terms of unaligned text.

A candidate need not match part for part, but it is a word or a noun phrase that the target has.
"""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.special import expit, logit

from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.composition.parts import Parts
from bilex_gui.extract.composition.pipeline import best_scores, grammar_of
from bilex_gui.extract.field_terms.inventory import Inventory
from bilex_gui.extract.field_terms.noun_phrases import has_tags
from bilex_gui.extract.method import Headwords, Ranking
from bilex_gui.extract.methods.best.meanings.neighbours import Neighbours
from bilex_gui.extract.methods.best.meanings.space import Meanings
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.arrays import Flags, Floats, Ints, best_first, numbered
from bilex_gui.runtime.progress import Advance
from bilex_gui.text.typed_terms import term_signature

# About what two cores read in a minute.
_MOST_HEADWORDS, _MOST_TARGET_PHRASES, _MOST_TARGET_WORDS = 5000, 10_000, 8000
_LEAST_SCORE = 0.05
_ACCOUNTED_FOR = 0.25
_SCORE_OF_A_REFUSED_PAIR = 1e-6


class TermPairs(NamedTuple):
    """Pairs of rows of the two inventories, with their features."""

    rows: PlacePairs
    composed: Ints
    """Each pair's row in the ranking of the composed phrases, or `NONE`."""
    table: FeatureTable


def load_ranker(folder: Path) -> Network:
    return Network.load(folder / "model_phrase_ranker.json")


def rank(
    parts: tuple[Parts, Parts],
    words: Ranking,
    composed: Ranking | None,
    decisions: Sequence[Decision],
    ranker: Network,
    advance: Advance,
) -> list[Ranking]:
    """Return the composed phrases with new scores, and the model's own, to merge with `words`."""
    rankings = [composed] if composed else []
    if not (found := term_pairs(parts, words, composed, advance)):
        return rankings
    source, target = (side.inventory for side in parts)
    scores = expit(ranker.log_odds(found.table, lambda _: None))
    is_kept = scores >= _LEAST_SCORE
    ones, others = source.signatures[found.rows.sources], target.signatures[found.rows.targets]
    if not has_tags(parts[1].text):  # a phrase may then be any run of words, so words lead
        scores *= best_scores(words, ones)
    row_of = {
        pair: row for row, pair in enumerate(zip(ones.tolist(), others.tolist(), strict=True))
    }
    for decision in sorted(decisions, key=lambda one: one.status is Status.ACCEPTED):
        pair = (
            term_signature(parts[0].text.words, decision.source),
            term_signature(parts[1].text.words, decision.target),
        )
        if (row := row_of.get(pair)) is not None:
            is_accepted = decision.status is Status.ACCEPTED
            scores[row], is_kept[row] = 1 if is_accepted else _SCORE_OF_A_REFUSED_PAIR, True

    is_composed, cosines = found.composed != NONE, found.table["meaning"]
    if composed:
        rows = found.composed[is_composed]
        new, alike = composed.scores.copy(), np.zeros_like(composed.scores)
        new[rows], alike[rows] = scores[is_composed], cosines[is_composed]
        rankings = [replace(composed, scores=new, evidence={**composed.evidence, "meaning": alike})]
    order = best_first(found.rows.sources, scores)
    if len(own := order[(is_kept & ~is_composed)[order]]):
        listed = [words, *rankings]
        rankings.append(_ranking(parts, found.rows.only(own), scores[own], cosines[own], listed))
    return rankings


def term_pairs(
    parts: tuple[Parts, Parts], words: Ranking, composed: Ranking | None, advance: Advance
) -> TermPairs | None:
    """The model's nearest pairs and the composed ones, or None if there are no terms to compare."""
    source, target = (side.inventory for side in parts)
    sources = _rows_with_parts(parts[0])[:_MOST_HEADWORDS]
    built = _rows_of(composed, source, target) if composed else PlacePairs(*np.zeros((2, 0), int))
    is_built = np.isin(built.sources, sources) & (built.targets != NONE)
    targets = np.union1d(_target_rows(parts[1]), built.targets[is_built])
    if not (len(sources) and len(targets)):
        return None
    texts = source.cited(sources)[0].texts, target.cited(targets)[0].texts
    meanings = Meanings(*texts, lambda share: advance(0.9 * share))
    neighbours = Neighbours(meanings, lambda share: advance(0.9 + 0.1 * share))

    proposed = neighbours.proposed
    # A pair of single words has been ranked with the words.
    has_phrase = source.lengths[sources[proposed.sources]] > 1
    has_phrase |= target.lengths[targets[proposed.targets]] > 1
    built = built.only(is_built)
    places = PlacePairs(
        np.searchsorted(sources, built.sources), np.searchsorted(targets, built.targets)
    )
    pairs = PlacePairs.distinct(proposed.only(has_phrase), places)
    if not len(pairs.sources):
        return None
    rows = PlacePairs(sources[pairs.sources], targets[pairs.targets])
    composed_rows = np.full(len(pairs.sources), NONE)
    composed_rows[np.searchsorted(pairs.codes, places.codes)] = np.flatnonzero(is_built)
    scores = np.append(composed.scores if composed else [], 0)[composed_rows]

    table = FeatureTable(len(scores))
    table.add(neighbours.features(pairs))
    table.add(_of_terms(source), prefix="source ", through=rows.sources)
    table.add(_of_terms(target), prefix="target ", through=rows.targets)
    table.add(_of_words(source, target, rows, words))
    table.add(
        {
            "composed": composed_rows != NONE,
            "composed log-odds": logit(scores.clip(0.02, 0.98)),
            "best composed": _best(scores, pairs.sources),
            "spelling": likeness(texts[0], pairs.sources, texts[1], pairs.targets),
            "frequency gap": np.abs(table["source frequency"] - table["target frequency"]),
            "content gap": table["source content words"] - table["target content words"],
        }
    )
    kept = np.flatnonzero(~is_partial(table))
    return TermPairs(rows.only(kept), composed_rows[kept], table.only(kept)) if len(kept) else None


def is_partial(table: FeatureTable) -> Flags:
    """Flag the proposals in which one term translates only a part of the other.

    The model finds énergie close to wind energy, and the training labels cannot tell it is wrong.
    """
    gap = table["content gap"]
    says_less = (gap > 0) & (table["least target word accounted for"] >= _ACCOUNTED_FOR)
    says_more = (gap < 0) & (table["least source word accounted for"] >= _ACCOUNTED_FOR)
    flags: Flags = (says_less | says_more & (table["source word"] == 0)) & (table["composed"] == 0)
    return flags


def _rows_with_parts(side: Parts) -> Ints:
    """The rows of the phrases and the compounds, which have the commonest first."""
    return np.unique(np.array([reading.row for reading in side.readings], np.int64))


def _target_rows(side: Parts) -> Ints:
    """The commonest words, and the commonest phrases, of which those that stand alone go first."""
    inventory, phrases = side.inventory, _rows_with_parts(side)
    phrases = phrases[~inventory.are_fragments[phrases] | (inventory.frequencies[phrases] > 1)]
    is_word = (inventory.lengths == 1) & ~side.is_foreign[inventory.words[:, 0]]
    words = np.flatnonzero(is_word & (inventory.usual == np.arange(len(is_word))))
    return np.union1d(phrases[:_MOST_TARGET_PHRASES], words[:_MOST_TARGET_WORDS])


def _rows_of(ranking: Ranking, source: Inventory, target: Inventory) -> PlacePairs:
    return PlacePairs(
        _places(ranking.headwords.written.signatures, source.signatures)[ranking.headword_of],
        _places(ranking.translations.signatures, target.signatures),
    )


def _places(wanted: Ints, signatures: Ints) -> Ints:
    """The first place of each wanted signature among the others, or `NONE`."""
    distinct, firsts = np.unique(signatures, return_index=True)
    places = np.searchsorted(distinct, wanted)
    return np.where(np.append(distinct, 0)[places] == wanted, np.append(firsts, NONE)[places], NONE)


def _of_terms(inventory: Inventory) -> Columns:
    size = len(inventory.terms)
    counts = np.maximum(np.bincount(inventory.rows, minlength=size), 1)
    return {
        "frequency": np.log(counts),
        "whole": np.bincount(inventory.rows, inventory.phrases.is_whole, size) / counts,
        "word": inventory.lengths == 1,
        "content words": inventory.is_content.sum(axis=1),
        "links": inventory.lengths - inventory.is_content.sum(axis=1),
    }


def _of_words(source: Inventory, target: Inventory, rows: PlacePairs, words: Ranking) -> Columns:
    """How well each content word of a term is accounted for by some word of the other."""
    headwords, translations = words.headwords.written.signatures, words.translations.signatures
    distinct, translation_of = numbered(translations)
    # The last row and column stay empty, for the words that the ranking lacks.
    shape = len(headwords) + 1, len(distinct) + 1
    scores = sparse.csr_array((words.scores, (words.headword_of, translation_of)), shape)
    ones, others = (
        _places(side.lexicon.text.words.signatures, listed)[side.words[places]]
        for side, listed, places in zip((source, target), (headwords, distinct), rows, strict=True)
    )
    ones, others = np.broadcast_arrays(ones[:, :, None], others[:, None, :])
    is_content = source.is_content[rows.sources], target.is_content[rows.targets]
    links = scores[ones.ravel(), others.ravel()].reshape(ones.shape)
    links *= is_content[0][:, :, None] & is_content[1][:, None, :]
    columns: Columns = {}
    for name, axis, is_counted in zip(("source", "target"), (2, 1), is_content, strict=True):
        best = np.sqrt(links.max(axis=axis))
        columns[f"{name} words accounted for"] = best.sum(axis=1) / is_counted.sum(axis=1).clip(1)
        columns[f"least {name} word accounted for"] = best.min(axis=1, where=is_counted, initial=1)
    return columns


def _best(values: Floats, groups: Ints) -> Floats:
    best = np.zeros(groups.max() + 1)
    np.maximum.at(best, groups, values)
    return best[groups]


def _ranking(
    parts: tuple[Parts, Parts],
    pairs: PlacePairs,
    scores: Floats,
    cosines: Floats,
    others: Sequence[Ranking],
) -> Ranking:
    source, target = (side.inventory for side in parts)
    rows, headword_of = numbered(pairs.sources)
    written, roles = source.cited(rows)
    # Merging adds frequencies up.
    counted_already = np.concatenate([one.headwords.written.signatures for one in others])
    headwords = Headwords(
        written,
        np.where(np.isin(written.signatures, counted_already), 0, source.frequencies[rows]),
        np.full(len(rows), WordClass.CONTENT, np.int8),
        np.ones(len(rows), np.float32),
        source.are_fragments[rows] | (not has_tags(parts[0].text)),
    )
    return Ranking(
        headwords,
        headword_of,
        target.as_translations(pairs.targets, roles and roles.only(headword_of)),
        scores,
        np.zeros(len(scores), np.int32),
        {"meaning": cosines},
        clues=["the pretrained model proposed it, and the texts have it"] * len(scores),
        grammar=grammar_of(*parts, list(zip(*map(_heads, parts, pairs), strict=True))),
    )


def _heads(side: Parts, rows: Ints) -> list[int]:
    """The word that heads each row's term."""
    heads = {one.row: one.parts[0] for one in side.readings if not one.is_split}
    return [heads.get(row, int(side.inventory.words[row, 0])) for row in rows.tolist()]
