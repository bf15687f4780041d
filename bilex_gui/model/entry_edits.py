"""The edits that can be made to an entry. Each returns a new entry, and stores nothing."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import chain
from typing import Any, Literal, TypeVar

from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import (
    Entry,
    Example,
    Part,
    Sense,
    Translation,
    altered,
    new_id,
    text_fields,
)
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.errors import BilexError, choose

_Item = TypeVar("_Item")
_Described = TypeVar("_Described", Entry, Sense, Translation)


def part_of(entry: Entry, part_id: str) -> Part:
    for part in entry.parts():
        if part.id == part_id:
            return part
    raise BilexError(f"That part of “{entry.headword}” has been removed meanwhile.")


def sense_of(entry: Entry, part_id: str) -> Sense:
    """Return the sense with this identifier, or the one that holds the translation with it."""
    part = part_of(entry, part_id)
    return next(sense for sense in entry.senses if sense is part or part in sense.translations)


def with_fields(entry: Entry, part_id: str, **values: Any) -> Entry:
    """Set fields of the entry, of a sense or of a translation. For the text, see `corrected`."""
    return _swapped(entry, part_id, replace(part_of(entry, part_id), **values))


def without_part(entry: Entry, part_id: str) -> Entry:
    """Remove a sense or a translation, with all that it holds."""
    return _swapped(entry, part_of(entry, part_id).id, None)


def with_sense(entry: Entry, sense: Sense, *, after: str = "") -> Entry:
    """Add a sense after the one that holds the part `after`, or else at the end."""
    senses = list(entry.senses)
    senses.insert(senses.index(sense_of(entry, after)) + 1 if after else len(senses), sense)
    return replace(entry, senses=tuple(senses))


def with_translation(entry: Entry, translation: Translation, sense_id: str = "") -> Entry:
    """Add a translation to a sense, by default the first. One spelled alike gains its fields."""
    if not entry.senses:
        return replace(entry, senses=(Sense((translation,)),))
    sense = sense_of(entry, sense_id) if sense_id else entry.senses[0]
    if twin := next((one for one in sense.translations if one.text == translation.text), None):
        _require_same_status(entry, twin, translation.status)
        return _swapped(entry, twin.id, combined(twin, translation))
    return with_fields(entry, sense.id, translations=(*sense.translations, translation))


def corrected(entry: Entry, translation_id: str, wording: str) -> Entry:
    """Give a translation another wording. It keeps its status, its place and all that it holds."""
    former, sense = part_of(entry, translation_id), sense_of(entry, translation_id)
    assert isinstance(former, Translation)
    if (wording := one_line(wording)) == former.text:
        return entry
    for other in entry.translations:
        if other.text == wording:
            _require_same_status(entry, other, former.status)
    earlier = tuple(text for text in _union(former.replaces, [former.text]) if text != wording)
    worded = replace(former, text=wording, replaces=earlier)
    if any(one.text == wording for one in sense.translations):
        return with_translation(without_part(entry, former.id), worded, sense.id)
    return _swapped(entry, former.id, worded)


def withdrawn(entry: Entry, translation_id: str) -> Entry:
    """Remove a translation, but leave its examples to its sense. A sense left blank goes too."""
    translation, sense = part_of(entry, translation_id), sense_of(entry, translation_id)
    assert isinstance(translation, Translation)
    entry = with_fields(entry, sense.id, examples=_union(sense.examples, translation.examples))
    return _without_blank(without_part(entry, translation_id), sense.id)


def moved(entry: Entry, part_id: str, step: Literal[-1, 1]) -> Entry:
    """Move a sense or a translation up or down. A translation at an edge changes its sense."""
    part, sense = part_of(entry, part_id), sense_of(entry, part_id)
    place = entry.senses.index(sense) + step
    if not isinstance(part, Translation):
        return replace(entry, senses=_shifted(entry.senses, sense, step))
    row = sense.translations.index(part) + step
    if 0 <= row < len(sense.translations) and sense.translations[row].status == part.status:
        return with_fields(entry, sense.id, translations=_shifted(sense.translations, part, step))
    if not 0 <= place < len(entry.senses):
        return entry
    entry = moved_to_sense(entry, part_id, entry.senses[place].id)
    if step > 0 and part in entry.translations:
        sense = sense_of(entry, part_id)
        entry = with_fields(entry, sense.id, translations=_union([part], sense.translations))
    return entry


def moved_to_sense(entry: Entry, translation_id: str, sense_id: str) -> Entry:
    translation, former = part_of(entry, translation_id), sense_of(entry, translation_id)
    assert isinstance(translation, Translation)
    entry = with_translation(without_part(entry, translation_id), translation, sense_id)
    return _without_blank(entry, former.id)


def split_sense(entry: Entry, translation_id: str) -> Entry:
    """Start a new sense with this translation and those that follow it in its sense."""
    sense = sense_of(entry, translation_id)
    place = [one.id for one in sense.translations].index(translation_id)
    if not place:
        raise BilexError("A sense cannot be split at its first translation. Choose a later one.")
    entry = with_fields(entry, sense.id, translations=sense.translations[:place])
    new = Sense(sense.translations[place:], part_of_speech=sense.part_of_speech)
    return with_sense(entry, new, after=sense.id)


def joined_senses(entry: Entry, sense_id: str) -> Entry:
    """Join a sense to the one before it. Where their fields differ, both texts are kept."""
    sense = sense_of(entry, sense_id)
    if not (place := entry.senses.index(sense)):
        raise BilexError("The first sense has none before it to be joined to.")
    first = combined(entry.senses[place - 1], sense)
    if first.concept and sense.concept not in ("", first.concept):
        raise BilexError("These senses belong to different concepts. Take one out of its concept.")
    first = replace(first, concept=first.concept or sense.concept)
    entry = _swapped(without_part(entry, sense.id), first.id, first)
    for one in sense.translations:
        if sense.part_of_speech not in ("", first.part_of_speech):
            one = replace(one, part_of_speech=one.part_of_speech or sense.part_of_speech)
        entry = with_translation(entry, one, first.id)
    return entry


def split_homograph(entry: Entry, sense_id: str) -> tuple[Entry, Entry]:
    """Take a sense out of an entry, and make a homograph of it."""
    sense = sense_of(entry, sense_id)
    if len(entry.senses) == 1:
        raise BilexError(f"“{entry.headword}” has only one sense, which cannot be split off.")
    other = Entry(entry.headword, (sense,), gender=entry.gender, pronunciation=entry.pronunciation)
    return without_part(entry, sense.id), other


def joined_entries(entry: Entry, other: Entry) -> Entry:
    """Add another entry's senses and fields. Where their fields differ, both texts are kept."""
    return replace(combined(entry, other), senses=entry.senses + other.senses)


