"""Reads the rows of a termbase's table as concepts: a row for each concept, or for each term."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from bilex_gui.formats.io.headings import (
    exported_columns,
    parts_of_heading,
    term_row_columns,
    without_level,
)
from bilex_gui.formats.io.language_names import chosen_among, language_named
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.tables import Record
from bilex_gui.formats.io.typed_words import UnknownWords, answer_in
from bilex_gui.formats.lexicons.columns import text_in
from bilex_gui.formats.lexicons.equivalents import listed_in
from bilex_gui.formats.lexicons.termbases import to_entries
from bilex_gui.formats.lexicons.termbases.concepts import Concept, Field, Section, Term, Termbase
from bilex_gui.formats.lexicons.termbases.named_fields import (
    FORBIDDEN,
    fields_named,
    meaning_of,
    put_on_usual_levels,
)
from bilex_gui.formats.lexicons.termbases.table_layout import (
    FLAGS,
    FORBIDDEN_TERMS,
    SYNONYMS,
    FieldColumn,
    Layout,
)
from bilex_gui.model.entries import Entry
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.runtime.errors import BilexError
from bilex_gui.text.languages.tags import is_tag, standard_tag

_ONLY_IN_TERMBASES = ("term info", "forbidden", FORBIDDEN_TERMS, "part of speech", *SYNONYMS)


def has_termbase_header(header: Sequence[str]) -> bool:
    """Tell whether a header has a column that no table of segments has, whatever its languages."""
    meanings = {meaning_of(parts_of_heading(one, UNKNOWN_LANGUAGES).rest) for one in header}
    return bool(term_row_columns(header) or meanings.intersection(_ONLY_IN_TERMBASES))


def is_termbase(records: Sequence[Record], options: ImportOptions) -> bool:
    """Tell whether rows with one header are more than a plain glossary's pairs."""
    header, pair = records[0].header, records[0].columns
    if not header or exported_columns(header) or records[0].names_languages:
        return False
    if _has_term_rows(records[0]):
        return True
    layout = Layout(header, pair, options.languages)
    has_lists = any(
        len(listed_in(text, "|")) > 1 for one in records for text in one.pair if "|" in text
    )
    return layout.is_termbase or (has_lists and layout.sides.source != layout.sides.target)


def entries(records: Sequence[Record], options: ImportOptions, log: ImportLog) -> Iterator[Entry]:
    unknown = UnknownWords()
    if _has_term_rows(records[0]):
        termbase = Termbase(list(_concepts_of_terms(records, options, unknown, log)))
        sides = to_entries.choose_languages(termbase, options, log)
    else:
        layout = Layout(records[0].header, records[0].columns, options.languages)
        termbase, sides = Termbase(_concepts_of_rows(records, layout, unknown, log)), layout.sides
    termbase.concepts = [one for one in termbase.concepts if _is_usable(one, sides, log)]
    for concept in termbase.concepts:
        put_on_usual_levels(concept)
        _share_part_of_speech(concept, sides)
    unknown.report(log)
    return to_entries.entries_between(termbase, sides, options.languages, log)


def _has_term_rows(record: Record) -> bool:
    return term_row_columns(record.header) == record.columns


def _concepts_of_rows(
    records: Sequence[Record], layout: Layout, unknown: UnknownWords, log: ImportLog
) -> list[Concept]:
    """Rows that follow each other with one identifier are one concept, as Phrase's synonyms are."""
    concepts: list[Concept] = []
    for record in records:
        cells = dict(enumerate(map(text_in, record.cells)))
        identifier = "" if layout.concept_id is None else cells.pop(layout.concept_id, "")
        if not (identifier and concepts and concepts[-1].id == identifier):
            concepts.append(Concept(identifier))
        concept, terms = concepts[-1], {}
        for column, tag in layout.terms.items():
            texts = listed_in(cells.pop(column, ""), layout.separators(column))
            terms[column] = [_term(concept, tag, text) for text in texts]
            if len(texts) > 1:
                log.note(f"A list in a cell of “{record.header[column]}” was read as synonyms.")
        for column, text in cells.items():
            use = layout.fields.get(column, FieldColumn(f"column {column + 1}"))
            if not text:
                continue
            if use.terms and meaning_of(use.name) == FORBIDDEN_TERMS:
                if answer_in(text, "forbidden") is None:
                    for one in listed_in(text, "|;\n"):
                        _term(concept, layout.terms[use.terms[0]], one).fields.append(FORBIDDEN)
                    continue
                use = use._replace(name="forbidden")
            described = [term for one in use.terms for term in terms[one]]
            _add_field(concept, described, use, text, unknown)
    return concepts


