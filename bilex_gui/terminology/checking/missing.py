"""Finds the field's terms that have no entry."""

from collections.abc import Iterator, Sequence
from itertools import islice

from bilex_gui.model.decisions import Status
from bilex_gui.model.pairs import Side
from bilex_gui.model.runs import Candidate
from bilex_gui.model.terminology import Finding, FindingKind
from bilex_gui.runtime.arrays import Ints
from bilex_gui.runtime.progress import Advance
from bilex_gui.terminology.checking.checker import MOST_LINES
from bilex_gui.terminology.checking.glossary import Glossary
from bilex_gui.terminology.equivalents import Use
from bilex_gui.terminology.matching import find, first_in_segment, spread_evenly
from bilex_gui.terminology.side_text import SideText
from bilex_gui.terminology.texts import Texts

_MOST_FINDINGS = 50
_FEWEST_SEGMENTS, _FEWEST_SEGMENTS_OF_A_FILE = 5, 2


def missing_terms(
    texts: Texts, glossary: Glossary, terms: Sequence[Candidate], advance: Advance, *, is_file: bool
) -> list[Finding]:
    """`terms` are the first candidates of the typical terms, the most typical first."""
    fewest = _FEWEST_SEGMENTS_OF_A_FILE if is_file else _FEWEST_SEGMENTS
    return list(islice(_missing(texts, glossary, terms, fewest, advance), _MOST_FINDINGS))


def _missing(
    texts: Texts, glossary: Glossary, terms: Sequence[Candidate], fewest: int, advance: Advance
) -> Iterator[Finding]:
    source, target = texts.sides
    for number, term in enumerate(terms):
        advance(number / len(terms))
        places = first_in_segment(source, glossary.without_entry(term.source))
        if len(places) < fewest or term.status is not Status.OPEN or _is_name(source, places, term):
            continue
        rows = find(target, term.target).places
        uses = texts.untranslated(Side.SOURCE, spread_evenly(places, MOST_LINES))
        facing = dict(zip(target.segment_of[rows[:, 0]].tolist(), rows.tolist(), strict=True))
        marked = [
            Use(one.segment, one.own, facing[one.segment], 1)
            for one in uses
            if one.segment in facing
        ]
        lines = texts.lines(Side.SOURCE, marked, uses)
        yield Finding(FindingKind.MISSING, term.source, term.target, len(places), (), lines)


def _is_name(text: SideText, places: Ints, term: Candidate) -> bool:
    """Tell whether a term ends in a proper name that its translation keeps: Mrs Lienemann."""
    last = term.source.split()[-1]
    is_proper = text.holds(text.tagged("PROPN"), places[:, -1]).mean() > 0.5
    return bool(is_proper) and last.istitle() and last in term.target.split()
