"""What a method is: what it declares, what it is given, and what it gives back."""

import sys
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Generic, Literal, NamedTuple, TypeVar

import numpy as np

from bilex_gui.model.corpora import Annotations, CorpusKind, Units
from bilex_gui.model.decisions import Decision, Status
from bilex_gui.model.pairs import Pair
from bilex_gui.model.runs import ScoreScale
from bilex_gui.runtime.arrays import Flags, Floats, Ints, group_numbers, offsets_of, spread
from bilex_gui.runtime.progress import Progress
from bilex_gui.text.vocabulary import Vocabulary, Words

Settings = TypeVar("Settings")
Alignment = Literal["aligned", "unaligned"]

_LEAST_EVIDENCE_SHOWN = 0.005
_BYTES_TO_HOLD_A_TOKEN = 10


@dataclass(frozen=True)
class CorpusText:
    """One side of the aligned corpora, or of the others, as one long run of tokens."""

    vocabulary: Vocabulary
    units: Units
    spellings: Ints
    offsets: Ints
    """Where each segment starts, and where the last one ends."""
    documents: Ints
    """By segment: its pair of matched documents, or -1."""

    @property
    def words(self) -> Words:
        return self.vocabulary.words(self.units)

    @cached_property
    def tokens(self) -> Ints:
        """The number of each token's word: its lemma or its form, as the project has it."""
        return self.words.of_spelling[self.spellings]

    @cached_property
    def segment_of(self) -> Ints:
        return group_numbers(self.offsets)

    @cached_property
    def opens_segment(self) -> Flags:
        """Whether a segment starts at each token, with one more flag for the text's end."""
        opens = np.zeros(len(self.spellings) + 1, np.bool_)
        opens[self.offsets] = True
        return opens

    @property
    def segment_count(self) -> int:
        return len(self.offsets) - 1

    def head(self, segments: int) -> "CorpusText":
        return self.part(0, segments)

    def part(self, start: int, stop: int) -> "CorpusText":
        """Return a range of the segments."""
        offsets = self.offsets[start : stop + 1]
        return CorpusText(
            self.vocabulary,
            self.units,
            self.spellings[offsets[0] : offsets[-1]],
            offsets - offsets[0],
            self.documents[start:stop],
        )

    def only(self, is_kept: Flags) -> "CorpusText":
        """Return the flagged segments."""
        if is_kept.all():
            return self
        lengths, is_token_kept = np.diff(self.offsets), np.empty(len(self.spellings), np.bool_)
        spread(is_kept, self.offsets, is_token_kept)
        return CorpusText(
            self.vocabulary,
            self.units,
            self.spellings[is_token_kept],
            offsets_of(lengths[is_kept]),
            self.documents[is_kept],
        )


class CorpusSides(NamedTuple):
    source: CorpusText
    target: CorpusText

    def only(self, is_kept: Flags) -> "CorpusSides":
        """Return the flagged segments of an aligned text."""
        return CorpusSides(self.source.only(is_kept), self.target.only(is_kept))


@dataclass(frozen=True)
class MethodInput:
    corpora: Mapping[Alignment, CorpusSides]
    """The aligned and the unaligned corpora, as far as the method takes them and they exist."""
    decisions: Sequence[Decision] = ()
    seeds: Sequence[Pair] = ()
    annotations: Sequence[Annotations] = ()
    """The parses that came with the corpora: the source's, then the target's."""

    @property
    def parallel(self) -> CorpusSides:
        return self.corpora["aligned"]

    @property
    def unaligned(self) -> CorpusSides:
        return self.corpora["unaligned"]

    @property
    def known_pairs(self) -> list[Pair]:
        """The seeds and the accepted pairs."""
        return [*self.seeds, *(one.pair for one in self.decisions if one.status is Status.ACCEPTED)]


class TermTexts(NamedTuple):
    """Words and phrases as they are to be shown."""

    texts: list[str]
    lengths: Ints
    signatures: Ints
    """Hashes from `text.signatures`, which find a term in a segment in any of its forms."""

    def only(self, rows: Ints) -> "TermTexts":
        texts = [self.texts[row] for row in rows.tolist()]
        return TermTexts(texts, self.lengths[rows], self.signatures[rows])


