"""Gives each spelling of a tagged side its lemma, with the whole corpus as a check on the tags."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import NamedTuple

from bilex_gui.runtime.progress import Advance
from bilex_gui.text.folding import key_of, lower
from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages import rules_of
from bilex_gui.text.tagging.endings import kind_of
from bilex_gui.text.tagging.lemmatiser import Lemmatiser
from bilex_gui.text.vocabulary import SpellingCount

# A word's rarer lemma is believed if it has one of these counts, with that share of the word.
_CREDIBLE = ((2, 0.25), (4, 0.1), (20, 0.03))
_LEAST_SHARE_WITH_OTHER_FORMS = 0.05
_LEAST_PLURAL_ONLY_COUNT = 50
_MOST_SINGULAR_SHARE = 0.01
_LEAST_CASE_COUNT = 3
_LEAST_NAME_SHARE = 0.1
_LEAST_NOUN_SHARE = 0.7


class _Reading(NamedTuple):
    """All the tokens that get one lemma."""

    word: str
    """In small letters."""
    kind: str
    is_capitalised: bool
    particle: str = ""


def lemmas_in_context(
    tallies: Sequence[SpellingCount],
    usual: Sequence[str],
    parsed_lemmas: Mapping[str, str],
    language: str,
    advance: Advance,
) -> list[str]:
    """Return each tally's lemma. `usual` has the way each is written inside a sentence."""
    readings = _readings(tallies, usual, language)
    counts: Counter[_Reading] = Counter()
    inflected: Counter[_Reading] = Counter()
    kinds: dict[str, Counter[str]] = defaultdict(Counter)
    for reading, tally in zip(readings, tallies, strict=True):
        counts[reading] += tally.count
        inflected[reading] += tally.count * _is_inflected(tally.analysis.features)
        kinds[reading.word][reading.kind] += tally.count
    lemmatiser, lemmas = Lemmatiser(language, kinds), {}
    spelled = dict(zip(readings, usual, strict=True))
    for number, reading in enumerate(counts):
        if number % 2000 == 0:
            advance(number / len(counts))
        is_inflected = 2 * inflected[reading] > counts[reading]
        lemmas[reading] = _lemma(reading, spelled[reading], is_inflected, lemmatiser, language)

    believed = _believed(lemmas, counts, language)
    readings = [believed[reading] for reading in readings]
    _keep_plurals(lemmas, readings, tallies)
    _cite_reflexives(lemmas, counts, rules_of(language).reflexive_ending)
    names = _spelled_lemmas(lemmas, readings, tallies, usual, lemmatiser, language)
    return [
        _given_lemma(tally, parsed_lemmas.get(tally.spelling), language) or name
        for tally, name in zip(tallies, names, strict=True)
    ]


def _readings(
    tallies: Sequence[SpellingCount], usual: Sequence[str], language: str
) -> list[_Reading]:
    capitalises_nouns = rules_of(language).capitalises_nouns
    inner: Counter[str] = Counter()
    adjectives = set()
    for tally in tallies:
        inner[tally.spelling] += tally.inner
        if tally.analysis.tag == "ADJ" and tally.spelling.islower():
            adjectives.add(tally.spelling)
    readings = []
    for tally, spelling in zip(tallies, usual, strict=True):
        word, kind = lower(spelling, language), kind_of(tally.analysis.tag)
        is_capitalised = word != spelling
        if capitalises_nouns and not spelling.isupper():
            if tally.spelling == word and kind == "NOUN" and inner[word.capitalize()]:
                kind = ""  # a slip of the tagger, as the noun has its capital elsewhere
            elif tally.analysis.tag == "PROPN" and word in adjectives:
                kind = "ADJ"  # the treebank tags every word of a name so: Europäische Union
            elif (
                tally.spelling.istitle() and kind in ("", "VERB") and 2 * tally.inner > tally.count
            ):
                kind = "NOUN"
            is_capitalised = kind == "NOUN" and (is_capitalised or tally.spelling != word)
        readings.append(_Reading(word, kind, is_capitalised, tally.analysis.particle))
    return readings


@cache
def _is_inflected(features: str) -> bool:
    """Whether a noun's features rule out the form that a dictionary cites."""
    return "Number=Plur" in features or ("Case=" in features and "Case=Nom" not in features)


def _lemma(
    reading: _Reading, spelling: str, is_inflected: bool, lemmatiser: Lemmatiser, language: str
) -> str:
    word, listed = reading.word, function_words(language)
    if reading.particle:
        return lemmatiser.with_particle(word, reading.particle)
    # Nobody looks for "us" under "we", or for "don't" under "do".
    if spelling.isupper() or not word[0].isalpha() or key_of(word, language) in listed:
        return word
    if (
        reading.is_capitalised
        and reading.kind == "NOUN"
        and not rules_of(language).capitalises_nouns
    ):
        lemma = lemmatiser.name_lemma(word, is_inflected=is_inflected)
    else:
        lemma = lemmatiser.lemma(word, reading.kind, is_inflected=is_inflected)
    return word if key_of(lemma, language) in listed else lemma


def _believed(
    lemmas: Mapping[_Reading, str], counts: Counter[_Reading], language: str
) -> dict[_Reading, _Reading]:
    """Map each reading to itself, or to its word's commonest if it is likelier a wrong tag."""
    capitalises_nouns = rules_of(language).capitalises_nouns
    of_word: dict[tuple[str, bool, str], list[_Reading]] = defaultdict(list)
    of_lemma: Counter[tuple[str, str]] = Counter()
    for reading, count in counts.most_common():
        of_word[
            reading.word, capitalises_nouns and reading.is_capitalised, reading.particle
        ].append(reading)
        of_lemma[lemmas[reading], reading.kind] += count
    believed = {}
    for readings in of_word.values():
        total = sum(counts[reading] for reading in readings)
        for reading in readings:
            count = sum(counts[one] for one in readings if lemmas[one] == lemmas[reading])
            other_forms = of_lemma[lemmas[reading], reading.kind] - counts[reading]
            is_credible = any(
                count >= least and count >= share * total for least, share in _CREDIBLE
            )
            is_credible |= other_forms >= count >= _LEAST_SHARE_WITH_OTHER_FORMS * total
            is_same = lemmas[reading] == lemmas[readings[0]]
            believed[reading] = reading if is_credible or is_same else readings[0]
    return believed


