"""Tags blocks of tokens."""

from array import array
from collections.abc import Sequence

import numpy as np

from bilex_gui.runtime.arrays import Ints, offsets_of
from bilex_gui.runtime.worker_pauses import with_pauses
from bilex_gui.text.analysis import Analysis
from bilex_gui.text.folding import lower
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import lemma_dictionary
from bilex_gui.text.tagging.articles import with_article_genders
from bilex_gui.text.tagging.clues import BOUNDARY, WordClues, casings_of
from bilex_gui.text.tagging.model import TaggerModel
from bilex_gui.text.tagging.modifiers import with_modifiers_as_adjectives
from bilex_gui.text.tagging.particles import ParticleJoiner

VERB_TAGS = ("VERB", "AUX")
_KEPT_FEATURES = {
    "NOUN": ("Case", "Gender", "Number"),
    "PROPN": ("Case", "Gender", "Number"),
    "ADJ": ("Case", "Degree", "Gender", "Number", "VerbForm"),
    "VERB": ("VerbForm",),
}
_SEGMENTS_AT_ONCE = 5000


class Tagger:
    def __init__(self, model: TaggerModel, language: str) -> None:
        self._model, self._language = model, language
        self._dictionary = lemma_dictionary(language)
        self._clues = WordClues(language, self._dictionary, model.inflections)
        self._clue_numbers = {clue: number for number, clue in enumerate(model.clues)}
        self._clues_by_word: dict[str, bytes] = {}
        self._values = [value for values in model.categories.values() for value in values]
        self._edges = offsets_of(np.array([len(values) for values in model.categories.values()]))

    def analyse(
        self, spellings: Sequence[str], tokens: Ints, offsets: Ints
    ) -> tuple[list[Analysis], Ints]:
        """Return the distinct analyses, and each token's number among them.

        `tokens` index the spellings, and `offsets` are the bounds of the segments.
        """
        if not len(tokens):
            return [], np.zeros(0, np.int32)
        analyses, numbers = self._distinct(self.choices(spellings, tokens, offsets))
        rules = rules_of(self._language)
        if rules.modifiers_are_adjectives:
            analyses, numbers = with_modifiers_as_adjectives(
                spellings, tokens, offsets, analyses, numbers
            )
        if rules.verb_particles:
            joiner = ParticleJoiner(self._language, self._dictionary)
            analyses, numbers = joiner.join(spellings, tokens, offsets, analyses, numbers)
        if rules.articles:
            return with_article_genders(rules.articles, spellings, tokens, analyses, numbers)
        return analyses, numbers

    def choices(self, spellings: Sequence[str], tokens: Ints, offsets: Ints) -> Ints:
        """Return the model's column that each token takes in each category."""
        from bilex_gui.text.tagging import decoding  # loads numba, which takes a second

        model = self._model
        clues = [self._clues_of(spelling) for spelling in with_pauses([*spellings, BOUNDARY])]
        weights = model.clue_weights.reshape(len(model.clues), -1)
        sums = np.zeros((len(clues), weights.shape[1]), np.int16)
        clue_offsets = offsets_of(np.array([len(packed) // 4 for packed in clues]))
        decoding.sum_clues(np.frombuffer(b"".join(clues), np.int32), clue_offsets, weights, sums)

        tokens, offsets = tokens.astype(np.int32), offsets.astype(np.int64)
        casings = casings_of(spellings, tokens, offsets)
        is_verb = np.isin(model.categories["Tag"], VERB_TAGS)
        choices = np.zeros((len(tokens), len(model.categories)), np.uint8)
        for first in range(0, len(offsets) - 1, _SEGMENTS_AT_ONCE):
            decoding.choose(
                tokens,
                offsets[first : first + _SEGMENTS_AT_ONCE + 1],
                casings,
                sums.reshape(-1, len(self._values)),
                model.context_weights,
                self._edges,
                is_verb,
                choices,
            )
        return choices

    def _clues_of(self, spelling: str) -> bytes:
        """Return the numbers of a word's clues, packed, as a large corpus has many words."""
        word = lower(spelling, self._language)
        if (packed := self._clues_by_word.get(word)) is None:
            numbers = map(self._clue_numbers.get, self._clues.of(word))
            known = array("i", [number for number in numbers if number is not None])
            packed = self._clues_by_word[word] = known.tobytes()
        return packed

    def _distinct(self, choices: Ints) -> tuple[list[Analysis], Ints]:
        sizes = np.diff(self._edges)
        codes = np.zeros(len(choices), np.int32)
        for category, size in enumerate(sizes.tolist()):
            codes *= size
            codes += choices[:, category] - np.uint8(self._edges[category])
        example = np.full(sizes.prod(), -1, np.int32)
        example[codes] = np.arange(len(codes), dtype=np.int32)
        numbers: dict[Analysis, int] = {}
        of_code = np.zeros(len(example), np.int32)
        for code in np.flatnonzero(example >= 0):
            analysis = self._analysis(choices[example[code]])
            of_code[code] = numbers.setdefault(analysis, len(numbers))
        return list(numbers), of_code[codes]

    def _analysis(self, columns: Ints) -> Analysis:
        values = dict(zip(self._model.categories, (self._values[c] for c in columns), strict=True))
        kept = _KEPT_FEATURES.get(values["Tag"], ())
        features = (f"{name}={values[name]}" for name in kept if values.get(name))
        return Analysis(values["Tag"], "|".join(features))
