"""What the reader and the writer must agree on: a sense's translations, and its number."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from bilex_gui.formats.lexicons.equivalents import equivalents_in, listed_in
from bilex_gui.formats.lexicons.toolbox.markers import TRANSLATION
from bilex_gui.formats.lexicons.toolbox.records import Field
from bilex_gui.model.entries import Sense

_NOTHING = "*"
# The codes for character styles, as in |fv{le-} and fv:le-.
_STYLE = re.compile(r"\|[a-z]{1,2}\{([^{}]*)\}|\b(?:f[velnrsbi]|u[cbi]|sc):(?=\S)")


def translations_in(fields: Sequence[Field], language: str) -> list[str]:
    """Return a sense's glosses or else its reversals, or else a definition that is a word list."""
    named = {one.text for one in fields if one.marker == TRANSLATION}
    glosses, reversals, definitions = (
        [one.text for one in fields if one.marker == start + language and one.text]
        for start in "grd"
    )
    if glosses or named:
        items = [item for text in glosses for item in ([text] if text in named else _items(text))]
    elif reversals:
        items = [item for text in reversals for item in _items(text)]
    else:
        items = equivalents_in(_STYLE.sub(r"\1", "\n".join(definitions)))
    return [item for item in dict.fromkeys(items) if item in named or item != _NOTHING]


def _items(text: str) -> list[str]:
    """An underscore stands for a space, so that an interlinear gloss stays in one piece."""
    return listed_in(_STYLE.sub(r"\1", text).replace("_", " "))


def usual_numbers(senses: Sequence[Sense]) -> Iterator[str]:
    """Number the senses of each part of speech from 1. One that is alone has no number."""
    for _, block in groupby(senses, lambda sense: sense.part_of_speech):
        size = len(list(block))
        yield from map(str, range(1, size + 1)) if size > 1 else [""]
