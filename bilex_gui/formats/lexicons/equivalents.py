"""Finds the translations in a text that lists them, as glosses and short definitions do."""

import re

_MOST_WORDS = 4
_BRACKETED = r"\([^()]*\)|\[[^\[\]]*\]"


def listed_in(text: str, separators: str = ";") -> list[str]:
    """Split a text at separators that stand outside brackets."""
    items = re.findall(rf"(?:{_BRACKETED}|[^{re.escape(separators)}])+", text)
    return list(dict.fromkeys(filter(None, (" ".join(item.split()) for item in items))))


def equivalents_in(definition: str) -> list[str]:
    """Return the items of a definition such as "fee, payment". One that explains has none."""
    items = listed_in(definition, ";,\n")
    is_list = all(len(re.sub(_BRACKETED, "", item).split()) <= _MOST_WORDS for item in items)
    return items if is_list else []
