import docx
import openpyxl
import pytest

from bilex_gui import BilexError, Cancelled, Entry, Project, Sense, Status, Translation
from tests.committee import marked
from tests.support import contents, tmx_of, write


def fill(project, accepted="", forbidden=""):
    for status, pairs in (("accepted", accepted), ("forbidden", forbidden)):
        for pair in filter(None, pairs.split(", ")):
            project.review.decide(*pair.split(">"), Status(status))


def rows(report):
    return [(one.kind, one.source, one.target, one.segments) for one in report.findings]


def translation(folder, *segments):
    return write(folder / "new.tmx", tmx_of((target, source) for source, target in segments))


@pytest.mark.parametrize(
    ("accepted", "forbidden", "expected"),
    [
        ("decision>Entscheidung", "", [("other-translation", "decision", "Beschluss", 3)]),
        (
            "decision>Entscheidung",
            "decision>Beschluss",
            [("forbidden-used", "decision", "Beschluss", 3)],
        ),
        ("wall>Mauer, wall>Wand", "", [("unattested", "wall", "Wand", 39)]),
        ("turbine>Turbine", "turbine>Windanlage", [("forbidden-used", "turbine", "Windanlage", 6)]),
        # No false alarms: a longer term, forms and compounds, verbs that are torn apart, a
        # forbidden word that translates something else, and a headword that never occurs.
        ("turbine>Turbine, wind turbine>Windanlage", "turbine>Windanlage", []),
        ("bridge>Brücke", "", []),
        ("reject>ablehnen, take a decision>eine Entscheidung treffen", "", []),
        ("road>Straße", "road>Entscheidung", []),
        ("zebra>Zebra", "", []),
    ],
)
def test_the_findings_in_the_corpora(minutes, accepted, forbidden, expected):
    fill(minutes, accepted, forbidden)
    assert rows(minutes.check()) == expected


def test_a_rejected_translation_is_not_reported_again(minutes):
    fill(minutes, "decision>Entscheidung")
    minutes.decide("decision", "Beschluss", "rejected")
    assert rows(minutes.check()) == []


def test_a_typical_term_is_missing_until_it_has_an_entry_or_is_ignored(minutes):
    assert "extract candidates first" in str(minutes.check())
    minutes.extract()

    def missing():
        return {one.source: one.target for one in minutes.check().findings if one.kind == "missing"}

    assert missing().items() >= {("turbine", "Turbine"), ("wind turbine", "Windanlage")}
    fill(minutes, "wind turbine>Windanlage")
    minutes.review.ignore(["turbine"], ignored=True)
    assert {"turbine", "wind turbine", "wind"} & missing().keys() == set()


def test_a_file_is_checked_segment_by_segment_and_not_imported(minutes, tmp_path):
    fill(minutes, "bridge>Brücke, wall>Mauer, school>Schule, road>Weg", "wall>Wand")
    path = translation(
        tmp_path,
        ("The council builds the bridges.", "Der Rat baut die Brücken."),
        ("The council paints the old walls.", "Der Rat malt die alten Wände."),
        ("The council sees the new bridge.", "Der Rat sieht den neuen Steg."),
        ("The council paints the school wall.", "Der Rat malt die Schulmauer."),
    )
    before = contents(minutes.path)
    report = minutes.check(path)
    assert rows(report) == [
        ("forbidden-used", "wall", "Wand", 1),
        ("other-translation", "bridge", "Steg", 1),
    ]
    (line,) = report.findings[0].lines
    assert (line.number, marked(line.source), marked(line.target)) == (2, ["walls"], ["Wände"])
    assert contents(minutes.path) == before


