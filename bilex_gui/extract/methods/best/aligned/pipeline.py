"""The default method on aligned segments: align words, find candidates, and rank them."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from bilex_gui.extract.memory import release_freed
from bilex_gui.extract.method import CorpusSides, Ranking
from bilex_gui.extract.methods.best.aligned import alignments, features, phrases, spans
from bilex_gui.extract.methods.best.aligned.drafting.completions import with_completions
from bilex_gui.extract.methods.best.aligned.drafting.drafts import DraftModels, draft
from bilex_gui.extract.methods.best.aligned.drafting.features import draft_pairs
from bilex_gui.extract.methods.best.aligned.drafting.uses import strongest_links
from bilex_gui.extract.methods.best.aligned.feedback import DecidedPairs, adjusted
from bilex_gui.extract.methods.best.aligned.repeats import distinct_segments
from bilex_gui.extract.methods.best.aligned.shortlist import ScoredPairs, shortlist
from bilex_gui.extract.numeric.kernels import side_by_side
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.model.corpora import Units
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.runtime.arrays import Floats, Ints, numbered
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


class Ranked(NamedTuple):
    """What the first ranker made of a corpus."""

    source: Lexicon
    target: Lexicon
    pairs: features.CandidatePairs
    log_odds: Floats
    preferences: Floats
    """How much of the log-odds comes from what this reviewer prefers."""
    links: Ints | None
    """In a project by lemmas, each source token's strongest link."""


def rank_pairs(
    sides: CorpusSides, decisions: Sequence[Decision], models: Models, progress: Progress
) -> Ranked:
    source, target, aligned = prepare(sides, decisions, progress)
    decided_terms = DecidedPairs.of(decisions, source, target).sources
    found = phrases.possible_terms(
        source, models.phrase_filter, stage(progress, "finding phrases", 0.5, 0.55)
    )
    headwords, _ = numbered(np.concatenate([source.words_present(), found, decided_terms]))
    release_freed()
    candidates = spans.find_candidates(
        aligned, headwords, stage(progress, "finding candidates", 0.55, 0.64)
    )
    has_drafts = sides.source.units is Units.LEMMAS
    links = strongest_links(aligned.by_lemmas, aligned.by_stems) if has_drafts else None
    del aligned
    release_freed()
    if links is not None:
        advance = stage(progress, "finding candidates", 0.64, 0.65)
        candidates = with_completions(source, target, headwords, candidates, links, advance)
    pairs = features.pairs_with_features(
        source, target, headwords, candidates, stage(progress, "weighing the evidence", 0.65, 0.8)
    )
    decided = DecidedPairs.of(decisions, source, target)  # the target's phrases have new numbers
    ranker = adjusted(models.ranker, pairs, decided)
    log_odds = ranker.log_odds(pairs.table, stage(progress, "ranking", 0.8, 0.83))
    preferences = np.zeros_like(log_odds)
    if has_drafts and ranker is not models.ranker:
        advance = stage(progress, "ranking", 0.83, 0.84)
        preferences = log_odds - models.ranker.log_odds(pairs.table, advance)
    release_freed()
    return Ranked(source, target, pairs, log_odds, preferences, links)


def rank(
    sides: CorpusSides,
    decisions: Sequence[Decision],
    most: int,
    models: Models,
    progress: Progress,
) -> Ranking:
    """Rank candidates. In a project by lemmas, also draft entries with the shipped weights."""
    weights = None
    if sides.source.units is Units.LEMMAS:
        sides, weights = distinct_segments(sides)
    source, target, pairs, log_odds, preferences, links = rank_pairs(
        sides, decisions, models, progress
    )
    termhood = phrases.termhood_of(
        source, target, pairs, log_odds, models.phrase_filter, models.term_classifier
    )
    drafted = None
    if links is not None:
        advance = stage(progress, "drafting entries", 0.84, 0.92)
        chosen = phrases.worth_drafting(termhood, source.terms.lengths[pairs.headwords] > 1)
        second_look = draft_pairs(
            source, target, pairs, log_odds - preferences, links, portion(advance, 0, 2), chosen
        )
        draft_models = DraftModels.load(resource("models"))
        drafted = draft(second_look, log_odds, preferences, draft_models, portion(advance, 1, 2))
        del second_look
    scored = ScoredPairs.of(
        pairs, drafted.scores if drafted else expit(log_odds), termhood, drafted
    )
    del pairs, log_odds, preferences, links
    release_freed()
    decided = DecidedPairs.of(decisions, source, target)
    return shortlist(
        source, target, scored, decided, most, weights, stage(progress, "ranking", 0.92, 1)
    )
