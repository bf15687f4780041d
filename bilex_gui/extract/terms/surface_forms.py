"""Writes terms out. A phrase takes a form that the corpus attests, never its lemmas in a row."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import CorpusText, TermTexts
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.numeric.kernels import kernel, subkernel
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.runtime.arrays import Flags, Ints, numbered
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.signatures import signatures_of
from bilex_gui.text.tokens import spaces_between

_OCCURRENCES_POLLED = 24
# Inflection mostly adds letters, so each further letter makes a form less likely the base form.
_WEIGHT_PER_LETTER = 0.15


class Postings(NamedTuple):
    """Where each of a text's terms occurs."""

    lengths: Ints
    offsets: Ints
    positions: Ints


class ChosenForms(NamedTuple):
    """For each of some terms, the occurrence whose form is to be shown."""

    starts: Ints
    lengths: Ints


class SurfaceForms:
    def __init__(self, text: CorpusText, postings: Postings) -> None:
        self._text = text
        self._postings = postings._replace(lengths=postings.lengths.astype(np.int32))
        vocabulary = text.vocabulary
        self._forms = np.array(vocabulary.forms.of_spelling, np.int32)
        self._names = [*vocabulary.spellings, *vocabulary.forms.names]
        usual = [
            vocabulary.numbers.get(name, len(self._forms) + number)
            for number, name in enumerate(vocabulary.forms.names)
        ]
        # After a mark, a capital may be the sentence's and not the word's.
        after_mark = np.append(True, text.words.classes[text.tokens] == WordClass.PUNCTUATION)
        after_mark[text.offsets] = True
        as_usual = np.array(usual, np.int32)[self._forms][text.spellings]
        spellings = text.spellings
        if vocabulary.is_analysed:  # one text has a spelling for each of its analyses
            firsts = [vocabulary.numbers[spelling] for spelling in vocabulary.spellings]
            spellings = np.array(firsts, np.int32)[spellings]
        self.written = np.where(after_mark[:-1], as_usual, spellings)
        """A number for each token's text, as it would be written inside a sentence."""

    def choose(self, terms: Ints, examples: Ints | None = None) -> ChosenForms:
        """Each term's likeliest form, among its row of example positions if that has any."""
        examples = np.empty((len(terms), 0), np.int32) if examples is None else examples
        letters = np.array([len(name) for name in self._names], np.int32)
        starts = _vote(self._postings, terms.astype(np.int32), examples, self.written, letters)
        return ChosenForms(starts, self._postings.lengths[terms])

    def write(self, chosen: ChosenForms) -> TermTexts:
        words, tokens = self._text.words, self._text.tokens
        texts, signatures = (
            np.empty(len(chosen.starts), object),
            np.empty(len(chosen.starts), np.int64),
        )
        for rows, positions in _by_length(chosen):
            signatures[rows] = signatures_of(words.signatures[tokens[positions]])
            if len(positions) == 1:
                texts[rows] = np.array(words.names, object)[tokens[positions[0]]]
            else:
                texts[rows] = self._joined(self.written[positions], positions)
        return TermTexts(texts.tolist(), chosen.lengths, signatures)

    def words_at(self, start: int, length: int) -> list[str]:
        return [self._names[number] for number in self.written[start : start + length].tolist()]

    def capitals(self, starts: Ints, lengths: Ints) -> Ints:
        """Count the capitalised words in each run of tokens."""
        is_capitalised = np.array([name[:1].isupper() for name in with_pauses(self._names)])
        counts = np.zeros(len(starts), np.int32)
        for place in range(lengths.max(initial=0)):
            words = self.written.take(starts + place, mode="clip")
            counts += is_capitalised[words] & (place < lengths)
        return counts

    def classes(self, chosen: ChosenForms) -> Ints:
        """Each term's `WordClass`. A phrase with any content word is a content phrase."""
        classes = np.empty(len(chosen.starts), np.int8)
        for rows, positions in _by_length(chosen):
            classes[rows] = self._text.words.classes[self._text.tokens[positions]].min(axis=0)
        return classes

    def as_chosen(self, terms: Ints, chosen: ChosenForms) -> Flags:
        """For each occurrence in the postings: is it one of these terms, in the form shown?"""
        text, forms = self._text, self._text.vocabulary.words(Units.FORMS)
        named = np.array([forms.numbers.get(key, NONE) for key in text.words.keys], np.int32)
        flags = np.zeros(len(self._postings.positions), np.bool_)
        word_forms = named[text.tokens[chosen.starts]]
        _flag(
            self._postings,
            terms.astype(np.int32),
            chosen,
            word_forms,
            self._forms[text.spellings],
            flags,
        )
        return flags

    def _joined(self, spellings: Ints, positions: Ints) -> list[str]:
        """Write phrases out. `spellings` has a row for each place, and a column for each."""
        used, places = numbered(spellings)
        names = [self._names[number] for number in used.tolist()]
        if self._text.vocabulary.is_segmented:
            spaced = ~self._text.vocabulary.is_attached[self._text.spellings[positions[1:]]]
        else:
            is_letter = self._text.vocabulary.tokenizer.has_apostrophe_letter
            spaced = spaces_between(names, places[:-1], places[1:], apostrophe_is_letter=is_letter)
        pieces = np.array([names, [" " + name for name in names]], object)
        further = pieces[spaced.astype(np.int8), places[1:]]
        return list(map("".join, zip(pieces[0, places[0]], *further, strict=True)))


