import csv

import pytest

from bilex_gui import Cancelled, Entry, Example, Project, Sense, Status, Translation
from bilex_gui.model.entry_edits import examples_in
from bilex_gui.model.exports import ExportChoices
from bilex_gui.runtime.progress import no_progress
from tests.drafted import DRAFT, SEGMENTS, make_drafted, outline


@pytest.fixture
def drafted(tmp_path):
    with Project.open(make_drafted(tmp_path / "drafted.bilex")) as project:
        yield project


def listed(project):
    run = project.runs.latest()
    return project.review.headwords(run, [project.review.headword_number(run, "support")])[0]


def test_a_draft_has_blocks_senses_genders_and_an_example_for_each_sense(drafted):
    draft = drafted.draft("SUPPORT")
    assert (draft.headword, draft.gender, outline(draft)) == ("support", "common", DRAFT)
    assert [one.gender for one in draft.translations] == ["feminine", "masculine", "feminine", ""]
    assert {one.status for one in draft.translations} == {Status.OPEN}
    assert [(one.source, one.target) for one in examples_in(draft)] == [
        ("We need your support for this plan.", "Wir brauchen Ihre Unterstützung für diesen Plan."),
        ("Farmers get support (in cash).", "Bauern bekommen Beihilfe (in bar)."),
        ("We support you, my friend.", "Wir unterstützen Sie, mein Freund."),
    ]
    assert drafted.entries() == []
    assert drafted.draft("absent") is drafted.accept_draft("absent") is None


def test_accepting_a_draft_is_one_step(drafted):
    examples = examples_in(drafted.draft("support"))
    step = drafted.accept_draft("support")
    (entry,) = drafted.entries()
    assert (step.label, len(step.pairs)) == ("Accept the draft of support", 4)
    assert (outline(entry), examples_in(entry), entry.gender) == (DRAFT, examples, "common")
    assert {one.status for one in drafted.decisions()} == {Status.ACCEPTED}
    assert drafted.draft("support") is None
    drafted.undo()
    assert drafted.entries() == drafted.decisions() == []


def test_a_draft_adds_to_an_entry_and_changes_nothing_written(drafted):
    own = Translation("Rückhalt", gender="neuter", examples=(Example("Mine.", "Meins."),))
    senses = (
        Sense((Translation("Träger"),), part_of_speech="noun", indicator="building"),
        Sense((own, Translation("Support", Status.FORBIDDEN)), indicator="moral", note="so"),
    )
    drafted.save_entry(Entry("support", senses, gender="neuter"))
    drafted.accept_draft("support")
    (entry,) = drafted.entries()
    assert outline(entry) == [
        ("noun", "building", "Träger"),
        ("noun", "moral", "Rückhalt", "Unterstützung", "Support"),
        *DRAFT[1:],
    ]
    assert (entry.gender, entry.senses[0], entry.senses[1].note) == ("neuter", senses[0], "so")
    assert entry.senses[1].translations[0] == own
    assert entry.senses[1].translations[1].examples == ()


def test_a_draft_joins_the_homograph_that_shares_a_translation(drafted):
    for text in ("Auflage", "Rückhalt"):
        drafted.save_entry(Entry("support", (Sense((Translation(text),), indicator=text),)))
    drafted.accept_draft("support")
    assert [one.having(Status.ACCEPTED)[:2] for one in drafted.entries()][1] == [
        "Rückhalt",
        "Unterstützung",
    ]


def test_a_draft_lacks_what_was_rejected_or_corrected(drafted):
    drafted.decide("support", "Beihilfe", "rejected")
    drafted.correct("support", "Rückendeckung", replaces="Rückhalt")
    drafted.accept_draft("support")
    assert outline(*drafted.entries()) == [
        ("noun", "", "Rückendeckung", "Unterstützung"),
        ("verb", "", "unterstützen"),
    ]


def test_a_pair_that_is_decided_after_drafting_stays_so(drafted):
    draft = drafted.drafts.of(drafted.runs.latest(), listed(drafted))
    drafted.decide("support", "Beihilfe", "rejected")
    drafted.drafts.accept(draft)
    assert "Beihilfe" not in drafted.entries()[0].having(Status.ACCEPTED)


def test_no_example_serves_two_senses(drafted):
    taken = Example("We support you, my friend.", "Ich helfe.")
    drafted.save_entry(Entry("support", (Sense(indicator="x", examples=(taken,)),)))
    drafted.accept_draft("support")
    sources = [one.source for one in examples_in(*drafted.entries())]
    assert len(set(sources)) == len(sources) == 4
    assert "They support it with their support." in sources


