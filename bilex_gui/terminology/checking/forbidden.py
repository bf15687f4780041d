"""Finds the forbidden translations that stand for a headword."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Levenshtein

from bilex_gui.runtime.arrays import Ints, among
from bilex_gui.terminology.checking.glossary import Term
from bilex_gui.terminology.checking.wordings import Wordings
from bilex_gui.terminology.citing.writing import as_written
from bilex_gui.terminology.facings import FACES, SURE, Facing
from bilex_gui.terminology.side_text import SideText

Suspects = dict[int, list[list[int]]]
"""By segment: the positions of each occurrence of a forbidden translation."""


def suspects_of(
    text: SideText, wordings: Wordings, term: Term, forbidden: str, segments: Ints
) -> Suspects:
    """Find a forbidden translation in some segments, unless it is part of an accepted one."""

    def within(places: Ints) -> list[list[int]]:
        return places[among(text.segment_of[places[:, 0]], segments)].tolist()  # type: ignore[no-any-return]

    forms = term.forbidden[forbidden]
    rows = [row for one in forms for row in within(wordings.find(one).places)]
    allowed = [one for own in term.accepted.values() for one in own]
    if compounds := within(wordings.in_compounds(forbidden)):
        lawful = {n for one in allowed for near in wordings.spellings_near(one) for n in near}
        rows += [row for row in compounds if text.spellings[row[0]] not in lawful]
    covering = {
        token: (one, row)
        for one in (allowed if rows else ())
        for row in within(wordings.find(one).places)
        for token in row
    }
    found: Suspects = defaultdict(list)
    for row in map(list, dict.fromkeys(map(tuple, rows))):
        accepted, around = covering.get(row[0], ("", []))
        if around == row:  # two spellings of one word: E-mail and E-Mail
            written = as_written(text, [row])
            if Levenshtein.distance(written, accepted) <= Levenshtein.distance(written, forbidden):
                continue
        elif set(row) < set(around):
            continue
        found[int(text.segment_of[row[0]])].append(row)
    return found


def meant(facing: Facing, rows: Sequence[list[int]], *, has_accepted: bool) -> Iterator[list[int]]:
    """Yield those occurrences of a forbidden translation that translate the headword.

    One that is not linked to it counts too, if nothing else in the segment translates it.
    """
    is_translated = has_accepted or any(chance >= SURE for chance in facing.chances.values())
    for row in rows:
        if not is_translated or any(facing.chances.get(one, 0) >= FACES for one in row):
            yield row
