"""Writes a phrase as a dictionary cites it, given the places where it occurs.

Unlike the phrases of a run, these may have gaps (*treffen wir eine Entscheidung*), and any length.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from bilex_gui.extract.terms.inflection import Inflection
from bilex_gui.extract.terms.phrase_shapes import (
    INFINITIVE_MARKER,
    NOUNS,
    PARTICIPLE,
    REFLEXIVE,
    shape_of,
)
from bilex_gui.terminology.side_text import NOWHERE, SideText
from bilex_gui.text.tokens import spaces_between

Tokens = Sequence[int]
"""The ascending positions of one occurrence."""

_LOOSE_BESIDE_A_VERB = ("AUX", "PRON", INFINITIVE_MARKER)
_GAP = "…"
_MOST_OCCURRENCES_POLLED = 60
_NEARLY_ALWAYS = 0.85
_LEAST_SHARE_OF_A_PLAIN_FORM = 0.2
_MOST_WORDS_ADDED = 2
_WEIGHT_OF_A_WANTED_PREPOSITION = 5
_FEWEST_USES_TO_WIDEN = 3
_WEIGHT_OF_THE_INDEFINITE, _WEIGHT_OF_ANOTHER_DETERMINER = 12, 0.01
_MOST_WORDS_BEFORE_A_NOUN = 4


class Role(Enum):
    NOUN = auto()
    VERB = auto()
    OTHER = auto()
    """Anything else, such as *in the long term*, is cited as the corpus mostly has it."""


class Manner(NamedTuple):
    """How a phrase is cited. Its translations follow suit."""

    role: Role
    is_plural: bool = False
    opens_with_function_word: bool = False
    ends_with_function_word: bool = False
    is_indefinite: bool = True
    """Whether a verb's object is cited with the indefinite article, if it ever has that."""


