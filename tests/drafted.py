"""A small English-German project whose run has known grammar and senses."""

from bilex_gui import Project
from tests.support import sql

SEGMENTS = [
    ("Support", "Unterstützung"),
    ("We need your support for this plan .", "Wir brauchen Ihre Unterstützung für diesen Plan ."),
    ("The plan has little support .", "Der Plan hat wenig Rückhalt ."),
    ("Farmers get support ( in cash ) .", "Bauern bekommen Beihilfe ( in bar ) ."),
    ("We support you , my friend .", "Wir unterstützen Sie , mein Freund ."),
    ("They support it with their support .", "Sie unterstützen es mit ihrer Unterstützung ."),
    ("The wall needs a support .", "Die Mauer braucht eine Stütze ."),
]
CANDIDATES = [
    ("Unterstützung", 0.9, "noun", "feminine", 1, "political"),
    ("unterstützen", 0.8, "verb", "", 2, "we"),
    ("Beihilfe", 0.7, "noun", "feminine", 3, "farmers"),
    ("Rückhalt", 0.6, "noun", "masculine", 1, "political"),
    ("Stütze", 0.2, "noun", "feminine", 4, "wall"),
]


def make_drafted(path):
    """In its run, `support` has the `CANDIDATES`, and the gender `common`."""
    with Project.create(path, source="en", target="de") as project:
        project.import_segments("talk", SEGMENTS)
        run = project.extract("dice", settings={"candidates": 20})
        number = project.review.headword_number(run, "support")
    own = f"run_id = {run.id} AND headword = {number}"
    sql(path, f"DELETE FROM candidates WHERE {own} AND rank > {len(CANDIDATES)}")
    for rank, (text, score, part_of_speech, gender, sense, indicator) in enumerate(CANDIDATES, 1):
        sql(
            path,
            f"UPDATE candidates SET text = '{text}', key = '{text.lower()}', score = {score},"
            f" part_of_speech = '{part_of_speech}', gender = '{gender}', sense = {sense},"
            f" indicator = '{indicator}' WHERE {own} AND rank = {rank}",
        )
    sql(path, f"UPDATE headwords SET gender = 'common', confidence = 0.9 WHERE number = {number}")
    return path


def outline(entry):
    """Each sense's part of speech, indicator and translations."""
    return [
        (sense.part_of_speech, sense.indicator, *(one.text for one in sense.translations))
        for sense in entry.senses
    ]


DRAFT = [
    ("noun", "political", "Unterstützung", "Rückhalt"),
    ("noun", "farmers", "Beihilfe"),
    ("verb", "", "unterstützen"),
]
