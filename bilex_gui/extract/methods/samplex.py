"""SampLEX, which pairs words that are spread alike over random parts of the corpus."""

from dataclasses import dataclass

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.settings import CommonSettings, setting
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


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


def rank(material: MethodInput, settings: SamplexSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.parallel import sampling

    return sampling.rank(material.parallel, settings, progress)


METHOD = Method(
    name="samplex",
    title="Words by sampling (SampLEX)",
    summary="Pairs words that occur in just the same segments of many random samples.",
    paper="Vulić and Moens (2012), “Sub-corpora Sampling with an Application to Bilingual Lexicon "
    "Extraction”.",
    settings=SamplexSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Probability", "Score"),
    reasons={
        "weight": "found in samples that weigh {:,.6g} in all",
        "backward": "{:.0%} of its own finds are with the headword",
    },
)