class Citer:
    def __init__(self, text: SideText) -> None:
        self._text, self._rules = text, text.rules
        self._inflection = Inflection(text.grammar)
        self._tags, self._is_plural = text.grammar.tags, text.grammar.is_plural
        self._is_nominative = text.grammar.has("Case", "Nom", "")

    def prepare(self) -> None:
        if len(self._text.counts):
            self._inflection.gender(0)

    def manner_of(self, occurrences: Sequence[Tokens], *, is_verbal: bool) -> Manner:
        """Tell how a phrase is cited that stands in the form of these occurrences."""
        rows = [self._spellings(one) for one in occurrences[:_MOST_OCCURRENCES_POLLED]]
        usual = Counter(map(self._phrase_tags, rows)).most_common(1)[0][0]
        noun = shape_of(usual, self._rules).noun
        role = Role.VERB if is_verbal else Role.OTHER if noun == NOWHERE else Role.NOUN
        if role is Role.VERB:
            noun = next((n for n, tag in enumerate(usual) if tag in NOUNS), NOWHERE)
        plurals = [self._is_plural[row[noun]] for row in rows if noun != NOWHERE]
        ends = rows[0][0], rows[0][-1]
        edges = [bool(self._text.is_function[one]) or self._tags[one] == "ADP" for one in ends]
        return Manner(role, sum(plurals) > _NEARLY_ALWAYS * len(rows), *edges)

    def following(self, manner: Manner, cited: str) -> Manner:
        """Return the manner for the translations of a phrase that was cited so."""
        articles = self._rules.indefinite_articles.split()
        return manner._replace(
            is_indefinite=not articles or any(one in articles for one in cited.split())
        )

    def cite(self, occurrences: Sequence[Tokens], manner: Manner) -> str:
        polled = occurrences[:: len(occurrences) // _MOST_OCCURRENCES_POLLED + 1]
        alike = self._with_preposition(polled, manner)
        if manner.opens_with_function_word and manner.role is Role.OTHER:
            alike = [self._with_opening(one) for one in alike]
        alike = self._usual([self._trimmed(one, manner) for one in alike], manner)
        if manner.opens_with_function_word and len(alike) >= _FEWEST_USES_TO_WIDEN:
            alike = [self._trimmed(one, manner) for one in self._widened(alike)]
        verbal = [one for one in alike if self._verb_in(one) != NOWHERE]
        if manner.role is Role.VERB and 2 * len(verbal) >= len(alike):
            return self._infinitive(verbal, manner)
        if 2 * len(single := [one for one in alike if len(one) == 1]) >= len(alike):
            return self._word(single, manner)
        whole = [one for one in alike if one[-1] - one[0] < len(one)]
        if manner.role is not Role.OTHER and (cited := self._nominative(whole or alike, manner)):
            return self._joined([*cited[:-1], self._without_article(cited[-1])])
        *start, last = self.as_written(whole or alike).split(" ")
        return " ".join([*start, self._without_article(last)])

    def as_written(self, occurrences: Sequence[Tokens]) -> str:
        best = self._commonest(occurrences)
        return self._joined(self._written(best, with_gaps=True), best)

    def _spellings(self, tokens: Tokens) -> list[int]:
        return self._text.spellings[list(tokens)].tolist()  # type: ignore[no-any-return]

    def _phrase_tags(self, spellings: Sequence[int]) -> tuple[str, ...]:
        """A determiner that is no function word (andere, viele) is declined like an adjective."""
        is_content = self._text.is_content
        return tuple(
            "ADJ" if self._tags[one] in ("DET", "PRON") and is_content[one] else self._tags[one]
            for one in spellings
        )

    def _with_preposition(self, occurrences: Sequence[Tokens], manner: Manner) -> Sequence[Tokens]:
        """Add the preposition that follows, if one is wanted. The aligner often leaves it out."""
        if not manner.ends_with_function_word:
            return occurrences
        text, lasts = self._text, np.array([one[-1] for one in occurrences])
        following = text.beside(lasts, 1)
        is_added = text.holds(text.tagged("ADP"), following) & text.holds(text.is_content, lasts)
        return [
            [*tokens, near] if added else tokens
            for tokens, near, added in zip(occurrences, following.tolist(), is_added, strict=True)
        ]

    def _with_opening(self, tokens: Tokens) -> Tokens:
        """Add the preposition and the article before a noun phrase: (vor dem) irischen Gericht."""
        text, spellings = self._text, self._spellings(tokens)
        if not text.is_noun[spellings].any() or self._tags[spellings[0]] == "ADP":
            return tokens
        opener = text.past(np.array(tokens[:1]), -1, text.is_article, 1)
        is_governed = text.holds(text.tagged("ADP"), opener)[0]
        return [*range(int(opener[0]), tokens[0]), *tokens] if is_governed else tokens

    def _widened(self, occurrences: Sequence[Tokens]) -> Sequence[Tokens]:
        """Add the function words that nearly always come before: (with a) view to."""
        text, widened = self._text, list(occurrences)
        firsts = np.array([self._first_content_word(one) for one in widened])
        for distance in range(1, _MOST_WORDS_ADDED + 1):
            before = text.beside(firsts, -distance)
            words = np.where(text.holds(text.is_function, before), text.words_at(before), NOWHERE)
            usual, count = Counter(words.tolist()).most_common(1)[0]
            if usual == NOWHERE or count < _NEARLY_ALWAYS * len(widened):
                break
            for row in np.flatnonzero(words == usual).tolist():
                widened[row] = sorted({int(before[row]), *widened[row]})
        return widened

    def _first_content_word(self, tokens: Tokens) -> int:
        text = self._text
        return next((one for one in tokens if text.is_content[text.spellings[one]]), tokens[0])

    def _trimmed(self, tokens: Tokens, manner: Manner) -> Tokens:
        """Drop the function words at the edges that belong to the sentence, not to the phrase."""
        kept = list(zip(tokens, self._spellings(tokens), strict=True))
        is_function, tags = self._text.is_function, self._tags
        if all(is_function[spelling] for _, spelling in kept):
            return tokens
        if manner.role is Role.VERB:
            kept = [one for one in kept if tags[one[1]] not in _LOOSE_BESIDE_A_VERB] or kept

        def is_loose(spelling: int, *, is_wanted: bool) -> bool:
            if not is_function[spelling]:
                return False
            if self._text.is_article[spelling] or tags[spelling] == "CCONJ":
                return True
            return not is_wanted and (manner.role is Role.NOUN or tags[spelling] == "DET")

        while len(kept) > 1 and is_loose(kept[0][1], is_wanted=manner.opens_with_function_word):
            if manner.opens_with_function_word and not is_function[kept[1][1]]:
                break  # the article's case may do for a preposition: of the Council, des Rates
            del kept[0]
        while len(kept) > 1 and (
            is_loose(kept[-1][1], is_wanted=manner.ends_with_function_word)
            or (tags[kept[-1][1]] == "ADP" and not manner.ends_with_function_word)
        ):
            del kept[-1]
        return [token for token, _ in kept]

    def _usual(self, occurrences: Sequence[Tokens], manner: Manner) -> list[Tokens]:
        """Keep the occurrences that have the commonest set of words, articles apart."""
        text, votes = self._text, Counter[frozenset[int]]()
        sets = []
        for spellings in map(self._spellings, occurrences):
            own = [one for one in spellings if not text.is_article[one]]
            sets.append(frozenset(text.words.of_spelling[own].tolist()))
            is_alike = manner.ends_with_function_word and text.is_function[spellings[-1]]
            votes[sets[-1]] += _WEIGHT_OF_A_WANTED_PREPOSITION if is_alike else 1
        usual = max(votes, key=lambda words: (votes[words], len(words)))
        return [one for one, words in zip(occurrences, sets, strict=True) if words == usual]

    def _commonest(self, occurrences: Sequence[Tokens]) -> Tokens:
        """Return an occurrence in the commonest form. Of two as common, it has fewer capitals."""
        forms = [" ".join(self._written(one)) for one in occurrences]
        votes = Counter(forms)
        best = max(forms, key=lambda form: (votes[form], -sum(map(str.isupper, form)), -len(form)))
        return occurrences[forms.index(best)]

    def _written(self, tokens: Tokens, *, with_gaps: bool = False) -> list[str]:
        """Return the tokens' texts, without a capital that only opens a sentence."""
        text, vocabulary, found = self._text, self._text.vocabulary, []
        for before, token in pairwise([*(one - 1 for one in tokens[:1]), *tokens]):
            spelling = text.spellings[token]
            is_first = token == text.offsets[text.segment_of[token]]
            is_attribute = text.is_adjective[text.spellings[before]] and text.is_noun[spelling]
            if with_gaps and token - before > 1 and not is_attribute:
                found.append(_GAP)
            if is_first or text.is_mark[text.spellings[token - 1]]:
                found.append(self._usual_case(spelling))
            else:
                found.append(vocabulary.spellings[spelling])
        return found

    def _without_article(self, word: str) -> str:
        """Return a preposition without the article that has merged with it: zur, beim."""
        numbers = map(self._text.vocabulary.numbers.get, (word, word[:-1]))
        whole, start = ("" if one is None else self._tags[one] for one in numbers)
        is_merged = whole == "ADP" and start in ("ADP", INFINITIVE_MARKER)
        return word[:-1] if is_merged and self._rules.adjective_endings else word

    def _usual_case(self, spelling: int) -> str:
        forms = self._text.vocabulary.forms
        return forms.names[forms.of_spelling[spelling]]

    def _joined(self, words: Sequence[str], tokens: Tokens = ()) -> str:
        vocabulary = self._text.vocabulary
        if vocabulary.is_segmented and len(tokens) == len(words):
            spaced = ~vocabulary.is_attached[self._spellings(tokens[1:])]
        else:
            spaced = spaces_between(words, np.arange(len(words) - 1), np.arange(1, len(words)))
        return words[0] + "".join(
            " " * gap + word for gap, word in zip(spaced.tolist(), words[1:], strict=True)
        )

    def _word(self, occurrences: Sequence[Tokens], manner: Manner) -> str:
        spellings = [self._spellings(one)[0] for one in occurrences]
        usual = Counter(spellings).most_common(1)[0][0]
        if manner.is_plural and self._text.is_noun[usual] and self._is_plural[usual]:
            return self._inflection.noun(usual, True) or self._text.vocabulary.spellings[usual]
        is_participle = self._tags[usual] == PARTICIPLE and manner.role is Role.OTHER
        if self._text.is_function[usual] or is_participle:
            return self._written(self._commonest(occurrences))[0]
        lemma, texts = self._inflection.lemma(usual), self._text.vocabulary.spellings
        # The lemma may be in an older spelling than the corpus's: Beschluß for Beschluss.
        is_respelled = texts[usual].replace("ss", "ß") == lemma.replace("ss", "ß")
        return texts[usual] if is_respelled else lemma

    def _nominative(self, occurrences: Sequence[Tokens], manner: Manner) -> list[str] | None:
        """Cite a noun phrase. Return None if it is none, or if one of its forms is in doubt."""
        inflection, shaped = self._inflection, []
        for tokens in occurrences:
            spellings = self._spellings(tokens)
            shape = shape_of(self._phrase_tags(spellings), self._rules)
            if shape.noun != NOWHERE:
                shaped.append((tokens, spellings[shape.noun], shape))
        if not self._rules.head_noun or 2 * len(shaped) < len(occurrences):
            return None
        plurals = sum(self._is_plural[head] for _, head, _ in shaped)
        plural = manner.is_plural and 2 * plurals > len(shaped)
        fitting = [one for one in shaped if self._is_plural[one[1]] == plural] or shaped
        plain = [one for one in shaped if not self._text.is_graded[self._spellings(one[0])].any()]
        if len(plain) >= _LEAST_SHARE_OF_A_PLAIN_FORM * len(shaped):
            fitting = [one for one in fitting if one in plain] or plain
        fitting = [one for one in fitting if self._is_nominative[one[1]]] or fitting
        best = self._commonest([tokens for tokens, _, _ in fitting])
        _, head, shape = next(one for one in fitting if one[0] is best)
        cited, spellings = self._written(best), self._spellings(best)
        if len(self._written(best, with_gaps=True)) > len(cited):
            return None
        is_cited = self._is_plural[head] == plural and self._is_nominative[head]
        forms = {} if is_cited else {shape.noun: inflection.noun(head, plural)}
        for place in shape.adjectives if self._rules.adjective_endings or not is_cited else ():
            if inflection.agrees(spellings[place], head):
                gender = inflection.gender(head)
                forms[place] = inflection.adjective(spellings[place], gender, plural)
        for place, form in forms.items():
            if form is None:
                return None
            same_initial = cited[place][0].lower() == form[0].lower()
            cited[place] = cited[place][0] + form[1:] if same_initial else form
        return cited

    def _verb_in(self, tokens: Tokens) -> int:
        """Return the position of the verb that leads an occurrence, or `NOWHERE`."""
        verbs = [one for one in tokens if self._text.is_verb[self._text.spellings[one]]]
        return verbs[0 if self._rules.verb_place == "first" else -1] if verbs else NOWHERE

    def _infinitive(self, occurrences: Sequence[Tokens], manner: Manner) -> str:
        """Cite a verb with its other words, which have the form that they have in the active."""
        text, votes = self._text, defaultdict[str, float](float)
        verbs = list(map(self._verb_in, occurrences))
        objects = [
            self._with_article([one for one in tokens if one != verb], manner)
            for tokens, verb in zip(occurrences, verbs, strict=True)
        ]
        openers = Counter(int(text.words_at(np.array(rest[0]))) for rest, _ in objects if rest)
        for tokens, verb, (rest, weight) in zip(occurrences, verbs, objects, strict=True):
            # A preposition that is not linked belongs to the verb only if that mostly has it.
            if rest and rest[0] not in tokens and self._tags[text.spellings[rest[0]]] == "ADP":
                count = openers[int(text.words_at(np.array(rest[0])))]
                if count < max(2, len(occurrences) / 2):
                    rest, weight = rest[1:], weight * _WEIGHT_OF_ANOTHER_DETERMINER
            if self._tags[text.spellings[verb]] == PARTICIPLE:
                weight /= 4
            votes[self._verb_phrase(verb, rest)] += weight
        return max(votes, key=votes.__getitem__)

    def _verb_phrase(self, verb: int, rest: Tokens) -> str:
        text, words = self._text, dict(zip(rest, self._written(rest), strict=True))
        for token, following in zip(rest, [*rest[1:], NOWHERE], strict=False):
            spelling = text.spellings[token]
            if self._tags[spelling] == "NOUN" and not self._rules.capitalises_nouns:
                words[token] = self._usual_case(spelling)
            elif self._tags[spelling] == "DET" and token == rest[0] and following != NOWHERE:
                words[token] = self._article(token, following)
        tokens = [token for token in rest if words[token]]
        tokens.insert(self._verb_place(verb, tokens), verb)
        words[verb] = self._inflection.lemma(text.spellings[verb])
        return self._joined([words[token] for token in tokens], tokens)

    def _verb_place(self, verb: int, rest: Tokens) -> int:
        tags = [self._tags[one] for one in self._spellings(rest)]
        if self._rules.verb_place in ("second", "last"):
            # A preposition stays behind its verb: sich handeln um.
            return len(rest) - (tags[-1:] == ["ADP"] and self._rules.verb_place == "second")
        return int(tags[:1] == [REFLEXIVE] and rest[0] < verb)

    def _with_article(self, tokens: list[int], manner: Manner) -> tuple[list[int], float]:
        """Add the article and the preposition of a verb's noun: zu einem Problem führen.

        Also return how well that form suits a citation.
        """
        text, spellings = self._text, self._spellings(tokens)
        noun = next((one for one in spellings if text.is_noun[one]), None)
        if noun is None:
            return tokens, 1
        weight = 1 if self._is_plural[noun] == manner.is_plural else 0.1
        near = first = self._first_content_word(tokens)
        kept = {
            token
            for token, spelling in zip(tokens, spellings, strict=True)
            if token >= first or self._tags[spelling] == REFLEXIVE
        }
        if self._rules.verb_place == "last":  # the particle that marks the object: 手紙を書く
            after = text.beside(np.array(tokens[-1:]), 1)
            kept.update(after[text.holds(text.tagged("ADP"), after)].tolist())
        start = max(text.offsets[text.segment_of[first]], first - _MOST_WORDS_BEFORE_A_NOUN)
        has_determiner = False
        while (near := near - 1) >= start:
            spelling = text.spellings[near]
            if self._tags[spelling] == "ADP":
                if near in tokens or self._rules.verb_place == "second":
                    kept.add(near)
                break
            if has_determiner:
                break
            is_indefinite = text.is_indefinite_article[spelling]
            if text.is_article[spelling] and not (is_indefinite and self._is_plural[noun]):
                kept.add(near)
                is_wanted = is_indefinite and manner.is_indefinite
                weight *= _WEIGHT_OF_THE_INDEFINITE if is_wanted else 0.5
                has_determiner = True
            elif self._tags[spelling] in ("DET", "PRON", "NUM"):
                if self._tags[spelling] == "DET" and not self._is_plural[noun]:
                    kept.add(near)
                weight *= _WEIGHT_OF_ANOTHER_DETERMINER
                has_determiner = True
            elif self._tags[spelling] not in ("ADJ", "ADV", PARTICIPLE):
                break
        return sorted(kept), weight

    def _article(self, determiner: int, noun: int) -> str:
        """Return the article that a noun has where no adjective comes between: an approach."""
        text, spelling = self._text, self._text.spellings[determiner]
        own = self._written([determiner])[0] if text.is_article[spelling] else ""
        # Where articles show the case, another clause's would not do.
        if self._rules.adjective_endings or (own and noun - determiner == 1):
            return own
        is_indefinite = text.is_indefinite_article
        wanted = text.is_article & (is_indefinite == is_indefinite[spelling])
        before = text.beside(text.positions_of([text.spellings[noun]]), -1)
        found = before[text.holds(wanted, before)][:_MOST_OCCURRENCES_POLLED]
        return self.as_written(found[:, None].tolist()) if len(found) else own
