"""The tables, as the migrations that made them. A released migration is never edited."""

from sqlite_utils import Database
from sqlite_utils.migrations import Migrations

from bilex_gui.store.file.format_2 import Format2Work

APPLICATION_ID = int.from_bytes(b"BILX")
FORMAT_VERSION = 4
"""The number of migrations. Each one ends by setting `user_version` to its own number."""

migrations = Migrations("bilex")

_USERS_WORK = """
CREATE TABLE properties (name TEXT PRIMARY KEY, value TEXT NOT NULL);

CREATE TABLE corpora (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    kind TEXT NOT NULL,
    written_at TEXT NOT NULL,
    complete INTEGER NOT NULL DEFAULT 0,
    segments INTEGER,
    fingerprint TEXT,
    report TEXT
);

CREATE TABLE segments (
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    number INTEGER NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    UNIQUE (corpus_id, number)
);

CREATE TABLE documents (
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    first_segment INTEGER NOT NULL,
    name TEXT NOT NULL,
    UNIQUE (corpus_id, first_segment)
);

CREATE TABLE tagged_words (
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    side INTEGER NOT NULL,
    form TEXT NOT NULL,
    lemma TEXT NOT NULL,
    tag TEXT NOT NULL,
    count INTEGER NOT NULL
);

CREATE TABLE verb_objects (
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    side INTEGER NOT NULL,
    verb TEXT NOT NULL,
    object TEXT NOT NULL,
    count INTEGER NOT NULL
);

CREATE TABLE seeds (
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    dictionary TEXT NOT NULL,
    PRIMARY KEY (source, target)
) WITHOUT ROWID;

CREATE TABLE decisions (
    source_key TEXT NOT NULL,
    target_key TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('accepted', 'rejected', 'forbidden')),
    replaces TEXT,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    PRIMARY KEY (source_key, target_key)
) WITHOUT ROWID;

CREATE TABLE history (
    id INTEGER PRIMARY KEY,
    action TEXT NOT NULL CHECK (action IN ('do', 'undo', 'redo')),
    label TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    done_at TEXT NOT NULL,
    next_undo INTEGER REFERENCES history,
    next_redo INTEGER REFERENCES history
);

CREATE TABLE changes (
    history_id INTEGER NOT NULL REFERENCES history,
    table_name TEXT NOT NULL,
    row_key TEXT NOT NULL,
    row_before TEXT,
    row_after TEXT
);
CREATE INDEX changes_by_step ON changes (history_id)
"""

_DERIVED_DATA = """
CREATE TABLE blocks (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    first_segment INTEGER NOT NULL,
    index_version INTEGER NOT NULL,
    source_offsets BLOB NOT NULL,
    target_offsets BLOB NOT NULL
);

CREATE TABLE postings (
    block_id INTEGER NOT NULL REFERENCES blocks,
    side INTEGER NOT NULL,
    spelling TEXT NOT NULL,
    inner_count INTEGER NOT NULL,
    positions BLOB NOT NULL,
    UNIQUE (block_id, side, spelling)
);

CREATE TABLE vocabularies (side INTEGER PRIMARY KEY, blocks TEXT NOT NULL, content TEXT NOT NULL);

CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    method TEXT NOT NULL,
    settings TEXT NOT NULL,
    corpora TEXT NOT NULL,
    evidence_names TEXT NOT NULL,
    notes TEXT NOT NULL,
    written_at TEXT NOT NULL,
    complete INTEGER NOT NULL DEFAULT 0,
    headwords INTEGER NOT NULL,
    candidates INTEGER NOT NULL,
    seconds REAL
);

CREATE TABLE headwords (
    run_id INTEGER NOT NULL REFERENCES runs,
    number INTEGER NOT NULL,
    key TEXT NOT NULL,
    text TEXT NOT NULL,
    frequency INTEGER NOT NULL,
    length INTEGER NOT NULL,
    word_class INTEGER NOT NULL,
    untranslated INTEGER NOT NULL,
    fragment INTEGER NOT NULL,
    confidence REAL NOT NULL,
    alphabet_place INTEGER NOT NULL,
    search_text TEXT NOT NULL,
    PRIMARY KEY (run_id, number)
) WITHOUT ROWID;

CREATE TABLE headword_keys (
    run_id INTEGER NOT NULL REFERENCES runs,
    key TEXT NOT NULL,
    number INTEGER NOT NULL,
    PRIMARY KEY (run_id, key)
) WITHOUT ROWID;

CREATE TABLE candidates (
    run_id INTEGER NOT NULL REFERENCES runs,
    headword INTEGER NOT NULL,
    rank INTEGER NOT NULL,
    key TEXT NOT NULL,
    text TEXT NOT NULL,
    score REAL NOT NULL,
    segments INTEGER NOT NULL,
    evidence BLOB NOT NULL,
    clue TEXT NOT NULL,
    PRIMARY KEY (run_id, headword, rank)
) WITHOUT ROWID;

CREATE TABLE signatures (run_id INTEGER NOT NULL REFERENCES runs, packed BLOB NOT NULL);
CREATE INDEX signatures_by_run ON signatures (run_id);

CREATE TABLE falls (
    run_id INTEGER NOT NULL REFERENCES runs,
    signature INTEGER NOT NULL,
    packed BLOB NOT NULL,
    PRIMARY KEY (run_id, signature)
) WITHOUT ROWID;

CREATE TABLE fallen_phrases (
    run_id INTEGER NOT NULL REFERENCES runs,
    side INTEGER NOT NULL,
    number INTEGER NOT NULL,
    text TEXT NOT NULL,
    PRIMARY KEY (run_id, side, number)
) WITHOUT ROWID
"""

