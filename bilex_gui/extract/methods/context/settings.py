"""The settings of the method context."""

from dataclasses import dataclass

from bilex_gui.extract.comparable.settings import WordListSettings
from bilex_gui.extract.settings import setting


@dataclass(frozen=True)
class ContextSettings(WordListSettings):
    window: int = setting(10, "Window", "So many words on either side, fading.", least=1, most=50)
    weighting: str = setting(
        "ppmi",
        "Weight of a context",
        "How the strength of a word's tie to a context is measured.",
        options={"ppmi": "Mutual information", "llr": "Log-likelihood"},
    )
