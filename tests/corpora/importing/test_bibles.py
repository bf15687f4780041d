from bilex_gui import Project
from tests.files import saved, usfm_of
from tests.support import bridge_segments


def test_an_example_from_a_bible_names_its_verse(tmp_path):
    segments, files = bridge_segments(), {}
    for side, tag in enumerate(("de", "en")):
        for book, verses in (("LUK", segments[:100]), ("MRK", segments[100:])):
            text = usfm_of([one[side] for one in verses])
            files[f"bible/{tag}/{book}.usfm"] = text.replace("MRK", book)
    saved(tmp_path, files)
    with Project.create(tmp_path / "a.bilex", source="qaa", target="en") as project:
        project.import_corpus(tmp_path / "bible")
        project.extract()
        (example,) = project.draft("Kirche").senses[0].translations[0].examples
    book, verse = example.reference.split(" 1:")
    assert segments[int(verse) - 1 + 100 * (book == "MRK")] == (example.source, example.target)
