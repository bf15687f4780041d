"""The default method. `aligned` and `unaligned` rank the two sorts of corpus; this merges them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from bilex_gui import pretrained
from bilex_gui.extract.method import CorpusSides, MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.best.meanings.advice import is_in_doubt
from bilex_gui.extract.methods.best.merging import merged
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.decisions import Decision
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.progress import Progress, part, stage
from bilex_gui.runtime.resources import resource
from bilex_gui.runtime.wording import listed
from bilex_gui.text.languages.tags import name_of

MOST_TOKENS_WEIGHED = 16_000_000
"""Of each side of the aligned text. More would hardly change a ranking, and not fit in a laptop."""

_LEAST_USES_WEIGHED = 10
_LEAST_SCORE_OF_A_SEED = 0.9
_SHARE_OF_ALIGNING = 0.2  # of a run in which the model has every word still to read


@dataclass(frozen=True)
class BestSettings(CommonSettings):
    learn: bool = setting(
        True, "Learn from my decisions", "The decisions made so far guide the run."
    )
    model: bool = setting(
        False,
        pretrained.LABEL,
        f"Helps most with little text, unaligned text or distant languages. {pretrained.PROMISE}",
    )


def rank(inputs: MethodInput, settings: BestSettings, progress: Progress) -> Ranking:
    languages = [text.words.language for text in next(iter(inputs.corpora.values()))]
    unknown = [name_of(tag) for tag in languages if not pretrained.knows(tag)]
    uses_model = settings.model and not unknown
    if uses_model:
        pretrained.require_model()
    ranking = _ranked(inputs, replace(settings, model=uses_model), progress)
    if settings.model and unknown:
        note = f"The pretrained model was left out, as it does not know {listed(unknown, 'or')}."
        return replace(ranking, notes=[*ranking.notes, note])
    if not settings.model and not unknown and is_in_doubt(ranking):
        return replace(ranking, notes=[*ranking.notes, pretrained.SUGGESTION])
    return ranking


def _ranked(inputs: MethodInput, settings: BestSettings, progress: Progress) -> Ranking:
    decisions, most = inputs.decisions if settings.learn else (), settings.candidates
    known = inputs.known_pairs if settings.learn else inputs.seeds
    sizes = {name: len(sides.source.spellings) for name, sides in inputs.corpora.items()}
    share = sizes.get("aligned", 0) / sum(sizes.values())
    rankings = []
    if "aligned" in inputs.corpora:
        rankings.append(_aligned(inputs.parallel, decisions, settings, part(progress, 0, share)))
        known = [*known, *_sure_pairs(rankings[0])] if "unaligned" in inputs.corpora else known
    if "unaligned" in inputs.corpora:
        try:
            rankings += _unaligned(
                inputs.unaligned, known, decisions, settings, part(progress, share, 1)
            )
        except BilexError as error:
            if not rankings:
                raise
            note = f"Only the aligned corpora were used. {error}"
            return replace(rankings[0], notes=[*rankings[0].notes, note])
    return merged(rankings, most) if len(rankings) > 1 else rankings[0]


def _aligned(
    sides: CorpusSides, decisions: Sequence[Decision], settings: BestSettings, progress: Progress
) -> Ranking:
    """Rank all the segments or, if they are too many, a sample, with its counts completed."""
    if (longest := max(len(text.spellings) for text in sides)) <= MOST_TOKENS_WEIGHED:
        return _ranked_aligned(sides, decisions, settings, progress)
    from bilex_gui.extract.terms.recounting import with_counts_in
    from bilex_gui.extract.terms.samples import covering_sample, filled_up

    lengths = np.diff(sides.source.offsets)
    tokens = MOST_TOKENS_WEIGHED * len(sides.source.spellings) // longest
    sample = filled_up(covering_sample(sides.source, _LEAST_USES_WEIGHED), lengths, tokens)
    ranking = _ranked_aligned(sides.only(sample), decisions, settings, part(progress, 0, 0.92))
    note = (
        f"The candidates come from {sample.sum():,} of the {len(sample):,} segments, which have "
        "every word, and the counts from all. To translate a rare phrase, look it up."
    )
    ranking = with_counts_in(ranking, sides, ~sample, stage(progress, "counting", 0.92, 1))
    return replace(ranking, notes=[*ranking.notes, note])


def _ranked_aligned(
    sides: CorpusSides, decisions: Sequence[Decision], settings: BestSettings, progress: Progress
) -> Ranking:
    from bilex_gui.extract.methods.best.aligned import pipeline

    models, most = pipeline.shipped_models(), settings.candidates
    if not settings.model:
        return pipeline.rank(sides, decisions, most, models, progress)
    from bilex_gui.extract.methods.best.meanings import rescoring

    wanted, units = max(most, rescoring.LEAST_CANDIDATES), sides.source.units
    ranking = pipeline.rank(sides, decisions, wanted, models, part(progress, 0, _SHARE_OF_ALIGNING))
    ranker = rescoring.load_ranker(resource("models"))
    ranking = rescoring.rescored(ranking, units, ranker, part(progress, _SHARE_OF_ALIGNING, 1))
    return rescoring.shortened(ranking, most)


def _unaligned(
    sides: CorpusSides,
    known: Sequence[Pair],
    decisions: Sequence[Decision],
    settings: BestSettings,
    progress: Progress,
) -> list[Ranking]:
    """Return the ranking of the words, and those of the phrases."""
    from bilex_gui.extract.composition import pipeline as composition
    from bilex_gui.extract.methods.best.meanings import phrases
    from bilex_gui.extract.methods.best.unaligned import self_learning

    most, (ranked, built) = settings.candidates, (0.6, 0.62) if settings.model else (0.9, 1)
    words = self_learning.rank(
        sides, known, decisions, most, part(progress, 0, ranked), with_model=settings.model
    )
    composed = composition.rank(sides, words, known, decisions, most, part(progress, ranked, built))
    if "meaning" not in words.evidence:
        return [words, *composed]
    advance = stage(progress, "asking the model about phrases", built, 1)
    parts = composition.parts_of(sides, lambda _: advance(0))
    ranker = phrases.load_ranker(resource("models"))
    return [
        words,
        *phrases.rank(parts, words, next(iter(composed), None), decisions, ranker, advance),
    ]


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
    "millions of words, builds phrases from their parts, and gains much from a seed dictionary. "
    "With little text, or distant languages, let it use the pretrained model.",
    paper="The aligner follows Liang, Taskar and Klein (2006), “Alignment by Agreement”.",
    settings=BestSettings,
    rank=rank,
    learns=True,
    lists_all_terms=True,
    needs={
        CorpusKind.PARALLEL: MemoryNeeds(
            bytes_per_token=55,
            bytes_per_word=12_000,
            most_words=12_500,
            most_tokens=MOST_TOKENS_WEIGHED,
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
        "meaning": "{:.0%} alike in meaning, says the model",
        "spelling": "spelled {:.0%} alike",
    },
)
