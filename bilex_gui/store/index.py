"""The index of words: postings in blocks of segments, and the vocabulary that they add up to.

Blocks keep an import's memory flat. The postings are the only copy of the tokens: a method's
token array is the postings scattered back to their positions. Their `spelling` column holds a
`posting_key`: on a tagged side, the spelling with its analysis.
"""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from sqlite_utils import Database

from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import Ints
from bilex_gui.store import batches, size_limit
from bilex_gui.store.database import Store
from bilex_gui.text.analysis import Analysis, split_posting_key
from bilex_gui.text.indexing import Postings
from bilex_gui.text.vocabulary import Grouping, SpellingCount, Vocabulary

_PACKED = np.dtype("<i4")
_BEING_WRITTEN = 0  # an `index_version` that no release has


@dataclass(frozen=True)
class Block:
    id: int
    corpus_id: int
    first_segment: int
    offsets: tuple[Ints, Ints]
    """For each side, the position of each segment's first token, and the number of tokens."""

    @property
    def segments(self) -> int:
        return len(self.offsets[Side.SOURCE]) - 1


def add_block(
    store: Store, corpus_id: int, first_segment: int, sides: Sequence[Postings], version: int
) -> None:
    with store.writing(durable=False) as db:
        # A corpus that the project has already can always be indexed again.
        if not db.table("corpora").get(corpus_id)["complete"]:
            size_limit.require_room(db, sum(int(side.offsets[-1]) for side in sides), corpus_id)
        row = [corpus_id, first_segment, _BEING_WRITTEN, *(_pack(side.offsets) for side in sides)]
        block_id = db.execute("INSERT INTO blocks VALUES (NULL, ?, ?, ?, ?, ?)", row).lastrowid
    for side, postings in enumerate(sides):
        packed, edges = bytearray(_pack(postings.positions)), postings.edges * _PACKED.itemsize
        positions = [packed[start:stop] for start, stop in pairwise(edges.tolist())]
        columns = postings.keys, postings.inner_counts.tolist(), positions
        batches.insert_columns(store, "postings", [block_id, side], columns)
    with store.writing(durable=False) as db:
        db.execute("UPDATE blocks SET index_version = ? WHERE id = ?", [version, block_id])


def remove_blocks(store: Store, corpus_id: int) -> None:
    of_corpus = "block_id IN (SELECT id FROM blocks WHERE corpus_id = :id)"
    with store.writing(durable=False) as db:
        db.execute(
            "UPDATE blocks SET index_version = ? WHERE corpus_id = ?", [_BEING_WRITTEN, corpus_id]
        )
    batches.delete_rows(store, "postings", "rowid", of_corpus, corpus_id)
    batches.delete_rows(store, "blocks", "id", "corpus_id = :id", corpus_id)


def blocks_of(db: Database, corpus_id: int, version: int) -> list[Block]:
    """Return a corpus's blocks, but for those that have another `index_version`."""
    rows = db.execute(
        "SELECT id, first_segment, source_offsets, target_offsets FROM blocks"
        " WHERE corpus_id = ? AND index_version = ? ORDER BY first_segment",
        [corpus_id, version],
    )
    return [
        Block(block_id, corpus_id, first, (_unpack(source), _unpack(target)))
        for block_id, first, source, target in rows
    ]


def has_blocks(db: Database, blocks: Sequence[Block]) -> bool:
    query = (
        "SELECT count(*) FROM blocks WHERE id IN (SELECT value FROM json_each(?))"
        " AND index_version != ?"
    )
    (count,) = db.execute(query, [_block_ids(blocks), _BEING_WRITTEN]).fetchone()
    return bool(count == len(blocks))


def positions(db: Database, block: Block, side: Side, keys: Sequence[str]) -> Ints:
    """Return the positions in the block at which any of the posting keys stands, ascending."""
    rows = db.execute(
        "SELECT positions FROM postings WHERE block_id = ? AND side = ?"
        " AND spelling IN (SELECT value FROM json_each(?))",
        [block.id, side.value, json.dumps(keys)],
    )
    return np.sort(_unpack(b"".join(packed for (packed,) in rows)), kind="stable")


