"""Writes an OmegaT glossary: a term, its translation and a comment on each line."""

from pathlib import Path

from bilex_gui.formats.format import Format, Writer
from bilex_gui.formats.lexicons.entry_parts import STATUS_REMARKS, one_line
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.exports import ExportField


def write(dictionary: Lexicon, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for entry in dictionary.entries:
            # OmegaT skips a line that starts with #.
            headword = f" {entry.headword}" if entry.headword.startswith("#") else entry.headword
            for pair in entry.translations:
                remarks = [STATUS_REMARKS.get(pair.status, "").upper(), *entry.details]
                comment = one_line(" · ".join(filter(None, remarks)))
                file.write(f"{headword}\t{pair.target}\t{comment}\n")


OMEGAT = Format(
    "omegat",
    "OmegaT glossary",
    (".txt",),
    writers=(
        Writer(
            "For the glossary folder of an OmegaT project. A forbidden translation has the comment "
            "DO NOT USE.",
            write,
            fields=frozenset(ExportField) - {ExportField.EXAMPLES},
        ),
    ),
)
