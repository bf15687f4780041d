"""Importing texts that are not aligned, and dictionaries."""

import lzma

import pytest

from bilex_gui import BilexError, Project
from bilex_gui.model.corpora import WordClass
from bilex_gui.model.pairs import Side
from bilex_gui.text.typed_terms import find_term
from tests.support import bridge_segments, contents, sql, write
from tests.unaligned import write_lines

GERMAN = """# newdoc id = bridges
1\tWir\twir\tPRON\t_\t_\t2\tnsubj\t_\t_
2\tbauten\tbauen\tVERB\t_\t_\t0\troot\t_\t_
3\tGlorben\tGlorb\tNOUN\t_\t_\t2\tobj\t_\t_
4-5\tim\t_\t_\t_\t_\t_\t_\t_\t_
4\tin\tin\tADP\t_\t_\t6\tcase\t_\t_
5\tdem\tder\tDET\t_\t_\t6\tdet\t_\t_
6\tTal\tTal\tNOUN\t_\t_\t2\tobl\t_\tSpaceAfter=No
7\t.\t.\tPUNCT\t_\t_\t2\tpunct\t_\t_

# newdoc id = towers
# text = Zwecks Turm
1\tZwecks\tzwecks\tADP\t_\t_\t2\tcase\t_\t_
2\tTurm\tTurm\tNOUN\t_\t_\t0\troot\t_\t_
"""
ENGLISH = "# newdoc\n1\tBridges\tbridge\tNOUN\t_\t_\t0\troot\t_\t_\n\n"


def side(project, which):
    return [pair[which] for pair in project.segments() if pair[which]]


def documents(project):
    return sql(project.path, "SELECT first_segment, name FROM documents")


@pytest.mark.parametrize(
    ("options", "sentences"),
    [
        ({}, ["Titel", "Dr. Meier kam z. B. heute.", "Er ging dann nach Hause.", "Ende."]),
        (
            {"sentence_per_line": True},
            ["Titel", "Dr. Meier kam z. B. heute. Er ging dann", "nach Hause.", "Ende."],
        ),
    ],
)
def test_comparable_files_are_split_into_sentences_of_one_side_each(
    empty, tmp_path, options, sentences
):
    german = write(
        tmp_path / "a.txt",
        "Titel\r\nDr. Meier kam z. B. heute. Er ging dann\r\nnach Hause.\r\n\r\nEnde.",
        "utf-16",
    )
    report = empty.import_corpus(
        german, write(tmp_path / "b.txt", "Hello."), kind="comparable", **options
    )
    assert list(empty.segments()) == [*((one, "") for one in sentences), ("", "Hello.")]
    assert "4 in German and 1 in English" in str(report)
    assert "1 file read as UTF-16" in str(report)


def test_a_stray_quote_does_not_make_one_sentence_of_a_page(empty, tmp_path):
    text = '"Los. ' + "Das ist ein Satz. " * 100 + 'Er sagte "ja".'
    empty.import_corpus(
        write(tmp_path / "a.txt", text), write(tmp_path / "b.txt", "x"), kind="comparable"
    )
    assert len(side(empty, 0)) > 100


def test_folders_are_matched_by_name_in_any_order_and_the_rest_is_reported(empty, tmp_path):
    for name, text in {
        "de/b.de.txt": "Zwei.",
        "de/sub/A.txt": "Eins. Mehr.",
        "de/c.txt": "Allein.",
        "de/d.png": "x",
        "de/.hidden": "x",
        "en/b_en.txt": "Two.",
        "en/sub/a.txt": "One.",
    }.items():
        write_lines(tmp_path / name, [text])
    report = empty.import_corpus(tmp_path / "en", tmp_path / "de", kind="documents")
    assert (side(empty, 0), side(empty, 1)) == (["Zwei.", "Eins.", "Mehr."], ["Two.", "One."])
    assert documents(empty) == [(0, "b.de.txt"), (2, "A.txt")]
    assert [name in str(report) for name in ("c.txt", "d.png", "hidden")] == [True, True, False]


def test_two_files_hold_a_document_on_each_line(empty, tmp_path):
    paths = (
        write(tmp_path / "a.txt", "Eins. Mehr.\nAllein.\nDrei."),
        write(tmp_path / "b.txt", "One.\n\nThree."),
    )
    assert dict(empty.import_corpus(*paths, kind="documents").skipped) == {
        "with no partner on the same line": 1
    }
    assert documents(empty) == [(0, "line 1"), (3, "line 3")]


def test_unlabelled_sides_are_put_in_order_by_their_words(empty, tmp_path):
    german, english = zip(*bridge_segments(), strict=True)
    empty.import_corpus(
        write_lines(tmp_path / "a.txt", english[:99]),
        write_lines(tmp_path / "b.txt", german),
        kind="comparable",
    )
    assert side(empty, 0) == list(german)


