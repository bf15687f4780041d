"""Small texts of one field, in which the terms and their translations are known."""

from tests.unaligned import write_lines

ENGLISH = [
    "The wind turbine stands on a hill.",
    "A wind turbine is tall.",
    "We bought a wind-turbine in the spring.",
    "They sold the wind turbines to a friend.",
    "The power coefficient (PC) is low.",
    "We measured the PC in the morning.",
    "The PC of a rotor is known.",
    "The rotor has a gearbox housing.",
    "The gearbox housings are heavy.",
    "The rotor speed is high.",
    "We lowered the rotor speed.",
    "The angle of attack is small.",
    "They changed the angle of attack.",
    "The people like the house.",
    "The house has a door, and the people have time.",
    "If x is small, then x is known.",
]
FRENCH = [
    "La turbine est sur la colline.",
    "Le coefficient de puissance est faible.",
    "Nous mesurons le coefficient de puissance.",
    "La vitesse du rotor est grande.",
    "Ils changent la vitesse du rotor.",
    "Le rotor a une grande vitesse et une faible puissance.",
    "L'angle d'attaque est petit.",
    "Ils mesurent l'angle d'attaque sur la colline.",
    "Les gens aiment la maison et le vent.",
    "La maison a une porte, et les gens ont le temps.",
    "Nous aimons la porte, le vent, la turbine et le temps.",
]
SEED = {
    "wind": "vent",
    "speed": "vitesse",
    "power": "puissance",
    "attack": "attaque",
    "house": "maison",
    "people": "gens",
    "small": "petit",
    "the": "le",
    "and": "et",
    "be": "être",
    "have": "avoir",
    "of": "de",
    "we": "nous",
    "a": "un",
}


def import_field(project, folder):
    paths = write_lines(folder / "en.txt", ENGLISH), write_lines(folder / "fr.txt", FRENCH)
    project.import_corpus(*paths, kind="comparable")
    seed = write_lines(folder / "seed.tsv", map("\t".join, SEED.items()))
    project.import_dictionary(seed, role="seed")
