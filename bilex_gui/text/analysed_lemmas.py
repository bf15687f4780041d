"""Groups the spellings of an analysed side by the dictionary forms that its analyser gave."""

from collections import Counter, defaultdict
from collections.abc import Mapping

from bilex_gui.text.analysis import STANDARD_SPELLING
from bilex_gui.text.folding import clean, key_of
from bilex_gui.text.vocabulary import Grouping, Vocabulary

_BOUND_TAGS = ("ADP", "AUX", "CCONJ", "PART", "SCONJ")
_LEAST_SHARE = 0.2


def analysed_lemmas(vocabulary: Vocabulary, parsed: Mapping[tuple[str, ...], int]) -> Grouping:
    """`parsed` counts a parser's forms, lemmas and tags. Its lemmas go before the analyser's."""
    parsed_lemmas = {
        clean(form): clean(lemma)
        for form, lemma, _ in sorted(parsed, key=parsed.__getitem__)
        if lemma and "+" not in lemma  # Korean treebanks list morphemes instead: 먹+었+다
    }
    analyses, language = vocabulary.analyses, vocabulary.language
    names = [
        parsed_lemmas.get(spelling) or analysis.lemma.strip() or spelling
        for spelling, analysis in zip(vocabulary.spellings, analyses, strict=True)
    ]
    free, auxiliary = Counter[str](), Counter[str]()
    for name, analysis, count in zip(names, analyses, vocabulary.counts, strict=True):
        if analysis.tag == "AUX":
            auxiliary[name] += count
        elif analysis.tag not in _BOUND_TAGS:
            free[name] += count
    keys = []
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for name, analysis, count in zip(names, analyses, vocabulary.counts, strict=True):
        # The particle 은 is not the noun for silver, so it gets a hyphen, as in dictionaries.
        # An auxiliary that is hardly ever anything else needs none.
        if analysis.tag in _BOUND_TAGS and free[name] > _LEAST_SHARE * auxiliary[name]:
            name = f"-{name}"
        # わかる is 分かる, and 발명되다 is 발명하다, if the corpus has those.
        standard = analysis.feature_values().get(STANDARD_SPELLING, "")
        keys.append(key_of(standard if standard in free else name, language))
        votes[keys[-1]][name] += count
    usual = {
        key: key if _is_usual(key, found) else found.most_common(1)[0][0]
        for key, found in votes.items()
    }
    numbers = {name: number for number, name in enumerate(dict.fromkeys(usual.values()))}
    return Grouping(list(numbers), [numbers[usual[key]] for key in keys])


def _is_usual(standard: str, votes: Counter[str]) -> bool:
    """Tell whether a standard spelling, in a script without case, is used enough to be the name."""
    return not standard.islower() and votes[standard] >= _LEAST_SHARE * votes.total()
