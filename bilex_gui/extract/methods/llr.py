"""The log-likelihood ratio, a baseline that ranks words by the segments that they share."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: CommonSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.numeric.log_likelihood import llr
    from bilex_gui.extract.single_words import association

    return association.rank(inputs.parallel, llr, settings.candidates, progress)


METHOD = Method(
    name="llr",
    title="Words by association (log-likelihood)",
    summary="Ranks words by how much more often than by chance they occur together.",
    advice="The strongest of the simple baselines, for single words. Its score grows with a "
    "word's frequency, so compare scores only among one headword's candidates.",
    paper="Dunning (1993), “Accurate Methods for the Statistics of Surprise and Coincidence”.",
    settings=CommonSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Association", "Score", is_share=False),
)
