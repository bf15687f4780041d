"""How well runs did against a reference."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from bilex_gui.model.runs import Run

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True)
class Measures:
    """A run's measures on some headwords, as shares from 0 to 1. A share of nothing is NaN."""

    headwords: int
    coverage: float
    precision: float
    recall: float
    f: float
    mrr: float
    top: Mapping[int, float]
    """For each N, the share of headwords with a right translation in their first N candidates."""


class Curve(NamedTuple):
    """Precision against coverage, as ever less confident first candidates are let in."""

    coverage: Sequence[float]
    precision: Sequence[float]


@dataclass(frozen=True)
class RunScores:
    run: Run
    overall: Measures
    bands: Mapping[str, Measures]
    """The measures for each band of the headwords' frequency, the rarest first."""
    curve: Curve
    judged: int
    """How many of the run's first candidates the user has decided on, or corrected."""
    scalable_precision: float
    has_seen_answers: bool
    """Whether pairs of the reference were seeds or decisions that the run could learn from."""


@dataclass(frozen=True)
class Evaluation:
    runs: Sequence[RunScores]
    notes: tuple[str, ...]
    """What was counted, and what the figures must not be taken for."""

    def table(self) -> "pd.DataFrame":
        """Return, for each run, a row for all headwords and then one for each frequency band."""
        import pandas as pd  # here, or every command would wait for it

        rows = [
            {
                "method": scores.run.method,
                "run": scores.run.id,
                "frequency": band,
                **{name: value for name, value in vars(measures).items() if name != "top"},
                **{f"top_{n}": share for n, share in measures.top.items()},
                "judged": scores.judged if band == "all" else None,
                "scalable_precision": scores.scalable_precision if band == "all" else None,
            }
            for scores in self.runs
            for band, measures in {"all": scores.overall, **scores.bands}.items()
        ]
        return pd.DataFrame(rows).astype({"judged": "Int64"})
