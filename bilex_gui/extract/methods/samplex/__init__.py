"""SampLEX, which pairs words that are spread alike over random parts of the corpus."""

from bilex_gui.extract.method import MemoryNeeds, Method, MethodInput, Ranking
from bilex_gui.extract.methods.samplex.settings import SamplexSettings
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.progress import Progress


def rank(inputs: MethodInput, settings: SamplexSettings, progress: Progress) -> Ranking:
    from bilex_gui.extract.methods.samplex import sampling

    return sampling.rank(inputs.parallel, settings, progress)


METHOD = Method(
    name="samplex",
    title="Words by sampling (SampLEX)",
    summary="Pairs words that occur in just the same segments of many random samples.",
    advice="A second opinion on single words. It leaves a word unanswered where the evidence is "
    "thin, which in a small corpus is nearly half of them. Its score is the share of the "
    "headword's translations that falls to a candidate, so a rare word's 99% means little.",
    paper="Vulić and Moens (2012), “Sub-corpora Sampling with an Application to Bilingual Lexicon "
    "Extraction”.",
    settings=SamplexSettings,
    rank=rank,
    needs={CorpusKind.PARALLEL: MemoryNeeds(bytes_per_token=50)},
    measure=ScoreScale("Probability", "Score"),
    evidence_formats={
        "weight": "found in samples that weigh {:,.6g} in all",
        "backward": "{:.0%} of its own finds are with the headword",
    },
)
