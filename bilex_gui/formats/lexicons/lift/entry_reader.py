"""Reads one `entry` element, for a headword language and a gloss language."""

from collections import Counter, defaultdict
from collections.abc import Callable, Container, Iterator, Sequence
from dataclasses import replace
from typing import Any

from lxml import etree

from bilex_gui.formats.io.typed_words import part_of_speech_named
from bilex_gui.formats.io.xml import Element
from bilex_gui.formats.lexicons.equivalents import listed_in
from bilex_gui.formats.lexicons.lift import extras, places
from bilex_gui.formats.lexicons.lift.extras import Kept, name_of_leaf
from bilex_gui.formats.lexicons.lift.leaves import Leaf, Node, fits, leaves_of
from bilex_gui.formats.lexicons.lift.translation_details import with_details
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense, Translation, text_fields
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.pairs import Languages
from bilex_gui.text.languages.tags import is_spelling

_TITLES = {one.name: one.title for level in (Entry, Sense) for one in text_fields(level)} | {
    "source": "sentence",
    "target": "translation",
}
_IN_ANY_LANGUAGE = {"pronunciation", "note", "gender", "reference", "indicator", "concept"}


class _Leaves:
    """The leaves of one element. Fields are taken out, and the rest become extra fields."""

    def __init__(
        self, element: Element, level: str, languages: Languages, but: Container[Element] = ()
    ) -> None:
        self._level, self._languages = level, languages
        self.rest = leaves_of(element, but)
        self._descriptions: list[Extra] = []

    def take(self, place: Leaf, is_wanted: Callable[[str], object] = bool) -> str:
        """Take out the value at a place, if it is a wanted one."""
        for leaf in self.rest:
            if leaf.place == place.place and is_wanted(leaf.value):
                self.rest.remove(leaf)
                return leaf.value
        return ""

    def texts(self) -> dict[str, Any]:
        """Take out the single texts, and remember those that stood elsewhere or were formatted."""
        found = {}
        for name, usual in places.usual_places(self._level, self._languages).items():
            if not (leaves := self._holding(name, usual)):
                continue
            self.rest = [leaf for leaf in self.rest if leaf not in leaves]
            found[name] = written = leaves[0].value
            if name == "part_of_speech" and not self.take(places.AS_TYPED):
                found[name] = part_of_speech_named(written)
                written = places.code_of(found[name])
            if leaves != [usual._replace(value=written)]:
                self._describe(name, leaves, usual)
        return found

    def _holding(self, name: str, usual: Leaf) -> list[Leaf]:
        leaves = [leaf for leaf in self.rest if leaf.value]
        if name != "headword" and usual.path:
            tag = usual.path[0].tag
            if not (leaves := [leaf for leaf in leaves if leaf.path and leaf.path[0].tag == tag]):
                return []
        found = [leaf for leaf in leaves if leaf.place == usual.place]
        if name == "headword":
            # The lexical unit may be a bare stem, where the citation form is the headword.
            citation = places.form(Node("citation"), usual.language)
            cited = [leaf for leaf in leaves if leaf.place == citation.place][:1]
            return cited + [one for one in found if one.value == (cited or found)[0].value][:1]
        if not usual.path:
            # FieldWorks repeats an example's source in a note.
            copies = [leaf for leaf in leaves if leaf.path[:1] == (Node("note", "reference"),)]
            return found + [leaf for leaf in copies if found and leaf.value == found[0].value]
        alike = [leaf for leaf in leaves if leaf.tags == usual.tags and not leaf.attribute]
        if name == "target":
            found += [leaf for leaf in alike if leaf.language == usual.language]
        elif name in _IN_ANY_LANGUAGE:
            found += [
                leaf
                for leaf in alike
                if leaf.path[0].key == usual.path[0].key and _is_readable(leaf, name)
            ]
        return found[:1]

    def items(
        self, role: str, is_wanted: Callable[[Leaf], object] = bool, most: int | None = None
    ) -> tuple[str, ...]:
        """Take out the items of a list. What else their elements say stays tied to them."""
        firsts: dict[str, Leaf] = {}
        for leaf in self.rest:
            usual = places.item_place(role, leaf.value, self._languages)
            if (leaf.tags, leaf.attribute) == (usual.tags, usual.attribute) and is_wanted(leaf):
                first, *others = leaf.path
                if (first._replace(number=0), *others) == usual.path:
                    firsts.setdefault(one_line(leaf.value), leaf)
        texts, taken = tuple(firsts)[:most], list(firsts.values())[:most]
        nodes = {
            leaf.path[0]: leaf.path[0]._replace(number=number, role=role)
            for number, leaf in enumerate(taken)
        }
        self.rest = [
            leaf._replace(path=(nodes[leaf.path[0]], *leaf.path[1:]), items=texts)
            if leaf.path and leaf.path[0] in nodes
            else leaf
            for leaf in self.rest
            if leaf not in taken
        ]
        if formatted := tuple(leaf for leaf in taken if leaf.formatted):
            self.describe(
                Kept(self._level, formatted, role),
                f"{_TITLES.get(role, role)} in LIFT",
                "formatted",
            )
        return texts

    def describe(self, kept: Kept, name: str, value: str) -> None:
        self._descriptions.append(kept.extra(name, value))

    def _describe(self, name: str, leaves: Sequence[Leaf], usual: Leaf) -> None:
        words = [name_of_leaf(leaf, usual.language) for leaf in leaves]
        if name == "part_of_speech":
            words = [leaves[0].value]
        elif any(leaf.formatted for leaf in leaves):
            words.append("formatted")
        title = _TITLES.get(name, name)
        self.describe(Kept(self._level, tuple(leaves), name), f"{title} in LIFT", ", ".join(words))

    def extras(self, *, with_descriptions: bool) -> tuple[Extra, ...]:
        """Return all that has not been taken out."""
        target = self._languages.target
        names = {
            leaf.path[0]: leaf
            for leaf in self.rest
            if leaf.tags == "field/trait" and leaf.path[1].key == places.NAME_TRAIT
        }
        rest = sorted(
            (leaf for leaf in self.rest if leaf not in names.values()), key=_listing_order
        )
        sizes = Counter(leaf.path[:1] for leaf in rest)
        found = []
        for leaf in _renumbered(rest):
            name = name_of_leaf(leaf, target)
            is_alone = leaf.tags == "field/form" and sizes[leaf.path[:1]] == 1
            if is_alone and leaf == places.form(field := leaf.path[0], target, leaf.value):
                found.append(Extra(names[field].value if field in names else field.key, leaf.value))
            elif fits(self._level, leaf):
                found.append(Kept(self._level, (leaf,)).extra(name, leaf.value))
            else:
                found.append(Extra(name, leaf.value))
        return (*found, *(self._descriptions if with_descriptions else ()))


