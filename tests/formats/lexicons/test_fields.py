"""No field of an entry, today's or a new one, can be dropped in silence by any format."""

import zipfile
from dataclasses import replace

import pytest

from bilex_gui import Entry, Example, Sense, Translation
from bilex_gui.formats.registry import WRITERS
from bilex_gui.model.entries import text_fields
from bilex_gui.model.exports import ExportField

LEVELS = (Entry, Sense, Translation, Example)


def mark(level, name):
    return f"x{level.__name__}{name.replace('_', '')}x".lower()


def marked(part):
    """Return a part with a text of its own in every field."""
    level = type(part)
    texts = {one: mark(level, one.name) for one in text_fields(level)}
    return replace(
        part, **{one.name: (text,) if one.is_list else text for one, text in texts.items()}
    )


def text_in(path):
    if not zipfile.is_zipfile(path):
        return path.read_text("utf-8")
    with zipfile.ZipFile(path) as archive:
        return "".join(archive.read(name).decode(errors="replace") for name in archive.namelist())


@pytest.mark.parametrize(
    "writer", [one for one in WRITERS if one.write and one.name != "pdf"], ids=lambda one: one.name
)
def test_each_field_is_written_or_named_as_lost(empty, tmp_path, writer):
    translation = marked(Translation("", examples=(marked(Example("Satz", "sentence")),)))
    empty.save_entry(marked(Entry("", (marked(Sense((translation, Translation("plain")))),))))
    path = tmp_path / f"out{writer.ending}"
    losses = " ".join(empty.export(path, format=writer.name).losses)
    written = text_in(path).lower()
    assert [
        (level.__name__, one.name)
        for level in LEVELS
        for one in text_fields(level)
        if mark(level, one.name) not in written
        and f"the {one.title} of a{'n' * (level.__name__[0] == 'E')} {level.__name__.lower()}"
        not in losses
    ] == []


def test_each_field_can_be_left_out_of_an_export():
    chosen = {"headword", "text", *(name for one in ExportField for name in one.attributes)}
    assert {one.name for level in LEVELS for one in text_fields(level)} <= chosen
