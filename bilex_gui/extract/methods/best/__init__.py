"""The default method. `aligned` and `unaligned` rank the two sorts of corpus; this merges them."""

from dataclasses import dataclass, replace

import numpy as np

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.best.merging import merged
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, part

_LEAST_SCORE_OF_A_SEED = 0.9


@dataclass(frozen=True)
class BestSettings(CommonSettings):
    learn: bool = setting(
        True, "Learn from my decisions", "The decisions made so far guide the run."
    )


def rank(inputs: MethodInput, settings: BestSettings, progress: Progress) -> Ranking:
    decisions, most = inputs.decisions if settings.learn else (), settings.candidates
    known = inputs.known_pairs if settings.learn else inputs.seeds
    sizes = {name: len(sides.source.spellings) for name, sides in inputs.corpora.items()}
    share = sizes.get("aligned", 0) / sum(sizes.values())
    rankings = []
    if "aligned" in inputs.corpora:
        from bilex_gui.extract.methods.best.aligned import pipeline

        models = pipeline.shipped_models()
        rankings.append(
            pipeline.rank(inputs.parallel, decisions, most, models, part(progress, 0, share))
        )
        known = [*known, *_sure_pairs(rankings[0])] if "unaligned" in inputs.corpora else known
    if "unaligned" in inputs.corpora:
        from bilex_gui.extract.composition import pipeline as composition
        from bilex_gui.extract.methods.best.unaligned import self_learning

        unaligned_progress = part(progress, share, 1)
        try:
            rankings.append(
                self_learning.rank(
                    inputs.unaligned, known, decisions, most, part(unaligned_progress, 0, 0.9)
                )
            )
        except BilexError as error:
            if not rankings:
                raise
            return replace(rankings[0], notes=[f"Only the aligned corpora were used. {error}"])
        rankings += composition.rank(
            inputs.unaligned, rankings[-1], known, decisions, most, part(unaligned_progress, 0.9, 1)
        )
    return merged(rankings, most) if len(rankings) > 1 else rankings[0]


def _sure_pairs(ranking: Ranking) -> list[Pair]:
    """The word pairs that the aligned corpora leave little doubt of, to seed the others."""
    headwords = ranking.headwords.written
    is_word = (headwords.lengths[ranking.headword_of] == 1) & (ranking.translations.lengths == 1)
    rows = np.flatnonzero(is_word & (ranking.scores >= _LEAST_SCORE_OF_A_SEED)).tolist()
    return [
        Pair(headwords.texts[ranking.headword_of[row]], ranking.translations.texts[row])
        for row in rows
    ]


METHOD = Method(
    name="best",
    title="Best available",
    summary="Weighs all the evidence that your corpora give, and says how sure it is.",
    advice="Choose this unless you want to study the others. It finds words and phrases, and its "
    "confidence is the chance that a dictionary would list the pair. It learns from your "
    "decisions, so extract again after a day's review. Without translated text it needs "
    "millions of words, builds phrases from their parts, and gains much from a seed dictionary.",
    paper="The aligner follows Liang, Taskar and Klein (2006), “Alignment by Agreement”.",
    settings=BestSettings,
    rank=rank,
    learns=True,
    lists_all_terms=True,
    needs={
        CorpusKind.PARALLEL: MemoryNeeds(
            bytes_per_token=42, bytes_per_word=12_000, most_words=12_500
        ),
        CorpusKind.DOCUMENTS: MemoryNeeds(
            bytes_per_token=60, bytes_per_word=32_000, most_words=70_000
        ),
        CorpusKind.COMPARABLE: MemoryNeeds(
            bytes_per_token=100, bytes_per_word=30_000, most_words=12_500
        ),
    },
    measure=ScoreScale("Confidence", "Sure"),
    evidence_formats={
        "aligned": "linked in {:.0%} of the headword's uses",
        "exclusive": "{:.0%} of its own uses are with the headword",
        "alike": "used {:.0%} alike",
        "documents": "matched documents in common: {:,.0f}",
        "spelling": "spelled {:.0%} alike",
    },
)
