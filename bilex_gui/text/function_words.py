"""The short lists of function words, and what they tell about a text's language."""

from collections import Counter
from collections.abc import Iterable
from functools import cache

from bilex_gui.text.folding import key_of
from bilex_gui.text.languages.rules import rules_by_language, rules_of
from bilex_gui.text.tokens import tokenizer_for

_LEAST_TELLING_WORDS = 30
_LEAST_TELLING_SHARE = 0.1
_CLEAR_LEAD = 8


@cache
def function_words(language: str) -> frozenset[str]:
    """The keys of a language's function words; none if Bilex has no list for it."""
    return frozenset(key_of(word, language) for word in rules_of(language).function_words.split())


class LanguageClues:
    """Tells the language of a sample of text by its function words, if it has enough of them."""

    def __init__(self, texts: Iterable[str]) -> None:
        tokenizer = tokenizer_for("und")
        spellings = (token.spelling for text in texts for token in tokenizer.tokens(text))
        self._counts = Counter(key_of(word, "und") for word in spellings if word[0].isalpha())

    def likeliest(self) -> str | None:
        """Return the language whose list fits best, if any. A relative with no list fits too."""
        best = max(rules_by_language(), key=lambda language: self._count(function_words(language)))
        count = self._count(function_words(best))
        return best if self._is_telling(count) else None

    def speak_against(self, language: str, *, rather: str) -> bool:
        """Whether the text is clearly in the language `rather`, and not in `language`."""
        own, other = function_words(language), function_words(rather)
        against = self._count(other - own)
        return (
            bool(own)
            and self._is_telling(against)
            and (against > _CLEAR_LEAD * self._count(own - other))
        )

    def _is_telling(self, count: int) -> bool:
        return count >= max(_LEAST_TELLING_WORDS, _LEAST_TELLING_SHARE * self._counts.total())

    def _count(self, words: frozenset[str]) -> int:
        return sum(self._counts[word] for word in words)
