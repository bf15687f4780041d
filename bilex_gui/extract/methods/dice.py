"""The Dice coefficient, a baseline that ranks words by the segments that they share."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.arrays import Floats
from bilex_gui.runtime.progress import Progress


def dice(both: Floats, source: Floats, target: Floats, total: float) -> Floats:
    """Equation 2 of Vulić and Moens (2012), from numbers of segments."""
    return 2 * both / (source + target)


def rank(inputs: MethodInput, settings: CommonSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.single_words import association

    return association.rank(inputs.parallel, dice, settings.candidates, progress)


METHOD = Method(
    name="dice",
    title="Words by overlap (Dice)",
    summary="Ranks words by the share of their segments that they have in common.",
    advice="The simplest baseline, for single words: easy to explain, and the least often right. "
    "It cannot tell a translation from a word that merely keeps it company.",
    paper="Dice (1945), “Measures of the Amount of Ecologic Association Between Species”.",
    settings=CommonSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Overlap", "Score"),
)
