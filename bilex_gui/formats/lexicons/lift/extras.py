"""Keeps as extra fields what a LIFT file says beyond the fields of an entry.

Most are one leaf, whose value is the extra's. A few describe the file instead, such as "headword in
LIFT: citation form". Once one of those is edited, or any is renamed, it is an ordinary extra field.
"""

import hashlib
import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from bilex_gui.formats.lexicons.lift.leaves import FORMS, Leaf, Node
from bilex_gui.model.entries import Entry, Example, Extra, Part, Translation, text_fields

_PREFIX = "lift:"
_WORDS = {"citation": "citation form", "semantic-domain-ddp4": "semantic domain", "form": ""}
_OWN_VALUES = ("value", "href", "ref")

LANGUAGES = "languages"
PARENTS = "parents"
FROM_DEFINITION = "from definition"
"""What an extra can describe besides a field: the file's own two language tags, the senses above a
subsense, and that a sense's translation is its definition."""


class Kept(NamedTuple):
    """What the markup of an extra field holds."""

    level: str
    leaves: tuple[Leaf, ...] = ()
    about: str = ""
    """What it describes, such as the field whose places the leaves are. Empty for a plain leaf."""
    texts: tuple[str, ...] = ()
    """Language tags, identifiers of senses, or for a date its entry's `fingerprint`."""

    def extra(self, name: str, value: str) -> Extra:
        # Where it is not needed, the value stays out of the markup, which an edit then leaves true.
        is_verbatim = self.about == "part_of_speech"
        leaves = [
            one if one.formatted or is_verbatim else one._replace(value="") for one in self.leaves
        ]
        watched = value if self.about or self.texts or self.leaves[0].formatted else ""
        fields = [lines(name), lines(watched), self.level, leaves, self.about, self.texts]
        return Extra(name, value, _PREFIX + json.dumps(fields, ensure_ascii=False))


def kept_in(extra: Extra) -> Kept | None:
    """Return what an extra field keeps of a LIFT file, with the value that it has now."""
    if not extra.markup.startswith(_PREFIX):
        return None
    name, value, level, found, about, texts = json.loads(extra.markup.removeprefix(_PREFIX))
    leaves = [
        Leaf(tuple(Node(*node) for node in path), attribute, text, formatted, tuple(items))
        for path, attribute, text, formatted, items in found
    ]
    is_edited = lines(extra.value) != value
    if lines(extra.name) != name or (about and is_edited):
        return None
    if about:
        return Kept(level, tuple(leaves), about, tuple(texts))
    leaf = leaves[0]._replace(value=extra.value)
    if is_edited:
        return Kept(level, (leaf._replace(formatted=""),))
    return Kept(level, (leaf,), texts=tuple(texts))


def described(extras: Iterable[Extra], about: str) -> Kept | None:
    return next((one for one in map(kept_in, extras) if one and one.about == about), None)


def name_of_leaf(leaf: Leaf, usual_language: str) -> str:
    """Name a leaf for the user: "encyclopedic note", "gloss (fr)", "date created"."""
    words = []
    for node in leaf.path:
        if node.tag in ("trait", "field"):
            words.append(_WORDS.get(node.key) or node.key)
        elif node.tag in (*FORMS, "reversal") or not node.key:
            words.append(_WORDS.get(node.tag, node.tag))
        else:
            words.append(f"{node.key.lower().removesuffix(f' {node.tag}')} {node.tag}")
    if leaf.attribute not in _OWN_VALUES or leaf.tags == "variant":
        words.append(re.sub("(?=[A-Z])", " ", leaf.attribute.rpartition("}")[2]).lower())
    name = " ".join(re.sub("[-_]", " ", " ".join(words)).split()) or "text"
    return name if leaf.language in ("", usual_language) else f"{name} ({leaf.language})"


def lines(text: str) -> str:
    """Return a text with its spaces as a project stores them."""
    return "\n".join(" ".join(line.split()) for line in text.splitlines()).strip()


def fingerprint(entry: Entry) -> str:
    """Return a short text that changes when an entry is edited."""

    def texts(part: Part | Example) -> Iterator[str]:
        for one in text_fields(type(part)):
            value = getattr(part, one.name)
            yield from (f"{one.name} {text}" for text in (value if one.is_list else [value]))
        yield from sorted(f"{extra.name} {extra.value}" for extra in part.extras)
        if isinstance(part, Translation):
            yield part.status
        for example in getattr(part, "examples", ()):
            yield from (example.source, example.target, *texts(example))

    said = (dict.fromkeys("".join(text.split()) for text in texts(one)) for one in entry.parts())
    return hashlib.sha256(json.dumps([*map(list, said)]).encode()).hexdigest()[:12]
