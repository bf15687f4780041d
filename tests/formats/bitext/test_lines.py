import pytest

from bilex_gui import BilexError
from bilex_gui.runtime.errors import DamagedInputError
from tests.support import bridge_segments, languages_in, read, write

PAIRS = [("Häuser", "houses"), ("Straße", "street")]
FRENCH = "Nous voyons le pont et la rue de la ville."


def files(folder, source, target, names=("a.txt", "b.txt"), encoding="utf-8"):
    return write(folder / names[0], source, encoding), write(folder / names[1], target, encoding)


def sides(segments):
    return ["\n".join(side) for side in zip(*segments, strict=True)]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"]
)
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_files_are_read_as_people_save_them(tmp_path, encoding, end):
    paths = files(tmp_path, f"Häuser{end}Straße{end}{end}", f"houses{end}street", encoding=encoding)
    assert read(*paths)[0] == PAIRS


def test_a_code_page_follows_the_language_and_is_reported(tmp_path):
    pairs, log = read(*files(tmp_path, "мост", "bridge", encoding="cp1251"), languages=("ru", "en"))
    assert pairs == [("мост", "bridge")]
    assert log.notes == [
        "a.txt was read as WINDOWS-1251.",
        "Nothing tells the languages of a.txt and b.txt, so what comes first was taken to be "
        "Russian.",
    ]


def test_the_user_can_name_the_encoding(tmp_path):
    paths = files(tmp_path, *sides(PAIRS), encoding="mac-roman")
    assert read(*paths, encoding="mac-roman")[0] == PAIRS
    for name in ("klingon", "base64"):
        with pytest.raises(BilexError, match="not an encoding"):
            read(*paths, encoding=name)


def test_one_bad_byte_does_not_turn_utf8_into_a_code_page(tmp_path):
    source, target = files(tmp_path, "", "houses\nbad\nstreet")
    source.write_bytes("Häuser\n".encode() + b"\xff\n" + "Straße".encode())
    with pytest.raises(DamagedInputError, match=r"a\.txt is damaged at line 2"):
        read(source, target)
    assert read(source, target, skip_damaged=True)[0] == PAIRS


def test_a_blank_line_drops_its_pair_and_shifts_nothing(tmp_path):
    pairs, log = read(*files(tmp_path, "Häuser\n\nStraße\n", "houses\nlost\nstreet\n"))
    assert (pairs, log.skipped) == (PAIRS, {"with no German text": 1})


@pytest.mark.parametrize("stray", ["\u2028", "\u2029", "\x85", "\x0c", "\r"])
def test_a_stray_separator_is_no_line_end(tmp_path, stray):
    pairs, _ = read(*files(tmp_path, f"alte{stray}Häuser\nStraße\n", "houses\nstreet\n"))
    assert pairs == [(f"alte{stray}Häuser", "houses"), PAIRS[1]]


def test_a_line_may_be_longer_than_a_block(tmp_path):
    long = "Häuser " * 30_000 + "."
    assert read(*files(tmp_path, f"{long}\r\nStraße", "houses\r\nstreet"))[0] == [
        (long, "houses"),
        PAIRS[1],
    ]


@pytest.mark.parametrize("lost", [[20], [20, 45]])
def test_unequal_files_are_refused_with_both_counts_and_the_place(tmp_path, lost):
    source = ["Wort " * (1 + number * 7 % 23) for number in range(1, 61)]
    target = [line for number, line in enumerate(source, 1) if number not in lost]
    with pytest.raises(BilexError, match=rf"60 lines, but b\.txt has {len(target)}\..* line 20\."):
        read(*files(tmp_path, "\n".join(source), "\n".join(target)))


def test_names_put_the_files_in_order(tmp_path):
    paths = files(tmp_path, *sides(PAIRS), names=("corpus_de-DE.txt", "corpus.en"))
    assert read(*reversed(paths))[0] == PAIRS


@pytest.mark.parametrize(
    "names", [("a.src", "a.tgt"), ("one.txt", "two.txt"), ("x_old.txt", "x_new.txt")]
)
def test_other_endings_are_not_taken_for_languages(tmp_path, names):
    assert read(*files(tmp_path, *sides(PAIRS), names=names))[0] == PAIRS


def test_names_in_other_languages_are_refused(tmp_path):
    with pytest.raises(BilexError, match="are in French and English, but"):
        read(*files(tmp_path, "pont", "bridge", names=("a.fr", "a.en")))


def test_the_words_tell_the_languages_of_unnamed_files(tmp_path):
    source, target = files(tmp_path, *sides(bridge_segments()))
    assert languages_in(target, source) == ["en", "de"]
    pairs, log = read(target, source)
    assert pairs == bridge_segments()
    assert "swapped" in log.notes[0]


def test_text_in_a_third_language_is_refused(tmp_path):
    segments = [(FRENCH, target) for _, target in bridge_segments()]
    with pytest.raises(BilexError, match=r"should be German .* looks like French"):
        read(*files(tmp_path, *sides(segments)))
    assert read(*files(tmp_path, *sides(segments), names=("a.de", "a.en")))[0] == segments


def test_files_that_cannot_be_a_pair_are_explained(tmp_path):
    source, empty = files(tmp_path, "Haus", "")
    archive = write(tmp_path / "c.docx", "PK\x03\x04")
    for paths, cause in {
        (source, tmp_path / "gone.txt"): "There is no file",
        (source, empty): "is empty",
        (source, source): "given twice",
        (source, archive): "--kind translated",
        (source, empty, archive): "two files or two folders",
        (archive,): "together with its translation",
        (source,): "import the two files together",
    }.items():
        with pytest.raises(BilexError, match=cause):
            read(*paths)
