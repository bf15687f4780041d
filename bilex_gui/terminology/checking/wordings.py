"""Finds the wordings of a dictionary in a text: inflected, and as the parts of compounds."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from itertools import accumulate

import numpy as np

from bilex_gui.extract.terms.phrase_shapes import PARTICIPLE
from bilex_gui.model.corpora import Units, WordClass
from bilex_gui.runtime.arrays import Flags, Ints
from bilex_gui.runtime.worker_pauses import sorting_order, with_pauses
from bilex_gui.terminology.matching import NO_MATCHES, Matches, find, side_by_side
from bilex_gui.terminology.side_text import SideText
from bilex_gui.text.folding import key_of, unaccented
from bilex_gui.text.function_words import function_words
from bilex_gui.text.lemma_dictionary import has_lemma_dictionary
from bilex_gui.text.tokens import is_unspaced
from bilex_gui.text.typed_terms import find_term

_SHORTEST_PART = 3
_SHORTEST_PART_BESIDE_AN_UNKNOWN_ONE = 5
_SHORTEST_STEM = 4
_SHORTEST_COMPOUND = 7
_LONGEST_ENDING, _LONGEST_ENDING_WITHOUT_LEMMAS = 3, 4
_NOUN_ENDINGS = ("", "e", "en", "er", "ern", "es", "n", "s")
_LINKING_LETTERS = ("", "s", "n", "e", "en", "es")


class Wordings:
    def __init__(self, text: SideText) -> None:
        self._text, self._language = text, text.words.language
        self._forms = text.vocabulary.words(Units.FORMS)
        self._has_lemmas = text.is_tagged or has_lemma_dictionary(self._language)
        # One long text is searched far faster than each word in turn.
        self._all_keys = "\n".join(["", *self._forms.keys, ""])
        self._starts = list(accumulate((len(key) + 1 for key in self._forms.keys), initial=1))
        bare = [unaccented(key) for key in with_pauses(self._forms.keys)]
        self._bare_order: list[int] = sorting_order(bare).tolist()
        self._bare_keys = [bare[form] for form in self._bare_order]
        self._is_participle = text.tagged(PARTICIPLE)
        self._like = cache(self._spellings_like)

    def find(self, wording: str) -> Matches:
        """Find a wording in any of its forms. With no lemmas to go by, endings may differ."""
        if self._is_compound_noun(wording):
            own = {one for one in self._own(wording) if not self._text.is_verb[one]}
            spellings = own | self._declined(wording)
            return Matches(self._text.positions_of(spellings)[:, None])
        if self._has_lemmas or is_unspaced(wording):
            return find(self._text, wording)
        pattern = [self._own(one) | self._inflected(one) for one in self._tokens(wording)]
        return Matches(side_by_side(self._text, pattern)) if pattern else NO_MATCHES

    def in_compounds(self, wording: str) -> Ints:
        """Return a row for each compound of which a word is beyond doubt a part."""
        tokens = self._tokens(wording)
        spellings = self._compounds(tokens[0], surely=True) if len(tokens) == 1 else set()
        return self._text.positions_of(spellings - self._own(wording))[:, None]

    def spellings_near(self, wording: str) -> list[set[int]]:
        """Return, for each content word of a wording, the spellings that could stand for it.

        This errs on the side of a match, so that a translator who followed the glossary is not
        accused. The words may be in any order, and one compound may hold them all.
        """
        text = self._text
        if text.vocabulary.is_segmented or is_unspaced(wording):
            words = find(text, wording).words or find_term(text.words, wording)
            content = [one for one in words if text.words.classes[one] == WordClass.CONTENT]
            keys = [text.words.keys[one] for one in content or words] or [self._key(wording)]
            return [self._own(key) | self._containing(key) for key in keys]
        if len(whole := find_term(text.words, wording)) == 1 and " " in wording:
            return [self._with_same_forms(text.words.spellings_of(whole[0]))]  # give up
        tokens = [one for one in self._tokens(wording) if any(map(str.isalnum, one))]
        telling = [one for one in tokens if self._key(one) not in function_words(self._language)]
        return [self._like(one) for one in telling or tokens] or [self._own(wording)]

    def segments_near(self, wording: str) -> Flags:
        """Flag the segments that hold all of a wording's `spellings_near`."""
        held = map(self._text.segments_holding, self.spellings_near(wording))
        return np.logical_and.reduce(list(held))  # type: ignore[no-any-return]

    def _tokens(self, wording: str) -> list[str]:
        return [token.spelling for token in self._text.vocabulary.tokenizer.tokens(wording)]

    def _key(self, wording: str) -> str:
        return key_of(wording, self._language)

    def _of(self, form: int) -> list[int]:
        return self._forms.spellings_of(form)

    def _own(self, word: str) -> set[int]:
        """Return the spellings of a word's lemma, and those that are spelled like the word."""
        words, form = self._text.words, self._forms.numbers.get(self._key(word))
        found = find_term(words, word)
        own = words.spellings_of(found[0]) if len(found) == 1 else []
        return {*own, *([] if form is None else self._of(form))}

    def _spellings_like(self, word: str) -> set[int]:
        own = self._with_same_forms(self._own(word))
        texts = self._text.vocabulary.spellings
        # A participle is declined like an adjective, and then has a lemma of its own.
        participles = {texts[one] for one in own if self._is_participle[one]}
        inflected = (one for form in {word, *participles} for one in self._inflected(form))
        return {*own, *inflected, *self._compounds(word, surely=False)}

    def _is_compound_noun(self, wording: str) -> bool:
        is_noun = self._text.rules.capitalises_nouns and wording.istitle() and wording.isalpha()
        return is_noun and len(wording) >= _SHORTEST_COMPOUND

    def _declined(self, noun: str) -> set[int]:
        """Return a compound's forms. No list of lemmas has them all: Windrad, Windräder."""
        stem, texts = unaccented(self._key(noun)), self._text.vocabulary.spellings
        return {
            one
            for one in self._inflected(noun)
            if texts[one].istitle()
            and unaccented(texts[one].lower()).removeprefix(stem) in _NOUN_ENDINGS
        }

    def _containing(self, letters: str) -> set[int]:
        return {one for form, *_ in self._holding(letters) for one in self._of(form)}

    def _with_same_forms(self, spellings: Iterable[int]) -> set[int]:
        """Add what is spelled alike, as the tagger may have taken a form for another word's."""
        return {other for one in spellings for other in self._of(int(self._forms.of_spelling[one]))}

    def _inflected(self, word: str) -> set[int]:
        """Return the spellings that differ from a word in a short ending, and in accents, alone."""
        key = unaccented(self._key(word))
        stem = key[:-1] if len(key) > _SHORTEST_STEM else key
        longest = _LONGEST_ENDING if self._has_lemmas else _LONGEST_ENDING_WITHOUT_LEMMAS
        if len(stem) < _SHORTEST_STEM:
            return set()
        keys, forms = self._bare_keys, self._bare_order
        alike = range(bisect_left(keys, stem), bisect_left(keys, stem + "\U0010ffff"))
        return {
            one for n in alike if len(keys[n]) <= len(stem) + longest for one in self._of(forms[n])
        }

    def _compounds(self, word: str, *, surely: bool) -> set[int]:
        key, found = self._key(word), set[int]()
        if len(key) < _SHORTEST_PART or key in function_words(self._language):
            return found
        is_long = not surely and len(key) >= _SHORTEST_PART_BESIDE_AN_UNKNOWN_ONE
        # A first part may lose its last letter: Schule, Schulbuch.
        stems = [key, key[:-1]] if is_long and key.endswith("e") else [key]
        for stem in stems:
            for form, before, after in self._holding(stem):
                rests = [after.removeprefix(link) for link in _LINKING_LETTERS]
                starts = [before.removesuffix(link) for link in _LINKING_LETTERS]
                is_last = stem == key and before and after in _LINKING_LETTERS
                if (is_last or self._is_part(rests, is_long, after[:1] == "-")) and (
                    not before or self._is_part(starts, is_long, before[-1] == "-")
                ):
                    found.update(self._text.words.spellings_of(self._word_of(form)))
        return found

    def _word_of(self, form: int) -> int:
        return int(self._text.words.of_spelling[self._of(form)[0]])

    def _is_part(self, readings: Sequence[str], may_be_unknown: bool, has_hyphen: bool) -> bool:
        """Tell whether the rest of a word is a word too, with or without its linking letters."""
        words = self._text.words
        if has_hyphen or (may_be_unknown and len(readings[0]) > _SHORTEST_PART):
            return True
        known = (words.find_word(one) for one in readings if len(one) >= _SHORTEST_PART)
        return any(one is not None and words.classes[one] == WordClass.CONTENT for one in known)

    def _holding(self, part: str) -> Iterator[tuple[int, str, str]]:
        """Yield each form that holds some letters, with what it has before and after them."""
        keys, at = self._all_keys, 0
        while part and (at := keys.find(part, at + 1)) > 0:
            form = bisect_right(self._starts, at) - 1
            yield (
                form,
                keys[self._starts[form] : at],
                keys[at + len(part) : self._starts[form + 1] - 1],
            )
