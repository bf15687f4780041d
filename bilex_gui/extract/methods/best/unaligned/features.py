"""Finds candidates in unaligned text, and computes the features of each.

To add a feature, add a column in `Comparison.candidates`, give it a starting weight in
`training/unaligned.py`, and train again (see `training/README.md`).
"""

import numpy as np
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cdist, cpdist
from scipy import sparse

from bilex_gui.extract.comparable import matrices
from bilex_gui.extract.comparable.matrices import Matrix
from bilex_gui.extract.comparable.shared_documents import SharedDocuments
from bilex_gui.extract.comparable.word_lists import PlacePairs, WordLists
from bilex_gui.extract.methods.best.meanings.neighbours import Neighbours
from bilex_gui.extract.methods.best.unaligned.edits import Spellings
from bilex_gui.extract.methods.best.unaligned.profile import Profile, mapping
from bilex_gui.extract.numeric.dense import dots, unit
from bilex_gui.extract.numeric.feature_table import Columns, FeatureTable
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import side_by_side
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.progress import Advance, portion

_BY_VECTORS, _BY_SPELLING, _BY_DOCUMENTS = 40, 15, 65
_BY_DOUBTFUL_VECTORS = 12
_NEIGHBOURS = 10
"""A similarity is set against each word's mean with so many of its nearest across the languages."""


