"""What people mean by the words that they type in a dictionary: Subst., WAHR, verboten, Wortart.

The words are in resources/typed_words.toml.
"""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import islice

from bilex_gui.formats.io.log import ImportLog
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import PREFERRED
from bilex_gui.runtime.resources import resource
from bilex_gui.runtime.wording import listed

_LONGEST_WORD = 60
_MOST_NAMED = 5
_IGNORED = re.compile(r"[\s._'’()\[\]\u0300-\u036f-]")
# English statuses come in many forms: deprecatedTerm-admn-sts, "Approved by legal".
_STATUS_OPENINGS = {
    Status.ACCEPTED: re.compile(r"$|accept|approved|admitted|preferred|confirmed|valid|final|ok"),
    Status.FORBIDDEN: re.compile(
        r"forbid|deprecated|superseded|obsolete|banned|prohibited|do not use|not ?recommended"
    ),
    Status.REJECTED: re.compile(r"reject|wrong"),
    Status.OPEN: re.compile(r"open|candidate|unreviewed|unprocessed|pending|proposed"),
}
_NOUN_WITH_GENDER = re.compile(r"(.+?)[\s.,(]+(\w+)[.)]*|([ns])([mf])\.?", re.IGNORECASE)


class UnknownWords:
    """Gathers the statuses and answers that Bilex does not know, to tell the user once."""

    def __init__(self) -> None:
        self._statuses: dict[str, None] = {}
        self._answers: dict[str, dict[str, None]] = defaultdict(dict)

    def add_status(self, text: str) -> None:
        self._statuses[text] = None

    def add_answer(self, heading: str, text: str) -> None:
        self._answers[heading][text] = None

    def report(self, log: ImportLog) -> None:
        def named(texts: Iterable[str]) -> str:
            return listed(
                (f"“{text[:_LONGEST_WORD]}”" for text in islice(texts, _MOST_NAMED)), "or"
            )

        if statuses := self._statuses and named(self._statuses):
            log.note(f"A status that Bilex does not know, {statuses}, was taken as accepted.")
        for heading, texts in self._answers.items():
            log.note(
                f"Under “{heading}”, Bilex does not know {named(texts)} as yes or no. It was taken "
                "as no, and kept as an extra field."
            )


def answer_in(text: str, question: str) -> bool | None:
    """Return whether a term is "forbidden" or "preferred", or None if its cell does not tell."""
    if answer := _meaning("answers", text) or not text:
        return answer == "yes"
    is_repeated = field_named(text) == question or _meaning("statuses", text) == question
    return True if is_repeated else None


def status_named(text: str) -> Status | None:
    """Return the status that a word stands for, or None if it is unknown. No word accepts."""
    if meaning := _meaning("statuses", text):
        return Status.ACCEPTED if meaning == PREFERRED else Status(meaning)
    said = re.sub("[_-]", " ", text.lower()).strip() or text
    return next((one for one, opening in _STATUS_OPENINGS.items() if opening.match(said)), None)


def means_preferred(status: str) -> bool:
    return status.lower().startswith(PREFERRED) or _meaning("statuses", status) == PREFERRED


def part_of_speech_named(text: str) -> str:
    """Return Bilex's name for a part of speech. One that says more, such as vt, stays as it is."""
    return _meaning("parts_of_speech", text) or text


def gender_named(text: str) -> str:
    return _meaning("genders", text) or text


def grammar_named(text: str) -> tuple[str, str]:
    """Return the part of speech, and the gender if the text gives a noun one: n.f., Subst. (m)."""
    if len(text) < _LONGEST_WORD and (found := _NOUN_WITH_GENDER.fullmatch(text)):
        word, ending = filter(None, found.groups())
        if part_of_speech_named(word) == "noun" and (gender := _meaning("genders", ending)):
            return "noun", gender
    return part_of_speech_named(text), ""


def field_named(heading: str) -> str:
    """Return Bilex's name for a termbase's field or column, or "" if it is none that it knows."""
    return _meaning("fields", heading)


def _meaning(kind: str, text: str) -> str:
    return _meanings(kind).get(_folded(text), "") if len(text) < _LONGEST_WORD else ""


@cache
def _meanings(kind: str) -> dict[str, str]:
    lists = tomllib.loads(resource("typed_words.toml").read_text("utf-8"))[kind]
    return {
        _folded(word): meaning
        for meaning, words in lists.items()
        for word in (meaning, *words.split(","))
        if word.strip()
    }


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    text = unicodedata.normalize("NFKD", text).casefold().strip()
    # Without letters, a dot or a hyphen is what is said: -, 1.0.
    return _IGNORED.sub("", text) if any(map(str.isalpha, text)) else text
