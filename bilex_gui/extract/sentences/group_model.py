"""A model of how sentences are translated: their lengths, their endings, and their grouping."""

from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from bilex_gui.extract.sentences.documents import ENDINGS, FinalMark, FollowedBy, StemmedText
from bilex_gui.runtime.arrays import Flags, Floats, Ints, offsets_of

_USUAL_SHARES = {
    (1, 1): 0.86,
    (1, 0): 0.01,
    (0, 1): 0.01,
    (2, 1): 0.048,
    (1, 2): 0.048,
    (2, 2): 0.008,
    (3, 1): 0.006,
    (1, 3): 0.006,
    (3, 2): 0.001,
    (2, 3): 0.001,
    (4, 1): 0.001,
    (1, 4): 0.001,
}
SHAPES = np.array(list(_USUAL_SHARES))
"""The numbers of source and target sentences that a group can have."""
LARGEST_GROUP = int(SHAPES.max())

_USUAL_SPREAD = 1.4
_LEAST_SPREAD = 0.5
_MOST_RATIO_DOUBT = 1.15
_USUAL_WEIGHT = 30
"""The defaults count for as much as so many observed groups."""
_FEW = 5
"""The weight of the defaults for those parameters that a few groups tell well enough."""
_MOST_SURPRISE = 12
_LIKE_ENDINGS = 3.0
_JOINING_PARAGRAPHS = 0.3
"""The default odds, against chance, of like endings and of a group that joins paragraphs."""


class SentenceGroups(NamedTuple):
    """Runs of sentences that may translate each other, each from one cell to a later one."""

    starts: Ints
    stops: Ints
    chances: Floats

    def where(self, chosen: Ints | Flags) -> "SentenceGroups":
        return SentenceGroups(self.starts[chosen], self.stops[chosen], self.chances[chosen])

    def paired(self) -> "SentenceGroups":
        """These groups, less the sentences that have no partner."""
        return self.where(np.flatnonzero((self.stops > self.starts).all(axis=1)))


class GroupModel(NamedTuple):
    """What makes a group likely. The tables are logarithms; those of endings are against chance."""

    shapes: Floats
    ratio: float
    """The target's letters for each of the source's."""
    spread: float
    """The scale of the difference in length, over the root of the length."""
    closing: Floats
    """By the endings of a group's last source and last target sentence."""
    inside: Floats
    """By side, and the ending of a sentence that is not its group's last."""
    alone: Floats
    """By side, and the ending of a sentence that has no partner."""


def default_model(source: StemmedText, target: StemmedText) -> GroupModel:
    # An untranslated chapter misleads the totals, and a taste for short sentences the means.
    by_means = target.lengths.mean() / source.lengths.mean()
    by_totals = target.lengths.sum() / source.lengths.sum()
    ratio = float(np.clip(by_totals, by_means / _MOST_RATIO_DOUBT, by_means * _MOST_RATIO_DOUBT))
    none = np.zeros((0, 2), np.int64)
    return fitted_model(source, target, SentenceGroups(none, none, np.zeros(0)), ratio)


def fitted_model(
    source: StemmedText, target: StemmedText, groups: SentenceGroups, ratio: float
) -> GroupModel:
    """Fit the model to groups, each counting by its chance. With few, it stays as by default."""
    sides = source, target
    sizes = groups.stops - groups.starts
    counts = groups.chances @ (sizes[:, None] == SHAPES).all(axis=2)
    shapes = counts + _USUAL_WEIGHT * np.array(list(_USUAL_SHARES.values()))
    pairs = groups.paired()
    shares = [_shares(side.endings) for side in sides]
    inside, alone = np.zeros((2, 2, ENDINGS))
    for number, side in enumerate(sides):
        inner = np.zeros(ENDINGS)
        for back in range(2, LARGEST_GROUP + 1):
            some = groups.where(sizes[:, number] >= back)
            inner += np.bincount(side.endings[some.stops[:, number] - back], some.chances, ENDINGS)
        is_last = np.arange(ENDINGS) // len(FinalMark) == FollowedBy.PARAGRAPH
        inside[number] = _lift(inner, shares[number], np.where(is_last, _JOINING_PARAGRAPHS, 1))
        some = groups.where(sizes[:, 1 - number] == 0)
        lone = np.bincount(side.endings[some.starts[:, number]], some.chances, ENDINGS)
        alone[number] = _lift(lone, shares[number], np.ones(ENDINGS))
    return GroupModel(
        np.log(shapes / shapes.sum()),
        *_lengths(sides, pairs, ratio),
        _closing(sides, pairs, np.outer(*shares)),
        inside,
        alone,
    )


def length_surprises(lengths: Ints) -> Floats:
    """At [i, n - 1]: minus the log chance that any n sentences are as long as those before i."""
    mean = lengths.mean()
    variance = np.average([lengths.var(), mean**2 / 2], weights=[len(lengths), _FEW])
    sizes, ends = np.arange(1, LARGEST_GROUP + 1), offsets_of(lengths)
    totals = ends[:, None] - ends[(np.arange(len(ends))[:, None] - sizes).clip(0)]
    shapes, scale = sizes * mean**2 / variance, variance / mean  # of a gamma distribution
    scaled = totals.clip(1) / scale
    logs = (shapes - 1) * np.log(scaled) - scaled - gammaln(shapes) - np.log(scale)
    surprises: Floats = np.minimum(-logs, _MOST_SURPRISE)
    return surprises


def _lengths(
    sides: tuple[StemmedText, StemmedText], pairs: SentenceGroups, ratio: float
) -> tuple[float, float]:
    ends = [offsets_of(side.lengths) for side in sides]
    ones, others = (
        own[pairs.stops[:, number]] - own[pairs.starts[:, number]]
        for number, own in enumerate(ends)
    )
    usual = _FEW * sides[0].lengths.mean()
    ratio = (pairs.chances @ others + usual * ratio) / (pairs.chances @ ones + usual)
    ones, others = ones * ratio**0.5, others / ratio**0.5
    differences = np.abs(ones - others) / np.sqrt((ones + others) / 2)
    total = pairs.chances @ differences + _USUAL_WEIGHT * _USUAL_SPREAD
    return float(ratio), float(max(total / (pairs.chances.sum() + _USUAL_WEIGHT), _LEAST_SPREAD))


def _closing(
    sides: tuple[StemmedText, StemmedText], pairs: SentenceGroups, by_chance: Floats
) -> Floats:
    ones, others = (side.endings[pairs.stops[:, number] - 1] for number, side in enumerate(sides))
    counts = np.bincount(ones * ENDINGS + others, pairs.chances, ENDINGS**2)
    followed_by, stops = np.divmod(np.arange(ENDINGS), len(FinalMark))
    is_last = followed_by == FollowedBy.PARAGRAPH
    likeness = 1 * (is_last[:, None] == is_last) + (stops[:, None] == stops)
    return _lift(counts.reshape(ENDINGS, ENDINGS), by_chance, _LIKE_ENDINGS**likeness)


def _shares(endings: Ints) -> Floats:
    counts: Floats = np.bincount(endings, minlength=ENDINGS) + 0.01
    return counts / float(counts.sum())


def _lift(counts: Floats | Ints, by_chance: Floats, usual: Floats) -> Floats:
    """The log of observed over expected, drawn toward the usual where little was expected."""
    usual = usual / (usual * by_chance).sum()
    weight = _FEW / np.maximum(usual, 1)
    logs: Floats = np.log((counts + weight * usual) / (counts.sum() * by_chance + weight))
    return logs
