"""Translation Memory eXchange, versions 1.1 to 1.4."""

from collections.abc import Iterable, Iterator
from importlib.metadata import version
from itertools import chain, islice
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from bilex_gui.formats.bitext.inline import text_of
from bilex_gui.formats.format import BitextReader, Format, Writer
from bilex_gui.formats.io.decoding import TextFile
from bilex_gui.formats.io.languages import require_both_languages
from bilex_gui.formats.io.log import ImportLog
from bilex_gui.formats.io.xml import XML_LANG, elements, name_of_element, xml_safe
from bilex_gui.model.imports import ImportOptions
from bilex_gui.model.pairs import Languages, Segment
from bilex_gui.text.languages.tags import match_pair, meant_among, name_of, standard_tag

_UNITS_SAMPLED = 500

Unit = dict[str, str]
"""A translation unit's texts, by language tag."""


def languages(options: ImportOptions, log: ImportLog) -> list[str]:
    """Return the languages of the first units, with the declared source language first."""
    declared: list[str] = []
    tags = _tags_of(list(islice(_units(options, log, declared), _UNITS_SAMPLED)))
    return sorted(tags, key=lambda tag: tag not in declared)


def read(options: ImportOptions, log: ImportLog) -> Iterator[Segment]:
    log.is_labelled = True
    units = _units(options, log, [])
    sample = list(islice(units, _UNITS_SAMPLED))
    sampled = _tags_of(sample)
    matches: dict[tuple[str, ...], tuple[str | None, str | None]] = {}
    for unit in chain(sample, units):
        tags = tuple(unit)
        if tags not in matches:
            meant = meant_among(tags, options.languages, sampled)
            matches[tags] = match_pair(options.languages, meant)
        source, target = matches[tags]
        if source and target:
            yield Segment(unit[source], unit[target])
        else:
            missing = options.languages.target if source else options.languages.source
            log.skipped[f"without text marked as {name_of(missing)}"] += 1

    require_both_languages(list(dict.fromkeys(chain.from_iterable(matches))), options)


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


def _tags_of(units: list[Unit]) -> list[str]:
    return list(dict.fromkeys(chain.from_iterable(units)))


def _units(options: ImportOptions, log: ImportLog, declared_sources: list[str]) -> Iterator[Unit]:
    file = TextFile(options, log)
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
        yield unit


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
