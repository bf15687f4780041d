"""The published method for words that occur only a few times in matched documents."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.rare_words.settings import RareWordSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: RareWordSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.rare_words import classification

    return classification.rank(inputs, settings, progress)


METHOD = Method(
    name="rare-words",
    title="Rare words in matched documents",
    summary="Pairs rare words that occur in the same documents and in like contexts.",
    advice="For words seen up to five times in pairs of documents on the same subject, such as "
    "encyclopedia articles or news reports. The right translation is often among the first "
    "ten, and less often first.",
    paper=(
        "Prochasson and Fung (2011), “Rare Word Translation Extraction from Aligned Comparable "
        "Documents”."
    ),
    settings=RareWordSettings,
    rank=rank,
    learns=True,
    needs={
        CorpusKind.DOCUMENTS: MemoryNeeds(
            bytes_per_token=60, bytes_per_word=16_000, most_words=20_000
        )
    },
    measure=ScoreScale("Similarity", "Score"),
    evidence_formats={
        "documents": "matched documents in common: {:,.0f}",
        "contexts": "contexts {:.0%} alike",
    },
)
