"""Trains the two networks that translate the phrases of unaligned text from their parts.

Comparable corpora are made from the two halves of parallel ones. A pair is labelled right if its
terms face each other often enough in the whole parallel corpus.
"""

import tempfile
from collections.abc import Sequence
from dataclasses import replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.composition import matches, pipeline
from bilex_gui.extract.composition.parts import Parts
from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.extract.methods.best.unaligned import self_learning
from bilex_gui.extract.numeric.network import Network
from bilex_gui.extract.terms.cooccurrence import segments_together
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.term_index import Spans
from bilex_gui.project import Project
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.progress import no_progress
from training.command_line import run
from training.data import corpus_lines, wiktionary
from training.fitting import Examples, fit, no_advance, save


class Corpus(NamedTuple):
    stem: str
    source: str
    target: str
    segments: int
    seed_step: int = 0
    """One in so many of Wiktionary's pairs is a seed, or none if this is 0."""
    units: str = "lemmas"


CORPORA = [
    Corpus("europarl.fr-en", "en", "fr", 5000),
    Corpus("europarl.fr-en", "fr", "en", 24_000, 2),
    Corpus("europarl.de-en", "de", "en", 14_000, 2),
    Corpus("europarl.nl-en", "en", "nl", 8000, 1),
    Corpus("europarl.es-en", "es", "en", 12_000),
    Corpus("europarl.it-en", "en", "it", 6000, 4),
    Corpus("europarl.it-en", "it", "en", 6000, 2, "forms"),
]
LEAST_DICE = {"parts": 0.12, "phrases": 0.2}
LEAST_SHARE_OF_THE_RARER = 0.5


class HalvedCorpus:
    """The unrelated halves of a parallel corpus, whose whole gives the labels."""

    def __init__(self, data: Path, corpus: Corpus) -> None:
        self.corpus = corpus
        tags = corpus.source, corpus.target
        lines = zip(*(corpus_lines(data, corpus.stem, tag) for tag in tags), strict=True)
        with (
            tempfile.TemporaryDirectory() as folder,
            Project.create(
                Path(folder, "p.bilex"), source=tags[0], target=tags[1], units=corpus.units
            ) as project,
        ):
            project.import_segments(corpus.stem, islice(lines, corpus.segments))
            self._whole = project.corpora.index().sides(aligned=True, progress=no_progress)
        half = self._whole.source.segment_count // 2
        self._shifts = 0, int(self._whole.target.offsets[half])
        self.halves = CorpusSides(self._whole.source.head(half), _tail(self._whole.target, half))

    def phrase_labels(self, sides: Sequence[Parts], pairs: Sequence[Ints]) -> Flags:
        """Label pairs of rows of the two sides' inventories."""
        source, target = lexicons = [Lexicon(text) for text in self._whole]
        terms = []
        for lexicon, side, rows, shift in zip(lexicons, sides, pairs, self._shifts, strict=True):
            starts = side.inventory.lexicon.terms.starts(side.inventory.terms[rows]) + shift
            terms.append(lexicon.add_phrases(Spans(starts, side.inventory.lengths[rows])))
        return self._face(source, target, terms[0], terms[1], LEAST_DICE["phrases"])

    @staticmethod
    def _face(source: Lexicon, target: Lexicon, ones: Ints, others: Ints, dice: float) -> Flags:
        together, _ = segments_together(source, target, ones, others, no_advance)
        counts = source.terms.frequencies_of(ones), target.terms.frequencies_of(others)
        is_usual = together >= np.maximum(LEAST_SHARE_OF_THE_RARER * np.minimum(*counts), 1)
        is_usual &= 2 * together >= dice / 4 * np.add(*counts)
        flags: Flags = is_usual | (2 * together >= dice * np.add(*counts))
        return flags


class PreparedCorpus(HalvedCorpus):
    def __init__(self, data: Path, corpus: Corpus) -> None:
        super().__init__(data, corpus)
        seed = wiktionary(data, *corpus[1:3])[:: corpus.seed_step] if corpus.seed_step else []
        words = self_learning.rank(self.halves, seed, [], 10, no_progress)
        self.sides = pipeline.parts_of(self.halves, no_advance)
        self.part_pairs = pipeline.part_pairs(*self.sides, words, seed, [])

    def for_parts(self, network: Network | None) -> Examples:
        *_, (table, (pairs, _)) = self.part_pairs.rounds(network)
        source, target = map(Lexicon, self._whole)
        labels = self._face(source, target, *pairs, LEAST_DICE["parts"])
        return Examples.of(table, labels, np.ones(len(labels)))

    def for_phrases(self, network: Network) -> Examples:
        found = matches.find_matches(*self.sides, self.part_pairs.chances(network), no_advance)
        labels = self.phrase_labels(self.sides, matches.rows_of(found))
        return Examples.of(matches.features(*self.sides, found), labels, np.ones(len(labels)))


def _tail(text: CorpusText, first: int) -> CorpusText:
    start = text.offsets[first]
    return replace(
        text,
        spellings=text.spellings[start:],
        offsets=text.offsets[first:] - start,
        documents=text.documents[first:],
    )


def train(all_prepared: Sequence[PreparedCorpus], folder: Path) -> None:
    network = fit([prepared.for_parts(None) for prepared in all_prepared], (16,), 0.1)
    # Again, on the evidence that the network's own chances give.
    network = fit([prepared.for_parts(network) for prepared in all_prepared], (16,), 0.1)
    save(network, folder / "composed_parts.json")
    examples = [prepared.for_phrases(network) for prepared in all_prepared]
    save(fit(examples, (16,), 0.3, passes=40), folder / "composed_phrases.json")


def main() -> None:
    run(__doc__, CORPORA, PreparedCorpus, train)


if __name__ == "__main__":
    main()
