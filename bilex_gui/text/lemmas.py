"""Works out each spelling's usual form and its lemma, from a dictionary and from the corpus."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from typing import NamedTuple

from bilex_gui.runtime.progress import Advance
from bilex_gui.text.folding import clean, key_of, lower
from bilex_gui.text.function_words import function_words
from bilex_gui.text.languages import rules_of
from bilex_gui.text.lemma_dictionary import lemma_dictionary
from bilex_gui.text.orthography.look_alikes import with_plain_marks
from bilex_gui.text.orthography.markup import is_placeholder
from bilex_gui.text.tagging.side_lemmas import lemmas_in_context
from bilex_gui.text.vocabulary import Grouping, SpellingCount, Vocabulary

_LEAST_SOLE_FORM_COUNT = 15


class _Word(NamedTuple):
    key: str
    spelling: str


def build_vocabulary(
    tallies: Sequence[SpellingCount],
    language: str,
    advance: Advance,
    parsed: Counter[tuple[str, ...]] | None = None,
) -> Vocabulary:
    """Group the spellings of one side, which come commonest first.

    `parsed` counts a parser's forms, lemmas and tags, which go before the dictionary's lemmas.
    """
    parsed_lemmas, tags = (_commonest(parsed or Counter(), column) for column in (1, 2))
    dictionary = lemma_dictionary(language)

    def look_up(spelling: str) -> str | None:
        return parsed_lemmas.get(spelling) or dictionary.look_up(spelling)

    written = [tally.spelling for tally in tallies]
    tallies, keys = _with_usual_marks(tallies, [key_of(one, language) for one in written])
    variants = _variants(keys, tallies)
    usual = {key: _usual_spelling(own, language, look_up) for key, own in variants.items()}
    counts = [tally.count for tally in tallies]
    if any(tally.analysis.tag for tally in tallies):
        spellings = [usual[key] for key in keys]
        names = lemmas_in_context(tallies, spellings, parsed_lemmas, language, advance)
        lemmas = [_Word(name, name) for name in names]  # Essen and essen stay apart
    else:
        lemmas = _untagged_lemmas(tallies, keys, variants, usual, language, look_up, advance)
    _mend_lemmas_of_marked_words(lemmas, [usual[key] for key in keys], language)
    return Vocabulary(
        language,
        written,
        counts,
        forms=_grouping([_Word(key, usual[key]) for key in keys], counts),
        lemmas=_grouping(lemmas, counts),
        tags={spelling: tags[spelling] for spelling in written if spelling in tags},
        analyses=[tally.analysis for tally in tallies],
    )


def _with_usual_marks(
    tallies: Sequence[SpellingCount], keys: list[str]
) -> tuple[list[SpellingCount], list[str]]:
    """Respell the words that differ only in the shape of a mark as the commonest of them."""
    respelled, commonest = list(tallies), dict[str, int]()
    for number, key in enumerate(keys):
        usual = commonest.setdefault(with_plain_marks(key), number)
        if keys[usual] != key:
            keys[number] = keys[usual]
            respelled[number] = tallies[number]._replace(spelling=tallies[usual].spelling)
    return respelled, keys


def _mend_lemmas_of_marked_words(lemmas: list[_Word], forms: list[str], language: str) -> None:
    """A placeholder has no other forms, and Finnish EU:n is a form of EU."""
    mark = rules_of(language).ending_mark
    of_form = dict(zip(reversed(forms), reversed(lemmas), strict=True)) if mark else {}
    for number, form in enumerate(forms):
        stem = form.partition(mark)[0] if mark else form
        if is_placeholder(form):
            lemmas[number] = _Word(form, form)
        elif stem != form and (len(stem) > 1 or stem.isdigit()):  # Swedish S:t is a contraction
            lemmas[number] = of_form.setdefault(stem, _Word(stem, stem))


def _variants(
    keys: Sequence[str], tallies: Sequence[SpellingCount]
) -> dict[str, list[SpellingCount]]:
    """Return the spellings of each key, with the counts of their analyses added up."""
    sums: dict[tuple[str, str], SpellingCount] = {}
    for key, tally in zip(keys, tallies, strict=True):
        if (earlier := sums.setdefault((key, tally.spelling), tally)) is not tally:
            count, inner = tally.count + earlier.count, tally.inner + earlier.inner
            sums[key, tally.spelling] = SpellingCount(tally.spelling, count, inner)
    found: dict[str, list[SpellingCount]] = defaultdict(list)
    for (key, _), tally in sums.items():
        found[key].append(tally)
    return found


def _untagged_lemmas(
    tallies: Sequence[SpellingCount],
    keys: Sequence[str],
    variants: dict[str, list[SpellingCount]],
    usual: dict[str, str],
    language: str,
    look_up: Callable[[str], str | None],
    advance: Advance,
) -> list[_Word]:
    """Return each spelling's one lemma, where no tag tells its uses apart."""
    lemma_of: dict[_Word, _Word] = {}
    # In German, case tells words apart: Fragen belongs to Frage, and fragen does not.
    case_matters = rules_of(language).capitalises_nouns
    words = []
    for number, (key, tally) in enumerate(zip(keys, tallies, strict=True)):
        if number % 2000 == 0:
            advance(number / len(tallies))
        distinct = case_matters and tally.inner > 0 and not tally.spelling.isupper()
        word = _Word(key, tally.spelling if distinct else usual[key])
        if word not in lemma_of:
            lemma_of[word] = _lemma(word, language, look_up)
            # The dictionary takes States for a name, but states shows that it is a plain word.
            plain = (one.spelling for one in variants[key] if one.spelling.islower())
            if lemma_of[word] == word and word.spelling.istitle() and not case_matters:
                other = _lemma(_Word(key, next(plain, word.spelling)), language, look_up)
                lemma_of[word] = word if other.key == key else other
        words.append(word)

    # The dictionary takes estado to estar, but estados shows that the corpus has the noun.
    lemmas_with_forms = {
        lemma.spelling for word, lemma in lemma_of.items() if lemma.key != word.key
    }
    lemmas = []
    for word in words:
        lemma = word if word.spelling in lemmas_with_forms else lemma_of[word]
        if not case_matters:
            lemma = _attested_lemma(word, lemma, usual.get(lemma.key))
        elif word.spelling.istitle() and lemma.spelling.islower() and lemma.key not in usual:
            lemma = word  # the noun Socket is no form of the verb socken
        lemmas.append(lemma)

    return _with_sole_forms_kept(words, lemmas, [tally.count for tally in tallies])


