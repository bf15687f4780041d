"""The three classic measures that SampLEX was published against."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


@dataclass(frozen=True)
class Ibm1Settings(CommonSettings):
    iterations: int = setting(5, "Iterations", "Rounds of training.", least=1, most=100)


def rank_by_ibm1(material: MethodInput, settings: Ibm1Settings, progress: Progress) -> Ranking:
    from bilex_gui.extract.parallel import ibm1

    return ibm1.rank(material.parallel, settings.iterations, settings.candidates, progress)


def rank_by_dice(material: MethodInput, settings: CommonSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.parallel import association

    return association.rank(material.parallel, association.dice, settings.candidates, progress)


def rank_by_llr(material: MethodInput, settings: CommonSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.parallel import association

    return association.rank(material.parallel, association.llr, settings.candidates, progress)


IBM1 = Method(
    name="ibm1",
    title="Words by probability (IBM Model 1)",
    summary="Learns how likely each word is to be translated by each other, ignoring word order.",
    paper="Brown, Della Pietra, Della Pietra and Mercer (1993), “The Mathematics of Statistical "
    "Machine Translation”.",
    settings=Ibm1Settings,
    rank=rank_by_ibm1,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Probability", "Score"),
)
DICE = Method(
    name="dice",
    title="Words by overlap (Dice)",
    summary="Ranks words by the share of their segments that they have in common.",
    paper="Dice (1945), “Measures of the Amount of Ecologic Association Between Species”.",
    settings=CommonSettings,
    rank=rank_by_dice,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Overlap", "Score"),
)
LLR = Method(
    name="llr",
    title="Words by association (log-likelihood)",
    summary="Ranks words by how much more often than by chance they occur together.",
    paper="Dunning (1993), “Accurate Methods for the Statistics of Surprise and Coincidence”.",
    settings=CommonSettings,
    rank=rank_by_llr,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Association", "Score", is_share=False),
)
