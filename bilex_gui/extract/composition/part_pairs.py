"""Weighs which words translate each other as the parts of terms.

A run's own candidates are the start. Words that are spelled alike join them, and so do words
whose partners in phrases translate each other: wind speed and vitesse du vent make wind vent.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Indel
from rapidfuzz.process import cdist
from scipy import sparse
from scipy.special import expit

from bilex_gui.extract.comparable.word_lists import PlacePairs
from bilex_gui.extract.composition.parts import Parts
from bilex_gui.extract.field_terms.general_language import MILLION
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.text.folding import unaccented

ROUNDS = 3
_MOST_WORDS_COMPARED = 2500
_NEAREST = 4
_LEAST_LIKENESS_OF_SPELLING = 0.65
_LEAST_LIKENESS_OF_PARTNERS = 0.02
_LEAST_CHANCE = 0.05
_LEAST_SHARE_LEFT = 0.2


class ScoredWords(NamedTuple):
    """Pairs of words, by their numbers, in ascending order."""

    pairs: PlacePairs
    scores: Floats

    def at(self, pairs: PlacePairs) -> Floats:
        """Return the scores of any pairs, with 0 for those that are not here."""
        codes, scores = np.append(self.pairs.codes, -1), np.append(self.scores, 0)
        places = np.searchsorted(codes[:-1], pairs.codes)
        return np.where(codes[places] == pairs.codes, scores[places], 0)


class _Side:
    """The words that are parts of the most terms, each with its partners there."""

    def __init__(self, parts: Parts) -> None:
        size = len(parts.word_of)
        links = {(one.parts[0], other) for one in parts.readings for other in one.parts[1:]}
        heads, others = np.array(sorted(links), np.int64).reshape(-1, 2).T
        modified = sparse.csr_array(
            (np.ones(len(heads), np.float32), (heads, others)), (size, size)
        )
        self.partner_counts = modified.sum(axis=0) + modified.sum(axis=1)
        words = np.argsort(-self.partner_counts, kind="stable")[:_MOST_WORDS_COMPARED]
        self.words = words[self.partner_counts[words] > 0]
        self.place_of = np.full(size, len(self.words))
        self.place_of[self.words] = np.arange(len(self.words))
        # A partner that goes with everything tells little.
        weights = 1 / np.log2(2 + self.partner_counts)
        self.partners = [
            sparse.csr_array(one[self.words] * weights) for one in (modified, modified.T.tocsr())
        ]
        self.norms = np.sqrt(sum((one * one).sum(axis=1) for one in self.partners))
        self.names = [unaccented(key) for key in parts.text.words.keys]
        # Two small corpora dwell on different things, so general language is the better guide.
        general = parts.general_frequencies
        in_text = MILLION * parts.frequencies / len(parts.text.tokens)
        self.commonness = np.log(1 + (in_text if general is None else general))


class PartPairs:
    def __init__(
        self, source: Parts, target: Parts, listed: ScoredWords, known: ScoredWords
    ) -> None:
        """`listed` are the run's candidates, and `known` the pairs that are sure to be 1 or 0."""
        self._source, self._target = ones, others = _Side(source), _Side(target)
        self._listed, self._known = _without(listed, target.is_foreign), known
        alike = cdist(
            [ones.names[word] for word in ones.words],
            [others.names[word] for word in others.words],
            scorer=Indel.normalized_similarity,
            dtype=np.float32,
        )
        self._given = PlacePairs.distinct(
            listed.pairs, known.pairs, self._nearest(alike, _LEAST_LIKENESS_OF_SPELLING)
        )

    def chances(self, network: Network) -> ScoredWords:
        return [*self.rounds(network)][-1][1]

    def rounds(self, network: Network | None) -> Iterator[tuple[FeatureTable, ScoredWords]]:
        """Yield each round's features and chances. With no network, there is one round."""
        chances = self._first_guess(self._given)
        for _ in range(ROUNDS if network else 1):
            pairs, table = self._features(chances)
            chances = self._first_guess(pairs)
            if network:
                chances = self._with_known(pairs, expit(network.log_odds(table, lambda _: None)))
            yield table, chances

    def _first_guess(self, pairs: PlacePairs) -> ScoredWords:
        return self._with_known(
            pairs, np.maximum(self._listed.at(pairs), self._spelling(pairs) ** 2 / 2)
        )

    def _with_known(self, pairs: PlacePairs, chances: Floats) -> ScoredWords:
        is_known = np.isin(pairs.codes, self._known.pairs.codes)
        return ScoredWords(pairs, np.where(is_known, self._known.at(pairs), chances))

    def _spelling(self, pairs: PlacePairs) -> Floats:
        return likeness(self._source.names, pairs.sources, self._target.names, pairs.targets)

    def _features(self, chances: ScoredWords) -> tuple[PlacePairs, FeatureTable]:
        source, target = self._source, self._target
        shared = self._shared_partners(chances)
        pairs = PlacePairs.distinct(self._given, self._nearest(shared, _LEAST_LIKENESS_OF_PARTNERS))
        pairs = pairs.only(
            (source.partner_counts[pairs.sources] > 0) & (target.partner_counts[pairs.targets] > 0)
        )
        places = source.place_of[pairs.sources], target.place_of[pairs.targets]
        evidence = {
            "score": self._listed.at(pairs),
            "spelling": self._spelling(pairs),
            "partners": np.pad(shared, (0, 1))[places],
        }
        table = FeatureTable(len(pairs.sources))
        for name, values in evidence.items():
            table.add(with_rivals(name, values, pairs))
        commonness = source.commonness[pairs.sources], target.commonness[pairs.targets]
        amounts = evidence["partners"] * np.sqrt(
            source.partner_counts[pairs.sources] * target.partner_counts[pairs.targets]
        )
        table.add(
            {
                "log score": np.log(evidence["score"] + 0.002),
                "same spelling": evidence["spelling"] == 1,
                "letters": np.log([len(name) + 1 for name in source.names])[pairs.sources],
                # One shared partner is just the phrase that the pair would be used to translate.
                "shared partners": np.log(amounts + 0.01),
                "frequency gap": np.abs(np.subtract(*commonness)),
                "rarer word": np.minimum(*commonness),
                "source partners": np.log(source.partner_counts[pairs.sources]),
                "target partners": np.log(target.partner_counts[pairs.targets]),
            }
        )
        return pairs, table

    def _shared_partners(self, chances: ScoredWords) -> Floats:
        """For the compared words: the cosine of their partners, the source's once translated."""
        source, target = self._source, self._target
        is_likely = chances.scores >= _LEAST_CHANCE
        translation = sparse.csr_array(
            (chances.scores[is_likely], tuple(chances.pairs.only(is_likely))),
            (len(source.names), len(target.names)),
        )
        as_heads, as_modifiers = (
            ones @ translation @ others.T
            for ones, others in zip(source.partners, target.partners, strict=True)
        )
        cosines: Floats = (as_heads + as_modifiers).astype(np.float32).toarray()
        cosines /= source.norms[:, None]
        cosines /= target.norms
        return cosines

    def _nearest(self, likenesses: Floats, least: float) -> PlacePairs:
        """Pair each compared word with the few of the other side that are most like it."""
        is_near = np.zeros(likenesses.shape, np.bool_)
        for axis, size in enumerate(likenesses.shape):
            place = max(size - _NEAREST, 0)
            bar = np.partition(likenesses, place, axis).take([place], axis)
            is_near |= likenesses >= np.maximum(bar, least)
        rows, columns = np.nonzero(is_near)
        return PlacePairs(self._source.words[rows], self._target.words[columns])


def _without(listed: ScoredWords, is_unwanted: Flags) -> ScoredWords:
    """Take some target words' scores away, and share them out among their rivals."""
    sources, lost = listed.pairs.sources, listed.scores * is_unwanted[listed.pairs.targets]
    left = np.maximum(1 - np.bincount(sources, lost)[sources], _LEAST_SHARE_LEFT)
    return ScoredWords(listed.pairs, np.minimum((listed.scores - lost) / left, 1))


def with_rivals(name: str, values: Floats, pairs: Sequence[Ints]) -> Columns:
    """Return some evidence, and its share of the best that each source and each target has."""
    return {
        name: values,
        f"{name} against the source's best": share_of_best(values, pairs[0]),
        f"{name} against the target's best": share_of_best(values, pairs[1]),
    }


def share_of_best(values: Floats, groups: Ints) -> Floats:
    best = np.full(groups.max(initial=0) + 1, 1e-6)
    np.maximum.at(best, groups, values)
    return values / best[groups]