def tokens(db: Database, block: Block, side: Side, numbers_by_key: Mapping[str, int]) -> Ints:
    """Return one side of a block's text, as the numbers of its tokens' spellings."""
    text = np.empty(block.offsets[side][-1], np.int32)
    query = "SELECT spelling, positions FROM postings WHERE block_id = ? AND side = ?"
    rows = db.execute(query, [block.id, side.value]).fetchall()
    numbers = np.array([numbers_by_key[key] for key, _ in rows], np.int32)
    counts = np.array([len(packed) // _PACKED.itemsize for _, packed in rows], np.int64)
    text[_unpack(b"".join(packed for _, packed in rows))] = np.repeat(numbers, counts)
    return text


def tallies(db: Database, blocks: Sequence[Block], side: Side) -> list[SpellingCount]:
    """Return each spelling's counts over the blocks, the commonest first."""
    query = (
        "SELECT spelling, length(positions), inner_count FROM postings"
        " WHERE block_id = ? AND side = ?"
    )
    sums: dict[str, tuple[int, int]] = {}
    for block in blocks:
        for key, length, inner in db.execute(query, [block.id, side.value]):
            earlier = sums.get(key)
            sums[key] = (earlier[0] + length, earlier[1] + inner) if earlier else (length, inner)
    found = []
    for key in sorted(sorted(sums), key=lambda key: -sums[key][0]):
        (spelling, analysis), (length, inner) = split_posting_key(key), sums[key]
        found.append(SpellingCount(spelling, length // _PACKED.itemsize, inner, analysis))
    return found


def stands_inside_sentences(
    db: Database, blocks: Sequence[Block], side: Side, spelling: str
) -> bool:
    """Tell whether the corpora have a spelling where its capitals are not those of a sentence."""
    query = (
        "SELECT 1 FROM postings WHERE block_id IN (SELECT value FROM json_each(?))"
        " AND side = ? AND spelling >= ? AND spelling < ? AND inner_count"
    )
    # The keys of all its analyses go on with a tab, which sorts just before a line feed.
    values = [_block_ids(blocks), side.value, spelling, spelling + "\n"]
    return db.execute(query, values).fetchone() is not None


def saved_vocabulary(db: Database, blocks: Sequence[Block], side: Side) -> Vocabulary | None:
    """Return the stored vocabulary if it was made from exactly these blocks, or else None."""
    query = "SELECT content FROM vocabularies WHERE side = ? AND blocks = ?"
    return _vocabulary(db.execute(query, [side.value, _block_ids(blocks)]).fetchone())


def last_vocabulary(db: Database, side: Side) -> Vocabulary | None:
    """Return the stored vocabulary, whichever corpora it was made from."""
    return _vocabulary(
        db.execute("SELECT content FROM vocabularies WHERE side = ?", [side.value]).fetchone()
    )


def vocabulary_row(blocks: Sequence[Block], side: Side, words: Vocabulary) -> tuple[int, str, str]:
    """Serialise a vocabulary for `save_vocabularies`. It is slow, so do it before locking."""
    groupings = [(group.names, group.of_spelling) for group in (words.forms, words.lemmas)]
    distinct = {analysis: number for number, analysis in enumerate(dict.fromkeys(words.analyses))}
    content = [
        words.language,
        words.spellings,
        words.counts,
        *groupings,
        words.tags,
        words.former_lemmas,
        list(distinct),
        [distinct[analysis] for analysis in words.analyses] if words.is_analysed else [],
        list(words.overruled.items()),
        words.content_words,
    ]
    return (
        side.value,
        _block_ids(blocks),
        json.dumps(content, ensure_ascii=False, separators=(",", ":")),
    )


def save_vocabularies(db: Database, rows: Sequence[tuple[int, str, str]]) -> None:
    db.conn.executemany("INSERT OR REPLACE INTO vocabularies VALUES (?, ?, ?)", rows)


def _vocabulary(row: tuple[str] | None) -> Vocabulary | None:
    if row is None:
        return None
    content = json.loads(row[0])
    # Earlier releases stored fewer parts.
    content += [{}, {}, [], [], [], []][len(content) - 5 :]
    language, spellings, counts, forms, lemmas, tags, former, *rest = content
    distinct, numbers, overruled, content_words = rest
    analyses = [Analysis(*fields) for fields in distinct]
    return Vocabulary(
        language,
        spellings,
        counts,
        Grouping(*forms),
        Grouping(*lemmas),
        tags,
        former,
        analyses=[analyses[number] for number in numbers],
        overruled={number: Analysis(*fields) for number, fields in overruled},
        content_words=content_words,
    )


def _block_ids(blocks: Sequence[Block]) -> str:
    return json.dumps([block.id for block in blocks])


def _pack(numbers: Ints) -> bytes:
    return numbers.astype(_PACKED, copy=False).tobytes()


def _unpack(packed: bytes) -> Ints:
    return np.frombuffer(packed, _PACKED)