def _commonest(parsed: Counter[tuple[str, ...]], column: int) -> dict[str, str]:
    """For each form, what most of its occurrences have in one column."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for row, count in parsed.items():
        if row[column]:
            votes[clean(row[0])][clean(row[column])] += count
    return {form: found.most_common(1)[0][0] for form, found in votes.items()}


def _usual_spelling(
    variants: list[SpellingCount], language: str, look_up: Callable[[str], str | None]
) -> str:
    """Return how a form is written inside a sentence, where a capital means something."""
    best = max(variants, key=lambda tally: (tally.inner, tally.spelling.islower()))
    spelling = best.spelling
    if best.inner or spelling.islower() or spelling[1:] != lower(spelling[1:], language):
        return spelling
    lemma = look_up(spelling)
    return lower(spelling, language) if lemma and lemma.islower() else spelling


def _lemma(word: _Word, language: str, look_up: Callable[[str], str | None]) -> _Word:
    is_abbreviation = word.spelling.isupper()
    # Nobody looks for "us" under "we", or for "don't" under "do".
    if is_abbreviation or word.key in function_words(language) or not word.key[0].isalpha():
        return word
    lemma = (look_up(word.spelling) or word.spelling).replace("_", "")  # Dutch has dood_straf
    key = key_of(lemma, language)
    # The dictionary also drops hyphens and joins words, which is no matter of inflection.
    is_inflection = key != word.key and " " not in key and key.count("-") == word.key.count("-")
    return _Word(key, lemma) if is_inflection and key not in function_words(language) else word


def _attested_lemma(word: _Word, lemma: _Word, attested: str | None) -> _Word:
    """The lemma as the corpus spells it; a name (Prodi) is not a form of an unseen word (prode)."""
    if attested is not None:
        return _Word(
            lemma.key,
            attested if word.spelling[0].isupper() or attested.islower() else lemma.spelling,
        )
    return word if word.spelling[0].isupper() else lemma


def _with_sole_forms_kept(
    words: list[_Word], lemmas: list[_Word], counts: list[int]
) -> list[_Word]:
    """A common word that has one form only is a word in its own right: Daten is not Datum."""
    a_form, totals, have_several = dict[str, str](), defaultdict[str, int](int), set()
    for word, lemma, count in zip(words, lemmas, counts, strict=True):
        totals[lemma.key] += count
        if a_form.setdefault(lemma.key, word.key) != word.key:
            have_several.add(lemma.key)
    return [
        lemma if lemma.key in have_several or totals[lemma.key] < _LEAST_SOLE_FORM_COUNT else word
        for word, lemma in zip(words, lemmas, strict=True)
    ]


def _grouping(words: list[_Word], counts: list[int]) -> Grouping:
    """One group for each key, named by the spelling that most of its tokens ask for."""
    votes: dict[_Word, int] = defaultdict(int)
    for word, count in zip(words, counts, strict=True):
        votes[word] += count
    winners: dict[str, _Word] = {}
    for word, count in votes.items():
        if count > votes[winners.setdefault(word.key, word)]:
            winners[word.key] = word
    numbers = {key: number for number, key in enumerate(winners)}
    names = [word.spelling for word in winners.values()]
    return Grouping(names, [numbers[word.key] for word in words])
