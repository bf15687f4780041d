"""Input past a limit is refused by name, in a process with little memory and time."""

import gzip
import lzma
import subprocess
import sys

import pytest

from bilex_gui import BilexError
from tests.files import (
    PAIRS,
    docx,
    ods,
    ods_row,
    parts_of,
    pdf_of,
    saved,
    xliff,
    xlsx_of,
    zipped,
)
from tests.support import ROOT, contents, tmx, tmx_of

READ_UNDER_A_CAP = """
import resource, sys
from pathlib import Path
import psutil, pypdf
from bilex_gui.model.corpora import CorpusKind as Kind
from bilex_gui.formats.io.limits import LimitError
from tests.support import read

cap = psutil.Process().memory_info().vms + 400_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
other, *paths = map(Path, sys.argv[1:])
for path in paths:
    is_document = path.suffix in (".docx", ".html", ".pdf", ".txt")
    files, kind = ((path, other), Kind.COMPARABLE) if is_document else ((path,), Kind.PARALLEL)
    try:
        rows, _ = read(*files, kind=kind, skip_damaged=path.name.startswith("skip"))
        print(len(rows), "rows")
    except LimitError as error:
        print(error)
"""
LAUGHS = (
    '<!DOCTYPE x [<!ENTITY e0 "hahahahaha">'
    + "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(9))
    + "]>"
)


def sheet(rows):
    part = f"<sheetData>{rows}</sheetData>"
    return zipped(parts_of(xlsx_of(One=[])) | {"xl/worksheets/sheet1.xml": part})


def cell(place):
    return f'<c r="{place}" t="str"><v>Haus</v></c>'


def excesses():
    endless, blank = "a" * 10_200_000, (b" " * 9999 + b"\n") * 3000
    deep = tmx([{"de": "<hi>" * 300 + "</hi>" * 300, "en": "x"}])
    long_unit = tmx([{"de": f"<hi>{'a' * 10_000}</hi>" * 1100, "en": "x"}])
    wide = '<table:table-cell table:number-columns-repeated="999999999"/>'
    return {
        "line.tsv": (endless, "a line of over"),
        "line.txt": (endless, "a line of over"),
        "wide.tsv": ("a\t" * 20_000, "over 16,384 cells"),
        "text.tmx": (tmx([{"de": endless, "en": "x"}]), "of over 10"),
        "unit.tmx": (long_unit, "a unit"),
        "skip-unit.tmx": (long_unit, "a unit"),
        "comment.xlf": (xliff([f"<!--{endless}"]), "of over 10"),
        "deep.tmx": (deep, "over 256 deep"),
        "skip-deep.tmx": (deep, "over 256 deep"),
        "deep.docx": (docx("<w:p>" * 300), "over 256 deep"),
        "deep.html": ("<div>" * 5000, "over 2,000 deep"),
        "tag.html": (f"<p title='{endless}", "a paragraph or a tag"),
        "laughs.tmx": (tmx([{"de": "&e9;", "en": "x"}], declaration=LAUGHS), "entities"),
        "laughs.docx": (docx("<w:p><w:t>&e9;</w:t></w:p>", LAUGHS), "entities"),
        "bomb.tsv.gz": (gzip.compress(blank), "200 times"),
        "bomb.tsv.xz": (lzma.compress(blank, preset=0), "200 times"),
        "bomb.zip": (bomb := zipped({"content.xml": blank}), "200 times"),
        **dict.fromkeys(["bomb.docx", "bomb.xlsx", "bomb.ods"], (bomb, "200 times")),
        "bomb.pdf": (pdf_of([[endless]]), "a page of over"),
        "far.xlsx": (
            sheet(f"<row>{cell('A1')}{cell('B1')}</row><row>{cell('XFD1048576')}</row>"),
            "1 rows",
        ),
        "beyond.xlsx": (sheet(f"<row>{cell('ZZZZ1')}</row>"), "beyond column 16,384"),
        "beyond.ods": (ods(ods_row("ab", first=wide)), "beyond column 16,384"),
        "repeated.ods": (ods(ods_row("ab", 'table:number-rows-repeated="999999999"')), "repeats"),
    }


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux caps a process's memory")
def test_each_excess_is_refused_under_a_cap(tmp_path):
    cases = excesses()
    paths = saved(
        tmp_path, {"other.txt": "One."} | {name: data for name, (data, _) in cases.items()}
    )
    command = [sys.executable, "-c", READ_UNDER_A_CAP, *paths]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=False)
    for path in paths:
        path.unlink()
    assert done.stderr == ""
    said = dict(zip(cases, done.stdout.splitlines(), strict=True))
    assert {name: text for name, text in said.items() if cases[name][1] not in text} == {}


def test_an_overlong_segment_is_quoted_and_nothing_is_stored(empty, tmp_path):
    before = contents(empty.path)
    with pytest.raises(BilexError, match=r"segment of over 1,000,000 characters \(“Wort Wort"):
        empty.import_corpus(*saved(tmp_path, {"a.tmx": tmx_of([*PAIRS, ("Wort " * 200_001, "x")])}))
    assert contents(empty.path) == before
