"""Writes a tagged text's phrases as a dictionary cites them: nominative, singular, infinitive.

An occurrence in that form is preferred. Failing that, the head and its adjectives are inflected.
If any of their forms is in doubt, the phrase stays as the corpus has it.
"""

from typing import NamedTuple

import numpy as np

from bilex_gui.extract.method import TermTexts
from bilex_gui.extract.numeric.grouping import NONE
from bilex_gui.extract.terms.inflection import Inflection
from bilex_gui.extract.terms.lexicon import Lexicon
from bilex_gui.extract.terms.phrase_grammar import Poll
from bilex_gui.extract.terms.phrase_shapes import (
    ADJECTIVES,
    INFINITIVE_MARKER,
    NOUNS,
    PARTICIPLE,
    VERBS,
    Shape,
    Tags,
    is_adjectival,
    shape_of,
)
from bilex_gui.extract.terms.surface_forms import ChosenForms, SurfaceForms
from bilex_gui.model.corpora import Units
from bilex_gui.runtime.arrays import Flags, Floats, Ints
from bilex_gui.runtime.worker_pauses import with_pauses

_NEARLY_ALWAYS = 0.9
_FEWEST_OCCURRENCES_OF_A_FIXED_FORM = 4
_LEAST_SHARE_OF_A_PLURAL_NOUN = 0.8
_MOST_CHANCE_OF_A_FIXED_PLURAL = 0.002
_LEAST_SHARE_OF_INFINITIVES = 0.34
# A noun phrase that keeps to these cases is an adverb: прошлой ночью, samaan aikaan.
_ADVERBIAL_CASES = ("Ins", "Ess", "Ade", "Ine", "Ill", "Ela", "Abl", "All", "Tra")
# What an occurrence gains, against the logarithm of its form's frequency.
_BONUS_FOR_NUMBER, _BONUS_FOR_CASE, _BONUS_FOR_TAGS = 4.0, 2.0, 1.0
_BONUS_FOR_A_CAPITAL, _BONUS_FOR_ANOTHER_FORM = -0.5, -100.0
_ODD_NUMBER = 2_654_435_761


class Roles(NamedTuple):
    """How each of some terms is cited."""

    is_noun: Flags
    is_verb: Flags
    is_plural: Flags
    is_plural_in_text: Flags
    """Whether the chosen occurrence is plural, even if the term is cited in the singular."""

    def only(self, rows: Ints) -> "Roles":
        return Roles._make(column[rows] for column in self)


class Citations(NamedTuple):
    chosen: ChosenForms
    written: TermTexts
    roles: Roles


class _Usage(NamedTuple):
    """How the polled occurrences use each of some terms."""

    poll: Poll
    patterns: list[Tags]
    pattern_of: Ints
    has_usual_tags: Flags
    noun_places: Ints
    verb_places: Ints
    nouns: Ints
    """The spelling of each occurrence's head noun, if it has one."""
    plural_share: Floats
    is_noun: Flags
    is_verb: Flags