def _by_length(chosen: ChosenForms) -> Iterator[tuple[Ints, Ints]]:
    """The rows of each length, with a row of positions for each place in their terms."""
    for length in np.unique(chosen.lengths).tolist():
        rows = np.flatnonzero(chosen.lengths == length)
        yield rows, chosen.starts[rows] + np.arange(length)[:, None]


@kernel
def _vote(known: Postings, terms: Ints, examples: Ints, written: Ints, letters: Ints) -> Ints:
    chosen = np.empty(len(terms), np.int32)
    starts = np.empty(max(_OCCURRENCES_POLLED, examples.shape[1]), np.int64)
    for row, term in enumerate(terms):
        length, polled = known.lengths[term], 0
        for start in examples[row]:
            if start != NONE:
                starts[polled] = start
                polled += 1
        if polled == 0:
            first, frequency = known.offsets[term], known.offsets[term + 1] - known.offsets[term]
            polled = min(frequency, _OCCURRENCES_POLLED if length > 1 else 1)
            for number in range(polled):
                starts[number] = known.positions[first + number * frequency // polled]
        chosen[row] = _likeliest(starts[:polled], length, written, letters)
    return chosen


@subkernel
def _likeliest(starts: Ints, length: int, written: Ints, letters: Ints) -> int:
    """Of several occurrences of a phrase, the one whose spelling is commonest and shortest."""
    best, best_weight = 0, -np.inf
    for one in range(len(starts)):
        alike = size = 0
        for other in starts:
            place = 0
            while place < length and written[starts[one] + place] == written[other + place]:
                place += 1
            alike += place == length
        for place in range(length):
            size += letters[written[starts[one] + place]]
        weight = np.log(alike) + size * np.log(_WEIGHT_PER_LETTER)
        if weight > best_weight:
            best, best_weight = one, weight
    return int(starts[best])


@kernel
def _flag(
    known: Postings, terms: Ints, chosen: ChosenForms, word_forms: Ints, forms: Ints, flags: Flags
) -> None:
    for row, term in enumerate(terms):
        start, length = chosen.starts[row], chosen.lengths[row]
        for slot in range(known.offsets[term], known.offsets[term + 1]):
            flags[slot] = True
            for place in range(length):
                wanted = forms[start + place] if length > 1 else word_forms[row]
                flags[slot] &= forms[known.positions[slot] + place] == wanted
