"""Times the tokeniser on text files, as an import uses it and as a concordance line does.

python tests/benchmarks/tokenising.py europarl.fr-en.fr.xz tatoeba.en-ru.ru.xz
"""

import lzma
import sys
import time
from itertools import islice
from pathlib import Path

from bilex_gui.text.indexing import Indexer
from bilex_gui.text.tokens import tokenizer_for

LINES, LINES_SHOWN, REPEATS = 30_000, 3000, 3


def least_seconds(start, lines):
    times = []
    for _ in range(REPEATS):
        work, before = start(), time.process_time()
        for line in lines:
            work(line)
        times.append(time.process_time() - before)
    return min(times)


def measure(path):
    language = path.suffixes[-2][1:]
    with lzma.open(path, "rt", encoding="utf-8") as file:
        lines = list(islice(file, LINES))
    indexing = least_seconds(lambda: Indexer(language).add, lines)
    showing = least_seconds(lambda: tokenizer_for(language).tokens, lines[:LINES_SHOWN])
    print(
        f"{path.name}\t{len(lines)} lines\tindexing {indexing:.3f} s\twith offsets {showing:.3f} s"
    )


if __name__ == "__main__":
    for name in sys.argv[1:]:
        measure(Path(name))
