"""What stands around a term, which tells a unit from a fragment, and a noun from a verb."""

import numpy as np

from bilex_gui.extract.method import CorpusText
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of
from bilex_gui.extract.numeric.prefetch import prefetch
from bilex_gui.extract.terms.term_index import Terms
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.progress import Advance

SHARES = tuple(
    f"{what} {where}"
    for where in ("before", "after")
    for what in ("break", "function word", "same content word", "same function word")
)
"""The shares of a term's occurrences that have these next to them. A break is punctuation or the
segment's edge; "same" counts the repeats of the commonest such word."""

MOST_OCCURRENCES = 100
_AHEAD = 8


def surroundings(text: CorpusText, terms: Terms, wanted: Ints, advance: Advance) -> Floats:
    """A row of `SHARES` for each wanted term."""
    shares = np.zeros((len(wanted), len(SHARES)), np.float32)
    classes, opens = text.words.classes, text.opens_segment
    in_lanes(
        lambda _, start, stop: _count(
            terms, classes, opens, wanted[start:stop], shares[start:stop]
        ),
        ranges_of(terms.frequencies_of(wanted).clip(max=MOST_OCCURRENCES), 5e5),
        advance,
    )
    return shares


@kernel
def _count(terms: Terms, classes: Ints, opens: Flags, wanted: Ints, shares: Floats) -> None:
    seen = np.zeros((2, len(classes)), np.int32)
    met = np.empty((2 * MOST_OCCURRENCES, 2), np.int32)
    for row, term in enumerate(wanted):
        first, frequency = terms.offsets[term], terms.offsets[term + 1] - terms.offsets[term]
        sampled, neighbours = min(frequency, MOST_OCCURRENCES), 0
        for number in range(sampled):
            start = terms.positions[first + number * frequency // sampled]
            # Past a term's last occurrence come those of the next term, which is mostly wanted too.
            ahead = first + (number + _AHEAD) * frequency // sampled
            coming = terms.positions[min(ahead, len(terms.positions) - 1)]
            prefetch(terms.tokens, coming)
            prefetch(opens, coming)
            end = start + terms.lengths[term]
            for side in range(2):
                column = 4 * side
                word = (
                    -1
                    if opens[end if side else start]
                    else terms.tokens[end if side else start - 1]
                )
                if word < 0 or classes[word] == WordClass.PUNCTUATION:
                    shares[row, column] += 1
                    continue
                is_function = classes[word] == WordClass.FUNCTION
                shares[row, column + 1] += is_function
                same = column + 2 + is_function
                shares[row, same] = max(shares[row, same], seen[side, word])
                seen[side, word] += 1
                met[neighbours, 0], met[neighbours, 1] = side, word
                neighbours += 1
        for side, word in met[:neighbours]:
            seen[side, word] = 0
        for column in range(shares.shape[1]):
            shares[row, column] /= max(1, sampled - 1 if column % 4 >= 2 else sampled)
