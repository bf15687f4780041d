"""The tagger's inner loops: each token takes its best-scoring values, from left to right.

A token's scores are the weights of the five words in its window, and of its context: the choices
made before it, and letter case. The choices are columns; `edges` tells where each category's
columns start, and the tags come first.
"""

import numpy as np

from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.compiling import kernel, subkernel
from bilex_gui.text.tagging.clues import CASINGS

REACH = 2
WINDOW = 2 * REACH + 1
FIXED_ROWS = 5
"""How many context rows a token has, besides one for each category."""


def context_size(edges: Ints) -> int:
    tags, columns = int(edges[1]) + 1, int(edges[-1])
    return tags + 2 * tags**2 + 2 * CASINGS * (CASINGS + 1) + CASINGS + columns + 1


@subkernel
def context_rows(
    choices: Ints, casings: Ints, edges: Ints, at: int, start: int, stop: int, verb: int, rows: Ints
) -> None:
    """Write a token's context rows to `rows`. `verb` is where the last verb stands, or -1.

    The rows below the number of tags are left for the token's own tag, which its features heed.
    """
    tags, categories = edges[1] + 1, len(edges) - 1
    previous = choices[at - 1, 0] + 1 if at > start else 0
    earlier = choices[at - 2, 0] + 1 if at > start + 1 else 0
    base = tags
    rows[0] = base + earlier * tags + previous
    base += tags * tags
    casing = casings[at] * (CASINGS + 1)
    rows[1] = base + casing + (casings[at - 1] + 1 if at > start else 0)
    base += CASINGS * (CASINGS + 1)
    rows[2] = base + casing + (casings[at + 1] + 1 if at + 1 < stop else 0)
    base += CASINGS * (CASINGS + 1)
    rows[3] = base + (choices[verb, 0] + 1 if verb >= 0 else 0) * tags + previous
    base += tags * tags
    rows[4] = base + casings[at]
    base += CASINGS
    for category in range(categories):
        rows[FIXED_ROWS + category] = base + (choices[at - 1, category] + 1 if at > start else 0)


@kernel
def sum_clues(clues: Ints, offsets: Ints, weights: Ints, sums: Ints) -> None:
    """Add up the weights of each word's clues."""
    for word in range(len(offsets) - 1):
        total = sums[word]
        for clue in clues[offsets[word] : offsets[word + 1]]:
            row = weights[clue]
            for column in range(len(row)):
                total[column] += row[column]


@kernel
def choose(
    tokens: Ints,
    offsets: Ints,
    casings: Ints,
    sums: Ints,
    context_weights: Ints,
    edges: Ints,
    is_verb: Flags,
    choices: Ints,
) -> None:
    """Fill in the choices between the offsets. The boundary's sums come last."""
    width = edges[-1]
    scores = np.zeros(width, np.int16)
    rows = np.zeros(FIXED_ROWS + len(edges) - 1, np.int64)
    for segment in range(len(offsets) - 1):
        start, stop, verb = offsets[segment], offsets[segment + 1], -1
        for at in range(start, stop):
            scores[:] = 0
            for place in range(WINDOW):
                other = at + place - REACH
                word = tokens[other] if start <= other < stop else len(sums) // WINDOW - 1
                _add(scores, sums, word * WINDOW + place)
            context_rows(choices, casings, edges, at, start, stop, verb, rows)
            for row in range(len(rows)):
                _add(scores, context_weights, rows[row])
            tag = choices[at, 0] = best_column(scores, 0, edges[1])
            _add(scores, context_weights, tag)
            for category in range(1, len(edges) - 1):
                choices[at, category] = best_column(scores, edges[category], edges[category + 1])
            if is_verb[tag]:
                verb = at


@subkernel
def _add(scores: Ints, weights: Ints, row: int) -> None:
    for column in range(len(scores)):
        scores[column] += weights[row, column]


@subkernel
def best_column(scores: Ints, start: int, stop: int) -> int:
    best, most = start, scores[start]
    for column in range(start + 1, stop):
        if scores[column] > most:
            best, most = column, scores[column]
    return best
