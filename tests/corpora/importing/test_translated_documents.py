import pytest

from bilex_gui.corpora.importing.translated_documents import (
    first_aligned_segments,
    translated_corpus,
)
from bilex_gui.extract.registry import METHODS
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.runtime.errors import BilexError, Cancelled
from bilex_gui.runtime.progress import no_progress
from tests.files import word_documents
from tests.support import bridge_segments, document_files
from tests.translated import invented_segments

GERMAN = """Die Brücke von Tamins

Die Brücke wurde 1962 von Christian Menn gebaut. Sie ist 158 Meter lang. Ihr Bogen ist aus Beton.

Wer hat sie bezahlt? Der Kanton Graubünden trug die Kosten von 2 Millionen Franken.
"""
ENGLISH = """The bridge at Tamins

The bridge was built by Christian Menn in 1962. It is 158 metres long, and its arch is of concrete.

Who paid for it? The canton of Graubünden bore the cost of 2 million francs.
"""


def files_of(tmp_path, documents, languages=("la", "el"), **choices):
    """`documents` gives each name a source and a target text."""
    folders = tuple(tmp_path / language for language in languages)
    for side, folder in enumerate(folders):
        folder.mkdir()
        for name, texts in documents.items():
            (folder / f"{name}.txt").write_text(texts[side], "utf-8")
    return document_files(*folders, languages=languages, **choices)


def texts_of(segments):
    return ["\n".join(side) for side in zip(*segments, strict=True)]


def unrelated_texts():
    return texts_of(invented_segments(80, 1))[0], texts_of(invented_segments(80, 2))[1]


def test_paragraphs_are_split_and_their_sentences_paired(tmp_path):
    files = files_of(tmp_path, {"bridge": (GERMAN, ENGLISH)}, ("de", "en"))
    corpus = translated_corpus(files, no_progress)
    rows = list(corpus.segments)
    assert len(rows) == 5
    assert rows[2] == (
        "Sie ist 158 Meter lang. Ihr Bogen ist aus Beton.",
        "It is 158 metres long, and its arch is of concrete.",
    )
    assert files.log.notes[0] == "Aligned 6 sentences in German with 5 sentences in English."


def test_chinese_sentences_are_joined_without_a_space(tmp_path):
    texts = "It was built in 1962, and it is 158 metres long.", "它建于1962年。它长158米。"
    files = files_of(tmp_path, {"bridge": texts}, ("en", "zh"))
    assert list(translated_corpus(files, no_progress).segments) == [texts]


def test_the_report_tells_documents_strays_and_a_pair_that_is_no_translation(tmp_path):
    first, second = invented_segments(90), invented_segments(60, 3)
    source, target = texts_of(first)
    target = "\n".join([*(pair[1] for pair in invented_segments(25, 4)), target])
    documents = {"a": (source, target), "b": texts_of(second), "d": (source, " ")}
    shared = texts_of(invented_segments(5, 5))
    documents["c"] = ["\n".join(parts) for parts in zip(shared, unrelated_texts(), strict=True)]
    files = files_of(tmp_path, documents, sentence_per_line=True)
    corpus = translated_corpus(files, no_progress)
    rows = list(corpus.segments)
    assert rows[:150] == first + second
    assert corpus.documents == [(0, "a.txt"), (90, "b.txt"), (150, "c.txt")]
    assert {number for number in corpus.doubtful if number >= 150} == set(range(150, len(rows)))
    assert len(corpus.doubtful) < 20
    assert 95 < files.log.skipped["in Greek with no partner"] <= 105
    notes = " ".join(files.log.notes)
    assert f"Marked {len(corpus.doubtful)} pairs as doubtful" in notes
    assert "such as c.txt, one does not seem to translate the other" in notes
    assert "d.txt" in notes


def test_unrelated_documents_are_refused_and_the_preview_warns(tmp_path):
    files = files_of(tmp_path, {"a": unrelated_texts()})
    first_aligned_segments(files, 5)
    assert "The first sentences do not seem to translate each other." in files.log.notes
    with pytest.raises(BilexError, match="la and el do not seem to translate each other"):
        translated_corpus(document_files(*files.options.paths, languages=("la", "el")), no_progress)


def test_the_preview_gives_the_first_pairs(tmp_path):
    segments = invented_segments(700)
    files = files_of(tmp_path, {"a": texts_of(segments)}, sentence_per_line=True)
    assert first_aligned_segments(files, 8) == segments[:8]


def test_progress_rises_and_can_cancel(tmp_path):
    files = files_of(tmp_path, {"a": texts_of(invented_segments(300))})
    shares = []

    def cancel_late(stage, share):
        shares.append(share)
        if stage == "aligning" and share > 0.6:
            raise Cancelled

    with pytest.raises(Cancelled):
        translated_corpus(files, cancel_late)
    assert shares == sorted(shares)


@pytest.mark.parametrize(
    "method", [one.name for one in METHODS if CorpusKind.PARALLEL in one.kinds]
)
def test_every_method_for_aligned_text_takes_translated_documents(empty, tmp_path, method):
    empty.import_corpus(*word_documents(tmp_path, bridge_segments()), kind="translated")
    empty.extract(method)
    assert ("Kirche", "church") in [(one.source, one.target) for one in empty.candidates(top=1)]