def test_a_glossary_alone_can_check_two_files(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="en", target="de") as project:
        fill(project, "email>E-Mail, mill>Windmühle, tower>Turm, rotor>Windrad")
        fill(project, forbidden="email>E-mail, mill>Mühle, wheel>Laufrad")
        project.save_entry(
            Entry("support", (Sense((Translation("Hilfe"),), part_of_speech="noun"),))
        )
        segments = [
            ("We write an email.", "Wir schreiben eine E-mail."),
            ("We read the emails.", "Wir lesen die E-Mails."),
            ("We support the mill.", "Wir fördern die Windmühle."),
            ("The rotors have wheels.", "Die Windräder haben Laufräder."),
            ("The tower", "…"),
        ]
        paths = [
            write(tmp_path / f"new.{tag}", "\n".join(lines))
            for tag, lines in zip(("en", "de"), zip(*segments, strict=True), strict=True)
        ]
        assert rows(project.check(*paths)) == [
            ("forbidden-used", "email", "E-mail", 1),
            ("forbidden-used", "wheel", "Laufrad", 1),
            ("other-translation", "tower", "", 1),
        ]
        with pytest.raises(BilexError, match="no corpus yet"):
            project.check()


def test_a_document_and_its_translation_are_aligned_first(minutes, tmp_path):
    fill(minutes, "wall>Mauer", "wall>Wand")
    texts = {
        "en": "The council builds 2 roads in 2020. The council paints the wall in 2021.",
        "de": "Der Rat baut 2020 2 Straßen. Der Rat malt 2021 die Wand.",
    }
    for tag, text in texts.items():
        document = docx.Document()
        document.add_paragraph(text)
        document.save(tmp_path / f"{tag}.docx")
    (finding,) = minutes.check(tmp_path / "en.docx", tmp_path / "de.docx").findings
    assert finding.lines[0].target.text == "Der Rat malt 2021 die Wand."


def test_with_no_lemmas_an_ending_may_differ(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="qaa", target="qab") as project:
        fill(project, "koulu>skola", "koulu>haus")
        path = write(tmp_path / "a.tsv", "menen kouluun\tgar skolan\nolen koulussa\tar hausen\n")
        assert rows(project.check(path)) == [("forbidden-used", "koulu", "haus", 1)]


def test_the_workbook_has_each_segment_as_text(minutes, tmp_path):
    fill(minutes, "wall>=Mauer", "wall>Wand")
    path = translation(tmp_path, ("=1+1 The wall _x0041_", "=2+2 Die Wand"))
    minutes.check(path, workbook=tmp_path / "out.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "out.xlsx", rich_text=True)
    assert list(workbook["Findings"].values)[1] == ("forbidden-used", "wall", "Wand", "=Mauer", 1)
    cells = workbook["Segments"][2]
    assert {cell.data_type for cell in cells} == {"s", "n"}
    assert (cells[5].value, str(cells[7].value)) == (1, "=2+2 Die Wand")
    assert [piece.text for piece in cells[7].value if not isinstance(piece, str)] == ["Wand"]


def test_the_workbook_never_replaces_what_is_checked(minutes, tmp_path):
    path = write(tmp_path / "a.xlsx", "")
    with pytest.raises(BilexError, match="is being checked"):
        minutes.check(path, workbook=path)
    with pytest.raises(BilexError, match=r"must end in \.xlsx"):
        minutes.check(workbook=minutes.path)


def test_a_check_reports_progress_and_can_be_cancelled(minutes):
    fill(minutes, "decision>Entscheidung")

    def cancel(stage, share):
        if stage == "aligning words":
            raise Cancelled

    with pytest.raises(Cancelled):
        minutes.check(progress=cancel)
    shares = []
    assert len(minutes.check(progress=lambda _, share: shares.append(share)).findings) == 1
    assert len(shares) > 3
    assert shares == sorted(shares)


def test_a_file_is_read_with_the_projects_word_characters(tmp_path):
    with Project.create(tmp_path / "a.bilex", source="qaa", target="qab") as project:
        project.set_orthography("source", word_characters=":")
        fill(project, "ka:>ila, ka>ona", "ka>ila")
        assert rows(project.check(write(tmp_path / "a.tsv", "mo ka: te\tsu ila ve\n"))) == []
