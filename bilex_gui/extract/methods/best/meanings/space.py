"""The pretrained model's vectors of both sides' terms, made ready to compare."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from bilex_gui.extract.numeric.dense import dots, unit
from bilex_gui.extract.numeric.feature_table import Columns
from bilex_gui.extract.numeric.spelling import likeness
from bilex_gui.pretrained import vectors
from bilex_gui.runtime.arrays import Floats, Ints
from bilex_gui.runtime.progress import Advance

NOT_BORNE_OUT = (
    "The pretrained model was left out: it does not recognise the translations that are known "
    "already. It may not know this script or spelling."
)

_MOST_SAMPLED = 4000
_LEAST_SAMPLED = 200
_DAMPING = 0.1
_LEAST_PAIRS_TO_JUDGE, _MOST_PAIRS_TO_JUDGE = 30, 1000
_LEAST_SHARE_RECOGNISED = 0.75


class Meanings:
    """Terms are given by their places among the texts."""

    def __init__(self, sources: Sequence[str], targets: Sequence[str], advance: Advance) -> None:
        self.texts = sources, targets
        found = unit(vectors.vectors_of([*sources, *targets], advance))
        self.plain = found[: len(sources)], found[len(sources) :]

    @cached_property
    def spread(self) -> tuple[Floats, Floats]:
        """The vectors less their language's mean, and whitened, so that details count as well."""
        samples = [side[:: len(side) // _MOST_SAMPLED + 1] for side in self.plain]
        means = [sample.sum(axis=0) / max(len(sample), _LEAST_SAMPLED) for sample in samples]
        both = np.concatenate([one - mean for one, mean in zip(samples, means, strict=True)])
        values, basis = np.linalg.eigh(both.T @ both)
        whitening = basis / np.sqrt(values.clip(min=0) + _DAMPING * values.mean() + 1e-9)
        ones, others = (
            unit((side - mean) @ whitening) for side, mean in zip(self.plain, means, strict=True)
        )
        return ones, others

    def cosines(self, pairs: tuple[Ints, Ints]) -> Columns:
        return {"meaning": dots(*self.plain, pairs), "fine meaning": dots(*self.spread, pairs)}

    def bears_out(self, known: tuple[Ints, Ints]) -> bool:
        """Whether known translations are closer than other pairs of the same terms.

        Pairs that are spelled alike do not count, as they are close in any language.
        """
        sources, targets = (side[:: len(side) // _MOST_PAIRS_TO_JUDGE + 1] for side in known)
        is_unlike = likeness(self.texts[0], sources, self.texts[1], targets) == 0
        sources, targets = sources[is_unlike], targets[is_unlike]
        if len(sources) < _LEAST_PAIRS_TO_JUDGE:
            return True
        right, wrong = (
            dots(*self.spread, (sources, others))
            for others in (targets, np.roll(targets, len(targets) // 2))
        )
        return bool(np.mean(right > wrong) >= _LEAST_SHARE_RECOGNISED)
