"""The settings of the method rare-words."""

from dataclasses import dataclass

from bilex_gui.extract.settings import CommonSettings, setting


@dataclass(frozen=True)
class RareWordSettings(CommonSettings):
    order: str = setting(
        "product",
        "Rank by",
        "What orders a headword's candidates.",
        options={
            "product": "Shared documents times shared contexts",
            "tree": "The tree's probability (the paper)",
        },
    )
    tree: str = setting(
        "auto",
        "Tree",
        "Which decision tree classifies the pairs.",
        options={
            "auto": "Trained on the seed if that is large enough",
            "trained": "Trained on the seed",
            "shipped": "Trained on other languages",
        },
    )
    most_occurrences: int = setting(
        5, "Most occurrences", "A headword occurs this often at most.", least=1, most=1000
    )
    window: int = setting(10, "Window", "So many words on either side.", least=1, most=50)
