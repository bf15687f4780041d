"""Battle-royale selection, in which phrase pairs knock each other out."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


@dataclass(frozen=True)
class BattleRoyaleSettings(CommonSettings):
    least_occurrences: int = setting(
        2, "Least occurrences", "A phrase must occur this often.", least=2, most=1000
    )
    longest: int = setting(
        10, "Longest headword", "In words. Translations may be of any length.", least=1, most=100
    )
    least_together: int = setting(
        2, "Least together", "Two phrases must share this many segments.", least=1, most=1000
    )
    least_share: float = setting(
        0.05, "Least share", "Each must have this share of its occurrences in those segments."
    )
    contestants: int = setting(
        20, "Contestants", "The most candidates that a phrase enters.", least=1, most=200
    )
    exhaustive: bool = setting(
        False,
        "Keep every phrase (slow)",
        "Also keep phrases that always have the same neighbour, as the paper does.",
    )
    as_printed: bool = setting(
        False,
        "Follow the paper's misprints",
        "Use the frequency filter and the alliance rating exactly as printed.",
    )


def rank(material: MethodInput, settings: BattleRoyaleSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.parallel.royale import tournament

    return tournament.rank(material.parallel, settings, progress)


METHOD = Method(
    name="battle-royale",
    title="Phrases by elimination (battle royale)",
    summary="Finds recurring phrases of any length, and keeps the pairs that outlast their rivals.",
    paper="Nicolas, Stemle, Kranebitter and Lyding (2013), “High-Accuracy Phrase Translation "
    "Acquisition Through Battle-Royale Selection”.",
    settings=BattleRoyaleSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=200)},
    measure=ScoreScale("Overlap", "Score"),
    reasons={
        "outlasted": "outlasted {:.0%} of the contestants",
        "contested": "still contested in {:.0%} of its uses",
    },
)
