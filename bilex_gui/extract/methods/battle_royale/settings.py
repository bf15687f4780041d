"""The settings of the method battle-royale."""

from dataclasses import dataclass

from bilex_gui.extract.settings import CommonSettings, setting


@dataclass(frozen=True)
class BattleRoyaleSettings(CommonSettings):
    least_occurrences: int = setting(
        2, "Least occurrences", "A phrase must occur this often.", least=2, most=1000
    )
    longest: int = setting(
        10, "Longest headword", "In words. Translations may be of any length.", least=1, most=100
    )
    least_together: int = setting(
        2, "Least together", "Two phrases must share this many segments.", least=1, most=1000
    )
    least_share: float = setting(
        0.05, "Least share", "Each must have this share of its occurrences in those segments."
    )
    least_variety: float = setting(
        0.5,
        "Least variety",
        "A pair's neighbouring words must vary this much, against those of each of its phrases. "
        "The paper's 1 stops many frequent pairs that are right.",
    )
    contestants: int = setting(
        20, "Contestants", "The most candidates that a phrase enters.", least=1, most=200
    )
    least_overlap: float = setting(
        0.3,
        "Least overlap of a survivor",
        "A phrase's best survivor must have this share of the overlap of its best eliminated "
        "pair. The paper's 0 keeps every survivor.",
    )
    exhaustive: bool = setting(
        False,
        "Keep every phrase (slow)",
        "Also keep phrases that always have the same neighbour, as the paper does.",
    )
    as_printed: bool = setting(
        False,
        "Follow the paper to the letter",
        "Use the filters and the alliance rating exactly as printed, and keep every survivor.",
    )
