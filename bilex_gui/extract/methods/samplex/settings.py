"""The settings of the method samplex."""

from dataclasses import dataclass

from bilex_gui.extract.settings import CommonSettings, setting


@dataclass(frozen=True)
class SamplexSettings(CommonSettings):
    weighting: str = setting(
        "equal",
        "Weight of a sample",
        "How much a pair counts for, by the size of the sample that it is found in.",
        options={
            "equal": "All count the same",
            "printed": "Small ones count more (the paper's formula)",
            "size": "Large ones count more (the paper's text)",
        },
    )
    frequency_above: int = setting(
        0,
        "Occurrences above",
        "In a sample, both words must occur more often than this.",
        most=1000,
    )
    segments_above: int = setting(
        0, "Segments above", "In a sample, they must share more segments than this.", most=1000
    )
    iterations: int = setting(
        1000,
        "Most iterations",
        "Each samples the whole corpus at every size.",
        least=1,
        most=100_000,
    )
    settled: float = setting(
        0.005,
        "Stop when settled",
        "Stop when an iteration changes less than this share of first candidates; 0 never does.",
    )
    seconds: int = setting(
        0, "Time limit", "Start no iteration after so many seconds; 0 sets no limit.", most=100_000
    )
    seed: int = setting(0, "Random seed", "Another number draws other samples.", most=2**31 - 1)
