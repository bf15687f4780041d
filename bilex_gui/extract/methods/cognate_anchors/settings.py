"""The settings of the method cognate-anchors."""

from dataclasses import dataclass

from bilex_gui.extract.comparable.settings import WordListSettings
from bilex_gui.extract.settings import setting


@dataclass(frozen=True)
class AnchorSettings(WordListSettings):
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
