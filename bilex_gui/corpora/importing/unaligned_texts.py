"""Reads texts that are not aligned as the rows that a project stores: one sentence, on one side."""

from collections.abc import Iterator
from itertools import chain, islice, zip_longest
from typing import NamedTuple

from bilex_gui.corpora.importing.bitext import PAIRS_SAMPLED, clues_of, put_in_order
from bilex_gui.formats import naming, sides
from bilex_gui.formats.reading import Reading
from bilex_gui.formats.texts import Document, Texts
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import name_of
from bilex_gui.text.sentences import sentences_of


class DocumentPair(NamedTuple):
    """A document and its translation, as paragraphs."""

    name: str
    source: list[str]
    target: list[str]
    is_split: tuple[bool, bool]
    """For each side, whether a paragraph is one sentence."""


def text_rows(reading: Reading, kind: CorpusKind) -> Iterator[Segment]:
    """The rows. `reading.documents` gets the name and the first row of each document."""
    return _rows(_in_order(reading), reading, kind)


def document_pairs(reading: Reading, most: int | None = None) -> Iterator[DocumentPair]:
    """Two files are one pair; any more are matched by name. `most` paragraphs of each are read."""
    texts, found = _in_order(reading), False
    for documents in texts.file_by_file():
        source, target = (list(islice(_paragraphs(document), most)) for document in documents)
        one, other = documents
        if source and target:
            found = True
            yield DocumentPair(one.name, source, target, (one.is_split, other.is_split))
        else:
            full, empty = documents if source else documents[::-1]
            reading.note(f"Left out {full.name}, as its partner {empty.name} gave no text.")
    if not found:
        start = f"No pair of documents in {naming.named(reading.paths)} has text on both sides."
        raise BilexError("\n".join([start, *reading.main_notes()]))
    texts.finish()


def detect_text_languages(reading: Reading) -> list[str | None]:
    reading.paths = sides.as_two(reading)
    if len(reading.paths) != 2:
        return list(sides.tags_of(sides.files_under(reading.paths, reading.languages)))
    if named := naming.tags_in_names(reading):
        return list(named)
    return [clues.likeliest() for clues in clues_of(first_sentences(reading, PAIRS_SAMPLED))]


def _in_order(reading: Reading) -> Texts:
    reading.paths = sides.as_two(reading)
    if len(reading.paths) == 2:
        reading.paths = naming.in_project_order(reading)
        if not reading.labelled and put_in_order(first_sentences(reading, PAIRS_SAMPLED), reading):
            reading.paths = reading.paths[::-1]
    return Texts(reading)


def _rows(texts: Texts, reading: Reading, kind: CorpusKind) -> Iterator[Segment]:
    groups: Iterator[dict[Side, Document]]
    if kind is CorpusKind.DOCUMENTS:
        groups = (dict(zip(Side, pair, strict=True)) for pair in texts.in_pairs())
    else:
        groups = ({side: document} for side in Side for document in texts.of_side(side))
    counts = dict.fromkeys(Side, 0)
    for group in groups:
        first = sum(counts.values())
        for side, document in group.items():
            for sentence in _sentences(document, reading.languages[side]):
                counts[side] += 1
                yield Segment("", sentence) if side else Segment(sentence, "")
        if sum(counts.values()) > first:
            reading.documents.append((first, next(iter(group.values())).name))
    for side, count in counts.items():
        if not count:
            start = f"{texts.shelves[side].name} holds no text."
            raise BilexError("\n".join([start, *reading.main_notes()]))
    sizes = [f"{counts[side]:,} in {name_of(reading.languages[side])}" for side in Side]
    within = (
        f", in {counted(len(reading.documents), 'pair')} of documents"
        if kind is CorpusKind.DOCUMENTS
        else ""
    )
    reading.notes.insert(0, f"They are sentences: {' and '.join(sizes)}{within}.")
    texts.finish()


def _paragraphs(document: Document) -> Iterator[str]:
    return filter(None, map(str.strip, document.passages))


def _sentences(document: Document, language: str) -> Iterator[str]:
    for passage in _paragraphs(document):
        yield from [passage] if document.is_split else sentences_of(passage, language)


def first_sentences(reading: Reading, count: int) -> list[Segment]:
    """Side by side, though they do not translate each other."""
    texts = Texts(reading.leniently())
    columns = (
        islice(chain.from_iterable(_sentences(one, language) for one in texts.of_side(side)), count)
        for side, language in zip(Side, reading.languages, strict=True)
    )
    return list(map(Segment._make, zip_longest(*map(list, columns), fillvalue="")))
