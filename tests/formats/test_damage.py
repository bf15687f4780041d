"""A damaged file gives a result or a message, and never a traceback."""

import gzip
import lzma
from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from bilex_gui import BilexError
from bilex_gui.model.corpora import CorpusKind
from tests.files import corpora, documents, parts_of, saved, zipped
from tests.support import languages_in, read

CORPORA = corpora()
TMX = CORPORA["tmx"]["a.tmx"].encode()
CASES = {
    **{name: (CorpusKind.PARALLEL, files) for name, files in CORPORA.items()},
    "gz": (CorpusKind.PARALLEL, {"a.tmx.gz": gzip.compress(TMX, mtime=0)}),
    "xz": (CorpusKind.PARALLEL, {"a.tmx.xz": lzma.compress(TMX, preset=0)}),
    "zip": (CorpusKind.PARALLEL, {"a.zip": zipped(CORPORA["text"])}),
    **{
        f"{ending} document": (CorpusKind.COMPARABLE, {f"a.{ending}": data, "b.txt": "One."})
        for ending, data in documents(["Häuser stehen dort.", "Die Straße ist alt."]).items()
    },
}
JUNK = [b"", b"<", b">", b"&", b'"', b"\0", b"\xff", b"\n", b"\t", b"<!--", b"-1", b"9" * 12, b"\\"]
EDITS = st.lists(
    st.tuples(
        st.integers(0, 9999),
        st.sampled_from([0, 1, 4, 30, 10_000]),
        st.sampled_from(JUNK) | st.binary(max_size=4),
    ),
    min_size=1,
    max_size=3,
)


def damaged(data, edits):
    for place, length, junk in edits:
        start = place * 7919 % (len(data) + 1)
        data = data[:start] + junk + data[start + length :]
    return data


@pytest.mark.parametrize("case", CASES)
@settings(max_examples=30)
@given(edits=EDITS, skip_damaged=st.booleans(), part=st.integers(0, 20))
def test_damage_gives_a_result_or_a_message(tmp_path_factory, case, edits, skip_damaged, part):
    kind, files = CASES[case]
    folder = tmp_path_factory.getbasetemp() / "damage"
    paths = tuple(saved(folder, files))
    data = paths[0].read_bytes()
    if data.startswith(b"PK") and part % 3:  # or else the checksums would catch it all
        parts = parts_of(data)
        name = sorted(parts)[part % len(parts)]
        paths[0].write_bytes(zipped(parts | {name: damaged(parts[name], edits)}))
    else:
        paths[0].write_bytes(damaged(data, edits))

    with suppress(BilexError):
        languages_in(*paths)
    try:
        outcome, _ = read(*paths, kind=kind, skip_damaged=skip_damaged)
    except BilexError as error:
        outcome = str(error)
    if isinstance(outcome, str):
        assert "a." in outcome, "the message names the file"
    else:
        assert outcome
        assert all("".join(pair).encode() for pair in outcome), "which the store needs"
