"""Small corpora and files that the tests share."""

import random
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path
from xml.sax.saxutils import escape

from bilex_gui.corpora.importing.many_files import aligned_pairs
from bilex_gui.formats.reading import UNKNOWN, Reading
from bilex_gui.model.pairs import Pair
from bilex_gui.previews.detection import languages_of, likely_contents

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


def read(*paths, languages=("de", "en"), **options):
    """The pairs that an import would store, and the reading's account."""
    reading = Reading(paths, Pair(*languages), **options)
    return list(aligned_pairs(reading)), reading


def languages_in(*paths):
    return languages_of(Reading(paths, UNKNOWN), likely_contents(Reading(paths, UNKNOWN)))


def copy_project(path, folder):
    return Path(shutil.copy(path, folder))


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def contents(path):
    """Every row that a project holds, hidden ones too."""
    tables = sql(path, "SELECT name FROM sqlite_master WHERE type = 'table'")
    return {name: sql(path, f"SELECT * FROM {name}") for (name,) in tables if "sqlite" not in name}