def _keep_plurals(
    lemmas: dict[_Reading, str],
    readings: Sequence[_Reading],
    tallies: Sequence[SpellingCount],
) -> None:
    """Let a noun that is hardly ever singular have its plural as its lemma: Daten, scissors."""
    forms: dict[str, Counter[str]] = defaultdict(Counter)
    plurals: dict[str, Counter[str]] = defaultdict(Counter)
    for reading, tally in zip(readings, tallies, strict=True):
        if reading.kind == "NOUN":
            lemma, features = lemmas[reading], tally.analysis.features
            forms[lemma][reading.word] += tally.count
            if "Number=Plur" in features and reading.word != lemma:
                plurals[lemma][reading.word] += tally.count
    kept: dict[tuple[str, str], str] = {}
    for lemma, counted in plurals.items():
        total = forms[lemma].total()
        singular = sum(n for word, n in forms[lemma].items() if 2 * counted[word] < n)
        plural = min(counted, key=lambda word: (4 * counted[word] < counted.total(), len(word)))
        if total >= _LEAST_PLURAL_ONLY_COUNT and singular <= _MOST_SINGULAR_SHARE * total:
            kept |= {(word, lemma): plural for word in counted}
    for reading, lemma in lemmas.items():
        if reading.kind == "NOUN":
            lemmas[reading] = kept.get((reading.word, lemma), lemma)


def _cite_reflexives(lemmas: dict[_Reading, str], counts: Counter[_Reading], ending: str) -> None:
    """Cite a verb as quejarse if its infinitive is mostly so. A rare aplicarse is aplicar."""
    if not ending:
        return
    verbs = {reading: lemma for reading, lemma in lemmas.items() if reading.kind == "VERB"}
    forms = Counter({reading.word: counts[reading] for reading in verbs})
    all_lemmas = set(verbs.values())
    for reading, lemma in verbs.items():
        plain = lemma.removesuffix(ending) if lemma.removesuffix(ending) in all_lemmas else lemma
        reflexive, other = forms[plain + ending], forms[plain]
        is_own_word = reading.word == plain + ending and 2 * reflexive > other
        lemmas[reading] = plain + ending if is_own_word or reflexive > 3 * other + 2 else plain


def _spelled_lemmas(
    lemmas: Mapping[_Reading, str],
    readings: Sequence[_Reading],
    tallies: Sequence[SpellingCount],
    usual: Sequence[str],
    lemmatiser: Lemmatiser,
    language: str,
) -> list[str]:
    """Give the lemmas their capitals. A name and a plain word stay apart: Turkey and turkey."""
    capitalises_nouns = rules_of(language).capitalises_nouns
    votes: dict[tuple[str, bool], Counter[str]] = defaultdict(Counter)
    as_noun: Counter[str] = Counter()
    asked = []
    for reading, tally, spelling in zip(readings, tallies, usual, strict=True):
        lemma, is_noun = lemmas[reading], capitalises_nouns and reading.is_capitalised
        if is_noun:
            spelling = spelling if spelling != reading.word else spelling.capitalize()
        elif (capitalises_nouns and not spelling.isupper()) or reading.particle:
            spelling = reading.word
        elif tally.inner:
            spelling = tally.spelling
        name = _cased_like(spelling, lemma, language)
        votes[lemma, is_noun][name] += tally.inner
        as_noun[name] += tally.inner * (reading.kind == "NOUN")
        asked.append((name, lemma, votes[lemma, is_noun]))
    names = []
    for (name, lemma, counted), reading in zip(asked, readings, strict=True):
        if name == lemma or reading.kind != "NOUN":
            is_apart = name == lemma
        elif lemma in function_words(language):  # May and US, however rare beside may and us
            is_apart = len(name) > 1 and as_noun[name] >= _LEAST_NOUN_SHARE * counted[name]
        else:
            is_common = counted[name] >= _LEAST_NAME_SHARE * counted.total()
            is_apart = is_common and lemmatiser.is_name(name)
        is_apart &= counted[name] >= _LEAST_CASE_COUNT
        names.append(name if is_apart else max(counted, key=counted.__getitem__))
    return names


def _cased_like(spelling: str, lemma: str, language: str) -> str:
    """Return the lemma with the spelling's capitals, as far as they share their letters."""
    if spelling.islower():
        return lemma
    if spelling.isupper() and lower(spelling, language) != lemma:
        return lemma
    letters = list(lemma)
    for at, (own, letter) in enumerate(zip(spelling, lemma, strict=False)):
        if lower(own, language) == letter:
            letters[at] = own
        elif own.isupper():
            letters[at] = letter.upper()
    return "".join(letters)


def _given_lemma(tally: SpellingCount, parsed: str | None, language: str) -> str:
    """Return the lemma from the user's parser or from an analyser, if there is one."""
    particle, rules = tally.analysis.particle, rules_of(language)
    if not parsed or key_of(tally.spelling, language) in function_words(language):
        return tally.analysis.lemma
    if not particle or parsed.startswith(particle) or parsed.endswith(" " + particle):
        return parsed
    return particle + parsed if rules.prefixes_particles else f"{parsed} {particle}"
