"""A small English-German corpus with known translations, collocations and lapses."""

from itertools import product

from bilex_gui import Project

SUBJECTS = {"The council": "Der Rat", "The committee": "Der Ausschuss", "The mayor": "Der Minister"}
NOUNS = {
    "road": "Straße",
    "church": "Kirche",
    "school": "Schule",
    "wall": "Mauer",
    "turbine": "Turbine",
    "bridge": "Brücke",
}
VERBS = {"builds": "baut", "sees": "sieht", "paints": "malt", "seeks": "sucht"}
ADJECTIVES = {"old": "alte", "new": "neue", "small": "kleine"}
OF_EACH_SUBJECT = [
    ("{} takes a decision.", "{} trifft eine Entscheidung."),
    ("{} must take a decision.", "{} muss eine Entscheidung treffen."),
    ("{} takes this difficult decision.", "{} trifft diese schwierige Entscheidung."),
    ("{} waits for a political decision.", "{} wartet auf eine politische Entscheidung."),
    ("{} speaks of the political decisions.", "{} spricht von den politischen Entscheidungen."),
    ("{} knows the decision on the road.", "{} kennt die Entscheidung über die Straße."),
    ("{} reads the decision.", "{} liest den Beschluss."),
    ("{} must paint the wall.", "{} muss die Mauer malen."),
    ("{} reads the letter.", "{} liest den Brief."),
    ("{} takes the letter.", "{} nimmt den Brief."),
    ("{} builds the wind turbine.", "{} baut die Windanlage."),
    ("{} sees the wind turbines.", "{} sieht die Windanlagen."),
    ("{} builds two bridges.", "{} baut zwei Brücken."),
    ("{} paints the railway bridge.", "{} malt die Eisenbahnbrücke."),
    ("{} rejects the letter.", "{} lehnt den Brief ab."),
]


def segments():
    for (who, wer), (does, tut), (what, was), (how, wie) in product(
        SUBJECTS.items(), VERBS.items(), NOUNS.items(), ADJECTIVES.items()
    ):
        yield f"{who} {does} the {how} {what}.", f"{wer} {tut} die {wie} {was}."
    for (who, wer), (source, target) in product(SUBJECTS.items(), OF_EACH_SUBJECT):
        yield source.format(who), target.format(wer)


def build(path, units="lemmas"):
    with Project.create(path, source="en", target="de", units=units) as project:
        project.import_segments("minutes", segments())
    return path


def marked(passage):
    return [passage.text[start:end] for start, end in passage.matches]
