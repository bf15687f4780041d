"""The published method for words that occur only a few times in matched documents."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


@dataclass(frozen=True)
class RareWordSettings(CommonSettings):
    order: str = setting(
        "product",
        "Rank by",
        "What orders a headword's candidates.",
        options={
            "product": "Shared documents times shared contexts",
            "tree": "The tree's verdict (the paper)",
        },
    )
    tree: str = setting(
        "auto",
        "Tree",
        "Which decision tree gives the verdicts.",
        options={
            "auto": "Trained on the seed if that is large enough",
            "trained": "Trained on the seed",
            "shipped": "Trained on other languages",
        },
    )
    most_occurrences: int = setting(
        5, "Most occurrences", "A headword occurs this often at most.", least=1, most=1000
    )
    window: int = setting(10, "Window", "So many words on either side.", least=1, most=50)


def rank(material: MethodInput, settings: RareWordSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.comparable import rare_words

    return rare_words.rank(material, settings, progress)


METHOD = Method(
    name="rare-words",
    title="Rare words in matched documents",
    summary="Pairs rare words that occur in the same documents and in like contexts.",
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
    reasons={
        "documents": "matched documents in common: {:,.0f}",
        "contexts": "contexts {:.0%} alike",
    },
)
