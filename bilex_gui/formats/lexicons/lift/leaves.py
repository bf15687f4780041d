"""Takes a LIFT element apart into single values, and builds a valid one from such values.

A leaf is one text or attribute with the path that leads to it. Each becomes a field of an entry or
an extra field, and so can be edited or removed alone and still go back to where it was.
"""

from collections.abc import Container, Iterator
from typing import NamedTuple

from lxml import etree

from bilex_gui.formats.io.xml import Element, name_of_element
from bilex_gui.formats.lexicons.tree import add, text_of

_EXTENSIBLE = "trait field annotation"
_DATES = "dateCreated dateModified"


class _Rule(NamedTuple):
    """What the LIFT 0.13 schema allows an element. Names are parted by spaces."""

    children: str
    key: str = ""
    """The attribute that tells it from its siblings."""
    required: str = ""
    optional: str = ""


_RULES = {
    "entry": _Rule(
        f"lexical-unit citation pronunciation variant etymology relation note {_EXTENSIBLE}",
        optional=f"id {_DATES}",
    ),
    "sense": _Rule(
        "grammatical-info gloss definition example relation note reversal illustration "
        + _EXTENSIBLE,
        optional=f"id {_DATES}",
    ),
    "example": _Rule(f"form translation note {_EXTENSIBLE}", optional=f"source {_DATES}"),
    "annotation": _Rule("form", "name", "name", "value who when"),
    "etymology": _Rule(f"form gloss {_EXTENSIBLE}", "", "type source", _DATES),
    "field": _Rule("form trait annotation", "type", "type", _DATES),
    "grammatical-info": _Rule("trait", "", "value"),
    "main": _Rule("form main grammatical-info"),
    "note": _Rule(f"form {_EXTENSIBLE}", "type", "", _DATES),
    "pronunciation": _Rule(f"form media {_EXTENSIBLE}", optional=_DATES),
    "relation": _Rule(f"usage {_EXTENSIBLE}", "type", "type ref", f"order {_DATES}"),
    "reversal": _Rule("form main grammatical-info", "type"),
    "trait": _Rule("annotation", "name", "name value"),
    "translation": _Rule("form", "type"),
    "variant": _Rule(f"form pronunciation relation {_EXTENSIBLE}", optional=f"ref {_DATES}"),
    **dict.fromkeys(("form", "gloss"), _Rule("annotation", "lang", "lang")),
    **dict.fromkeys(("illustration", "media"), _Rule("label", "", "href")),
    **dict.fromkeys(("citation", "definition", "label", "lexical-unit", "usage"), _Rule("form")),
}
_UNKNOWN = _Rule("")
_SINGLE = {"citation", "definition", "grammatical-info", "label", "lexical-unit", "main", "usage"}
_REPEATABLE = {"etymology", "illustration", "pronunciation", "relation", "reversal", "trait"}
FORMS = ("form", "gloss")
"""The elements that hold a text in a language."""

_DATE = '<choice><data type="date"/><data type="dateTime"/></choice>'
_TYPES = {
    attribute: etree.RelaxNG(
        etree.fromstring(
            '<element name="value" xmlns="http://relaxng.org/ns/structure/1.0" '
            f'datatypeLibrary="http://www.w3.org/2001/XMLSchema-datatypes">{pattern}</element>'
        )
    )
    for attribute, pattern in {
        **dict.fromkeys(("dateCreated", "dateModified", "when"), _DATE),
        "order": '<data type="integer"/>',
        "href": '<data type="anyURI"/>',
    }.items()
}


class Node(NamedTuple):
    """One element on the way to a leaf."""

    tag: str
    key: str = ""
    """Its language, type or name."""
    number: int = 0
    """Its place among the siblings with the same tag, key and role."""
    role: str = ""
    """The list of the entry, such as "variants", of which it holds an item."""


class Leaf(NamedTuple):
    path: tuple[Node, ...]
    attribute: str = ""
    """Empty for the text of a form."""
    value: str = ""
    formatted: str = ""
    """The `text` element as XML, if it has spans."""
    items: tuple[str, ...] = ()
    """If its first node has a role: that list as it was read, to tell which item it belongs to."""

    @property
    def place(self) -> tuple[tuple[Node, ...], str]:
        return self.path, self.attribute

    @property
    def tags(self) -> str:
        return "/".join([node.tag for node in self.path])

    @property
    def language(self) -> str:
        return self.path[-1].key if self.path and self.path[-1].tag in FORMS else ""


def leaves_of(element: Element, but: Container[Element] = ()) -> list[Leaf]:
    """Return all that an element says but for some of its children."""
    return list(_leaves(element, (), but))


