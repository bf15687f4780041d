"""The default method's recipe for aligned segments: align, propose, weigh, and write out."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.special import expit

from bilex_gui.extract.kernels import side_by_side
from bilex_gui.extract.lexicon import Lexicon
from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.network import Network
from bilex_gui.extract.parallel import alignment, evidence, phrases, spans
from bilex_gui.extract.parallel.feedback import Verdicts, adjusted
from bilex_gui.extract.parallel.shortlist import Weighed, shortlist
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.arrays import numbered
from bilex_gui.runtime.progress import Progress, portion, stage
from bilex_gui.runtime.resources import resource


@dataclass(frozen=True)
class Models:
    sieve: Network
    ranker: Network
    judge: Network

    @classmethod
    def load(cls, folder: Path) -> "Models":
        return cls(
            *(Network.load(folder / f"{name}.json") for name in ("sieve", "ranker", "judge"))
        )


def shipped_models() -> Models:
    return Models.load(resource("models"))


def prepare(
    sides: CorpusSides, decisions: Sequence[Decision], progress: Progress
) -> tuple[Lexicon, Lexicon, spans.Aligned]:
    """The steps that need no trained model."""
    accepted = [one.pair for one in decisions if one.status is Status.ACCEPTED]
    links = alignment.align_twice(sides, accepted, stage(progress, "aligning", 0, 0.45))
    advance = stage(progress, "finding phrases", 0.45, 0.5)
    source, target = side_by_side(Lexicon, sides, portion(advance, 0, 2))
    source.take_in(source.phrases_named({one.source for one in decisions}), recurring=True)
    target.take_in(target.phrases_named({one.target for one in decisions}))
    return source, target, alignment.with_terms(source, target, links)


def rank(
    sides: CorpusSides, decisions: Sequence[Decision], most: int, models: Models, progress: Progress
) -> Ranking:
    source, target, aligned = prepare(sides, decisions, progress)
    decided = Verdicts.of(decisions, source, target).sources
    found = phrases.worth_weighing(
        source, models.sieve, stage(progress, "finding phrases", 0.5, 0.55)
    )
    headwords, _ = numbered(np.concatenate([source.words_present(), found, decided]))
    release_freed()
    proposals = spans.propose(
        aligned, headwords, stage(progress, "proposing translations", 0.55, 0.65)
    )
    del aligned
    release_freed()
    pairs = evidence.gather(
        source, target, headwords, proposals, stage(progress, "weighing the evidence", 0.65, 0.83)
    )
    verdicts = Verdicts.of(decisions, source, target)  # the target's phrases have new numbers

    advance = stage(progress, "ranking", 0.83, 0.9)
    log_odds = adjusted(models.ranker, pairs, verdicts).log_odds(
        pairs.table, portion(advance, 0, 2)
    )
    termhood = phrases.judged(source, target, pairs, log_odds, models.sieve, models.judge)
    weighed = Weighed.of(pairs, expit(log_odds), termhood)
    del proposals, pairs, log_odds
    release_freed()
    return shortlist(source, target, weighed, verdicts, most, stage(progress, "ranking", 0.9, 1))