def test_conllu_brings_its_text_lemmas_tags_and_objects(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:
        project.import_corpus(
            write(tmp_path / "a.conllu", GERMAN),
            write(tmp_path / "b.conllu", ENGLISH * 2),
            kind="documents",
        )
        assert side(project, 0) == ["Wir bauten Glorben im Tal.", "Zwecks Turm"]
        assert documents(project) == [(0, "bridges"), (2, "towers")]
        assert sql(project.path, "SELECT verb, object FROM verb_objects") == [("bauten", "Glorben")]
        # The vocabulary is derived data, and keeps the parser's word when it is made again.
        sql(project.path, "DELETE FROM vocabularies")
    with Project.open(project.path) as project:
        words = project.corpora.index().words(Side.SOURCE)
        assert words.names[find_term(words, "Glorben")[0]] == "Glorb"
        assert words.classes[find_term(words, "zwecks")] == [WordClass.FUNCTION]


@pytest.mark.parametrize(
    ("files", "kind", "cause"),
    [
        (
            {"x/a.txt": "Eins", "y/b.txt": "One"},
            "documents",
            "No file in x has the name of one in y.*--kind comparable",
        ),
        ({"x/a.txt": "Eins\nZwei", "y/a.txt": "One"}, "parallel", "has 2 lines.*--kind translated"),
        ({"x/a.png": "Eins", "y/a.txt": "One"}, "comparable", "x holds no document"),
        ({"x/a.txt": "Eins", "y.txt": "One"}, "documents", "not one of each"),
        ({"x.txt": "Eins"}, "comparable", "two files or two folders"),
        ({"x.txt": "Eins", "y.txt": " \n"}, "comparable", "y.txt holds no text"),
        ({"x.txt": "Eins\nZwei", "y.txt": "One"}, "documents", "has 2 lines"),
        ({"fr/a.txt": "Un", "en/a.txt": "One"}, "comparable", "are in French and English"),
        ({"x.conllu": GERMAN, "y.conllu": ENGLISH}, "documents", "y.conllu has 1 document, but"),
        (
            {"x.conllu": GERMAN + "3\tzu wenig", "y.conllu": ENGLISH},
            "comparable",
            "line 15: .*ten columns",
        ),
        (
            {"x.conllu": GERMAN.replace("\n7", "\nx"), "y.conllu": ENGLISH},
            "comparable",
            "not CoNLL-U",
        ),
    ],
)
def test_a_mistake_names_its_cause_and_stores_nothing(empty, tmp_path, files, kind, cause):
    for name, text in files.items():
        write_lines(tmp_path / name, [text])
    before = contents(empty.path)
    with pytest.raises(BilexError, match=cause):
        empty.import_corpus(*(tmp_path / name.split("/")[0] for name in files), kind=kind)
    assert contents(empty.path) == before


def test_a_seed_is_counted_once_and_is_neither_a_decision_nor_exported(empty, tmp_path):
    path = write(tmp_path / "a.tsv", "English\tGerman\nhouse\tHaus\nhouse\tHaus\nyard\t\n")
    assert [empty.import_dictionary(path, role="seed").pairs for _ in range(2)] == [1, 0]
    assert sql(empty.path, "SELECT source, target FROM seeds") == [("Haus", "house")]
    assert (empty.info()["seeds"], empty.decisions()) == (1, [])


def test_an_export_comes_back_as_one_step_that_overrules_nothing(project, empty, tmp_path):
    for pair in (
        ("Brücke", "bridge", "accepted"),
        ("-ung", "-ing", "forbidden"),
        ("Mauer", "wall", "accepted"),
    ):
        project.decide(*pair)
    project.export(tmp_path / "a.tsv")
    empty.decide("Mauer", "wall", "rejected")
    assert empty.import_dictionary(tmp_path / "a.tsv", role="accepted").pairs == 2
    assert {(*one.pair, one.status) for one in empty.decisions()} == {
        ("Brücke", "bridge", "accepted"),
        ("-ung", "-ing", "forbidden"),
        ("Mauer", "wall", "rejected"),
    }
    assert (empty.undo().label, len(empty.decisions())) == ("Import a.tsv", 1)
    assert dict(empty.import_dictionary(tmp_path / "a.tsv", role="seed").skipped) == {
        "marked as forbidden": 1
    }


def test_the_parsed_corpora_run_through_their_dependencies(shared, tmp_path):
    for tag in ("de", "en"):
        packed = (shared / "data" / "corpora" / f"pud.{tag}.conllu.xz").read_bytes()
        (tmp_path / f"pud.{tag}.conllu").write_bytes(lzma.decompress(packed))
    with Project.create(tmp_path / "a.bilex", source="de", target="en") as project:
        project.import_corpus(
            tmp_path / "pud.de.conllu", tmp_path / "pud.en.conllu", kind="comparable"
        )
        project.import_dictionary(shared / "data" / "dictionaries" / "seed.de-en.tsv", role="seed")
        project.extract("smoothing", settings={"contexts": "dependencies", "least_occurrences": 1})
        objects = {
            form for (form,) in sql(project.path, "SELECT object FROM verb_objects WHERE NOT side")
        }
        found = list(project.candidates())
    assert len({one.source for one in found}) > 100
    assert "Rolle" in objects
    assert "role" in [one.target for one in found if one.source == "Rolle"]
