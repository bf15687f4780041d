"""Chooses how to cite a phrase, by what it is."""

from collections.abc import Sequence

from bilex_gui.extract.terms.inflection import Inflection
from bilex_gui.terminology.citing.edges import with_usual_edges
from bilex_gui.terminology.citing.manner import Manner, Role
from bilex_gui.terminology.citing.nouns import nominative, single_word
from bilex_gui.terminology.citing.verbs import infinitive, verb_in
from bilex_gui.terminology.citing.writing import (
    as_written,
    joined,
    without_article,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText, Tokens

_MOST_OCCURRENCES_POLLED = 60


class Citer:
    def __init__(self, text: SideText) -> None:
        self._text, self._inflection = text, Inflection(text.grammar)
        if len(text.counts):
            self._inflection.gender(0)  # which works out all genders now, and not in a lookup

    def cite(self, occurrences: Sequence[Tokens], manner: Manner) -> str:
        text, inflection = self._text, self._inflection
        polled = occurrences[:: len(occurrences) // _MOST_OCCURRENCES_POLLED + 1]
        alike = with_usual_edges(text, polled, manner)
        verbal = [one for one in alike if verb_in(text, one) != NOWHERE]
        if manner.role is Role.VERB and 2 * len(verbal) >= len(alike):
            return infinitive(text, inflection, verbal, manner)
        if 2 * len(single := [one for one in alike if len(one) == 1]) >= len(alike):
            return single_word(text, inflection, single, manner)
        whole = [one for one in alike if one[-1] - one[0] < len(one)]
        if manner.role is not Role.OTHER and (
            cited := nominative(text, inflection, whole or alike, manner)
        ):
            return joined(text, [*cited[:-1], without_article(text, cited[-1])])
        *start, last = as_written(text, whole or alike).split(" ")
        return " ".join([*start, without_article(text, last)])
