"""Cognate anchors, which compares only words that go with the same shared word."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.cognate_anchors.settings import AnchorSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: AnchorSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.cognate_anchors import anchors

    return anchors.rank(inputs, settings, progress)


METHOD = Method(
    name="cognate-anchors",
    title="Words around shared words",
    summary="Compares only words that go with one word which both languages spell alike.",
    advice="For related languages, in texts that are no translations. It finds few pairs, and "
    "those at the top of its list are the surest. “Why?” names the shared word that led to "
    "each.",
    paper=(
        "Ismail and Manandhar (2009), “Utilizing Contextually Relevant Terms in Bilingual "
        "Lexicon Extraction”."
    ),
    settings=AnchorSettings,
    rank=rank,
    learns=True,
    needs=dict.fromkeys(
        (CorpusKind.COMPARABLE, CorpusKind.DOCUMENTS),
        MemoryNeeds(bytes_per_token=150, bytes_per_word=8000, most_words=20_000),
    ),
    measure=ScoreScale("Similarity", "Score"),
)