def _is_readable(leaf: Leaf, name: str) -> bool:
    """A recording is no field's text, and a phonetic form only a pronunciation's."""
    is_recording = "zxxx" in leaf.language.lower() or leaf.language.lower().endswith("audio")
    return not is_recording if name == "pronunciation" else is_spelling(leaf.language)


def _listing_order(leaf: Leaf) -> tuple[object, ...]:
    """Sort leaves alike however a file orders them, but leave custom fields in the user's order."""
    if leaf.tags.startswith("field"):
        return (1,)
    return (0 if leaf.path else 2, leaf.path, leaf.attribute)


def _renumbered(leaves: Sequence[Leaf]) -> Iterator[Leaf]:
    """Close the gaps that items have left in the numbers, which then outlast an export."""
    numbers: dict[tuple[str, str], dict[int, int]] = defaultdict(dict)
    for leaf in leaves:
        if leaf.path and (first := leaf.path[0]).tag in ("variant", "trait") and not first.role:
            seen = numbers[first.tag, first.key]
            first = first._replace(number=seen.setdefault(first.number, len(seen)))
            leaf = leaf._replace(path=(first, *leaf.path[1:]))
        yield leaf


class EntryReader:
    """Reads the entries of one file, and sees to it that no two parts share an identifier."""

    def __init__(self, *, has_glosses: bool, with_descriptions: bool) -> None:
        """In a file with no glosses, the definitions are the translations.

        Extra fields that only describe the file are of use if the entry can go back to it as it is.
        """
        self._has_glosses, self._with_descriptions = has_glosses, with_descriptions
        self._joins_glosses = False
        self._ids: set[str] = set()

    def entry(
        self, element: Element, languages: Languages, project: Languages, *, joins_glosses: bool
    ) -> Entry:
        """`languages` are the file's own tags for those of the `project`.

        FieldWorks and The Combine have one gloss in each language, and join several by semicolons.
        """
        self._joins_glosses = joins_glosses
        senses = _in_order(element.findall("sense"))
        leaves = _Leaves(element, "entry", languages, senses)
        texts = {"headword": ""} | leaves.texts()
        guid = leaves.take(Leaf((), "guid"), self._is_new_guid)
        entry_id = self._claim(guid.lower() or places.derived_guid(_content(element)))
        homograph = int(leaves.take(Leaf((), "order"), _is_number) or 0)
        leaves.take(Leaf((), "id"), places.usual_id(texts["headword"], homograph, entry_id).__eq__)
        paradigms = [
            leaf
            for leaf in leaves.rest
            if leaf.tags == "variant/trait" and leaf.path[1].key == "paradigm"
        ]
        inflected = {leaf.path[0] for leaf in paradigms}
        unnamed = [leaf for leaf in paradigms if leaf.value == places.INFLECTED]
        leaves.rest = [leaf for leaf in leaves.rest if leaf not in unnamed]
        forms = leaves.items("forms", lambda leaf: leaf.path[0] in inflected)
        variants = leaves.items("variants", lambda leaf: leaf.path[0] not in inflected)
        if languages != project:
            kept = Kept("entry", about=extras.LANGUAGES, texts=languages)
            leaves.describe(kept, "languages in LIFT", ", ".join(languages))
        entry = Entry(
            senses=tuple(self._senses(senses, languages, entry_id)),
            homograph=homograph,
            forms=forms,
            variants=variants,
            extras=self._extras(leaves),
            id=entry_id,
            **texts,
        )
        return replace(entry, extras=tuple(_dated(one, entry) for one in entry.extras))

    def _senses(
        self,
        elements: Sequence[Element],
        languages: Languages,
        entry_id: str,
        parents: tuple[str, ...] = (),
        parent_number: str = "",
        part_of_speech: str = "",
    ) -> Iterator[Sense]:
        """Yield each sense followed by its subsenses, which have its part of speech by default."""
        for place, element in enumerate(elements, 1):
            own_id = element.get("id", "")
            seed = own_id or _content(element)
            is_guid = self._is_new_guid(own_id)
            sense_id = self._claim(
                own_id.lower() if is_guid else places.derived_guid(entry_id, seed)
            )
            subsenses = _in_order(element.findall("subsense"))
            examples = {one: self._example(one, languages) for one in element.iterfind("example")}
            # An example in other languages than the project's is kept as extra fields.
            examples = {
                one: found for one, found in examples.items() if found[1].source or found[1].target
            }
            leaves = _Leaves(element, "sense", languages, [*subsenses, *examples])
            leaves.take(Leaf((), "order"))
            only_groups = (
                subsenses
                and not examples
                and not any(one.place != ((), "id") for one in leaves.rest)
            )
            if is_guid:
                leaves.take(Leaf((), "id"))
            if parents:
                kept = Kept("sense", about=extras.PARENTS, texts=parents)
                leaves.describe(kept, "subsense of", f"sense {parent_number} in LIFT")
            sense = self._sense(leaves, list(examples.values()), sense_id, languages)
            sense = replace(sense, part_of_speech=sense.part_of_speech or part_of_speech)
            if not only_groups:
                yield sense
            yield from self._senses(
                subsenses,
                languages,
                entry_id,
                (*parents, sense_id if is_guid else own_id or sense_id),
                f"{parent_number}.{place}".lstrip("."),
                sense.part_of_speech,
            )

    def _sense(
        self,
        leaves: _Leaves,
        examples: Sequence[tuple[str, Example]],
        sense_id: str,
        languages: Languages,
    ) -> Sense:
        texts, ids = leaves.texts(), _translation_ids(leaves)
        glosses = leaves.items("translations")
        is_listed = glosses and self._joins_glosses
        definition = one_line(texts.get("target_definition", ""))
        if definition and not glosses and (definition in ids or not self._has_glosses):
            glosses = (definition,)
            leaves.describe(
                Kept("sense", about=extras.FROM_DEFINITION), "translation in LIFT", "definition"
            )
        code = leaves.take(
            places.STATUS,
            lambda code: glosses and places.STATUSES.get(code) in (Status.OPEN, Status.FORBIDDEN),
        )
        translations = [
            Translation(text, places.STATUSES.get(code, Status.ACCEPTED)) for text in glosses
        ]
        details = places.form(Node("field", places.DETAILS_FIELD), languages.target)
        text = leaves.take(details, lambda text: with_details(translations, text))
        translations = with_details(translations, text) or []
        if is_listed:
            translations = list(
                {x.text: x for one in translations for x in _parted(one, ids)}.values()
            )
        shown = {one.text for one in translations}
        return Sense(
            tuple(
                replace(
                    one,
                    examples=tuple(example for text, example in examples if text == one.text),
                    id=self._claim(ids.get(one.text) or places.derived_guid(sense_id, one.text)),
                )
                for one in translations
            ),
            subject="".join(
                leaves.items("subject", lambda leaf: leaf.path[0].key == "domain-type", 1)
                or leaves.items("subject", most=1)
            ),
            labels=leaves.items("labels"),
            examples=tuple(example for text, example in examples if text not in shown),
            extras=self._extras(leaves),
            id=sense_id,
            **texts,
        )

    def _example(self, element: Element, languages: Languages) -> tuple[str, Example]:
        """Return the one translation that an example shows, if the file tells, and the example."""
        leaves = _Leaves(element, "example", languages)
        texts, shown = {"source": ""} | leaves.texts(), leaves.take(places.ILLUSTRATED)
        return shown, Example(extras=self._extras(leaves), **texts)

    def _extras(self, leaves: _Leaves) -> tuple[Extra, ...]:
        return leaves.extras(with_descriptions=self._with_descriptions)

    def _is_new_guid(self, text: str) -> bool:
        return places.is_guid(text) and text.lower() not in self._ids

    def _claim(self, part_id: str) -> str:
        while part_id in self._ids:
            part_id = places.derived_guid(part_id)
        self._ids.add(part_id)
        return part_id


