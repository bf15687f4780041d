"""Scores the methods for unaligned text by their papers' own measures.

    python -m tests.benchmarks.unaligned corpus.fr corpus.en --languages fr en --key fr.tsv \\
        --seed seed.tsv --check best anchors smoothing word2vec

It makes a comparable corpus of the first half of the source and the second half of the target. With
no `--seed`, every second word of the key is the seed; `word2vec` needs gensim.
"""

import tempfile
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from bilex_gui import Project
from bilex_gui.extract.comparable.word_lists import WordLists
from bilex_gui.extract.method import MethodInput
from bilex_gui.extract.methods.smoothing import neighbours
from bilex_gui.extract.methods.smoothing.settings import SmoothingSettings
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.progress import no_progress
from tests.benchmarks import corpus
from tests.unaligned import write_lines

PAIRS_RANKED = 1000
TOP_PAIRS = 2000


def best(project, key, seed):
    run = project.extract()
    found = [one for one in corpus.answers(key, corpus.ranked_in(project)) if one.score]
    sure = np.mean([one.score for one in found])
    print(
        f"best: {corpus.accuracy(found):.3f} of {len(found)}, {sure:.3f} sure; {run.seconds:.0f} s",
        *run.notes,
    )
    for tenth in range(10):
        some = [one for one in found if min(int(10 * one.score), 9) == tenth]
        print(f"  confidence from {tenth / 10}: {corpus.accuracy(some):.2f} of {len(some)}")


def anchors(project, key, seed):
    """The paper's recall is a share of the 2,000 best pairs, of which it scores the key's words."""
    listed = {entry.source: entry.translations for entry in key}
    for settings in (
        {},
        {"similarity": "context", "weighting": "binary"},
        {"similarity": "context"},
    ):
        for anchored in (False, True):
            project.extract(
                "cognate-anchors", settings={**settings, "anchored": anchored, "first_only": True}
            )
            pairs = [one for one in project.candidates() if corpus.folded(one.source) in listed]
            pairs = sorted(pairs, key=lambda one: -one.score)[:TOP_PAIRS]
            right = [
                corpus.folded(one.target) in listed[corpus.folded(one.source)] for one in pairs
            ]
            shares = (
                np.mean(right[: int(recall * len(right))]) for recall in (0.1, 0.25, 0.33, 0.5)
            )
            print(
                settings,
                "anchored" if anchored else "baseline",
                *(f"{share:.0%}" for share in shares),
                flush=True,
            )


def smoothed(project, key, seed):
    """The mean rank of the right word among 1,000, in ten bands from the commonest pairs down."""
    inputs = MethodInput(
        {"unaligned": project.corpora.index().sides(aligned=False, progress=no_progress)},
        seeds=seed,
    )
    settings = SmoothingSettings()
    word_lists = WordLists.of(inputs.unaligned, settings.least_occurrences, settings.words)
    pairs = word_lists.places_of(Pair(entry.source, min(entry.translations)) for entry in key)
    for gamma in ("none", "heuristic", "performance"):
        space = neighbours.Smoothed(
            word_lists, inputs, replace(settings, gamma=gamma), lambda _: None
        )
        rarer = np.minimum(
            *(side.frequencies[places] for side, places in zip(space.contexts, pairs, strict=True))
        )
        chosen = pairs.only(
            np.argsort(-rarer)[np.linspace(0, len(rarer) - 1, PAIRS_RANKED, dtype=int)]
        )
        distances = neighbours.all_divergences(
            space.sources[chosen.sources], space.targets[chosen.targets]
        )
        for title, table in {
            "plain": distances,
            "centred": distances - distances.mean(axis=0),
        }.items():
            own = table.diagonal()[:, None]
            ranks = (table < own).sum(axis=1) + ((table == own).sum(axis=1) + 1) / 2
            print(
                gamma,
                title,
                *(f"{band.mean():.0f}" for band in np.split(ranks, 10)),
                f"all {ranks.mean():.0f}",
                flush=True,
            )


def word2vec(project, key, seed):
    from gensim.models import Word2Vec

    seconds = 0
    for text in project.corpora.index().sides(aligned=False, progress=no_progress):
        words = np.array(text.words.keys, object)[text.tokens]
        sentences = [part.tolist() for part in np.split(words, text.offsets[1:-1])]
        started = time.perf_counter()
        Word2Vec(sentences, sg=1, vector_size=200, negative=10, epochs=10, workers=2)
        seconds += time.perf_counter() - started
    print(f"word2vec: {seconds:.0f} s")


def main():
    checks = {"best": best, "anchors": anchors, "smoothing": smoothed, "word2vec": word2vec}
    parser = corpus.arguments(__doc__)
    parser.add_argument("--seed", type=Path)
    parser.add_argument("--check", nargs="+", default=["best"], choices=list(checks))
    options = parser.parse_args()
    sources, targets = zip(*corpus.segments_of(options), strict=True)
    key = [entry for entry in corpus.read_key(options.key) if not entry.is_phrase]
    if options.seed:
        seed = [Pair(*line.split("\t")) for line in corpus.lines_of(options.seed)[1:]]
    else:
        seed = [
            Pair(entry.source, other) for entry in key[::2] for other in sorted(entry.translations)
        ]
    seeded = {pair.source for pair in seed}
    source, target = options.languages
    with (
        tempfile.TemporaryDirectory() as name,
        Project.create(
            Path(name, "p"), source=source, target=target, units=options.units
        ) as project,
    ):
        half, folder = len(sources) // 2, Path(name)
        paths = (
            write_lines(folder / f"a.{source}", sources[:half]),
            write_lines(folder / f"a.{target}", targets[half:]),
        )
        project.import_corpus(*paths, kind="comparable")
        project.import_dictionary(
            write_lines(folder / "seed.tsv", map("\t".join, [(source, target), *seed])), role="seed"
        )
        for check in options.check:
            checks[check](project, [entry for entry in key if entry.source not in seeded], seed)


if __name__ == "__main__":
    main()
