"""IBM Model 1, the baseline from statistical machine translation."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


@dataclass(frozen=True)
class Ibm1Settings(CommonSettings):
    iterations: int = setting(5, "Iterations", "Rounds of training.", least=1, most=100)


def rank(inputs: MethodInput, settings: Ibm1Settings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.ibm1 import probabilities

    return probabilities.rank(inputs.parallel, settings.iterations, settings.candidates, progress)


METHOD = Method(
    name="ibm1",
    title="Words by probability (IBM Model 1)",
    summary="Learns how likely each word is to be translated by each other, ignoring word order.",
    advice="A baseline from statistical machine translation, for single words. It is quick and "
    "answers every word, but tends to give a rare word whatever other rare word stands in "
    "the same segment.",
    paper="Brown, Della Pietra, Della Pietra and Mercer (1993), “The Mathematics of Statistical "
    "Machine Translation”.",
    settings=Ibm1Settings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Probability", "Score"),
)
