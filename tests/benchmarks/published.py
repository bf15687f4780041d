"""Compares the methods at several sizes of a corpus, as Vulić and Moens (2012) do.

    python -m tests.benchmarks.published corpus.fr corpus.en --languages fr en --key fr.tsv \\
        --sizes 2000 10000

It gives precision and mean reciprocal rank on the key's words that SampLEX answers, as their
tables 5 and 6 do, and then the share that is right of all the key's words in that part.
"""

from statistics import mean

from bilex_gui.model.pairs import Side
from tests.benchmarks import corpus

RUNS = {
    "samplex": ("samplex", {}),
    "samplex, printed weights": ("samplex", {"weighting": "printed"}),
    "ibm1, 5 iterations": ("ibm1", {}),
    "ibm1, 20 iterations": ("ibm1", {"iterations": 20}),
    "dice": ("dice", {}),
    "llr": ("llr", {}),
    "battle-royale": ("battle-royale", {}),
    "best": ("best", {}),
}


def compare(project, key):
    present = project.corpora.index().words(Side.SOURCE).numbers
    key = [entry for entry in key if not entry.is_phrase and entry.source in present]
    sampled = None
    for title, (method, settings) in RUNS.items():
        run = project.extract(method, settings=settings)
        found = corpus.answers(key, corpus.ranked_in(project))
        answered = [one for one in found if one.score is not None]
        sampled = sampled or {one.entry.source for one in answered}
        shared = [one for one in found if one.entry.source in sampled]
        print(
            f"  {title}: precision {corpus.accuracy(shared):.3f},",
            f"MRR {mean(1 / one.rank if one.rank else 0 for one in shared):.3f} on {len(shared)};",
            f"right {corpus.accuracy(found):.3f} of {len(found)},",
            f"{corpus.accuracy(answered):.3f} of the {len(answered) / len(found):.0%} answered;",
            f"{run.seconds:.0f} s",
            flush=True,
        )


def main():
    parser = corpus.arguments(__doc__)
    parser.add_argument("--sizes", type=int, nargs="+", required=True)
    options = parser.parse_args()
    for size in options.sizes:
        print(f"{size:,} segments")
        with corpus.project_of(options, corpus.segments_of(options)[:size]) as project:
            compare(project, corpus.read_key(options.key))


if __name__ == "__main__":
    main()