def test_the_headword_with_marks_alone_is_no_example_nor_is_an_untranslated_copy(tmp_path):
    copy = ("Paper is called Papier here .",) * 2
    with Project.create(tmp_path / "menus.bilex", source="en", target="de") as project:
        project.import_segments("menus", [("Paper . . .", "Papier . . .")] * 2 + [copy, *SEGMENTS])
        project.extract()
        draft = project.draft("paper")
    assert [one.text for one in draft.translations] == ["Papier"]
    assert not list(examples_in(draft))


def examples_for(folder, headword, segments):
    with Project.create(folder / "a.bilex", source="en", target="de") as project:
        project.import_segments("texts", segments + SEGMENTS)
        project.extract()
        return [one.source for one in examples_in(project.draft(headword))]


def test_a_segment_that_would_fill_a_column_is_no_example(tmp_path):
    long = ("The paper is " + "very " * 30 + "thin.", "Das Papier ist " + "sehr " * 40 + "dünn.")
    assert examples_for(tmp_path, "paper", [("Paper", "Papier")] * 4 + [long]) == []


def test_the_example_is_one_whole_sentence_without_names(tmp_path):
    plain = "We have written it all on white paper for you."
    segments = [
        (
            "We have written it on paper for Maria Schmidt.",
            "Wir schrieben Maria auf Papier.",
        ),
        ("We have written it on paper for you.", "Wir schrieben es. Alles auf Papier. Für dich."),
        ("Print it on paper...", "Auf Papier drucken..."),
        (plain, "Wir haben es für dich auf weißes Papier geschrieben."),
    ]
    assert examples_for(tmp_path, "paper", [("Paper", "Papier")] * 4 + segments) == [plain]


def test_a_run_whose_scores_are_no_shares_has_no_drafts(project):
    project.extract("llr")
    assert project.draft("Kirche") is None
    assert project.draft("Kirche", "best").having(Status.OPEN) == ["church"]


def test_many_drafts_are_one_step_and_can_be_cancelled(project):
    def cancel(stage, share):
        if stage == "saving":
            raise Cancelled

    run = project.runs.latest()
    numbers = [project.review.headword_number(run, one) for one in ("Kirche", "Mauer", "Insel")]
    project.review.ignore(["Mauer"], ignored=True)
    with pytest.raises(Cancelled):
        project.drafts.accept_many(run, numbers, cancel)
    assert project.entries() == []
    assert project.drafts.accept_many(run, numbers, no_progress).label == "Accept 2 drafts"
    assert [(one.headword, len(examples_in(one))) for one in project.entries()] == [
        ("Insel", 1),
        ("Kirche", 1),
    ]
    project.undo()
    assert project.entries() == []


def test_an_export_holds_the_drafts_as_they_would_be_accepted(drafted, tmp_path):
    drafted.export(tmp_path / "a.tsv", candidates_above=0.5)
    with (tmp_path / "a.tsv").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file, delimiter="\t") if row["source"] == "support"]
    assert [(row["target"], row["status"], row["sense"], row["gender"]) for row in rows] == [
        ("Unterstützung", "open", "1", "feminine"),
        ("Rückhalt", "open", "1", "masculine"),
        ("Beihilfe", "open", "2", "feminine"),
        ("unterstützen", "open", "3", ""),
    ]
    assert "Farmers get support (in cash)." in rows[2].values()
    drafted.export(tmp_path / "a.html", candidates_above=0.5)
    assert "draft:" in (tmp_path / "a.html").read_text("utf-8")


def test_exported_drafts_keep_their_identifiers(drafted):
    def identifiers():
        choices = ExportChoices(candidates=(drafted.runs.latest(), 0.5))
        entries = drafted.dictionary_files.lexicon(choices).entries
        return [part.id for entry in entries for part in entry.parts()]

    first = identifiers()
    assert first == identifiers()
    assert len(set(first)) == len(first)


@pytest.mark.parametrize("ending", ["tsv", "xlsx", "tbx", "lift", "txt"])
def test_exported_drafts_are_not_imported_as_entries(drafted, tmp_path, ending):
    drafted.decide("cat", "Katze", "accepted")
    drafted.export(path := tmp_path / f"a.{ending}", candidates_above=0.5)
    with Project.create(tmp_path / "other.bilex", source="en", target="de") as other:
        other.import_dictionary(path, role="accepted")
        assert [one.headword for one in other.entries()] == ["cat"]


def test_an_untouched_workbook_of_drafts_changes_nothing(drafted, tmp_path):
    drafted.export(path := tmp_path / "a.xlsx", candidates_above=0.5)
    drafted.import_dictionary(path, role="edits")
    assert drafted.entries() == []
