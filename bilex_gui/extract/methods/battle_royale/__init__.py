"""Battle-royale selection, in which phrase pairs knock each other out."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.battle_royale.settings import BattleRoyaleSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: BattleRoyaleSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.battle_royale import pipeline

    return pipeline.rank(inputs.parallel, settings, progress)


METHOD = Method(
    name="battle-royale",
    title="Phrases by elimination (battle royale)",
    summary="Finds recurring phrases of any length, and keeps the pairs that win their conflicts.",
    advice="Choose this for formulas and other recurring phrases that are longer than four words, "
    "as in legal text. A pair must recur to be found, so most rare words get no answer. It "
    "records why each candidate was eliminated, which you can inspect while reviewing. On "
    "a large corpus it takes several minutes.",
    paper="Nicolas, Stemle, Kranebitter and Lyding (2013), “High-Accuracy Phrase Translation "
    "Acquisition Through Battle-Royale Selection”.",
    settings=BattleRoyaleSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=200)},
    measure=ScoreScale("Overlap", "Score"),
    evidence_formats={
        "outlasted": "outlasted {:.0%} of the contestants",
        "contested": "still contested in {:.0%} of its uses",
    },
)
