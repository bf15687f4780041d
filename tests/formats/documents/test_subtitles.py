import random

import pytest

from bilex_gui import BilexError
from bilex_gui.formats.io.limits import LONGEST_PIECE, LimitError
from bilex_gui.model.corpora import CorpusKind
from bilex_gui.runtime.errors import DamagedInputError
from tests.files import saved, srt, srt_of
from tests.support import read

VTT = """WEBVTT - with a title
Language: en

STYLE
::cue { color: red }

opening
00:01.000 --> 00:04.000 align:start
<v Anna>We <c.loud>go</c> <00:00:02.000>home
&amp; sleep.
NOTE that this is speech

NOTE two lines
of a comment

00:05.000 --> 00:06.000
[door slams]

last
00:09.000 --> 00:10.000
1984
"""


def film(seed, count=200):
    rng, end, cues = random.Random(seed), 10, []
    for number in range(count):
        start = end + rng.choice([0.1, 0.5, rng.uniform(1, 6)])
        cues.append((start, end := start + rng.uniform(1, 5), f"cue {number}"))
    return cues


def paired(folder, ours, theirs):
    return read(*saved(folder, {"a.de.srt": srt(ours), "a.en.srt": srt(theirs)}))


def test_cues_are_paired_by_time_whatever_their_cut_and_format(tmp_path):
    german = [
        (1, 2.4, "{\\an8}<i>Wir gehen</i>"),
        (2.5, 4.1, '<font color="red">heim.</font>'),
        (7, 8, "♪ Lala ♪"),
        (9.1, 10, "1984"),
    ]
    pairs, log = read(*saved(tmp_path, {"a.en.vtt": VTT, "a.de.srt": srt(german)}))
    assert pairs == [
        ("Wir gehen heim.", "We go home & sleep. NOTE that this is speech"),
        ("1984", "1984"),
    ]
    assert log.skipped == {"in German with no partner": 1}


@pytest.mark.parametrize(
    ("rate", "delay", "note"), [(1, 7.5, "7.5 seconds off"), (25 / 23.976, -2, "another speed")]
)
def test_another_release_is_brought_into_step(tmp_path, rate, delay, note):
    cues = film(1)
    other = [(start * rate + delay, end * rate + delay, text) for start, end, text in cues[3:]]
    pairs, log = paired(tmp_path, cues, other)
    assert pairs == [(text, text) for _, _, text in other]
    assert note in log.notes[0]


def test_what_follows_a_cut_scene_is_left_out(tmp_path):
    cues = film(1)
    other = [*cues[:130], *((start + 41, end + 41, text) for start, end, text in cues[130:])]
    pairs, _ = paired(tmp_path, cues, other)
    assert pairs[:130] == [(text, text) for _, _, text in cues[:130]]
    assert len(pairs[130:]) < 5, "of 70 cues, a few start and end together by chance"


def test_the_subtitles_of_two_films_are_refused(tmp_path):
    with pytest.raises(BilexError, match=r"times of a\.de\.srt and a\.en\.srt do not agree"):
        paired(tmp_path, film(1), film(2))


def test_broken_times_are_located_and_cost_only_their_cue(tmp_path):
    broken = srt_of(["eins", "zwei", "drei"]).replace("00:00:03,000", "00:00:0x,000")
    paths = saved(tmp_path, {"a.de.srt": broken, "a.en.srt": srt_of(["one", "two", "three"])})
    with pytest.raises(DamagedInputError, match=r"a\.de\.srt is damaged at line 6: the times"):
        read(*paths)
    assert read(*paths, skip_damaged=True)[0] == [("eins", "one"), ("drei", "three")]


def test_as_a_document_the_cues_of_a_sentence_are_joined(tmp_path):
    files = {"a.de.srt": srt_of(["Wir gehen", "heim.", "Gut."]), "b.en.txt": "Yes."}
    pairs, _ = read(*saved(tmp_path, files), kind=CorpusKind.COMPARABLE)
    assert [source for source, _ in pairs] == ["Wir gehen heim.", "Gut.", ""]


def test_the_lines_of_a_japanese_cue_are_joined_without_spaces_or_readings(tmp_path):
    files = {
        "a.ja.srt": srt_of(["<ruby>家<rt>いえ</rt></ruby>に\n帰る"]),
        "a.en.srt": srt_of(["Go"]),
    }
    assert read(*saved(tmp_path, files), languages=("ja", "en"))[0] == [("家に帰る", "Go")]


def test_subtitles_are_held_only_up_to_a_limit(tmp_path):
    with pytest.raises(LimitError, match="has subtitles of over"):
        paired(tmp_path, [(1, 2, "Wort" * (LONGEST_PIECE // 8))] * 3, film(1))
