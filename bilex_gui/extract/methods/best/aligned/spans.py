"""Finds candidates: at each occurrence of a headword, the target spans around its links.

Agreement favours one-to-one links, so links alone would render Hängebrücke as "bridge".
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import in_lanes, kernel, ranges_of, subkernel
from bilex_gui.extract.numeric.prefetch import prefetch
from bilex_gui.extract.terms import LONGEST
from bilex_gui.extract.terms.term_index import Terms
from bilex_gui.extract.word_alignment.aligner import CERTAIN, Links
from bilex_gui.model.corpora import WordClass
from bilex_gui.runtime.arrays import Flags, Floats, Ints, offsets_of
from bilex_gui.runtime.progress import Advance

SHARES = ("present", "lemma links", "stem links", "written for", "written from", "exact")
"""Features that are means over a headword's occurrences, counting 0 where the span is absent."""
TRAITS = (
    "weak edge written for",
    "weak edge links",
    "edge taken",
    "inside taken",
    "content left out",
    "function left out",
    "content before unlinked",
    "content after unlinked",
    "headword unlinked",
    "headword neighbour unlinked",
    "segment linked",
    "displacement",
)
"""Features that are means over the occurrences that have the span, weighted by its fit there."""
EVIDENCE = (*SHARES, *TRAITS, "best fit")

MOST_WORD_OCCURRENCES = 150
MOST_PHRASE_OCCURRENCES = 16
MOST_FOR_A_WORD = 16
MOST_FOR_A_PHRASE = 6
LEAST_SHARE_OF_BEST = 0.003
LEAST_PULL = 0.03
LEAST_ANCHOR_PULL = 0.15
LEAST_FUNCTION_EDGE_PULL = 0.15

_COLUMNS = len(EVIDENCE)
_FIRST_TRAIT = len(SHARES)
_BEST_FIT = _COLUMNS - 1
_WEIGHT = _COLUMNS
_SLOTS = 1 << 15
_START, _LENGTH, _SLOT = range(3)
# The rows of an occurrence's profile, which has a column for each target token.
_LEMMA_LINKS, _STEM_LINKS, _FORWARD, _BACKWARD, _PULL, _TAKEN = range(6)


class LinkedSide(NamedTuple):
    tokens: Ints
    classes: Ints
    """The `WordClass` of each token."""
    offsets: Ints
    linked: Floats
    """By token: how surely it has a link, from 0 to 1."""


class AlignedCorpus(NamedTuple):
    terms: Terms
    """The source's words and phrases."""
    source: LinkedSide
    target: LinkedSide
    segment_of: Ints
    """The segment of each source token."""
    segment_linked: Floats
    by_lemmas: Links
    by_stems: Links
    has_stems: Flags
    """Whether each segment was aligned by stems. If not, its links by lemmas stand for both."""


class SpanCandidates(NamedTuple):
    """Target spans that may translate the headwords, grouped by headword."""

    headword_of: Ints
    """Places in the list of headwords."""
    starts: Ints
    """Where one occurrence of each span starts in the target text."""
    lengths: Ints
    evidence: Floats


def find_candidates(aligned: AlignedCorpus, headwords: Ints, advance: Advance) -> SpanCandidates:
    sampled = aligned.terms.frequencies_of(headwords).clip(max=MOST_WORD_OCCURRENCES)
    longest = int(np.diff(aligned.target.offsets).max())
    # All ranges write into one table, whose gaps are then closed: joining would need a second.
    firsts = offsets_of(
        np.where(aligned.terms.lengths[headwords] == 1, MOST_FOR_A_WORD, MOST_FOR_A_PHRASE)
    )
    found = SpanCandidates(
        np.empty(firsts[-1], np.int32),
        np.empty(firsts[-1], np.int32),
        np.empty(firsts[-1], np.int8),
        np.empty((firsts[-1], _COLUMNS), np.float32),
    )

    def work(_: int, start: int, stop: int) -> tuple[int, int]:
        first = firsts[start]
        return first, _find_candidates(aligned, headwords, start, stop, longest, found, first)

    kept = 0
    for first, end in in_lanes(work, ranges_of(sampled, 4e4), advance):
        for column in found:
            column[kept : kept + end - first] = column[first:end]
        kept += end - first
    for column in found:
        column.resize((kept, *column.shape[1:]), refcheck=False)
    return found


