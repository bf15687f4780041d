"""OmegaT glossaries, with a term, its translation and a comment on each line."""

from pathlib import Path

from bilex_gui.formats.format import Format, Writer, holding
from bilex_gui.formats.io.headings import STATUS_REMARKS
from bilex_gui.formats.values import Lexicon
from bilex_gui.model.entries import Entry, Sense, Translation
from bilex_gui.model.entry_edits import one_line
from bilex_gui.model.exports import ExportField
from bilex_gui.runtime.progress import advancing


def write(dictionary: Lexicon, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        for entry in advancing(dictionary.entries, dictionary.advance):
            # OmegaT skips a line that starts with #.
            headword = f" {entry.headword}" if entry.headword.startswith("#") else entry.headword
            for sense in entry.senses:
                if not sense.translations:
                    dictionary.losses["senses with no translation"] += 1
                for one in sense.translations:
                    file.write(f"{headword}\t{one.text}\t{_comment(entry, sense, one)}\n")


def parts_of_comment(comment: str) -> tuple[str, str]:
    """Return the status that a comment opens with, if any, and the rest of it."""
    comment = one_line(comment)
    for status, remark in STATUS_REMARKS.items():
        rest = comment[len(remark) :]
        # "Do not use in contracts" is advice on a translation that is allowed.
        if comment.startswith(remark) or comment.upper().rstrip(".!") == remark:
            return status.value, rest.lstrip(" ·:;,.!–-")
    return "", comment


def _comment(entry: Entry, sense: Sense, translation: Translation) -> str:
    remarks = (
        STATUS_REMARKS.get(translation.status, ""),
        translation.part_of_speech or sense.part_of_speech,
        translation.gender,
        sense.indicator,
        sense.subject,
        *sense.labels,
        *translation.labels,
        sense.definition,
        sense.target_definition,
        *(part.note for part in (entry, sense, translation)),
        *(f"{x.name}: {x.value}" for part in (entry, sense, translation) for x in part.extras),
    )
    return one_line(" · ".join(filter(None, remarks)))


OMEGAT = Format(
    "omegat",
    "OmegaT glossary",
    (".txt",),
    writers=(
        Writer(
            "For the glossary folder of an OmegaT project. A forbidden translation has the comment "
            "DO NOT USE.",
            write,
            fields=frozenset(ExportField)
            - {
                ExportField.EXAMPLES,
                ExportField.PRONUNCIATION,
                ExportField.FORMS,
                ExportField.VARIANTS,
                ExportField.SOURCE,
            },
            holds=holding(
                entry="note extras",
                sense="part_of_speech indicator subject labels definition target_definition note "
                "extras",
                translation="part_of_speech gender labels note extras",
            ),
            needs_translations=True,
        ),
    ),
)
