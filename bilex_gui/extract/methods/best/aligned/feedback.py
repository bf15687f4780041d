"""What the reviewer's decisions teach a run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bilex_gui.extract.methods.best.aligned.features import CandidatePairs
from bilex_gui.extract.numeric import softmax
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.arrays import Flags, Ints

LEAST_HEADWORDS_TO_ADJUST = 100
# How hard the shipped weights hold against the decisions: about as hard as this many of them.
_STIFFNESS = 100.0


@dataclass(frozen=True)
class DecidedPairs:
    """The decisions on pairs that the corpus has, with the numbers of their two terms."""

    decisions: list[Decision]
    sources: Ints
    targets: Ints
    accepted: Flags

    @classmethod
    def of(cls, decisions: Sequence[Decision], source: Lexicon, target: Lexicon) -> "DecidedPairs":
        found: dict[tuple[int, int], Decision] = {}
        # Of two wordings of one pair, an accepted one has the last word.
        for decision in sorted(decisions, key=lambda one: one.status is Status.ACCEPTED):
            one, other = source.term_named(decision.source), target.term_named(decision.target)
            if one is not None and other is not None:
                found[one, other] = decision
        sources, targets = np.array(list(found), np.int32).reshape(-1, 2).T
        accepted = np.array([one.status is Status.ACCEPTED for one in found.values()], np.bool_)
        return cls(list(found.values()), sources, targets, accepted)

    def on(self, sources: Ints, targets: Ints) -> Ints:
        """For each pair of terms, the index of the decision on it, or -1."""
        places = np.full(len(sources), -1, np.int32)
        numbers = {
            pair: n
            for n, pair in enumerate(zip(self.sources.tolist(), self.targets.tolist(), strict=True))
        }
        rows = np.flatnonzero(np.isin(sources, self.sources))
        places[rows] = [
            numbers.get(pair, -1)
            for pair in zip(sources[rows].tolist(), targets[rows].tolist(), strict=True)
        ]
        return places


def adjusted(ranker: Network, pairs: CandidatePairs, decided: DecidedPairs) -> Network:
    """The ranker, with its last layer moved toward what this reviewer prefers.

    It learns only that an accepted translation belongs above the headword's others. A reviewer
    who takes one translation and goes on has not said that the rest are wrong.
    """
    places = decided.on(pairs.sources, pairs.targets)
    is_accepted = np.append(decided.accepted, False)[places]
    headwords = np.unique(pairs.headword_of[is_accepted])
    if len(headwords) < LEAST_HEADWORDS_TO_ADJUST:
        return ranker
    rows = np.flatnonzero(np.isin(pairs.headword_of, headwords))
    groups, wanted = np.searchsorted(headwords, pairs.headword_of[rows]), is_accepted[rows]
    hidden = ranker.last_hidden(pairs.table, rows).astype(np.float64)
    weights, bias = ranker.layers[-1]
    shipped = weights[:, 0].astype(np.float64)

    new = softmax.fitted(hidden, groups, wanted, shipped, _STIFFNESS)
    return replace(ranker, layers=[*ranker.layers[:-1], (new[:, None].astype(np.float32), bias)])