_ENTRIES = """
ALTER TABLE corpora ADD COLUMN removed INTEGER NOT NULL DEFAULT 0;

CREATE TABLE doubtful_segments (
    corpus_id INTEGER NOT NULL REFERENCES corpora,
    number INTEGER NOT NULL,
    UNIQUE (corpus_id, number)
);

CREATE TABLE entries (
    source_key TEXT PRIMARY KEY,
    source TEXT NOT NULL,
    part_of_speech TEXT NOT NULL,
    subject TEXT NOT NULL,
    note TEXT NOT NULL,
    translation_order TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE examples (
    source_key TEXT NOT NULL,
    source_text TEXT NOT NULL,
    target_text TEXT NOT NULL,
    source TEXT NOT NULL,
    translation TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    UNIQUE (source_key, source_text, target_text)
);

CREATE TABLE ignored_headwords (
    source_key TEXT PRIMARY KEY,
    source TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE split_forms (
    form_key TEXT PRIMARY KEY,
    form TEXT NOT NULL,
    source TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL
) WITHOUT ROWID;

CREATE TABLE function_words (
    side INTEGER NOT NULL,
    word_key TEXT NOT NULL,
    is_function_word INTEGER NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    PRIMARY KEY (side, word_key)
) WITHOUT ROWID;

CREATE TABLE disagreements (
    source_key TEXT NOT NULL,
    target_key TEXT NOT NULL,
    status TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    ruled INTEGER NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    PRIMARY KEY (source_key, target_key, status)
) WITHOUT ROWID;

CREATE INDEX changes_by_headword ON changes (json_extract(row_key, '$.source_key'))
"""

# A table WITHOUT ROWID lists its key's columns first and in order, or SQLite 3.40 calls it damaged.
_SENSES = """
DROP TABLE examples;
DROP TABLE entries;
DROP TABLE decisions;
CREATE TABLE entries (
    entry_id TEXT PRIMARY KEY,
    source_key TEXT NOT NULL,
    source TEXT NOT NULL,
    content TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL
);
CREATE INDEX entries_by_headword ON entries (source_key);
CREATE TABLE decisions (
    source_key TEXT NOT NULL,
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    target_key TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN ('accepted', 'rejected', 'forbidden')),
    replaces TEXT,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    PRIMARY KEY (source_key, source, target)
) WITHOUT ROWID;
CREATE TABLE merged_entries (
    entry_id TEXT NOT NULL,
    version TEXT NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    PRIMARY KEY (entry_id, version)
) WITHOUT ROWID;
CREATE TABLE field_disagreements (
    entry_id TEXT NOT NULL,
    part_id TEXT NOT NULL,
    field TEXT NOT NULL,
    their_value TEXT NOT NULL,
    their_entry TEXT,
    ruled INTEGER NOT NULL,
    reviewer TEXT NOT NULL,
    decided_at TEXT NOT NULL,
    UNIQUE (entry_id, part_id, field, their_value)
);
ALTER TABLE seeds RENAME TO former_seeds;
CREATE TABLE seeds (
    source TEXT NOT NULL,
    target TEXT NOT NULL,
    dictionary TEXT NOT NULL,
    PRIMARY KEY (source, target, dictionary)
) WITHOUT ROWID;
INSERT INTO seeds SELECT source, target, dictionary FROM former_seeds;
DROP TABLE former_seeds;
ALTER TABLE headwords ADD COLUMN gender TEXT NOT NULL DEFAULT '';
ALTER TABLE candidates ADD COLUMN part_of_speech TEXT NOT NULL DEFAULT '';
ALTER TABLE candidates ADD COLUMN gender TEXT NOT NULL DEFAULT '';
ALTER TABLE candidates ADD COLUMN sense INTEGER NOT NULL DEFAULT 1;
ALTER TABLE candidates ADD COLUMN indicator TEXT NOT NULL DEFAULT '';
CREATE INDEX changes_by_entry ON changes (json_extract(row_key, '$.entry_id'))
"""

# A headword with candidates has its signature in theirs.
_UNANSWERED_HEADWORDS = """
ALTER TABLE runs ADD COLUMN unanswered INTEGER NOT NULL DEFAULT 0;
ALTER TABLE headwords ADD COLUMN signature INTEGER;
CREATE TABLE run_summaries (
    run_id INTEGER NOT NULL REFERENCES runs,
    name TEXT NOT NULL,
    start INTEGER NOT NULL,
    size INTEGER NOT NULL,
    packed BLOB NOT NULL,
    UNIQUE (run_id, name, start)
)
"""


@migrations()
def first_tables(db: Database) -> None:
    _run(db, f"{_USERS_WORK};{_DERIVED_DATA};PRAGMA application_id = {APPLICATION_ID}", version=1)


@migrations()
def entries_and_teamwork(db: Database) -> None:
    _run(db, _ENTRIES, version=2)


@migrations()
def senses_and_homographs(db: Database) -> None:
    work = Format2Work(db)
    _run(db, _SENSES, version=3)
    work.write_as_format_3()


@migrations()
def unanswered_headwords(db: Database) -> None:
    _run(db, _UNANSWERED_HEADWORDS, version=4)


def _run(db: Database, script: str, *, version: int) -> None:
    # Not `executescript`, which would commit the migration's transaction.
    for statement in script.split(";"):
        db.execute(statement)
    db.execute(f"PRAGMA user_version = {version}")