def _leaves(element: Element, path: tuple[Node, ...], but: Container[Element]) -> Iterator[Leaf]:
    tag = name_of_element(element)
    if tag in FORMS:
        text = element.find("text")
        value = text_of(element) if text is None else text_of(text)
        if value or path[0].tag == "field":
            yield Leaf(path, "", value, "" if text is None else _formatted(text))
    elif stray := " ".join(filter(None, [element.text, *(one.tail for one in element)])).strip():
        yield Leaf(path, "", stray)
    for name, given in element.items():
        if name != _key_attribute(element, tag) and given.strip():
            yield Leaf(path, str(name), str(given))
    seen: dict[tuple[str, str], int] = {}
    for child in element:
        child_tag = name_of_element(child)
        if child not in but and not (tag in FORMS and child_tag in ("text", "span")):
            key = child.get(_key_attribute(child, child_tag) or "lang") or (
                "und" * (child_tag in FORMS)
            )
            number = seen[child_tag, key] = seen.get((child_tag, key), -1) + 1
            node = Node(child_tag, key, 0 if child_tag in _SINGLE else number)
            yield from _leaves(child, (*path, node), ())


def _key_attribute(element: Element, tag: str) -> str:
    if tag == "field":  # Other versions of LIFT call a field's type its tag or its name.
        return next((name for name in ("type", "tag", "name") if element.get(name)), "type")
    return _RULES.get(tag, _UNKNOWN).key


def _formatted(text: Element) -> str:
    if not len(text):
        return ""

    def copy(source: Element, target: Element) -> Element:
        target.text = source.text
        for child in source:
            attributes = {
                name: value
                for name in ("lang", "href", "class")
                if (value := child.get(name)) and _is_of_type(name, value)
            }
            copy(child, etree.SubElement(target, "span", attributes)).tail = child.tail
        return target

    return etree.tostring(copy(text, etree.Element("text")), encoding="unicode")


def fits(level: str, leaf: Leaf) -> bool:
    """Tell whether the schema allows a leaf in an "entry", a "sense" or an "example"."""
    tag = level
    for node in leaf.path:
        if node.tag not in _RULES[tag].children.split():
            return False
        tag = node.tag
    if not leaf.attribute:
        return tag in FORMS
    allowed = f"{_RULES[tag].required} {_RULES[tag].optional}".split()
    return leaf.attribute in allowed and "\n" not in leaf.value and _is_of_type(*leaf[1:3])


def _is_of_type(attribute: str, value: str) -> bool:
    if attribute not in _TYPES:
        return True
    element = etree.Element("value")
    element.text = value
    return bool(_TYPES[attribute].validate(element))


def _rank(tag: str, child: str) -> int:
    order = ["text", *_RULES[tag].children.split()]
    return order.index(child) if child in order else len(order)


class Builder:
    """Puts leaves together as an "entry", a "sense" or an "example"."""

    def __init__(self, level: str) -> None:
        self._level = level
        self.element = etree.Element(level)
        self._elements: dict[tuple[Node, ...], Element] = {(): self.element}
        self._filled: set[tuple[tuple[Node, ...], str]] = set()

    def has(self, leaf: Leaf) -> bool:
        return leaf.place in self._filled

    def put(self, leaf: Leaf) -> bool:
        """Add a leaf. Return False if the schema forbids it, or its place is taken."""
        if not fits(self._level, leaf):
            return False
        # Senses or entries that were joined each bring a first trait or relation.
        while self.has(leaf) and leaf.path and leaf.path[0].tag in _REPEATABLE:
            first, *rest = leaf.path
            leaf = leaf._replace(path=(first._replace(number=first.number + 1), *rest))
        if self.has(leaf):
            return False
        self._filled.add(leaf.place)
        element = self._element_at(leaf.path)
        if leaf.attribute:
            element.set(leaf.attribute, leaf.value)
        elif leaf.formatted:
            element[0] = text = etree.fromstring(leaf.formatted)
            text.text = text.text or ""  # With no text at all, its spans would be indented.
        else:
            element[0].text = leaf.value
        return True

    def finished(self) -> Element:
        """Return the element, with its children and attributes in an order that never varies."""
        for element in self._elements.values():
            tag, attributes = str(element.tag), dict(element.items())
            element[:] = sorted(element, key=lambda child: _rank(tag, str(child.tag)))
            element.attrib.clear()
            rule = _RULES[tag]
            for name in f"{rule.key} {rule.required} {rule.optional}".split():
                if name in attributes:
                    element.set(name, attributes[name])
        return self.element

    def _element_at(self, path: tuple[Node, ...]) -> Element:
        if path not in self._elements:
            node, rule = path[-1], _RULES[path[-1].tag]
            attributes = dict.fromkeys(rule.required.split(), "")
            if node.key and rule.key:
                attributes[rule.key] = node.key
            self._elements[path] = add(self._element_at(path[:-1]), node.tag, **attributes)
            if node.tag in FORMS:
                add(self._elements[path], "text")
        return self._elements[path]
