"""Writes LIFT 0.13, with a sense for each sense and custom fields for what LIFT lacks."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import chain, count
from pathlib import Path

from lxml import etree

from bilex_gui.formats.io.typed_words import part_of_speech_named
from bilex_gui.formats.io.xml import Element
from bilex_gui.formats.lexicons.lift import extras, places
from bilex_gui.formats.lexicons.lift.extras import Kept, described, kept_in, lines
from bilex_gui.formats.lexicons.lift.leaves import Builder, Leaf, Node
from bilex_gui.formats.lexicons.lift.translation_details import details_text
from bilex_gui.formats.lexicons.tree import add, save
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Entry, Example, Extra, Sense
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.progress import advancing

# The bare name marks the exports that had a sense for each translation.
_PRODUCER = "Bilex (project format 3)"
_GUID_LENGTH = 36


def write(lexicon: Lexicon, path: Path) -> None:
    root = etree.Element("lift", version="0.13", producer=_PRODUCER)
    writer = _EntryWriter(lexicon)
    root.extend(map(writer.entry, advancing(lexicon.entries, lexicon.advance)))
    _mend_relations(root)
    used = {field.get("type") for field in root.iter("field")}
    if own := [name for name in places.OWN_FIELDS if name in used]:
        root.insert(0, header := etree.Element("header"))
        fields = add(header, "fields")
        for name in own:
            add(
                add(add(fields, "field", tag=name), "form", lang="en"),
                "text",
                places.OWN_FIELDS[name],
            )
    save(root, path)


def _mend_relations(root: Element) -> None:
    """Follow the entries whose `id` has changed with their headword or homograph number."""
    ids = {entry.get("guid"): entry.get("id", "") for entry in root}
    known = set(ids.values())
    for relation in root.iter("relation"):
        ref = relation.get("ref", "")
        if ref not in known and len(ref) > _GUID_LENGTH and ref[-_GUID_LENGTH:] in ids:
            relation.set("ref", ids[ref[-_GUID_LENGTH:]])


class _PartWriter:
    """Writes an entry, a sense or an example: first its own fields, and then its extra ones."""

    def __init__(
        self, part: Entry | Sense | Example, languages: Languages, *, is_reversed: bool
    ) -> None:
        self._part, self._languages = part, languages
        self._level = type(part).__name__.lower()
        self.builder = Builder(self._level)
        self._items: dict[str, dict[str, Node]] = {}
        self.extras: list[tuple[Extra, Kept | None]] = []
        """Those that are still to be written, each with its place if it has one here."""
        self.descriptions: dict[str, Kept] = {}
        for extra in part.extras:
            kept = kept_in(extra)
            is_in_place = kept and kept.level == self._level and not is_reversed
            if not (kept and kept.about):
                self.extras.append((extra, kept if is_in_place else None))
            elif is_in_place:
                self.descriptions.setdefault(kept.about, kept)
        for name, usual in places.usual_places(self._level, languages).items():
            if value := getattr(part, name):
                for leaf in self._former(name) or [usual]:
                    self._put_text(name, leaf, value)

    def _former(self, name: str) -> tuple[Leaf, ...]:
        return self.descriptions[name].leaves if name in self.descriptions else ()

    def _put_text(self, name: str, leaf: Leaf, value: str) -> None:
        was = lines(leaf.value)
        if name == "part_of_speech":
            if part_of_speech_named(value) != value:
                self.builder.put(places.AS_TYPED)
            elif was and part_of_speech_named(was) == value:
                value = was
            else:
                value = places.code_of(value)
        is_unedited = value in (was, one_line(was))
        self.builder.put(
            leaf._replace(value=value, formatted=leaf.formatted if is_unedited else "")
        )

    def put_items(self, role: str, texts: Iterable[str]) -> list[Node]:
        formatted = {one_line(leaf.value): leaf.formatted for leaf in self._former(role)}
        nodes = self._items[role] = {}
        for number, text in enumerate(filter(None, texts)):
            leaf = places.item_place(role, text, self._languages)
            nodes[text] = leaf.path[0]._replace(number=number, role=role)
            path = (nodes[text], *leaf.path[1:])
            self.builder.put(leaf._replace(path=path, formatted=formatted.get(text, "")))
        return list(nodes.values())

    def take(self, place: Leaf) -> tuple[Extra, Kept] | None:
        """Take out the first extra field that was read from a place."""
        for extra, kept in self.extras:
            if kept and kept.leaves[0].place == place.place:
                self.extras.remove((extra, kept))
                return extra, kept
        return None

    def put_extras(self) -> None:
        """Put each extra field where it came from or, failing that, in a custom field."""
        leaves = [kept and self._with_its_item(kept.leaves[0]) for _, kept in self.extras]
        types = {leaf.path[0].key for leaf in leaves if leaf and leaf.tags.startswith("field")}
        types |= places.OWN_FIELDS.keys()
        for (extra, _), leaf in zip(self.extras, leaves, strict=True):
            if leaf and self.builder.put(leaf):
                continue
            # An element may have only one field of a type.
            base = extra.name or "extra"
            names = chain([base], (f"{base} {number}" for number in count(2)))
            name = next(one for one in names if one not in types)
            types.add(name)
            field = Node("field", name)
            self.builder.put(places.form(field, self._languages.target, extra.value))
            if name != base:
                self.builder.put(places.trait(places.NAME_TRAIT, base, within=(field,)))

    def _with_its_item(self, leaf: Leaf) -> Leaf | None:
        """Tie a leaf to its item, which may be moved or corrected. Return None if that is gone."""
        if not (leaf.path and leaf.path[0].role):
            return leaf
        first, *others = leaf.path
        nodes = self._items.get(first.role, {})
        corrected = (
            node
            for text, node in nodes.items()
            if node.number == first.number and text not in leaf.items
        )
        node = nodes.get(leaf.items[first.number]) or next(corrected, None)
        return leaf._replace(path=(node, *others)) if node else None


class _EntryWriter:
    """Writes the entries of one file, and sees to it that no two parts share an identifier."""

    def __init__(self, lexicon: Lexicon) -> None:
        self._is_reversed = lexicon.is_reversed
        self._part_ids = {part.id for entry in lexicon.entries for part in entry.parts()}
        self._ids: set[str] = set()
        """Those that have been written."""
        # New entries take the tags of the imported ones, which FieldWorks knows as writing systems.
        tags = Counter(filter(None, map(self._own_languages, lexicon.entries)))
        self._languages = max(tags, key=tags.__getitem__, default=lexicon.languages)

    def entry(self, entry: Entry) -> Element:
        languages = self._own_languages(entry) or self._languages
        part, guid = self._part(entry, languages), self._guid(entry.id)
        part.put_items("variants", entry.variants)
        inflected = part.put_items("forms", entry.forms)
        self._put_id(part, places.usual_id(entry.headword, entry.homograph, guid))
        # FieldWorks skips an entry whose date it has already, and would miss the edits.
        date = part.take(Leaf((), "dateModified"))
        if date and date[1].texts in ((), (extras.fingerprint(entry),)):
            part.extras.append(date)
        part.put_extras()
        for node in inflected:
            if not part.builder.has(
                paradigm := places.trait("paradigm", places.INFLECTED, within=(node,))
            ):
                part.builder.put(paradigm)
        element = part.builder.finished()
        element.set("guid", guid)
        if entry.homograph:
            element.set("order", str(entry.homograph))
        self._nest(element, [self._sense(sense, languages) for sense in entry.senses])
        return element

    def _sense(self, sense: Sense, languages: Languages) -> tuple[Element, tuple[str, ...]]:
        """Return a sense's element, and the identifiers of the senses above it."""
        part, guid = self._part(sense, languages), self._guid(sense.id)
        self._put_id(part, guid)
        part.put_items("subject", [sense.subject])
        part.put_items("labels", sense.labels)
        _put_translations(part, sense, guid, languages.target)
        part.put_extras()
        shown = [(one.text, example) for one in sense.translations for example in one.examples]
        for place, (text, example) in enumerate([*shown, *(("", one) for one in sense.examples)]):
            own = self._part(example, languages)
            if text:
                own.builder.put(places.ILLUSTRATED._replace(value=text))
            own.put_extras()
            part.builder.element.insert(place, own.builder.finished())
        parents = part.descriptions.get(extras.PARENTS)
        return part.builder.finished(), parents.texts if parents else ()

    def _nest(self, entry: Element, senses: Sequence[tuple[Element, tuple[str, ...]]]) -> None:
        """Add senses to their entry, and subsenses to the senses that they were read from."""
        by_id = {element.get("id", ""): element for element, _ in senses}
        for element, parents in senses:
            home = entry
            for parent in parents:
                # A sense that only groups its subsenses is no sense of the project.
                if parent not in self._ids and parent not in self._part_ids:
                    self._ids.add(parent)
                    by_id[parent] = add(home, "sense", id=parent)
                if parent in by_id and element not in (
                    by_id[parent],
                    *by_id[parent].iterancestors(),
                ):
                    home = by_id[parent]
            home.append(element)
        for home in [entry, *entry.iter("sense")]:
            children = home.findall("sense")
            for order, child in enumerate(children):
                child.tag = "sense" if home is entry else "subsense"
                if len(children) > 1:
                    child.set("order", str(order))

    def _part(self, part: Entry | Sense | Example, languages: Languages) -> _PartWriter:
        return _PartWriter(part, languages, is_reversed=self._is_reversed)

    def _own_languages(self, entry: Entry) -> Languages | None:
        kept = None if self._is_reversed else described(entry.extras, extras.LANGUAGES)
        return Languages(*kept.texts) if kept else None

    def _guid(self, part_id: str) -> str:
        guid = part_id.lower()
        while not places.is_guid(guid) or guid in self._ids:
            guid = places.derived_guid(guid)
        self._ids.add(guid)
        return guid

    def _put_id(self, part: _PartWriter, usual: str) -> None:
        """Give an entry or a sense the `id` that it was read with, unless another has that."""
        place = Leaf((), "id")
        if own := part.take(place):
            extra, kept = own
            is_free = extra.value not in self._ids and extra.value not in self._part_ids
            if extra.value and is_free and part.builder.put(kept.leaves[0]):
                self._ids.add(extra.value)
                return
            part.extras.append((extra, None))
        part.builder.put(place._replace(value=usual))


