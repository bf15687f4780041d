"""Reads as much aligned text as it takes to learn a language's inflections, evenly spread."""

from collections.abc import Sequence

import numpy as np

from bilex_gui.extract.method import CorpusSides, CorpusText
from bilex_gui.model.corpora import Units
from bilex_gui.model.pairs import Side
from bilex_gui.runtime.arrays import offsets_of
from bilex_gui.runtime.progress import Advance
from bilex_gui.store import corpora, index
from bilex_gui.store.database import Store
from bilex_gui.store.index import Block
from bilex_gui.text.vocabulary import Vocabulary

_MOST_TOKENS = 1_500_000  # of both sides together
_LEAST_SEGMENTS = 100


def aligned_sample(
    store: Store, blocks: Sequence[Block], vocabularies: Sequence[Vocabulary], advance: Advance
) -> CorpusSides | None:
    """Return segments of the aligned corpora, or None if there are too few to learn from."""
    with store.reading() as db:
        blocks = [block for block in blocks if corpora.kind_of(db, block.corpus_id).is_aligned]
    if sum(block.segments for block in blocks) < _LEAST_SEGMENTS:
        return None
    token_count = sum(int(offsets[-1]) for block in blocks for offsets in block.offsets)
    share = min(1, _MOST_TOKENS / max(token_count, 1))
    texts = []
    for side, vocabulary in zip(Side, vocabularies, strict=True):
        numbers = vocabulary.numbers_by_posting_key()
        spellings, lengths = [], []
        for done, block in enumerate(blocks):
            advance((side + done / len(blocks)) / len(Side))
            is_taken = np.diff(np.floor(np.arange(block.segments + 1) * share)) > 0
            sizes = np.diff(block.offsets[side])
            with store.reading() as db:
                spellings.append(index.tokens(db, block, side, numbers)[np.repeat(is_taken, sizes)])
            lengths.append(sizes[is_taken])
        offsets = offsets_of(np.concatenate(lengths))
        documents = np.full(len(offsets) - 1, -1, np.int32)
        texts.append(
            CorpusText(vocabulary, Units.LEMMAS, np.concatenate(spellings), offsets, documents)
        )
    return CorpusSides(*texts) if all(len(text.spellings) for text in texts) else None
