"""The settings that the methods which compare contexts have in common."""

from dataclasses import dataclass

from bilex_gui.extract.settings import CommonSettings, setting


@dataclass(frozen=True)
class WordListSettings(CommonSettings):
    least_occurrences: int = setting(
        5, "Least occurrences", "A word must occur this often.", least=1, most=1000
    )
    words: int = setting(
        20_000, "Words compared", "Only so many of each side's commonest.", least=100, most=100_000
    )
