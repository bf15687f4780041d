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
    contestants: int = setting(
        20, "Contestants", "The most candidates that a phrase enters.", least=1, most=200
    )
    exhaustive: bool = setting(
        False,
        "Keep every phrase (slow)",
        "Also keep phrases that always have the same neighbour, as the paper does.",
    )
    as_printed: bool = setting(
        False,
        "Follow the paper's misprints",
        "Use the frequency filter and the alliance rating exactly as printed.",
    )