def with_example(entry: Entry, part_id: str, example: Example) -> Entry:
    """Add an example to a translation or a sense. For the entry, that is its first sense."""
    part = part_of(entry, part_id)
    if isinstance(part, Entry):
        entry = entry if entry.senses else with_sense(entry, Sense())
        part = entry.senses[0]
    return with_fields(entry, part.id, examples=_union(part.examples, [example]))


def without_sentences(entry: Entry, source: str, target: str) -> Entry:
    """Remove the example with these two sentences, wherever it stands."""
    for part in list(entry.parts()):
        if not isinstance(part, Entry):
            kept = tuple(
                one for one in part.examples if (one.source, one.target) != (source, target)
            )
            if kept != part.examples:
                entry = _without_blank(with_fields(entry, part.id, examples=kept), part.id)
    return entry


def only_translations(entry: Entry, is_wanted: Callable[[Translation], object]) -> Entry:
    """Remove the translations that are not wanted, and each sense that had no others."""
    if all(map(is_wanted, entry.translations)):
        return entry
    senses = (
        replace(sense, translations=kept)
        for sense in entry.senses
        if (kept := tuple(filter(is_wanted, sense.translations))) or not sense.translations
    )
    return replace(entry, senses=tuple(senses))


def examples_in(entry: Entry) -> list[Example]:
    return [one for part in entry.parts() if not isinstance(part, Entry) for one in part.examples]