def _parted(gloss: Translation, exported: Container[str]) -> list[Translation]:
    """Return the translations that a gloss lists. One that an export wrote so is a single one."""
    is_single = gloss.text in exported or gloss != Translation(
        gloss.text, gloss.status, id=gloss.id
    )
    return [
        replace(gloss, text=text) for text in ([gloss.text] if is_single else listed_in(gloss.text))
    ]


def _translation_ids(leaves: _Leaves) -> dict[str, str]:
    """Take out the identifiers that an export gave the translations, by their texts."""
    own = [
        leaf
        for leaf in leaves.rest
        if leaf.path and leaf.path[0][:2] == ("annotation", places.ID_ANNOTATION)
    ]
    leaves.rest = [leaf for leaf in leaves.rest if leaf not in own]
    ids = {leaf.path[0]: leaf.value for leaf in own if leaf.attribute == "value"}
    return {leaf.value: ids.get(leaf.path[0], "") for leaf in own if not leaf.attribute}


def _dated(extra: Extra, entry: Entry) -> Extra:
    """Tie the date of an entry's last change to what the entry says now."""
    kept = extras.kept_in(extra)
    if kept and [leaf.place for leaf in kept.leaves] == [((), "dateModified")]:
        return kept._replace(texts=(extras.fingerprint(entry),)).extra(extra.name, extra.value)
    return extra


def _in_order(senses: list[Element]) -> list[Element]:
    if all(_is_number(sense.get("order", "")) for sense in senses):
        return sorted(senses, key=lambda sense: int(sense.get("order", "")))
    return senses


def _is_number(text: str) -> bool:
    return text.strip().isdecimal() and len(text) < 10


def _content(element: Element) -> str:
    return "".join(etree.tostring(element, encoding="unicode", with_tail=False).split())
