"""Translation Memory eXchange, versions 1.1 to 1.4."""

import re
from collections.abc import Iterable, Iterator
from importlib.metadata import version
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from bilex_gui.formats.bitext.inline import text_of
from bilex_gui.formats.bitext.memories import Unit, first_tags, segments_of
from bilex_gui.formats.format import BitextReader, Format, Writer
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.log import ImportLog, NothingToImportError
from bilex_gui.formats.io.xml import XML_LANG, elements, found_in, name_of_element, xml_safe
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.runtime.wording import counted
from bilex_gui.text.languages.tags import (
    is_spelling,
    standard_tag,
)

_LANGUAGE = re.compile(r"""[<:]tuv\s[^<>]*?lang\s*=\s*["']([\w@-]+)["']""")
_WITHOUT_SEG = "with no <seg> element"


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages of the first units, with the declared source language first."""
    declared: list[str] = []
    tags = filter(is_spelling, first_tags(_units(options, log, declared)))
    return sorted(tags, key=lambda tag: tag not in declared)


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    return segments_of(_units(options, log, []), lambda: _all_tags(options, log), options, log)


def write(languages: Languages, segments: Iterable[Segment], path: Path) -> int:
    """Write TMX 1.4, a unit at a time, and return the number of units."""
    tags = [quoteattr(tag) for tag in languages]
    written = 0
    with path.open("w", encoding="utf-8", newline="\n") as file:
        file.write(
            '<?xml version="1.0" encoding="UTF-8"?>\n<tmx version="1.4">\n'
            f'<header creationtool="Bilex" creationtoolversion="{version("bilex-gui")}" '
            f'segtype="sentence" o-tmf="Bilex" adminlang="en" srclang={tags[0]} '
            'datatype="plaintext"/>\n<body>\n'
        )
        for segment in segments:
            texts = (escape(xml_safe(text), {"\r": "&#13;"}) for text in segment)
            variants = map("<tuv xml:lang={}><seg>{}</seg></tuv>".format, tags, texts)
            file.write(f"<tu>{''.join(variants)}</tu>\n")
            written += 1
        file.write("</body>\n</tmx>\n")
    return written


def _all_tags(options: ImportOptions, log: ImportLog) -> Iterator[str]:
    return map(standard_tag, found_in(TextFile(options, log.scratch()), _LANGUAGE))


def _units(options: ImportOptions, log: ImportLog, declared_sources: list[str]) -> Iterator[Unit]:
    file, has_text = TextFile(options, log), False
    for element in elements(file, root="tmx", unit="tu", others=["header"]):
        if name_of_element(element) == "header":
            declared_sources.append(standard_tag(element.get("srclang", "")))
            continue
        unit: Unit = {}
        for variant in element.iterchildren("{*}tuv"):
            tag = variant.get(XML_LANG) or variant.get("lang")
            segment = variant.find("{*}seg")
            if tag and segment is not None:
                unit[standard_tag(tag)] = unit.get(standard_tag(tag)) or text_of(segment)
        if unit or element.find("{*}tuv/{*}seg") is not None:
            has_text = True
            yield unit
        else:
            log.skipped[_WITHOUT_SEG] += 1
    if not has_text and (count := log.skipped[_WITHOUT_SEG]):
        raise NothingToImportError(
            f"{file.path.name} has {counted(count, 'translation unit')}, but no <seg> element, "
            "which is where TMX keeps the text. Export the memory again."
        )


TMX = Format(
    "tmx",
    "TMX translation memory",
    (".tmx",),
    BitextReader(read, languages),
    roots=("tmx",),
    writers=(
        Writer(
            "Not the dictionary, but the aligned corpora themselves, for a translation tool. "
            "Segments that may be wrongly aligned are left out.",
            write_segments=write,
            fields=frozenset(),
            title="Translation memory (TMX)",
        ),
    ),
)
