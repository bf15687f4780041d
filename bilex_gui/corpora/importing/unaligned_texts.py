"""Makes a corpus of texts that are no translations: each segment is a sentence, on one side."""

from collections.abc import Iterator

from bilex_gui.corpora.importing.document_files import Document, DocumentFiles
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.imports import NewCorpus
from bilex_gui.model.pairs import Segment, Side
from bilex_gui.runtime.errors import BilexError
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import name_of


def unaligned_corpus(files: DocumentFiles, kind: CorpusKind) -> NewCorpus:
    documents: list[tuple[int, str]] = []
    return NewCorpus(_segments(files, kind, documents), documents)


def _segments(
    files: DocumentFiles, kind: CorpusKind, documents: list[tuple[int, str]]
) -> Iterator[Segment]:
    """Yield the sentences, and add the first segment and name of each document to `documents`."""
    languages, is_paired = files.options.languages, kind is CorpusKind.DOCUMENTS
    groups: Iterator[dict[Side, Document]]
    if is_paired:
        groups = (dict(zip(Side, pair, strict=True)) for pair in files.in_pairs())
    else:
        groups = ({side: document} for side in Side for document in files.of_side(side))
    counts = dict.fromkeys(Side, 0)
    for group in groups:
        first = sum(counts.values())
        for side, document in group.items():
            for sentence in document.sentences(languages[side]):
                counts[side] += 1
                yield Segment("", sentence) if side else Segment(sentence, "")
        if sum(counts.values()) > first:
            documents.append((first, next(iter(group.values())).name))
    for side, count in counts.items():
        if not count:
            start = f"{files.sides[side].name} holds no text."
            raise BilexError("\n".join([start, *files.log.main_notes()]))
    sizes = [f"{counts[side]:,} in {name_of(languages[side])}" for side in Side]
    within = f", in {counted(len(documents), 'pair')} of documents" if is_paired else ""
    files.log.notes.insert(0, f"They are sentences: {' and '.join(sizes)}{within}.")
    files.note_encodings()
