"""Scores sentence alignment on a line-aligned corpus that it damages, so that the truth is known.

    python -m tests.benchmarks.sentences corpus.de corpus.en --languages de en --segments 2000

Give --shuffle for a corpus whose lines are sorted, as Tatoeba's are by length.
"""

import random
import resource
import time

from bilex_gui.extract.sentences.aligner import LEAST_SURE, PASSES
from tests.benchmarks import corpus
from tests.translated import Damage, chances_of, damaged, f1

SHORT_DOCUMENT = 50


def trials(segments):
    """Each is a name, and documents that are aligned one at a time."""
    heavy = Damage(merged=0.12, split=0.12, dropped=0.08)
    yield "light", [damaged(segments, Damage())]
    yield "heavy", [damaged(segments, heavy)]
    yield "gaps", [damaged(segments, Damage(gap=len(segments) // 6))]
    starts = range(0, min(len(segments), 20 * SHORT_DOCUMENT), SHORT_DOCUMENT)
    yield "short", [damaged(segments[at : at + SHORT_DOCUMENT], heavy, at) for at in starts]


def main():
    parser = corpus.arguments(__doc__, key=False)
    parser.add_argument("--shuffle", action="store_true")
    parser.add_argument("--passes", type=int, default=PASSES)
    options = parser.parse_args()
    size, options.segments = options.segments, None
    segments = [pair for pair in corpus.segments_of(options) if all(map(str.strip, pair))]
    if options.shuffle:
        random.Random(0).shuffle(segments)
    print("damage\tF1\twrong of doubtful\twrong of sure\tseconds")
    for name, documents in trials(segments[:size]):
        started = time.perf_counter()
        found, truth = {}, set()
        for number, document in enumerate(documents):
            chances = chances_of(document.sides, options.languages, options.passes)
            found |= {(number, group): chance for group, chance in chances.items()}
            truth |= {(number, group) for group in document.truth}
        sure = {group for group, chance in found.items() if chance >= LEAST_SURE}
        wrong = [f"{len(some - truth)} of {len(some)}" for some in (set(found) - sure, sure)]
        seconds = time.perf_counter() - started
        print(name, f"{f1(found, truth):.3f}", *wrong, f"{seconds:.1f}", sep="\t")
    print(f"peak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20:.2f} GB")


if __name__ == "__main__":
    main()
