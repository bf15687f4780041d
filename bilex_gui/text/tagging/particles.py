"""Finds the verb that a separated particle belongs to: "lehnt es ab", "gives it up"."""

from collections.abc import Iterator, Sequence

import numpy as np

from bilex_gui.runtime.arrays import Ints
from bilex_gui.text.analysis import JOINED_PARTICLE, Analysis
from bilex_gui.text.folding import lower
from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import LemmaDictionary

_SENTENCE_ENDS = frozenset(".!?:;")
_AFTER_CLAUSE = ("PUNCT", "CCONJ")
_INSIDE_OBJECT = ("PRON", "DET", "ADJ", "NOUN", "PROPN", "NUM", "ADV", "PART")
_MOST_WORDS_TO_PHRASAL_VERB = 4
_MOST_WORDS_TO_SEPARABLE_VERB = 40

# A token's spelling and analysis.
_Token = tuple[str, Analysis]


def prefixed_verb(particle: str, form: str, dictionary: LemmaDictionary) -> str | None:
    """Return the lemma of a particle and a verb's form (ab, lehnt), if the dictionary has one."""
    for verb in (form, dictionary.lemma(form) or form):
        lemma = dictionary.lemma(particle + verb)
        if lemma and lemma.startswith(particle):
            return lemma
    return None


class ParticleJoiner:
    def __init__(self, language: str, dictionary: LemmaDictionary) -> None:
        rules = rules_of(language)
        self._language, self._dictionary = language, dictionary
        self._particles = frozenset(rules.verb_particles.split())
        self._is_prefix = rules.prefixes_particles

    def join(
        self,
        spellings: Sequence[str],
        tokens: Ints,
        offsets: Ints,
        analyses: list[Analysis],
        numbers: Ints,
    ) -> tuple[list[Analysis], Ints]:
        """Return the analyses with each particle on its verb. One with no verb is an adverb."""
        tags = np.array([analysis.tag for analysis in analyses])
        is_likely = (tags == JOINED_PARTICLE)[numbers]
        if self._is_prefix:  # such a particle ends its clause, which is surer than its tag
            is_likely[:-1] |= np.isin(tags, _AFTER_CLAUSE)[numbers[1:]]
            is_likely[offsets[offsets > 0] - 1] = True
        is_listed = np.array([spelling.lower() in self._particles for spelling in spellings])
        places = np.flatnonzero(is_likely & is_listed[tokens])
        most = _MOST_WORDS_TO_SEPARABLE_VERB if self._is_prefix else _MOST_WORDS_TO_PHRASAL_VERB
        starts = np.maximum(offsets[np.searchsorted(offsets, places, "right") - 1], places - most)

        distinct: dict[Analysis, int] = {}
        unjoined = (Analysis("ADV") if one.tag == JOINED_PARTICLE else one for one in analyses)
        joined = np.array([distinct.setdefault(one, len(distinct)) for one in unjoined], np.int32)
        joined, last_verb = joined[numbers], -1
        for place, start in zip(places.tolist(), starts.tolist(), strict=True):
            spelling = spellings[tokens[place]]
            if self._is_prefix and spelling.istitle():
                continue  # the noun Teil
            start = max(start, last_verb + 1)
            before = zip(
                map(spellings.__getitem__, tokens[start:place][::-1].tolist()),
                map(analyses.__getitem__, numbers[start:place][::-1].tolist()),
                strict=True,
            )
            particle = spelling.lower()
            distance = self._separable(particle, before) if self._is_prefix else _phrasal(before)
            if distance:
                last_verb = place - distance
                features = (
                    "VerbForm=Fin" if self._is_prefix else analyses[numbers[last_verb]].features
                )
                verb = Analysis("VERB", features, particle)
                joined[last_verb] = distinct.setdefault(verb, len(distinct))
                joined[place] = distinct.setdefault(Analysis(JOINED_PARTICLE), len(distinct))
        return list(distinct), joined

    def _separable(self, particle: str, before: Iterator[_Token]) -> int:
        """Return how many tokens back the clause's finite verb stands, if it takes the particle."""
        following = ""
        for distance, (spelling, analysis) in enumerate(before, 1):
            if spelling in _SENTENCE_ENDS:
                break
            # A verb before a comma ends a clause that is set into the particle's own.
            if analysis.tag in ("VERB", "AUX") and following != ",":
                form = lower(spelling, self._language)
                if form not in function_words(self._language) and prefixed_verb(
                    particle, form, self._dictionary
                ):
                    return distance
                if analysis.tag == "AUX" or analysis.features == "VerbForm=Fin":
                    break
            following = spelling
        return 0


def _phrasal(before: Iterator[_Token]) -> int:
    """Return how many tokens back a verb stands with no more than its object in between, or 0."""
    for distance, (_, analysis) in enumerate(before, 1):
        if analysis.tag not in _INSIDE_OBJECT:
            return distance if analysis.tag == "VERB" else 0
    return 0
