"""Reads TermBase eXchange: that of 2008, that of 2019 in both its styles, and TBX-Min."""

from collections.abc import Iterator

from bilex_gui.formats.decoding import TextFile
from bilex_gui.formats.lexicons.concepts import Concept, Context, Term
from bilex_gui.formats.lexicons.tbx import PART_OF_SPEECH_NOTE
from bilex_gui.formats.lexicons.tree import text_of
from bilex_gui.formats.lexicons.writing import STATUS_REMARKS
from bilex_gui.formats.markup import XML_LANG, Element, elements, name_of_element
from bilex_gui.formats.reading import Reading
from bilex_gui.model.decisions import Status
from bilex_gui.model.entries import Details
from bilex_gui.text.languages.tags import standard

_ROOTS = ("tbx", "martif", "TBX")
_CONCEPTS = ("conceptEntry", "termEntry")
_LANGUAGES = ("{*}langSet", "{*}langSec")
_TERMS = ("{*}tig", "{*}ntig", "{*}termSec")
_GROUPS = {"termGrp", "termNoteGrp", "descripGrp", "noteGrp"}
_TYPED = {"descrip", "termNote", "admin"}
_STATUS_FIELDS = ("administrativeStatus", "usageStatus", "termStatus", "normativeAuthorization")
_FORBIDDING = ("deprecated", "superseded", "notrecommended", "obsolete", "forbidden")

Fields = dict[str, list[Element]]


def concepts(reading: Reading) -> Iterator[Concept]:
    file = TextFile(reading.paths[0], reading, reading.languages)
    return map(_concept, elements(file, reading, root=_ROOTS, unit=_CONCEPTS))


def _concept(concept: Element) -> Concept:
    general = _fields(concept)
    ranked: dict[str, list[tuple[bool, Term]]] = {}
    contexts = _Contexts()
    for section in concept.iterchildren(*_LANGUAGES):
        if not (tag := standard(section.get(XML_LANG) or section.get("lang") or "")):
            continue
        of_language = _fields(section)
        for element in section.iterchildren(*_TERMS):
            own = _fields(element)
            if (term := _term(own, of_language, general)).text:
                is_preferred = _status_word(own).startswith("preferred")
                ranked.setdefault(tag, []).append((not is_preferred, term))
                contexts.add(element, own, tag, term)
    terms = {
        tag: [term for _, term in sorted(found, key=lambda one: one[0])]
        for tag, found in ranked.items()
    }
    return Concept(terms, contexts.joined())


def _term(own: Fields, of_language: Fields, general: Fields) -> Term:
    part_of_speech, status = _first(own, "partOfSpeech"), Status.ACCEPTED
    if _status_word(own).startswith(_FORBIDDING):
        status = Status.FORBIDDEN
    notes = _texts(general, "definition") + _texts(of_language, "definition")
    notes += _texts(general, "note") + _texts(of_language, "note")
    for note in _texts(own, "note"):
        if note.startswith(PART_OF_SPEECH_NOTE):
            part_of_speech = note.removeprefix(PART_OF_SPEECH_NOTE)
        elif note == STATUS_REMARKS[Status.OPEN]:
            status = status if _status_word(own) else Status.OPEN
        else:
            notes.append(note)
    details = Details(part_of_speech, _first(general, "subjectField"), "\n".join(notes))
    return Term(_first(own, "term"), status, details)


class _Contexts:
    """A concept's example sentences. One may point to a term, or to the sentence it translates."""

    def __init__(self) -> None:
        self._terms_by_id: dict[str | None, tuple[str, str]] = {}
        self._found: list[tuple[Element, Context]] = []

    def add(self, element: Element, fields: Fields, tag: str, term: Term) -> None:
        self._terms_by_id[element.get("id", "")] = tag, term.text
        for sentence in fields.get("context", ()):
            language = standard(sentence.get(XML_LANG) or tag)
            self._found.append((sentence, Context({language: text_of(sentence)}, {tag: term.text})))

    def joined(self) -> list[Context]:
        by_id = {sentence.get("id", ""): context for sentence, context in self._found}
        contexts = []
        for sentence, context in self._found:
            target = sentence.get("target") or None
            if target and by_id.get(target, context) is not context:
                by_id[target].sentences.update(context.sentences)
                continue
            if target in self._terms_by_id:
                context.terms.setdefault(*self._terms_by_id[target])
            contexts.append(context)
        return contexts


def _fields(parent: Element) -> Fields:
    """By data category, which the DCA style gives as a type, and the DCT style as a name."""
    fields: Fields = {}
    for child in parent.iterchildren("{*}*"):
        name = name_of_element(child)
        if name in _GROUPS:
            for category, found in _fields(child).items():
                fields.setdefault(category, []).extend(found)
        else:
            fields.setdefault(child.get("type", "") if name in _TYPED else name, []).append(child)
    return fields


def _texts(fields: Fields, category: str) -> list[str]:
    return [text for text in map(text_of, fields.get(category, ())) if text]


def _first(fields: Fields, *categories: str) -> str:
    return next((text for category in categories for text in _texts(fields, category)), "")


def _status_word(fields: Fields) -> str:
    return _first(fields, *_STATUS_FIELDS).lower().replace(" ", "")
