"""The published methods that compare words by the company they keep."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress

_KINDS = frozenset({CorpusKind.COMPARABLE, CorpusKind.DOCUMENTS})
_SIMILARITY = ScoreScale("Similarity", "Score")


@dataclass(frozen=True)
class _WordSettings(CommonSettings):
    least_occurrences: int = setting(
        5, "Least occurrences", "A word must occur this often.", least=1, most=1000
    )
    words: int = setting(
        20_000, "Words compared", "Only so many of each side's commonest.", least=100, most=100_000
    )


@dataclass(frozen=True)
class ContextSettings(_WordSettings):
    window: int = setting(10, "Window", "So many words on either side, fading.", least=1, most=50)
    weighting: str = setting(
        "ppmi",
        "Weight of a context",
        "How the strength of a word's tie to a context is measured.",
        options={"ppmi": "Mutual information", "llr": "Log-likelihood"},
    )


@dataclass(frozen=True)
class AnchorSettings(_WordSettings):
    similarity: str = setting(
        "spelling",
        "Compare by",
        "What makes two words alike.",
        options={"spelling": "Spelling", "context": "Contexts"},
    )
    weighting: str = setting(
        "ppmi",
        "Weight of a context",
        "For comparing by contexts.",
        options={"ppmi": "Mutual information", "binary": "Relevant or not (the paper)"},
    )
    anchored: bool = setting(True, "Use anchors", "Without them, it is the paper's baseline.")
    first_only: bool = setting(False, "Best translation only", "The paper's top-1 variants.")
    relevance: int = setting(
        15, "Relevance", "The log-likelihood that ties a term to a word.", least=1, most=1000
    )
    anchors_among: int = setting(
        2000, "Anchors among", "So many of the commonest words.", least=1, most=20_000
    )
    relevant_terms: int = setting(
        100, "Relevant terms", "An anchor must have so many.", least=1, most=10_000
    )
    relax: bool = setting(True, "Relax if need be", "Halve that number until there are 55 anchors.")


@dataclass(frozen=True)
class SmoothingSettings(_WordSettings):
    gamma: str = setting(
        "heuristic",
        "Amount",
        "How it is decided how much of a word's own contexts to keep (γ).",
        options={
            "heuristic": "By the word's frequency",
            "performance": "By a trial on the seed",
            "none": "No smoothing",
        },
    )
    contexts: str = setting(
        "auto",
        "Contexts",
        "What counts as a word's context.",
        options={
            "auto": "Dependencies if the text is parsed, else a window",
            "dependencies": "The verbs whose object it is",
            "window": "The content words around it",
        },
    )
    assignment: str = setting(
        "hungarian",
        "First candidates",
        "Whether a translation may come first for several headwords.",
        options={
            "hungarian": "Each for one headword only (Hungarian)",
            "greedy": "Each headword's closest (greedy)",
        },
    )
    window: int = setting(2, "Window", "So many content words on either side.", least=1, most=50)
    neighbours: int = setting(
        40, "Neighbours", "So many fill in a word's contexts.", least=1, most=200
    )
    beta: float = setting(0.13, "Fading", "How much less a distant neighbour counts (β).", most=100)
    frequent_neighbours: bool = setting(True, "Commoner neighbours only", "Rarer ones add noise.")
    centred: bool = setting(
        True, "Discount vague words", "Subtract each translation's mean divergence."
    )


def rank_by_context(
    material: MethodInput, settings: ContextSettings, progress: Progress
) -> Ranking:
    from bilex_gui.extract.comparable import context

    return context.rank(material, settings, progress)


def rank_by_anchors(material: MethodInput, settings: AnchorSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.comparable import anchors

    return anchors.rank(material, settings, progress)


def rank_by_smoothing(
    material: MethodInput, settings: SmoothingSettings, progress: Progress
) -> Ranking:
    from bilex_gui.extract.comparable import smoothing

    return smoothing.rank(material, settings, progress)


CONTEXT = Method(
    name="context",
    title="Words by their contexts",
    summary="Translates the words around each word through a seed dictionary, and compares them.",
    paper="The standard approach, as Pekar, Mitkov, Blagoev and Mulloni (2008) describe it.",
    settings=ContextSettings,
    rank=rank_by_context,
    learns=True,
    needs=dict.fromkeys(
        _KINDS, MemoryNeeds(bytes_per_token=80, bytes_per_word=8000, most_words=20_000)
    ),
    measure=_SIMILARITY,
)
ANCHORS = Method(
    name="cognate-anchors",
    title="Words around shared words",
    summary="Compares only words that go with one word which both languages spell alike.",
    paper=(
        "Ismail and Manandhar (2009), “Utilizing Contextually Relevant Terms in Bilingual "
        "Lexicon Extraction”."
    ),
    settings=AnchorSettings,
    rank=rank_by_anchors,
    learns=True,
    needs=dict.fromkeys(
        _KINDS, MemoryNeeds(bytes_per_token=150, bytes_per_word=8000, most_words=20_000)
    ),
    measure=_SIMILARITY,
)
SMOOTHING = Method(
    name="smoothing",
    title="Words by smoothed contexts",
    summary="Fills in a rare word's contexts from those of similar words before comparing them.",
    paper=(
        "Pekar, Mitkov, Blagoev and Mulloni (2008), “Finding Translations for Low-Frequency "
        "Words in Comparable Corpora”."
    ),
    settings=SmoothingSettings,
    rank=rank_by_smoothing,
    learns=True,
    needs=dict.fromkeys(
        _KINDS, MemoryNeeds(bytes_per_token=200, bytes_per_word=10_000, most_words=20_000)
    ),
    measure=_SIMILARITY,
)