@dataclass(frozen=True)
class Headwords:
    """Words and phrases, a column for each of their properties."""

    written: TermTexts
    frequencies: Ints
    word_classes: Ints
    termhood: Floats
    """The chance that each deserves an entry, whatever its translation."""
    fragments: Flags
    """Flags what is not listed by default: parts of longer terms, and mere runs of words."""


@dataclass(frozen=True)
class Eliminations:
    """The candidates that a method eliminated."""

    sources: TermTexts
    targets: TermTexts
    rows: Ints
    """A row for each, grouped by source: source, target, `EliminationReason`, segments, the
    winner's source and target or -1, and the segments lost.
    """


class Grammar(NamedTuple):
    """What a draft says of each candidate. A text is empty where it is not known."""

    parts_of_speech: list[str]
    headword_genders: list[str]
    genders: list[str]
    senses: Ints
    """A number that a headword's candidates of one sense share, or -1 for the first sense."""
    indicators: list[str]

    @classmethod
    def unknown(cls, count: int) -> "Grammar":
        return cls([""] * count, [""] * count, [""] * count, np.full(count, -1), [""] * count)


@dataclass(frozen=True)
class Ranking:
    """Candidates, a column for each of their properties: grouped by headword, and best first."""

    headwords: Headwords
    headword_of: Ints
    translations: TermTexts
    scores: Floats
    segments: Ints
    evidence: Mapping[str, Floats]
    eliminations: Eliminations | None = None
    clues: Sequence[str] = ()
    """A phrase of explanation for each candidate, or nothing if the method gives none."""
    notes: Sequence[str] = ()
    grammar: Grammar | None = None
    undecided_scores: Floats | None = None
    """The scores as they were before the decided pairs got 1 or 0, for a further ranker."""


class MemoryNeeds(NamedTuple):
    """About how much memory a run takes, so that one that cannot fit is refused at once."""

    bytes_per_token: int
    bytes_per_word: int = 0
    most_words: int = 0
    """Each side's different words beyond this number take no more memory."""
    most_tokens: int = sys.maxsize
    """Each side's tokens beyond this number take only the memory that holds them."""

    def bytes_for(self, sides: CorpusSides) -> int:
        needed = 0
        for text in sides:
            is_present = np.zeros(len(text.vocabulary.spellings), np.bool_)
            is_present[text.spellings] = True
            words = len(np.unique(text.words.of_spelling[is_present]))
            needed += self.bytes_per_token * min(len(text.spellings), self.most_tokens)
            needed += _BYTES_TO_HOLD_A_TOKEN * max(len(text.spellings) - self.most_tokens, 0)
            needed += self.bytes_per_word * min(words, self.most_words)
        return needed


@dataclass(frozen=True)
class Method(Generic[Settings]):
    name: str
    title: str
    summary: str
    """One sentence for lexicographers."""
    advice: str
    """A paragraph for the help: when to choose the method, and what to expect of it."""
    paper: str
    settings: type[Settings]
    """A subclass of `settings.CommonSettings`, whose fields are made by `settings.setting`."""
    rank: Callable[[MethodInput, Settings, Progress], Ranking]
    needs: Mapping[CorpusKind, MemoryNeeds]
    """The memory needed for each kind of corpus that it takes. Parallel covers translated too."""
    measure: ScoreScale
    evidence_formats: Mapping[str, str] = field(default_factory=dict)
    """For each kind of evidence that is worth telling, its wording as a format string."""
    learns: bool = False
    """Whether it is given the seeds and the decisions."""
    lists_all_terms: bool = False
    """Whether its runs also hold the terms that it has no candidate for, which takes seconds."""

    @property
    def kinds(self) -> frozenset[CorpusKind]:
        return frozenset(kind for kind in CorpusKind if kind.as_stored in self.needs)

    def explain(self, evidence: Mapping[str, float]) -> str:
        shown = (
            name for name in self.evidence_formats if evidence.get(name, 0) >= _LEAST_EVIDENCE_SHOWN
        )
        return " · ".join(self.evidence_formats[name].format(evidence[name]) for name in shown)
