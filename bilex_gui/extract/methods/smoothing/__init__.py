"""Smoothing, which fills in the contexts of rare words before it compares them."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.smoothing.settings import SmoothingSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: SmoothingSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.smoothing import neighbours

    return neighbours.rank(inputs, settings, progress)


METHOD = Method(
    name="smoothing",
    title="Words by smoothed contexts",
    summary="Fills in a rare word's contexts from those of similar words before comparing them.",
    advice="Like “Words by their contexts”, but kinder to words of middling frequency. It needs a "
    "seed dictionary. With parsed corpora (CoNLL-U), it compares nouns by the verbs that "
    "take them as objects.",
    paper=(
        "Pekar, Mitkov, Blagoev and Mulloni (2008), “Finding Translations for Low-Frequency "
        "Words in Comparable Corpora”."
    ),
    settings=SmoothingSettings,
    rank=rank,
    learns=True,
    needs=dict.fromkeys(
        (CorpusKind.COMPARABLE, CorpusKind.DOCUMENTS),
        MemoryNeeds(bytes_per_token=200, bytes_per_word=10_000, most_words=20_000),
    ),
    measure=ScoreScale("Similarity", "Score"),
)