@kernel
def _find_candidates(
    aligned: AlignedCorpus,
    headwords: Ints,
    start: int,
    stop: int,
    longest: int,
    found: SpanCandidates,
    kept: int,
) -> int:
    """Fill `found` from the row `kept` on. Gives the row after the last."""
    terms = aligned.terms
    profile = np.zeros((6, longest), np.float32)
    # A small hash table of one headword's spans: slot to row, and each row's span, slot and sums.
    rows = np.full(_SLOTS, NONE, np.int32)
    spans = np.empty((_SLOTS // 2, 3), np.int32)
    sums = np.zeros((len(spans), _COLUMNS + 1), np.float32)
    offsets, positions = _sampled_occurrences(terms, headwords[start:stop])
    for headword in range(start, stop):
        length, known = terms.lengths[headwords[headword]], 0
        sampled = offsets[headword - start + 1] - offsets[headword - start]
        for number in range(offsets[headword - start], offsets[headword - start + 1]):
            _prefetch_ahead(aligned, positions, number)
            known = _visit(aligned, positions[number], length, profile, rows, spans, sums, known)

        best = sums[:known, _WEIGHT].max() if known else 0
        most = MOST_FOR_A_WORD if length == 1 else MOST_FOR_A_PHRASE
        for row in np.argsort(-sums[:known, _WEIGHT], kind="mergesort")[:most]:
            if sums[row, _WEIGHT] < LEAST_SHARE_OF_BEST * best:
                break
            found.headword_of[kept] = headword
            found.starts[kept], found.lengths[kept] = spans[row, _START], spans[row, _LENGTH]
            for column in range(_BEST_FIT):
                divisor = sampled if column < _FIRST_TRAIT else sums[row, _WEIGHT]
                found.evidence[kept, column] = sums[row, column] / divisor
            found.evidence[kept, _BEST_FIT] = sums[row, _BEST_FIT]
            kept += 1
        for row in range(known):
            rows[spans[row, _SLOT]] = NONE
        sums[:known] = 0
    return kept


@kernel
def _sampled_occurrences(terms: Terms, headwords: Ints) -> tuple[Ints, Ints]:
    """Return where each headword's sample starts, and the positions in all the samples."""
    offsets = np.zeros(len(headwords) + 1, np.int64)
    positions = np.empty(len(headwords) * MOST_WORD_OCCURRENCES, np.int32)
    for row, term in enumerate(headwords):
        first, frequency = terms.offsets[term], terms.offsets[term + 1] - terms.offsets[term]
        most = MOST_WORD_OCCURRENCES if terms.lengths[term] == 1 else MOST_PHRASE_OCCURRENCES
        sampled = min(frequency, most)
        for number in range(sampled):
            positions[offsets[row] + number] = terms.positions[
                first + number * frequency // sampled
            ]
        offsets[row + 1] = offsets[row] + sampled
    return offsets, positions[: offsets[-1]]


@subkernel
def _prefetch_ahead(aligned: AlignedCorpus, positions: Ints, number: int) -> None:
    """Ask for what the next visits will read. Each step needs what the one before it fetched."""
    source, target, last = aligned.source, aligned.target, len(positions) - 1
    far, middle, near = (
        positions[min(number + 3, last)],
        positions[min(number + 2, last)],
        positions[min(number + 1, last)],
    )
    prefetch(aligned.segment_of, far)
    prefetch(source.classes, far)
    prefetch(source.linked, far)
    for links in (aligned.by_lemmas, aligned.by_stems):
        prefetch(links.offsets, far)
        prefetch(links.targets, links.offsets[middle])
        prefetch(links.forward, links.offsets[middle])
        prefetch(links.backward, links.offsets[middle])
    prefetch(source.offsets, aligned.segment_of[middle])
    prefetch(target.offsets, aligned.segment_of[middle])
    prefetch(aligned.segment_linked, aligned.segment_of[middle])
    link = aligned.by_lemmas.offsets[near]
    if link < len(aligned.by_lemmas.targets):
        linked = aligned.by_lemmas.targets[link]
        for place in (linked - LONGEST, linked + LONGEST):
            prefetch(target.tokens, place)
            prefetch(target.classes, place)
            prefetch(target.linked, place)


@subkernel
def _visit(
    aligned: AlignedCorpus,
    position: int,
    length: int,
    profile: Floats,
    rows: Ints,
    spans: Ints,
    sums: Floats,
    known: int,
) -> int:
    """Add one occurrence's spans to the sums. Gives the number of spans now known."""
    source, target = aligned.source, aligned.target
    segment = aligned.segment_of[position]
    base, size = target.offsets[segment], target.offsets[segment + 1] - target.offsets[segment]
    low, high = _add_links(
        aligned.by_lemmas, position, length, base, profile, _LEMMA_LINKS, size, 0
    )
    second = aligned.by_stems if aligned.has_stems[segment] else aligned.by_lemmas
    low, high = _add_links(second, position, length, base, profile, _STEM_LINKS, low, high)
    classes, linked = target.classes[base : base + size], target.linked[base : base + size]

    anchor = second_anchor = NONE
    content_pull = function_pull = np.float32(0)
    for place in range(low, high):
        own = (profile[_LEMMA_LINKS, place] + profile[_STEM_LINKS, place]) / 2
        profile[_TAKEN, place] = max(linked[place] - own, 0)
        profile[_FORWARD, place] = min(profile[_FORWARD, place], 1)
        pull = profile[_PULL, place] = min(
            (profile[_FORWARD, place] + profile[_BACKWARD, place]) / 2, 1
        )
        if classes[place] == WordClass.FUNCTION:
            function_pull += pull
        elif classes[place] != WordClass.PUNCTUATION:
            content_pull += pull
        if pull >= LEAST_ANCHOR_PULL:
            if anchor == NONE or pull > profile[_PULL, anchor]:
                anchor, second_anchor = place, anchor
            elif second_anchor == NONE or pull > profile[_PULL, second_anchor]:
                second_anchor = place

    opening, closing = source.offsets[segment], source.offsets[segment + 1]
    headword_unlinked = np.float32(0)
    for place in range(position, position + length):
        headword_unlinked = max(headword_unlinked, np.float32(1 - source.linked[place]))
    neighbour_unlinked = max(
        _unlinked(source.classes, source.linked, position - 1, opening, closing),
        _unlinked(source.classes, source.linked, position + length, opening, closing),
    )
    relative_place = (position - opening + length / 2) / (closing - opening)

    for first in range(max(0, low - LONGEST + 1), high):
        lemma_links = stem_links = forward = backward = inside_taken = np.float32(0)
        content_out, function_out, all_in = content_pull, function_pull, np.float32(1)
        for last in range(first, min(first + LONGEST, size)):
            if last > first and max(classes[first], classes[last]) == WordClass.PUNCTUATION:
                break
            pull = profile[_PULL, last]
            taken = profile[_TAKEN, last] if low <= last < high else linked[last]
            lemma_links += profile[_LEMMA_LINKS, last]
            stem_links += profile[_STEM_LINKS, last]
            forward += profile[_FORWARD, last]
            backward += profile[_BACKWARD, last]
            if classes[last] == WordClass.FUNCTION:
                function_out -= pull
                all_in *= 1 - taken
            else:
                content_out -= pull if classes[last] != WordClass.PUNCTUATION else 0
                inside_taken = max(inside_taken, taken)
                all_in *= max(pull, (1 - taken) / 4)

            if last == first:
                if pull < LEAST_PULL:
                    continue
            elif not (
                (first <= anchor <= last or first <= second_anchor <= last)
                and _may_be_edge(classes[first], profile[_PULL, first])
                and _may_be_edge(classes[last], pull)
            ):
                continue
            if known == len(spans):
                continue

            width = last - first + 1
            slot = _slot_of(target.tokens, base + first, width, rows, spans)
            if rows[slot] == NONE:
                rows[slot], spans[known, _SLOT] = known, slot
                spans[known, _START], spans[known, _LENGTH] = base + first, width
                known += 1
            row = rows[slot]

            exact = all_in * max(1 - content_out, 0)
            mass, left_out = forward + backward / length, max(float(content_out), 0)
            fit = all_in * (1 + mass) / (1 + left_out) + np.float32(1e-6)
            first_taken = profile[_TAKEN, first] if first >= low else linked[first]
            shares = (
                np.float32(1),
                np.float32(lemma_links / length),
                np.float32(stem_links / length),
                np.float32(forward / width),
                np.float32(backward / length),
                np.float32(exact),
            )
            traits = (
                min(profile[_FORWARD, first], profile[_FORWARD, last]),
                np.float32(
                    min(
                        profile[_LEMMA_LINKS, first] + profile[_STEM_LINKS, first],
                        profile[_LEMMA_LINKS, last] + profile[_STEM_LINKS, last],
                    )
                    / 2
                ),
                max(first_taken, taken),
                np.float32(inside_taken),
                np.float32(content_out),
                np.float32(function_out),
                _unlinked(classes, linked, first - 1, 0, size),
                _unlinked(classes, linked, last + 1, 0, size),
                np.float32(headword_unlinked),
                neighbour_unlinked,
                aligned.segment_linked[segment],
                np.float32(abs(relative_place - (first + width / 2) / size)),
            )
            for column, share in enumerate(shares):
                sums[row, column] += share
            for column, trait in enumerate(traits):
                sums[row, _FIRST_TRAIT + column] += fit * trait
            sums[row, _BEST_FIT] = max(sums[row, _BEST_FIT], exact)
            sums[row, _WEIGHT] += fit
    for row in range(len(profile)):
        for place in range(low, high):
            profile[row, place] = 0
    return known


@subkernel
def _slot_of(tokens: Ints, start: int, length: int, rows: Ints, spans: Ints) -> int:
    """The slot of the span that has the same words as this one, or else a free slot."""
    slot = 0
    for place in range(start, start + length):
        slot = (slot + tokens[place] + 1) * 2654435761 // 256 % _SLOTS
    while rows[slot] != NONE:
        row = rows[slot]
        is_same = spans[row, _LENGTH] == length
        for place in range(length):
            is_same = is_same and tokens[spans[row, _START] + place] == tokens[start + place]
        if is_same:
            break
        slot = (slot + 1) % _SLOTS
    return slot


@subkernel
def _add_links(
    links: Links,
    position: int,
    length: int,
    base: int,
    profile: Floats,
    row: int,
    low: int,
    high: int,
) -> tuple[int, int]:
    """Enter one alignment's links in the profile, and widen the range of places that have any."""
    for link in range(links.offsets[position], links.offsets[position + length]):
        place = links.targets[link] - base
        forward, backward = links.forward[link] / CERTAIN, links.backward[link] / CERTAIN
        profile[row, place] += forward * backward
        profile[_FORWARD, place] += forward / 2
        profile[_BACKWARD, place] += backward / 2
        low, high = min(low, place), max(high, place + 1)
    return low, high


@subkernel
def _may_be_edge(word_class: int, pull: float) -> bool:
    """A function word ends a phrase only where it is linked to the headword, as in "give up"."""
    return word_class != WordClass.FUNCTION or pull >= LEAST_FUNCTION_EDGE_PULL


@subkernel
def _unlinked(classes: Ints, linked: Floats, place: int, start: int, stop: int) -> np.float32:
    """How far a content word at this place is left unexplained."""
    if start <= place < stop and classes[place] == WordClass.CONTENT:
        return np.float32(1 - linked[place])
    return np.float32(0)
