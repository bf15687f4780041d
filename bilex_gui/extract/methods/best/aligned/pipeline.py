"""The default method on aligned segments: align words, find candidates, and rank them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.special import expit

from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.methods.best.aligned import alignments, features, phrases, spans
from bilex_gui.extract.methods.best.aligned.feedback import DecidedPairs, adjusted
from bilex_gui.extract.methods.best.aligned.shortlist import ScoredPairs, shortlist
from bilex_gui.extract.numeric.kernels import side_by_side
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.arrays import numbered
from bilex_gui.runtime.progress import Progress, portion, stage
from bilex_gui.runtime.resources import resource


@dataclass(frozen=True)
class Models:
    phrase_filter: Network
    ranker: Network
    term_classifier: Network

    @classmethod
    def load(cls, folder: Path) -> "Models":
        return cls(
            *(
                Network.load(folder / f"{name}.json")
                for name in ("phrase_filter", "ranker", "term_classifier")
            )
        )


def shipped_models() -> Models:
    return Models.load(resource("models"))


def prepare(
    sides: CorpusSides, decisions: Sequence[Decision], progress: Progress
) -> tuple[Lexicon, Lexicon, spans.AlignedCorpus]:
    """Align the words and find the recurring phrases, for which no trained model is needed."""
    accepted = [one.pair for one in decisions if one.status is Status.ACCEPTED]
    links = alignments.align_twice(sides, accepted, stage(progress, "aligning", 0, 0.45))
    advance = stage(progress, "finding phrases", 0.45, 0.5)
    source, target = side_by_side(Lexicon, sides, portion(advance, 0, 2))
    source.add_phrases(source.phrases_named({one.source for one in decisions}), recurring=True)
    target.add_phrases(target.phrases_named({one.target for one in decisions}))
    return source, target, alignments.with_terms(source, target, links)


def rank(
    sides: CorpusSides, decisions: Sequence[Decision], most: int, models: Models, progress: Progress
) -> Ranking:
    source, target, aligned = prepare(sides, decisions, progress)
    decided_terms = DecidedPairs.of(decisions, source, target).sources
    found = phrases.possible_terms(
        source, models.phrase_filter, stage(progress, "finding phrases", 0.5, 0.55)
    )
    headwords, _ = numbered(np.concatenate([source.words_present(), found, decided_terms]))
    release_freed()
    candidates = spans.find_candidates(
        aligned, headwords, stage(progress, "finding candidates", 0.55, 0.65)
    )
    del aligned
    release_freed()
    pairs = features.pairs_with_features(
        source, target, headwords, candidates, stage(progress, "weighing the evidence", 0.65, 0.83)
    )
    decided = DecidedPairs.of(decisions, source, target)  # the target's phrases have new numbers

    advance = stage(progress, "ranking", 0.83, 0.9)
    log_odds = adjusted(models.ranker, pairs, decided).log_odds(pairs.table, portion(advance, 0, 2))
    termhood = phrases.termhood_of(
        source, target, pairs, log_odds, models.phrase_filter, models.term_classifier
    )
    scored = ScoredPairs.of(pairs, expit(log_odds), termhood)
    del candidates, pairs, log_odds
    release_freed()
    return shortlist(source, target, scored, decided, most, stage(progress, "ranking", 0.9, 1))