class CitationForms:
    def __init__(self, lexicon: Lexicon, surface_forms: SurfaceForms) -> None:
        self._text, self._terms = lexicon.text, lexicon.terms
        self._surface_forms = surface_forms
        self._grammar = grammar = lexicon.grammar
        self._rules, self._inflection = grammar.rules, Inflection(grammar)
        self._is_plural = grammar.is_plural
        self._is_nominative = grammar.has("Case", "Nom", "")
        words, vocabulary = self._text.words, self._text.vocabulary
        self._forms = np.array(vocabulary.forms.of_spelling, np.int64)
        form_numbers = vocabulary.words(Units.FORMS).numbers
        lemma_forms = np.array([form_numbers.get(key, NONE) for key in words.keys], np.int64)
        is_lemma = self._forms == lemma_forms[words.of_spelling]
        self._is_infinitive = is_lemma & grammar.is_tagged("VERB", "AUX")

    def of_headwords(self, terms: Ints) -> Citations:
        usage = self._usage(terms, None)
        is_phrase = self._terms.lengths[terms] > 1
        is_plural = usage.is_noun & is_phrase & self._is_fixed_plural(usage)
        citations = self._cite(terms, usage, usage.is_noun, usage.is_verb, is_plural)
        tags = np.array(self._text.words.tags)[terms[~is_phrase]]
        citations.roles.is_noun[~is_phrase] = np.isin(tags, NOUNS)
        citations.roles.is_verb[~is_phrase] = np.isin(tags, VERBS)
        citations.roles.is_plural_in_text[~is_phrase] = False
        return citations

    def of_translations(self, terms: Ints, examples: Ints, headwords: Roles | None) -> TermTexts:
        """Cite each term to match its headword, beside which the examples show it."""
        usage = self._usage(terms, examples)
        if headwords is None:
            is_noun, is_verb = usage.is_noun, usage.is_verb
            is_plural = self._is_fixed_plural(usage) & (self._terms.lengths[terms] > 1)
        else:
            is_verb = headwords.is_verb & (usage.verb_places != NONE)
            is_verb |= headwords.is_noun & usage.is_verb  # the headword may be both: support
            # Beside an adverb, a bare noun phrase keeps its case: tonight, сегодня вечером.
            is_governed = self._grammar.beside(usage.poll, self._grammar.is_tagged("DET", "ADP"))
            is_noun = usage.is_noun & ~is_verb & (headwords.is_noun | (is_governed > 0.5))
            # A plural tells nothing where the headword was plural too, but is cited as singular.
            faces_singular = (examples[:, 0] != NONE) & ~headwords.is_plural_in_text
            is_plural = np.where(
                headwords.is_plural | ~headwords.is_noun,
                usage.plural_share > 0.5,
                faces_singular & self._is_fixed_plural(usage),
            )
            is_plural &= headwords.is_plural | (self._terms.lengths[terms] > 1)
        return self._cite(terms, usage, is_noun, is_verb, is_plural & is_noun).written

    def _usage(self, terms: Ints, examples: Ints | None) -> _Usage:
        grammar, spellings = self._grammar, self._text.spellings
        poll = Poll.of(self._terms, terms, examples)
        patterns, pattern_of, has_usual_tags = grammar.usual_tags(poll)
        places = np.array([shape_of(tags, self._rules)[:2] for tags in patterns], np.int8)
        noun_places, verb_places = places.reshape(-1, 2)[pattern_of].T
        nouns, verbs = (
            spellings[poll.starts + np.maximum(one, 0)[poll.rows]]
            for one in (noun_places, verb_places)
        )
        # A verb that keeps one form is part of a set phrase: based on, depleted uranium.
        forms = self._forms[verbs]
        varies = poll.share(forms == forms[poll.commonest(forms)][poll.rows]) < _NEARLY_ALWAYS
        is_finite = poll.share(grammar.is_tagged("VERB", "AUX")[verbs]) > 0.5
        is_rare = poll.sizes < _FEWEST_OCCURRENCES_OF_A_FIXED_FORM
        is_verb = poll.share(self._is_infinitive[verbs]) >= _LEAST_SHARE_OF_INFINITIVES
        is_verb |= np.where(noun_places == NONE, varies | is_finite & is_rare, varies & is_finite)
        is_verb |= is_finite & (noun_places != NONE) & self._has_subject(poll)
        is_verb &= verb_places != NONE
        if self._rules.verb_place == "second":  # an object and a participle: Rolle gespielt
            is_verb |= (noun_places != NONE) & (verb_places > noun_places)
        is_adverb = poll.share(grammar.has("Case", *_ADVERBIAL_CASES)[nouns]) >= _NEARLY_ALWAYS
        is_adverb &= poll.sizes >= _FEWEST_OCCURRENCES_OF_A_FIXED_FORM
        if is_adverb.any():
            is_adverb &= grammar.beside(poll, grammar.is_tagged("ADP")) < 0.5
        return _Usage(
            poll,
            patterns,
            pattern_of,
            has_usual_tags,
            noun_places,
            verb_places,
            nouns,
            poll.share(self._is_plural[nouns]),
            is_noun=(noun_places != NONE) & ~is_verb & ~is_adverb,
            is_verb=is_verb,
        )

    def _has_subject(self, poll: Poll) -> Flags:
        return self._grammar.beside(poll, self._grammar.is_tagged("PRON", "PROPN", "AUX")) > 0.5

    def _is_fixed_plural(self, usage: _Usage) -> Flags:
        """Flag the plurals that are too regular to be chance, or whose noun is mostly plural."""
        words, counts = self._text.words, np.array(self._text.vocabulary.counts)
        plurals = np.bincount(words.of_spelling, counts * self._is_plural, len(words))
        heads = words.of_spelling[usage.nouns[usage.poll.offsets[:-1]]]
        usual_share = plurals[heads] / words.frequencies[heads]
        is_sure = usual_share**usage.poll.sizes <= _MOST_CHANCE_OF_A_FIXED_PLURAL
        is_sure &= usage.poll.sizes >= _FEWEST_OCCURRENCES_OF_A_FIXED_FORM
        is_sure |= usual_share >= _LEAST_SHARE_OF_A_PLURAL_NOUN
        return is_sure & (usage.plural_share >= _NEARLY_ALWAYS)

    def _cite(
        self, terms: Ints, usage: _Usage, is_noun: Flags, is_verb: Flags, is_plural: Flags
    ) -> Citations:
        poll, lengths = usage.poll, self._terms.lengths[terms].astype(np.int32)
        has_number = self._is_plural[usage.nouns] == is_plural[poll.rows]
        if self._rules.adjectives_follow:  # in "fuentes de energía renovables", another noun's
            has_number &= ~self._has_adjective_in_other_number(usage)
        has_case = self._is_nominative[usage.nouns]
        bonuses = (_BONUS_FOR_NUMBER * has_number + _BONUS_FOR_CASE * has_case) * is_noun[poll.rows]
        bonuses += _BONUS_FOR_TAGS * usage.has_usual_tags
        best = poll.commonest(poll.codes(self._surface_forms.written, _ODD_NUMBER), bonuses)
        chosen = self._in_usual_case(terms, ChosenForms(poll.starts[best], lengths))
        written = self._surface_forms.write(chosen)

        shapes = [shape_of(tags, self._rules) for tags in usage.patterns]
        is_cited = has_number[best] & has_case[best]
        if self._rules.adjective_endings:  # after an article, even the nominative has other endings
            is_cited &= usage.noun_places == 0
        is_cited = np.where(lengths > 1, is_cited, ~is_plural)
        is_plural = is_plural.copy()
        needs_work = is_noun & ~is_cited & bool(self._rules.head_noun) | is_verb & (lengths > 1)
        needs_work |= self._are_inflected_adjectives(usage, poll.starts[best] + lengths)
        rows = np.flatnonzero(needs_work)
        columns = poll.starts[best], chosen.starts, usage.pattern_of, is_verb, is_plural
        for row, start, shown, pattern, as_verb, as_plural in with_pauses(
            zip(rows.tolist(), *(column[rows].tolist() for column in columns), strict=True)
        ):
            tags, shape = usage.patterns[pattern], shapes[pattern]
            spellings = self._text.spellings[start : start + len(tags)].tolist()
            words = self._surface_forms.words_at(shown, len(tags))
            if as_verb:
                cited = self._infinitive(words, spellings, tags, shape.verb)
            elif shape.noun == NONE:
                cited = self._plain_adjectives(words, spellings, tags)
            else:
                cited = self._nominative(words, spellings, tags, shape, as_plural)
                if cited is None:  # the noun keeps its number, so try for the case alone
                    is_plural[row] = as_plural = self._is_plural[spellings[shape.noun]]
                    cited = self._nominative(words, spellings, tags, shape, bool(as_plural))
            if cited is not None:
                written.texts[row] = _rewritten(written.texts[row], words, cited)
        in_text = self._is_plural[usage.nouns[best]] & is_noun
        return Citations(chosen, written, Roles(is_noun.copy(), is_verb.copy(), is_plural, in_text))

    def _has_adjective_in_other_number(self, usage: _Usage) -> Flags:
        """Flag the polled occurrences whose head noun and next word, an adjective, disagree."""
        poll, places = usage.poll, usage.noun_places[usage.poll.rows] + 1
        following = self._text.spellings.take(poll.starts + places, mode="clip")
        flags: Flags = (places < poll.lengths) & self._grammar.is_tagged("ADJ")[following]
        return flags & self._is_plural[following] & ~self._is_plural[usage.nouns]

    def _are_inflected_adjectives(self, usage: _Usage, ends: Ints) -> Flags:
        """Flag the phrases that agree with a noun outside them: dünn besiedelten."""
        flags = np.array(list(map(is_adjectival, usage.patterns)), np.bool_)[usage.pattern_of]
        if not self._rules.adjective_endings:
            return flags & self._rules.adjectives_follow
        following = self._text.spellings.take(ends, mode="clip")
        return flags & self._grammar.is_tagged(*NOUNS, "ADJ")[following]

    def _plain_adjectives(
        self, words: list[str], spellings: list[int], tags: Tags
    ) -> list[str] | None:
        cited = list(words)
        for place, tag in enumerate(tags):
            if tag in ADJECTIVES and tags[place + 1 : place + 2] in ((), ("CCONJ",)):
                if (form := self._inflection.plain_adjective(spellings[place])) is None:
                    return None
                cited[place] = _with_initial_of(words[place], form)
        return cited

    def _in_usual_case(self, terms: Ints, chosen: ChosenForms) -> ChosenForms:
        """Return the same forms, without the capitals that they have only in titles."""
        rows = np.flatnonzero(chosen.lengths > 1)
        poll, written = Poll.of(self._terms, terms[rows]), self._surface_forms.written
        own = Poll(np.arange(len(rows) + 1), rows, chosen.starts[rows], chosen.lengths[rows])
        forms = self._forms[self._text.spellings]
        is_alike = poll.codes(forms, _ODD_NUMBER) == own.codes(forms, _ODD_NUMBER)[poll.rows]
        capitals = self._surface_forms.capitals(poll.starts, poll.lengths)
        bonuses = np.where(is_alike, _BONUS_FOR_A_CAPITAL * capitals, _BONUS_FOR_ANOTHER_FORM)
        best = poll.commonest(poll.codes(written, _ODD_NUMBER), bonuses)
        starts = chosen.starts.copy()
        starts[rows] = np.where(is_alike[best], poll.starts[best], starts[rows])
        return ChosenForms(starts, chosen.lengths)

    def _infinitive(
        self, words: list[str], spellings: list[int], tags: Tags, verb: int
    ) -> list[str] | None:
        if self._grammar.tags[spellings[verb]] not in VERBS:
            return None
        if "PRON" in tags and self._rules.verb_place == "second":
            return None  # it may be the subject: das heißt, lassen Sie mich
        cited = list(words)
        cited[verb] = self._inflection.lemma(spellings[verb])
        if verb and tags[verb - 1] == INFINITIVE_MARKER:
            del cited[verb - 1]
        elif verb == 0 and self._rules.verb_place == "second":
            # A preposition stays behind its verb: sich handeln um.
            cited.insert(len(cited) - 1 - (tags[-1] == "ADP"), cited.pop(0))
        return cited

    def _nominative(
        self, words: list[str], spellings: list[int], tags: Tags, shape: Shape, plural: bool
    ) -> list[str] | None:
        inflection, head = self._inflection, spellings[shape.noun]
        changes_number = plural != self._is_plural[head]
        rest = tags[shape.noun + 1 :]
        is_name = tags[shape.noun] == "PROPN" or (
            not self._rules.capitalises_nouns and not words[shape.noun].islower()
        )
        if len(words) > 1 and is_name and (changes_number or "PROPN" in rest[:1]):
            return None
        if rest[:1] == ("CCONJ",) or (changes_number and PARTICIPLE in rest[1:]):
            return None  # another word would have to change too
        forms = {
            place: inflection.adjective(spellings[place], inflection.gender(head), plural)
            for place in shape.adjectives
            if inflection.agrees(spellings[place], head)
        }
        if changes_number or not self._is_nominative[head] or len(words) == 1:
            forms[shape.noun] = inflection.noun(head, plural)
        cited = list(words)
        for place, form in forms.items():
            if form is None:
                return None
            cited[place] = _with_initial_of(words[place] if len(words) > 1 else form, form)
        if len(words) == 1:
            cited = [_with_initial_of(inflection.lemma(head), cited[0])]
        return cited


def _with_initial_of(model: str, form: str) -> str:
    """Return the form in the model's letter case, as far as the two begin alike."""
    if model[1:].islower() and model[0] == form[0]:
        return form
    shared = 0
    while shared < min(len(model), len(form)) and model[shared].lower() == form[shared].lower():
        shared += 1
    return model[:shared] + form[shared:]


def _rewritten(text: str, words: list[str], cited: list[str]) -> str:
    """Return a phrase's text with other words, and spaced as it was where that can be told."""
    if len(words) == 1 or text.count(" ") == len(words) - 1 or len(words) != len(cited):
        return " ".join(cited)
    pieces, end = [], 0
    for word, new in zip(words, cited, strict=True):
        start = text.index(word, end)
        pieces += [text[end:start], new]
        end = start + len(word)
    return "".join(pieces)