class Comparison:
    """Both sides' word profiles and spellings, which stay the same while the dictionary grows."""

    def __init__(
        self, word_lists: WordLists, advance: Advance, neighbours: Neighbours | None = None
    ) -> None:
        """`neighbours` brings the pretrained model's candidates and features."""
        self.word_lists, self.neighbours = word_lists, neighbours
        self._profiles = side_by_side(Profile.of, word_lists, lambda share: advance(0.6 * share))
        self._shape = len(word_lists.source), len(word_lists.target)
        self._names = [np.array(side.plain_names, object) for side in word_lists]
        self._spellings = Spellings(*(side.plain_names for side in word_lists))
        sources, targets = (side.plain_names for side in word_lists)
        alike, similarities = matrices.nearest(
            lambda rows: cdist(sources[rows], targets, scorer=Levenshtein.normalized_similarity),
            self._shape,
            _BY_SPELLING,
            lambda share: advance(0.6 + 0.3 * share),
        )
        self._fixed_candidates = PlacePairs.from_rows(np.where(similarities > 0, alike, NONE))
        self._documents = SharedDocuments(word_lists) if word_lists.documents else None
        if self._documents:
            partners, _ = matrices.nearest(
                self._documents.jaccards(),
                self._shape,
                _BY_DOCUMENTS,
                lambda share: advance(0.9 + 0.1 * share),
            )
            self._fixed_candidates = PlacePairs.distinct(
                self._fixed_candidates, PlacePairs.from_rows(partners)
            )
        if neighbours:
            self._fixed_candidates = PlacePairs.distinct(
                self._fixed_candidates, neighbours.proposed
            )

    def candidates(
        self, dictionary: PlacePairs, also: PlacePairs, advance: Advance
    ) -> tuple[PlacePairs, FeatureTable]:
        """Return the pairs that this dictionary suggests, and `also` these, with their features."""
        source, target = self._profiles
        turns = mapping(source.vectors[dictionary.sources], target.vectors[dictionary.targets])
        ones, others = (
            unit(side.vectors @ turn) for side, turn in zip(self._profiles, turns, strict=True)
        )
        _, closest = matrices.nearest(
            lambda rows: others[rows] @ ones[: source.core].T,
            (len(others), source.core),
            _NEIGHBOURS,
            portion(advance, 0, 6),
        )
        crowding = closest.mean(axis=1)
        nearest, _ = matrices.nearest(
            lambda rows: ones[rows] @ others[: target.core].T - crowding[: target.core] / 2,
            (len(ones), target.core),
            _BY_VECTORS,
            portion(advance, 1, 6),
        )
        nearest[source.core :, _BY_DOUBTFUL_VECTORS:] = NONE
        pairs = PlacePairs.distinct(self._fixed_candidates, PlacePairs.from_rows(nearest), also)
        is_marks = [
            side.classes[places] >= WordClass.NUMBER
            for side, places in zip(self.word_lists, pairs, strict=True)
        ]
        pairs = pairs.only(~is_marks[0] & ~is_marks[1])

        cosines = dots(ones, others, pairs)
        table = FeatureTable(len(cosines))
        columns: Columns = {
            "vector": cosines,
            "vector against crowding": 2 * cosines
            - crowding[pairs.targets]
            - _crowding(cosines, pairs.sources),
            "vector behind target's best": cosines - closest[pairs.targets, 0],
        }
        for name, families in (
            ("stem", (source.stems, target.stems)),
            ("lemma", (source.lemmas, target.lemmas)),
        ):
            pooled = source.pooled(ones, families[0]), target.pooled(others, families[1])
            columns[f"{name} vector"] = dots(
                *pooled, PlacePairs(families[0][pairs.sources], families[1][pairs.targets])
            )
            columns[f"{name} pairs"] = np.log1p(_others_alike(families, dictionary, pairs))
        table.add(columns)
        advance(0.5)
        table.add(self._of_contexts(dictionary, pairs, portion(advance, 3, 6)))
        table.add(self._of_spelling(dictionary, pairs, portion(advance, 4, 6)))
        table.add(self._of_words(dictionary, pairs))
        if self._documents:
            table.add(_of_documents(self._documents, pairs, portion(advance, 5, 6)))
        if self.neighbours:
            table.add(self.neighbours.features(pairs))
        return pairs, table

    def _of_contexts(self, dictionary: PlacePairs, pairs: PlacePairs, advance: Advance) -> Columns:
        """Cosines of sparse context vectors that have a column for each dictionary pair."""
        degrees = np.prod([np.bincount(side)[side] for side in dictionary], axis=0)

        def in_dictionary(side: int) -> tuple[Matrix, Matrix]:
            profile, places = self._profiles[side], dictionary[side]
            shape = len(profile.word_list), len(places)
            choice = matrices.incidence(places, np.arange(len(places)), shape, degrees**-0.25)
            near = sparse.hstack([profile.left @ choice, profile.right @ choice], format="csr")
            return matrices.unit_rows(near), matrices.unit_rows(profile.far @ choice)

        columns: Columns = {}
        sides = side_by_side(in_dictionary, (0, 1), lambda _: advance(0))
        for number, name in enumerate(("near", "far")):
            cosines = matrices.paired_dots(
                sides[0][number], sides[1][number], pairs, portion(advance, number, 2)
            )
            crowding = _crowding(cosines, pairs.sources) + _crowding(cosines, pairs.targets)
            columns |= {name: cosines, f"{name} against crowding": 2 * cosines / (crowding + 0.02)}
        return columns

    def _of_spelling(self, dictionary: PlacePairs, pairs: PlacePairs, advance: Advance) -> Columns:
        parts = np.array_split(np.arange(len(pairs.sources)), len(pairs.sources) // 200_000 + 1)
        alike = np.concatenate(
            [
                cpdist(
                    *(
                        names[places[rows]].tolist()
                        for names, places in zip(self._names, pairs, strict=True)
                    ),
                    scorer=Levenshtein.normalized_similarity,
                )
                for rows in parts
            ]
        )
        learned = self._spellings.scores(self._spellings.gains(dictionary), pairs, advance)
        return {
            "spelling": (2 * alike - 1).clip(min=0),
            "spelling against crowding": 2 * alike
            - _crowding(alike, pairs.sources)
            - _crowding(alike, pairs.targets),
            "learned spelling": learned,
            "good learned spelling": learned.clip(min=0),
        }

    def _of_words(self, dictionary: PlacePairs, pairs: PlacePairs) -> Columns:
        source, target = self._profiles
        shares, is_function, is_capital, letters = (
            [feature(side)[places] for side, places in zip(self.word_lists, pairs, strict=True)]
            for feature in (
                lambda side: np.log(side.frequencies / len(side.tokens), dtype=np.float32),
                lambda side: side.classes == WordClass.FUNCTION,
                lambda side: np.array([name[:1].isupper() for name in side.names]),
                lambda side: np.log(
                    [max(len(name), 1) for name in side.plain_names], dtype=np.float32
                ),
            )
        )
        endings = source.endings, target.endings
        is_known = np.isin(pairs.codes, dictionary.codes)
        of_ending, of_other = (
            np.bincount(ending[known], minlength=ending.max() + 1)[ending[places]] - is_known
            for ending, known, places in zip(endings, dictionary, pairs, strict=True)
        )
        expected = of_ending * of_other / max(len(dictionary.sources), 1)
        claims = np.bincount(dictionary.targets, minlength=len(target.word_list))[pairs.targets]
        by_other_forms = _others_alike(
            (source.lemmas, np.arange(len(target.word_list))), dictionary, pairs
        )
        return {
            "frequency gap": np.abs(shares[0] - shares[1]),
            "target share": shares[1],
            "length gap": np.abs(letters[0] - letters[1]),
            "same class": is_function[0] == is_function[1],
            "same case": is_capital[0] == is_capital[1],
            "endings": np.log((_others_alike(endings, dictionary, pairs) + 0.5) / (expected + 0.5)),
            "target taken": claims - is_known - by_other_forms > 0,
        }


def _of_documents(documents: SharedDocuments, pairs: PlacePairs, advance: Advance) -> Columns:
    counts = documents.counts(pairs, advance)
    jaccard = documents.jaccard(pairs, counts)
    return {
        "documents": counts,
        "any document": counts > 0,
        "jaccard": jaccard,
        "log jaccard": np.log(jaccard + 0.002),
        "documents over source's": counts / (documents.of_source[pairs.sources] + 0.5),
        "documents over target's": counts / (documents.of_target[pairs.targets] + 0.5),
        "log documents": np.log1p(counts),
    }


def _crowding(similarities: Floats, words: Ints) -> Floats:
    """For each pair, the mean of its word's highest similarities among the candidates."""
    steps = (similarities.clip(0, 1) * 2**20).astype(np.int64)
    descending = -np.sort(-(words.astype(np.int64) << 32 | steps))
    owners = descending >> 32
    is_near = np.ones(len(owners), np.bool_)
    is_near[_NEIGHBOURS:] = owners[_NEIGHBOURS:] != owners[:-_NEIGHBOURS]
    sums = np.bincount(owners[is_near], descending[is_near].astype(np.int32) / 2**20)
    means: Floats = (sums / np.bincount(owners[is_near]).clip(min=1)).astype(np.float32)[words]
    return means


def _others_alike(families: tuple[Ints, Ints], dictionary: PlacePairs, pairs: PlacePairs) -> Floats:
    """How many pairs of the dictionary, of other source words, are in the same two families."""

    def among(ones: Ints) -> Ints:
        known = PlacePairs(ones[dictionary.sources], families[1][dictionary.targets]).codes
        distinct, counts = np.unique(known, return_counts=True)
        wanted = PlacePairs(ones[pairs.sources], families[1][pairs.targets]).codes
        places = np.searchsorted(distinct, wanted)
        return np.where(
            np.append(distinct, NONE)[places] == wanted, np.append(counts, 0)[places], 0
        )

    return (among(families[0]) - among(np.arange(len(families[0])))).astype(np.float32)
