"""The settings of the method smoothing."""

from dataclasses import dataclass

from bilex_gui.extract.comparable.settings import WordListSettings
from bilex_gui.extract.settings import setting


@dataclass(frozen=True)
class SmoothingSettings(WordListSettings):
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
