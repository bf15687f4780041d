"""Writes an OmegaT glossary: a term, its translation and a comment on each line."""

from pathlib import Path

from bilex_gui.formats.lexicons.writing import STATUS_REMARKS, Lexicon, one_line


def write(dictionary: Lexicon, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for entry in dictionary.entries:
            # OmegaT skips a line that starts with #.
            headword = f" {entry.headword}" if entry.headword.startswith("#") else entry.headword
            for pair in entry.translations:
                remarks = [STATUS_REMARKS.get(pair.status, "").upper(), *entry.details]
                comment = one_line(" · ".join(filter(None, remarks)))
                file.write(f"{headword}\t{pair.target}\t{comment}\n")
