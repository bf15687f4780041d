import pytest

from bilex_gui.corpora.importing.translated_documents import aligned_rows, first_aligned_rows
from bilex_gui.extract.registry import METHODS
from bilex_gui.formats.reading import Reading
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.pairs import Pair
from bilex_gui.runtime.errors import BilexError, Cancelled
from bilex_gui.runtime.progress import no_progress
from tests.files import word_documents
from tests.support import bridge_segments
from tests.translated import invented_segments

GERMAN = """Die Brücke von Tamins

Die Brücke wurde 1962 von Christian Menn gebaut. Sie ist 158 Meter lang. Ihr Bogen ist aus Beton.

Wer hat sie bezahlt? Der Kanton Graubünden trug die Kosten von 2 Millionen Franken.
"""
ENGLISH = """The bridge at Tamins

The bridge was built by Christian Menn in 1962. It is 158 metres long, and its arch is of concrete.

Who paid for it? The canton of Graubünden bore the cost of 2 million francs.
"""


def reading_of(tmp_path, documents, languages=("la", "el")):
    """`documents` gives each name a source and a target text."""
    folders = tuple(tmp_path / language for language in languages)
    for side, folder in enumerate(folders):
        folder.mkdir()
        for name, texts in documents.items():
            (folder / f"{name}.txt").write_text(texts[side], "utf-8")
    return Reading(folders, Pair(*languages))


def texts_of(segments):
    return ["\n".join(side) for side in zip(*segments, strict=True)]


def unrelated_texts():
    return texts_of(invented_segments(80, 1))[0], texts_of(invented_segments(80, 2))[1]


def test_paragraphs_are_split_and_their_sentences_paired(tmp_path):
    reading = reading_of(tmp_path, {"bridge": (GERMAN, ENGLISH)}, ("de", "en"))
    rows = list(aligned_rows(reading, no_progress))
    assert len(rows) == 5
    assert rows[2] == (
        "Sie ist 158 Meter lang. Ihr Bogen ist aus Beton.",
        "It is 158 metres long, and its arch is of concrete.",
    )
    assert reading.notes[0] == "Aligned 6 sentences in German with 5 sentences in English."


def test_chinese_sentences_are_joined_without_a_space(tmp_path):
    texts = "It was built in 1962, and it is 158 metres long.", "它建于1962年。它长158米。"
    reading = reading_of(tmp_path, {"bridge": texts}, ("en", "zh"))
    assert list(aligned_rows(reading, no_progress)) == [texts]


def test_the_account_tells_documents_strays_and_a_pair_that_is_no_translation(tmp_path):
    first, second = invented_segments(90), invented_segments(60, 3)
    source, target = texts_of(first)
    target = "\n".join([*(pair[1] for pair in invented_segments(25, 4)), target])
    documents = {"a": (source, target), "b": texts_of(second), "d": (source, " ")}
    shared = texts_of(invented_segments(5, 5))
    documents["c"] = ["\n".join(parts) for parts in zip(shared, unrelated_texts(), strict=True)]
    reading = reading_of(tmp_path, documents)
    reading.sentence_per_line = True
    rows = list(aligned_rows(reading, no_progress))
    assert rows[:150] == first + second
    assert reading.documents == [(0, "a.txt"), (90, "b.txt"), (150, "c.txt")]
    assert {number for number in reading.doubtful if number >= 150} == set(range(150, len(rows)))
    assert len(reading.doubtful) < 20
    assert 95 < reading.skipped["in Greek with no partner"] <= 105
    notes = " ".join(reading.notes)
    assert f"Marked {len(reading.doubtful)} pairs as doubtful" in notes
    assert "such as c.txt, one does not seem to translate the other" in notes
    assert "d.txt" in notes


def test_unrelated_documents_are_refused_and_the_preview_warns(tmp_path):
    reading = reading_of(tmp_path, {"a": unrelated_texts()})
    first_aligned_rows(reading, 5)
    assert "The first sentences do not seem to translate each other." in reading.notes
    with pytest.raises(BilexError, match="la and el do not seem to translate each other"):
        aligned_rows(Reading(reading.paths, reading.languages), no_progress)


def test_the_preview_gives_the_first_pairs(tmp_path):
    segments = invented_segments(700)
    reading = reading_of(tmp_path, {"a": texts_of(segments)})
    reading.sentence_per_line = True
    assert first_aligned_rows(reading, 8) == segments[:8]


def test_progress_rises_and_can_cancel(tmp_path):
    reading = reading_of(tmp_path, {"a": texts_of(invented_segments(300))})
    shares = []

    def cancel_late(stage, share):
        shares.append(share)
        if stage == "aligning" and share > 0.6:
            raise Cancelled

    with pytest.raises(Cancelled):
        aligned_rows(reading, cancel_late)
    assert shares == sorted(shares)


@pytest.mark.parametrize(
    "method", [one.name for one in METHODS if CorpusKind.PARALLEL in one.kinds]
)
def test_every_method_for_aligned_text_takes_translated_documents(empty, tmp_path, method):
    empty.import_corpus(*word_documents(tmp_path, bridge_segments()), kind="translated")
    empty.extract(method)
    assert ("Kirche", "church") in [(one.source, one.target) for one in empty.candidates(top=1)]
