"""Joins the senses of several headwords into one concept, and parts them again.

Each headword has its own copy of the concept in Bilex. What the copies agree on is written once,
and whatever only some of them have is marked with a note that names their headwords.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher

from bilex_gui.formats.lexicons.termbases.concepts import Concept, Field, Kind, Section, Term
from bilex_gui.formats.lexicons.termbases.dialects import CATEGORIES
from bilex_gui.formats.lexicons.termbases.notes import ABOVE_ONLY_FOR, TERM_ONLY_FOR


def joined(copies: Sequence[Concept], language: str, losses: Counter[str]) -> Concept:
    """Make one concept of several that have one term each in the headwords' `language`."""
    if len(copies) == 1:
        return copies[0]
    headwords = [copy.sections[language].terms[0] for copy in copies]
    named = dict(zip(_names(headwords), copies, strict=True))
    concept = Concept(copies[0].id, _joined_fields({n: one.fields for n, one in named.items()}))
    for tag in dict.fromkeys(tag for copy in copies for tag in copy.sections):
        sections = {name: one.sections.get(tag, Section()) for name, one in named.items()}
        concept.sections[tag] = Section(
            _joined_fields({name: one.fields for name, one in sections.items()}),
            headwords if tag == language else _joined_terms(sections, losses),
        )
    return concept


def parted(concept: Concept, language: str) -> Iterator[Concept]:
    """Yield a copy of a concept for each of its terms in `language`, with only that one there."""
    headwords = concept.sections[language].terms
    names = _names(headwords)
    for name, headword in zip(names, headwords, strict=True):
        copy = Concept(concept.id, _fields_for(name, names, concept.fields))
        for tag, section in concept.sections.items():
            terms = [
                Term(term.text, _fields_for(name, names, term.fields))
                for term in ([headword] if tag == language else section.terms)
                if term is headword
                or _is_for(name, names, [f.text for f in term.fields if f.means(TERM_ONLY_FOR)])
            ]
            copy.sections[tag] = Section(_fields_for(name, names, section.fields), terms)
        yield copy


def _names(headwords: Sequence[Term]) -> list[str]:
    """Return the terms' texts, with a number after one that is repeated."""
    names: list[str] = []
    for term in headwords:
        name, number = term.text, 1
        while name in names:
            name = f"{term.text} ({(number := number + 1)})"
        names.append(name)
    return names


def _joined_terms(sections: dict[str, Section], losses: Counter[str]) -> list[Term]:
    """A term that the copies give different statuses or grammar is written once for each."""
    versions: dict[tuple[str, tuple[Field, ...]], dict[str, list[Field]]] = {}
    for name, section in sections.items():
        keys = []
        for term in section.terms:
            keys.append((term.text, tuple(filter(_is_leading, term.fields))))
            others = (one for one in term.fields if not _is_leading(one))
            versions.setdefault(keys[-1], {}).setdefault(name, []).extend(others)
        if list(dict.fromkeys(keys)) != [key for key in versions if key in keys]:
            losses["an order of translations that differs among synonyms"] += 1
    terms = []
    for (text, leading), fields in versions.items():
        marks = [Field(TERM_ONLY_FOR, name) for name in fields if len(fields) < len(sections)]
        terms.append(Term(text, [*leading, *marks, *_joined_fields(fields)]))
    return terms


def _is_leading(field: Field) -> bool:
    """Tell whether a field must come first in its term, where no note can follow it."""
    category = CATEGORIES.get(field.name) if field.kind is Kind.OWN else None
    return category is not None and category.element in ("term", "termNote")


def _joined_fields(copies: dict[str, list[Field]]) -> list[Field]:
    """Return a list that has the fields of each copy in their order."""
    rows: list[tuple[Field, list[str]]] = []
    for name, fields in copies.items():
        matcher = SequenceMatcher(None, [one for one, _ in rows], fields, autojunk=False)
        former, rows = rows, []
        for change, start, end, own_start, own_end in matcher.get_opcodes():
            if change == "equal":
                rows += [(one, [*names, name]) for one, names in former[start:end]]
            else:
                rows += former[start:end] + [(one, [name]) for one in fields[own_start:own_end]]
    result = []
    for one, names in rows:
        result += [one, *(Field(ABOVE_ONLY_FOR, n) for n in names if len(names) < len(copies))]
    return result


def _fields_for(name: str, names: Sequence[str], fields: Sequence[Field]) -> list[Field]:
    rows: list[tuple[Field, list[str]]] = []
    for one in fields:
        if rows and one.means(ABOVE_ONLY_FOR) and one.text in names:
            rows[-1][1].append(one.text)
        elif not (one.means(TERM_ONLY_FOR) and one.text in names):
            rows.append((one, []))
    return [one for one, only_for in rows if _is_for(name, names, only_for)]


def _is_for(name: str, names: Sequence[str], only_for: Sequence[str]) -> bool:
    # If another program has renamed the headword that a note names, all get what it marks.
    return name in only_for or not set(only_for) & set(names)