def _add_field(
    concept: Concept, terms: Sequence[Term], use: FieldColumn, text: str, unknown: UnknownWords
) -> None:
    fields = fields_named(use.name, text, unknown)
    for term in terms:
        _add(term.fields, fields)
    if use.language:
        _add(concept.sections.setdefault(use.language, Section()).fields, fields)
    elif not use.terms:
        _add(concept.fields, fields)
    elif not terms and meaning_of(use.name) not in FLAGS:
        # Programs fill in the flags even of an empty term. All else is someone's work.
        _add(concept.fields, [Field(f"{use.name} with no term", text)])


def _concepts_of_terms(
    records: Sequence[Record], options: ImportOptions, unknown: UnknownWords, log: ImportLog
) -> Iterator[Concept]:
    header, (language_column, term_column) = records[0].header, records[0].columns
    rows = [dict(enumerate(map(text_in, record.cells))) for record in records]
    tags = [_tag(row.pop(language_column, ""), options.languages) for row in rows]
    concepts: dict[str | int, Concept] = {}
    for row, tag, key in zip(rows, tags, _concept_keys(header, rows, tags, options), strict=True):
        if not (tag and (text := one_line(row.pop(term_column, "")))):
            log.skipped["with no term or no language"] += 1
            continue
        concept = concepts.setdefault(key, Concept(key if isinstance(key, str) else ""))
        term = _term(concept, tag, text)
        for column, text in row.items():
            name = "".join(header[column : column + 1]).strip() or f"column {column + 1}"
            is_general = without_level(name)[0] == "concept" or meaning_of(name) == "subject field"
            if text:
                _add(
                    concept.fields if is_general else term.fields, fields_named(name, text, unknown)
                )
    return iter(concepts.values())


def _concept_keys(
    header: Sequence[str],
    rows: Sequence[dict[int, str]],
    tags: Sequence[str],
    options: ImportOptions,
) -> Iterator[str | int]:
    """Yield what ties each row to its concept: an identifier, which is taken out, or a number."""
    meanings = list(map(meaning_of, header))
    for meaning in ("concept", "row number"):
        for column in (n for n, one in enumerate(meanings) if one == meaning):
            values = [row.get(column, "") for row in rows]
            if any(values) and (
                meaning == "concept" or not all(values) or len(set(values)) < len(values)
            ):
                key = ""
                for row in rows:  # merged cells have their text in the first row alone
                    yield (key := row.pop(column, "") or key)
                return
    if any(one == other for one, other in pairwise(tags)):
        raise BilexError(
            f"{options.path.name} has a row for each term, but does not tell which terms belong "
            "together. Add a column “Concept ID”."
        )
    number = 0
    for tag in tags:
        yield (number := number + (tag == tags[0]))


def _tag(cell: str, wanted: Languages) -> str:
    return language_named(cell, wanted) or (standard_tag(cell) if is_tag(cell) else "")


def _term(concept: Concept, tag: str, text: str) -> Term:
    terms = concept.sections.setdefault(tag, Section()).terms
    if (term := next((one for one in terms if one.text == text), None)) is None:
        terms.append(term := Term(text))
    return term


def _add(holder: list[Field], fields: Sequence[Field]) -> None:
    holder += (one for one in fields if one not in holder)


def _sections(concept: Concept, sides: Languages) -> list[Section]:
    tags = chosen_among(list(concept.sections), sides)
    return [concept.sections[tag] if tag else Section() for tag in tags]


def _is_usable(concept: Concept, sides: Languages, log: ImportLog) -> bool:
    """As in a glossary, a headword with no translation needs a definition to be kept."""
    source, target = _sections(concept, sides)
    fields = (one for some in concept.field_lists() for one in some)
    if source.terms and (target.terms or any(one.means("definition") for one in fields)):
        return True
    log.skipped["with one side only" if source.terms or target.terms else "in other languages"] += 1
    return False


def _share_part_of_speech(concept: Concept, sides: Languages) -> None:
    """Give the headwords that have no part of speech the one that their translations agree on."""
    source, target = _sections(concept, sides)
    parts = {x for term in target.terms for x in term.fields if x.means("part of speech")}
    for term in source.terms:
        if len(parts) == 1 and not any(one.means("part of speech") for one in term.fields):
            term.fields += parts
