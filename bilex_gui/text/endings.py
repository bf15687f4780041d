"""How the end of a word changes between a form and its lemma."""

from typing import NamedTuple


class Change(NamedTuple):
    removed: str
    added: str

    def applied_to(self, word: str) -> str:
        return word.removesuffix(self.removed) + self.added


def change_between(word: str, other: str) -> Change:
    """Return the shortest change of ending that turns the word into the other."""
    shared = min(len(word), len(other))
    while word[:shared] != other[:shared]:
        shared -= 1
    return Change(word[shared:], other[shared:])
