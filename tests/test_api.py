"""What scripts rely on. A later release may add to these lists, but never take from them."""

import dataclasses
import inspect

import bilex_gui
from bilex_gui import Project
from tests.support import ROOT

METHODS = {
    "create": "path * source target units",
    "open": "path",
    "close": "",
    "import_corpus": "paths * kind encoding skip_damaged sentence_per_line format columns progress",
    "import_dictionary": "path * role encoding skip_damaged format columns progress",
    "import_segments": "name segments * progress",
    "extract": "method * settings progress",
    "candidates": "method * top order against",
    "segments": "",
    "concordance": "source target",
    "relations": "source target method",
    "choices": "headword * method kind top progress",
    "decide": "source target status",
    "correct": "source wording * replaces",
    "decisions": "",
    "undo": "",
    "redo": "",
    "merge": "other * progress",
    "export": "path * format accepted_only candidates_above method subject fields separator"
    " reverse progress",
    "evaluate": "dictionary * method every_run progress",
    "info": "",
    "entries": "headword",
    "save_entry": "entry",
    "remove_entry": "entry",
    "remove_seeds": "name",
    "orthography": "side",
    "set_orthography": "side * word_characters alphabet",
    "draft": "headword method",
    "accept_draft": "headword method",
    "lookup": "phrase * reverse progress",
    "collocations": "headword * progress",
    "check": "paths * workbook encoding skip_damaged format columns progress",
}
FIELDS = {
    "Candidate": "source target rank score status segments",
    "Decision": "source target status replaces reviewer when",
    "ImportReport": "name segments skipped notes",
    "Run": "id method settings headwords candidates seconds finished notes",
    "DictionaryReport": "name role pairs skipped notes",
    "Relation": "source target rule segments examined strength hard status doubtful",
    "Choice": "kind one other weight",
    "Alternative": "source target status score segments alone contexts",
    "Step": "label pairs headwords affects_corpora",
    "Entry": "headword senses homograph gender pronunciation forms variants note extras id",
    "Sense": "translations part_of_speech indicator definition target_definition subject labels"
    " reference note examples extras concept id",
    "Translation": "text status gender part_of_speech forms labels note examples extras replaces"
    " id",
    "Example": "source target reference extras",
    "Extra": "name value",
    "Lookup": "phrase segments equivalents notes lines",
    "Equivalent": "source target score segments lines",
    "WordSketch": "collocations notes",
    "Collocation": "pattern source target segments score lines",
    "CheckReport": "name headwords segments findings notes",
    "Finding": "kind source target segments accepted lines",
    "Line": "source target corpus number document",
    "Passage": "text words matches",
    "Orthography": "word_characters alphabet",
    "Disagreement": "own theirs",
    "MergeReport": "name step disagreements notes",
}


def test_every_released_method_keeps_its_arguments(empty):
    for name, released in METHODS.items():
        positional, _, keywords = (part.split() for part in released.partition("*"))
        parameters = list(inspect.signature(getattr(empty, name)).parameters)
        assert parameters[: len(positional)] == positional
        assert set(keywords) <= set(parameters)


def test_every_released_value_keeps_its_fields():
    for name, released in FIELDS.items():
        fields = [field.name for field in dataclasses.fields(getattr(bilex_gui, name))]
        assert fields[: len(released.split())] == released.split()


def test_everything_public_is_pinned_here_and_named_in_the_manual():
    assert {name for name in vars(Project) if not name.startswith("_")} == {*METHODS, "reviewer"}
    manual = (ROOT / "docs" / "python.md").read_text("utf-8")
    assert [name for name in [*bilex_gui.__all__, *METHODS] if f"`{name}" not in manual] == []
