"""How the end of a word changes between a form and its lemma."""

import json
import lzma
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NamedTuple, Self

from bilex_gui.runtime.resources import resource
from bilex_gui.text.languages.tags import base_language

WORD_START = "^"
LONGEST_ENDING = 7
_KIND_OF_TAG = {
    "NOUN": "NOUN",
    "PROPN": "NOUN",
    "VERB": "VERB",
    "AUX": "VERB",
    "ADJ": "ADJ",
    "PRON": "PRON",
    "DET": "PRON",
    "NUM": "PRON",
}


class Change(NamedTuple):
    removed: str
    added: str


def change_between(word: str, other: str) -> Change:
    """Return the shortest change of ending that turns the word into the other."""
    shared = min(len(word), len(other))
    while word[:shared] != other[:shared]:
        shared -= 1
    return Change(word[shared:], other[shared:])


def kind_of(tag: str) -> str:
    """Return the tag that stands for all that inflect as this one does, or "" if it does not."""
    return _KIND_OF_TAG.get(tag, "")


def endings_of(word: str) -> list[str]:
    """Return the whole word, marked as such, and then its ever shorter endings, down to none."""
    starts = range(max(len(word) - LONGEST_ENDING, 1), len(word) + 1)
    return [WORD_START + word, *(word[start:] for start in starts)]


@dataclass(frozen=True)
class EndingRules:
    """What the treebanks show of each kind of word. An ending is listed only if it tells more
    than the next shorter one."""

    changes: dict[str, dict[str, list[tuple[str, str, float]]]]
    """By kind and by a form's ending: what is removed and added to give the lemma, how often."""
    kinds_of_lemmas: dict[str, dict[str, float]]
    """By a lemma's ending: the share of each kind."""
    kinds_of_changes: dict[str, dict[str, float]]
    """By a common change, as "removed>added": the share of each kind."""

    @classmethod
    def load(cls, path: Path) -> Self:
        """Read the rules. A language with no file has none."""
        if not path.is_file():
            return cls({}, {}, {})
        return cls(**json.loads(lzma.decompress(path.read_bytes())))

    def save(self, path: Path) -> None:
        path.write_bytes(lzma.compress(json.dumps(asdict(self), ensure_ascii=False).encode()))

    def guesses(self, word: str, kind: str) -> dict[str, float]:
        """Return the lemmas that a form's ending suggests, each with its probability."""
        by_ending = self.changes.get(kind, {})
        changes = next(filter(None, map(by_ending.get, endings_of(word))), [("", "", 1.0)])
        return {word.removesuffix(removed) + added: share for removed, added, share in changes}

    def is_cited_as_it_is(self, word: str, kind: str) -> bool:
        """Whether the treebanks have this very word as its own lemma, against its ending."""
        changes = self.changes.get(kind, {}).get(WORD_START + word, ())
        return any(not removed + added and share >= 0.5 for removed, added, share in changes)

    def share_of_lemmas(self, lemma: str, kind: str) -> float:
        """Return how many of the lemmas that end like this one are of the kind."""
        shares = next(filter(None, map(self.kinds_of_lemmas.get, endings_of(lemma))), None)
        return shares.get(kind, 0) if shares else 1

    def share_of_change(self, word: str, lemma: str, kind: str) -> float | None:
        """Return how many of the words that change so are of the kind, or None if it is rare."""
        shares = self.kinds_of_changes.get(">".join(change_between(word, lemma)))
        return shares.get(kind, 0) if shares else None


def rules_path(language: str) -> Path:
    return resource("taggers", f"{base_language(language)}.endings.json.xz")
