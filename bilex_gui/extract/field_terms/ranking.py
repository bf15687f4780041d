"""Puts an inventory's terms in order, each with its variants and the terms that it is part of."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.field_terms import keyness
from bilex_gui.extract.field_terms.inventory import Inventory
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.model.field_terms import FieldTerm
from bilex_gui.runtime.arrays import Flags
from bilex_gui.runtime.worker_pauses import with_pauses

_MOST_LISTED = 10_000
_MOST_LONGER_TERMS = 3


class RankedTerm(NamedTuple):
    term: FieldTerm
    texts: list[str]
    """The term's own text, and then those of its variants and abbreviations."""
    signatures: list[int]
    """One for each of the texts."""


def ranked_terms(
    inventory: Inventory, is_field: Flags, expected: keyness.Expected
) -> list[RankedTerm]:
    """Rank the terms of the flagged segments."""
    scores = keyness.scores(inventory, is_field, expected)
    order = np.argsort(-scores, kind="stable")[: min(np.count_nonzero(scores), _MOST_LISTED)]
    members: dict[int, list[int]] = {row: [row] for row in order.tolist()}
    for row, leader in enumerate(inventory.leaders.tolist()):
        if leader != row and leader in members:
            members[leader].append(row)
    rows = [row for own in members.values() for row in own]
    texts = dict(zip(rows, inventory.cited(np.array(rows, np.int64))[0].texts, strict=True))
    # Words that a tagger gives different lemmas can still be written alike.
    firsts: dict[str, int] = {}
    for row in list(members):
        if (first := firsts.setdefault(texts[row], row)) != row:
            members[first] += members.pop(row)
    longer = _longer_terms(inventory, list(members))
    is_short = (inventory.long_forms[inventory.usual] != NONE).tolist()
    frequencies = inventory.frequencies_in(is_field).tolist()
    signatures, ranked = inventory.signatures.tolist(), []
    for leader, own in with_pauses(members.items()):
        own.sort(key=is_short.__getitem__)
        others = {texts[row]: is_short[row] for row in own}
        others = {
            text: one for text, one in others.items() if text.lower() != texts[leader].lower()
        }
        term = FieldTerm(
            texts[leader],
            sum(frequencies[row] for row in own),
            float(scores[leader]),
            tuple(text for text in others if not others[text]),
            tuple(text for text in others if others[text]),
            tuple(texts[row] for row in longer.get(leader, [])[:_MOST_LONGER_TERMS]),
        )
        ranked.append(RankedTerm(term, [texts[one] for one in own], [signatures[n] for n in own]))
    return ranked


def _longer_terms(inventory: Inventory, rows: list[int]) -> dict[int, list[int]]:
    """For each row, those of the given rows that hold it, in the given order."""
    words = [tuple(word for word in row if word != NONE) for row in inventory.words[rows].tolist()]
    row_of, longer = dict(zip(words, rows, strict=True)), defaultdict(list)
    for own, row in with_pauses(row_of.items()):
        parts = {own[start:end] for end in range(len(own) + 1) for start in range(end)} - {own}
        for part in parts & row_of.keys():
            longer[row_of[part]].append(row)
    return longer
