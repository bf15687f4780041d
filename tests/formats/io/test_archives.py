"""Every format of aligned segments, plain and packed; and archives as they are served."""

import gzip
import lzma

import pytest

from bilex_gui import BilexError
from tests.files import PAIRS, conllu_of, corpora, saved, zipped
from tests.support import languages_in, read, tmx_of

CORPORA = corpora()


@pytest.mark.parametrize("name", CORPORA)
def test_each_format_gives_the_same_pairs_however_it_is_packed(tmp_path, name):
    plain = saved(tmp_path, CORPORA[name])
    data = {path.name: path.read_bytes() for path in plain}
    gzipped = {f"{file}.gz": gzip.compress(content) for file, content in data.items()}
    for files in (
        data,
        gzipped,
        {f"{file}.xz": lzma.compress(content, preset=0) for file, content in data.items()},
        {f"{file}.zip": zipped({file: content}) for file, content in data.items()},
        {"all.zip": zipped({f"inner/{file}": content for file, content in gzipped.items()})},
    ):
        paths = saved(tmp_path, files)
        assert read(*paths)[0] == PAIRS
        assert {tag[:2] for tag in languages_in(*paths)} == {"de", "en"}


@pytest.mark.parametrize("name", ["tmx", "xliff", "po", "ts", "tsv", "csv"])
def test_a_name_that_says_nothing_is_no_obstacle(tmp_path, name):
    assert read(*saved(tmp_path, {"download": next(iter(CORPORA[name].values()))}))[0] == PAIRS


def test_an_archive_from_opus_is_read_in_place(tmp_path):
    members = {
        "README": "Corpus Name: Books",
        "LICENSE": "Free",
        "Books.de-en.ids": "de/1.xml.gz\ten/1.xml.gz\ts1\ts1",
        "Books.de-en.xml": '<?xml version="1.0"?><cesAlign version="1.0"/>',
        "__MACOSX/._Books.de-en.de": "\0\5",
        **{f"Books.de-en.{name[-2:]}": text for name, text in CORPORA["text"].items()},
    }
    paths = saved(tmp_path, {"de-en.txt.zip": zipped(members)})
    pairs, log = read(*paths)
    assert (pairs, log.notes, list(tmp_path.iterdir())) == (PAIRS, [], paths)


@pytest.mark.parametrize("member", ["../a.tmx", "{folder}/a.tmx", "C:\\a.tmx"])
def test_a_name_in_an_archive_leads_nowhere_else(tmp_path, member):
    (other,) = saved(tmp_path, {"a.tmx": tmx_of([("privat", "private")])})
    archive = zipped({member.format(folder=tmp_path): tmx_of(PAIRS)})
    assert read(*saved(tmp_path, {"a.zip": archive}))[0] == PAIRS
    assert read(other)[0] == [("privat", "private")]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.tmx.gz": gzip.compress(tmx_of(PAIRS).encode())[:-9]}, "damaged or incomplete"),
        ({"a.zip": zipped(CORPORA["tmx"])[:-9]}, "damaged or incomplete"),
        ({"a.zip": zipped({"README": "x"})}, "no corpus that Bilex reads in a.zip"),
        ({"a.tgz": gzip.compress(bytes(257) + b"ustar")}, "a tar archive"),
        ({"a.tbx": "<martif/>"}, "is a dictionary"),
        ({"a.xml": '<?xml version="1.0"?><other/>'}, "XML, but none of the kinds"),
        ({"a.conllu": conllu_of("abc"), "b.conllu": conllu_of("ab")}, "3 sentences, but b.* has 2"),
    ],
)
def test_what_cannot_be_read_says_why(tmp_path, files, cause):
    with pytest.raises(BilexError, match=cause):
        read(*saved(tmp_path, files))
