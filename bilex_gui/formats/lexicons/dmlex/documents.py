"""Loads a DMLex file in either serialisation as one resource, in the shape that JSON gives it."""

import json
import re
from collections.abc import Iterator
from typing import Any

from bilex_gui.formats.io.decoding import UNREADABLE, UNREADABLE_CAUSE, TextFile, damage_message
from bilex_gui.formats.io.limits import DEEPEST_XML, LimitError, require_short
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import Element, elements, name_of_element
from bilex_gui.formats.lexicons.tree import read_whole_if_sound, text_of
from bilex_gui.model.imports import ImportOptions
from bilex_gui.runtime.errors import BilexError

Json = dict[str, Any]

_ROOT = "lexicographicResource"
_BESIDE_ENTRIES = ("translationLanguage", "relation", "labelTag", "partOfSpeechTag")
_TEXTS = ("headword", "text", "indicator", "description", "note", "translation", "displayName")
_ONE_VALUE = {"partOfSpeech": "tag", "label": "tag", "translationLanguage": "langCode"}
_PLURALS = {"partOfSpeech": "partsOfSpeech", "entry": "entries", "etymology": "etymologies"}
_SPACE = re.compile(r"\s*")


def load(options: ImportOptions, log: ImportLog) -> Json:
    if next(TextFile(options, log.scratch()).blocks()).lstrip().startswith("<"):
        return read_whole_if_sound(_from_xml, options, log)
    documents = list(_json_documents(TextFile(options, log)))
    found = [one for some in documents for one in (some if isinstance(some, list) else [some])]
    if not all(isinstance(one, dict) and one.keys() & {"entries", "headword"} for one in found):
        raise BilexError(f"{options.path.name} is JSON, but has no DMLex entries.")
    resources = [one for one in found if "entries" in one]
    if len(resources) > 1 or (resources and len(found) > 1):
        raise BilexError(f"{options.path.name} holds several dictionaries. Give each its own file.")
    return resources[0] if resources else {"entries": found}


def _from_xml(options: ImportOptions, log: ImportLog) -> Json:
    resource: Json = {}
    file, roots = TextFile(options, log), ("entry", "root", _ROOT)
    for element in elements(file, root=roots, unit="entry", others=_BESIDE_ENTRIES):
        for parent in element.iterancestors(f"{{*}}{_ROOT}"):
            resource["langCode"] = parent.get("langCode")
        _add(resource, element)
    return resource


def _add(parent: Json, element: Element) -> None:
    name = name_of_element(element)
    if name in _TEXTS:
        parent[name] = text_of(element)
        return
    own: Json = dict(element.items())  # type: ignore[arg-type]
    for child in element:
        _add(own, child)
    value = own.get(_ONE_VALUE[name], "") if name in _ONE_VALUE else own
    # An attribute may have a list's name, in a file that is not as it should be.
    if not isinstance(parent.get(plural := _PLURALS.get(name, f"{name}s")), list):
        parent[plural] = []
    parent[plural].append(value)


def _json_documents(file: TextFile) -> Iterator[Any]:
    """Yield the file's value, or each of them if it is JSON Lines."""
    text, decoder = "".join(file.blocks()), json.JSONDecoder(parse_int=str, parse_float=str)
    try:
        if (place := text.find(UNREADABLE)) >= 0:
            raise json.JSONDecodeError(UNREADABLE_CAUSE, text, place)
        place = 0
        while (place := _SPACE.match(text, place).end()) < len(text):  # type: ignore[union-attr]
            value, place = decoder.raw_decode(text, place)
            _check_limits(value, file, 1)
            yield value
    except RecursionError:
        raise _too_deep(file) from None
    except json.JSONDecodeError as error:
        cause = error.msg if UNREADABLE in text else f"it is not well-formed JSON ({error.msg})"
        # Nothing tells where the next entry starts, so this damage cannot be skipped.
        raise BilexError(damage_message(file.path, error.lineno, cause)) from error


def _check_limits(value: Any, file: TextFile, depth: int) -> None:
    if depth > DEEPEST_XML:
        raise _too_deep(file)
    if isinstance(value, str):
        require_short(len(value), file.path, "a text")
    elif isinstance(value, dict | list):
        for one in value.values() if isinstance(value, dict) else value:
            _check_limits(one, file, depth + 1)


def _too_deep(file: TextFile) -> LimitError:
    return LimitError(file.path.name, f"nests its values over {DEEPEST_XML} deep")
