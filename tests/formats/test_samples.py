"""The public files from translation tools."""

import csv

import pytest

from bilex_gui import BilexError
from bilex_gui.text.languages.tags import checked_pair
from tests.support import read


@pytest.mark.parametrize("skip_damaged", [False, True])
def test_each_sample_gives_its_known_count(shared, skip_damaged):
    with (shared / "formats" / "expected.tsv").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))

    def count(row):
        languages = checked_pair(*[*row["languages"].split(","), "de"][:2])
        path = shared / "formats" / row["file"]
        try:
            return len(read(path, languages=languages, skip_damaged=skip_damaged)[0])
        except BilexError:
            return "refused"

    assert {row["file"]: count(row) for row in rows} == {
        row["file"]: int(row["segments_both"]) or "refused" for row in rows
    }


def test_the_parsed_corpora_are_parallel_text_as_they_are_served(shared):
    paths = (shared / "data" / "corpora" / f"pud.{tag}.conllu.xz" for tag in ("en", "de"))
    pairs, log = read(*paths)
    assert len(pairs) == 1000
    assert log.annotations[0].words["und", "und", "CCONJ"] > 100