def combined(first: _Described, second: _Described) -> _Described:
    """Return the first with the second's fields added, but not its senses or translations."""
    values: dict[str, Any] = {}
    for name in ("examples", "extras", "replaces"):
        if hasattr(first, name):
            values[name] = _union(getattr(first, name), getattr(second, name))
    for one in text_fields(type(first)):
        own, other = getattr(first, one.name), getattr(second, one.name)
        if one.is_list:
            values[one.name] = _union(own, other)
        elif one.name in ("headword", "text", "part_of_speech"):
            values[one.name] = own or other
        else:
            texts = filter(None, _union([own], [other]))
            values[one.name] = ("\n" if one.is_long else "; ").join(texts)
    return replace(first, **values)


def is_blank(part: Part) -> bool:
    """Tell whether an entry holds nothing but its headword, or a sense nothing at all."""
    if isinstance(part, Entry):
        if part.translations:
            return False
        bare = Entry(part.headword, homograph=part.homograph, id=part.id)
        return replace(part, senses=()) == bare and all(map(is_blank, part.senses))
    return isinstance(part, Sense) and not part.translations and part == Sense(id=part.id)


def tidied(entry: Entry) -> Entry:
    """Return an entry as it is stored: without stray spaces, and with its identifiers unique."""
    taken: set[str] = set()

    def tidy(part: _Described, **values: Any) -> _Described:
        for one in text_fields(type(part)):
            value = getattr(part, one.name)
            if value == (() if one.is_list else ""):
                continue
            if one.is_list:
                texts = [value] if isinstance(value, str) else value
                values[one.name] = tuple(dict.fromkeys(filter(None, map(one_line, texts))))
            else:
                values[one.name] = _lines(value) if one.is_long else one_line(value)
        if not isinstance(part, Entry) and part.examples != ():
            values["examples"] = _union(one for one in part.examples if one.source or one.target)
        part_id = part.id if part.id and part.id not in taken else new_id()
        taken.add(part_id)
        return altered(part, {"extras": tuple(part.extras), "id": part_id, **values})

    def tidy_sense(sense: Sense) -> Sense:
        translations = [
            tidy(one, status=choose(Status, one.status), replaces=tuple(one.replaces))
            for one in sense.translations
        ]
        translations.sort(key=lambda one: one.status is Status.FORBIDDEN)
        return tidy(sense, translations=tuple(translations))

    return altered(tidy(entry), {"senses": tuple(map(tidy_sense, entry.senses))})


def one_line(text: str) -> str:
    return " ".join(text.split())


def _lines(text: str) -> str:
    return "\n".join(map(one_line, text.splitlines())).strip()


def status_in_the_way(pair: Pair, status: Status) -> BilexError:
    """Return the refusal of an edit that would change a pair's status as a side effect."""
    return BilexError(
        f"“{pair.target}” is {status} for “{pair.source}” already. Change that first, or choose "
        "another wording."
    )


def _require_same_status(entry: Entry, existing: Translation, status: Status) -> None:
    if existing.status != status:
        raise status_in_the_way(Pair(entry.headword, existing.text), existing.status)


def _without_blank(entry: Entry, sense_id: str) -> Entry:
    return without_part(entry, sense_id) if is_blank(part_of(entry, sense_id)) else entry


def _swapped(entry: Entry, part_id: str, new: Any) -> Entry:
    """Put `new` in the place of a part, or remove the part if `new` is None."""

    def swap(parts: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(filter(None, (new if one.id == part_id else one for one in parts)))

    if isinstance(new, Entry):
        return new
    senses = (replace(sense, translations=swap(sense.translations)) for sense in entry.senses)
    return replace(entry, senses=swap(senses))


def _shifted(items: Sequence[_Item], item: _Item, step: int) -> tuple[_Item, ...]:
    others = [one for one in items if one is not item]
    others.insert(max(items.index(item) + step, 0), item)
    return tuple(others)


def _union(*groups: Iterable[_Item]) -> tuple[_Item, ...]:
    return tuple(dict.fromkeys(chain.from_iterable(groups)))
