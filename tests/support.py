"""Small corpora and files that the tests share."""

import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from xml.sax.saxutils import escape

from bilex_gui.corpora.importing.aligned_files import aligned_segments
from bilex_gui.corpora.importing.document_files import open_documents
from bilex_gui.corpora.importing.duplicates import Duplicates
from bilex_gui.corpora.importing.unaligned_texts import unaligned_corpus
from bilex_gui.formats.io.log import ImportLog, ReadMonitor
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.model.imports import UNKNOWN_LANGUAGES, ImportOptions
from bilex_gui.model.pairs import Languages
from bilex_gui.previews.guesses import languages_of, likely_contents

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"

NOUNS = {
    "Brücke": "bridge",
    "Straße": "street",
    "Kirche": "church",
    "Schule": "school",
    "Mauer": "wall",
    "Insel": "island",
    "Wiese": "meadow",
    "Mühle": "mill",
    "Hütte": "hut",
    "Fähre": "ferry",
    "Hängebrücke": "suspension bridge",
}
VERBS = {"sehen": "see", "bauen": "build", "malen": "paint", "suchen": "seek", "finden": "find"}
ADJECTIVES = {"alte": "old", "neue": "new", "kleine": "small", "schöne": "beautiful"}


def bridge_segments(count=240):
    """Simple sentences whose true dictionary is known."""
    rng = random.Random(1)
    segments = [
        ("Wir sehen zwei Brücken.", "We see two bridges."),
        ("Die NATO baut die Brücke.", "NATO builds the viaduct."),
    ]
    while len(segments) < count:
        verb, adjective = rng.choice(list(VERBS)), rng.choice(list(ADJECTIVES))
        first, second = rng.sample(list(NOUNS), 2)
        segments.append(
            (
                f"Wir {verb} die {adjective} {first} und die {second}.",
                f"We {VERBS[verb]} the {ADJECTIVES[adjective]} {NOUNS[first]} "
                f"and the {NOUNS[second]}.",
            )
        )
    return segments


def tmx(units, *, source="de", declaration='<?xml version="1.0" encoding="UTF-8"?>\n'):
    """Each unit is a dict of markup by language, and takes one line; the first is line 3."""
    body = "".join(
        "<tu>"
        + "".join(f'<tuv xml:lang="{tag}"><seg>{text}</seg></tuv>' for tag, text in unit.items())
        + "</tu>\n"
        for unit in units
    )
    return (
        f'{declaration}<tmx version="1.4"><header srclang="{source}"/><body>\n{body}</body></tmx>'
    )


def tmx_of(segments):
    return tmx({"de": escape(source), "en": escape(target)} for source, target in segments)


def write(path, text, encoding="utf-8"):
    path.write_bytes(text.encode(encoding))
    return path


def read(*paths, languages=("de", "en"), kind=CorpusKind.PARALLEL, monitor=None, **choices):
    """The segments that an import would store, and its log."""
    options = ImportOptions(paths, Languages(*languages), **choices)
    log = ImportLog(monitor or ReadMonitor())
    if kind is CorpusKind.PARALLEL:
        return list(aligned_segments(options, log, Duplicates())), log
    return list(unaligned_corpus(open_documents(options, log, Duplicates()), kind).segments), log


def document_files(*paths, languages=("de", "en"), **choices):
    options = ImportOptions(paths, Languages(*languages), **choices)
    return open_documents(options, ImportLog(), Duplicates())


def languages_in(*paths):
    options = ImportOptions(paths, UNKNOWN_LANGUAGES)
    return languages_of(options, likely_contents(options))


def copy_project(path, folder):
    return Path(shutil.copy(path, folder))


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def contents(path):
    """Every row that a project holds, hidden ones too."""
    tables = sql(path, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return {name: sql(path, f"SELECT * FROM {name}") for (name,) in tables if "sqlite" not in name}