def _put_translations(part: _PartWriter, sense: Sense, guid: str, language: str) -> None:
    """Only translations of the sense's best status are glosses, since a sense has one status."""
    translations = sense.translations
    statuses = {one.status for one in translations}
    if not (status := next((one for one in places.STATUS_NAMES if one in statuses), None)):
        return
    glossed = [one for one in translations if one.status is status]
    texts = [one.text for one in glossed]
    is_definition = extras.FROM_DEFINITION in part.descriptions and texts == [
        one_line(sense.target_definition)
    ]
    part.put_items("translations", [] if is_definition else texts)

    former = part.take(places.STATUS)
    if status is not Status.ACCEPTED:
        part.builder.put(places.STATUS._replace(value=places.STATUS_NAMES[status]))
    elif former and places.STATUSES.get(former[0].value, status) is status:
        part.extras.insert(0, former)

    # The reader derives the identifiers of all others.
    with_own_ids = [
        one
        for one in translations
        if is_definition or one.id != places.derived_guid(guid, one.text)
    ]
    for number, one in enumerate(with_own_ids):
        node = Node("annotation", places.ID_ANNOTATION, number)
        part.builder.put(Leaf((node,), "value", one.id))
        part.builder.put(places.form(node, language, one.text))
    # FieldWorks joins glosses with semicolons. Those that the details name can be parted again.
    may_be_joined = len(glossed) > 1 and bool(with_own_ids)
    others = {one.text for one in translations if one not in glossed}
    named = [
        one
        for one in translations
        if may_be_joined or not others.isdisjoint([one.text, *one.text.split("; ")])
    ]
    if details := details_text(translations, named):
        part.builder.put(places.form(Node("field", places.DETAILS_FIELD), language, details))
