"""The standard approach to unaligned text, which compares words by their contexts."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.context.settings import ContextSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: ContextSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.context import vectors

    return vectors.rank(inputs, settings, progress)


METHOD = Method(
    name="context",
    title="Words by their contexts",
    summary="Translates the words around each word through a seed dictionary, and compares them.",
    advice="The classic method for texts that are no translations. It needs a seed dictionary of "
    "some thousands of common words, and works only for frequent words. Expect to look "
    "well beyond the first candidate.",
    paper="The standard approach, as Pekar, Mitkov, Blagoev and Mulloni (2008) describe it.",
    settings=ContextSettings,
    rank=rank,
    learns=True,
    needs=dict.fromkeys(
        (CorpusKind.COMPARABLE, CorpusKind.DOCUMENTS),
        MemoryNeeds(bytes_per_token=80, bytes_per_word=8000, most_words=20_000),
    ),
    measure=ScoreScale("Similarity", "Score"),
)
