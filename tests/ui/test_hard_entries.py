"""Five entries that a glossary could not hold, made by keyboard alone."""

from bilex_gui.model.entry_edits import examples_in

# In Review, with the corpus's own candidate and one of its lines.
BANK = """
Ctrl+F "Bank" Return 1 *
F7 Return "n" Tab "f" Tab "baŋk" Tab "Geldinstitut" Tab Tab "finance" Return
F "Banken" Return
H "n" Tab "f" Tab "baŋk" Tab "Sitzmöbel" Return
F "Bänke" Return
T "bench" Return E "Sie saß auf der Bank." Tab "She sat on the bench." Return
T "pew" Tab Tab "in church" Return
"""
SCHLOSS = """
Ctrl+Shift+N "Schloss" Tab "castle; palace; lock" Tab "n" Tab "n" Tab "ʃlɔs" Tab "Gebäude" Return
Down Down Down 2
E "Der Schlüssel steckt im Schloss." Tab "The key is in the lock." Return
Up Up Return "an der Tür" Return
"""
UEBERSETZEN = """
Ctrl+Shift+N "übersetzen" Tab "translate" Tab "v" Tab Tab "yːbɐˈzɛtsn̩" Tab "Text" Tab "inseparable"
Return
Down E "Sie übersetzt den Brief." Tab "She is translating the letter." Return
H "v" Tab Tab "ˈyːbɐˌzɛtsn̩" Tab "mit der Fähre" Tab "separable" Return
T "ferry across" Return E "Er setzt uns über." Tab "He ferries us across." Return
T "cross over" Return
"""
ESSEN = """
Ctrl+Shift+N "Essen" Tab "food" Tab "n" Tab "n" Tab "ˈɛsn̩" Tab "Nahrung" Return
T "grub" Tab Tab "informal" Return
S "Mahlzeit" Return T "meal" Return E "Das Essen ist fertig." Tab "The meal is ready." Return
Ctrl+Shift+N "essen" Tab "eat" Tab "v" Tab Tab "ˈɛsn̩" Return
F "isst; aß; gegessen" Return
Down E "Wir essen um acht." Tab "We eat at eight." Return
"""


def test_bank_schloss_uebersetzen_essen_and_essen(two_senses):
    user = two_senses

    def built(script):
        for line in script.splitlines():
            user.perform(line)
            user.wait_for_work()
        return user.outline()

    bank = built(BANK)
    assert bank.pop(2).startswith("..★ Bank")
    assert bank == [
        "Bank¹ baŋk noun feminine (Geldinstitut) finance",
        ".✓ bank",
        "Bank² baŋk noun feminine (Sitzmöbel)",
        ".✓ bench",
        "..★ Sie saß auf der Bank. She sat on the bench.",
        ".✓ pew in church",
    ]
    assert [entry.forms for entry in user.entries("Bank")] == [("Banken",), ("Bänke",)]
    assert built(SCHLOSS) == [
        "Schloss ʃlɔs noun neuter",
        ".1 (Gebäude)",
        "..✓ castle",
        "..✓ palace",
        ".2 (an der Tür)",
        "..✓ lock",
        "...★ Der Schlüssel steckt im Schloss. The key is in the lock.",
    ]
    assert [row for row in built(UEBERSETZEN) if "★" not in row] == [
        "übersetzen¹ yːbɐˈzɛtsn̩ verb (Text) inseparable",
        ".✓ translate",
        "übersetzen² ˈyːbɐˌzɛtsn̩ verb (mit der Fähre) separable",
        ".✓ ferry across",
        ".✓ cross over",
    ]
    assert [row for row in built(ESSEN) if "★" not in row] == [
        "Essen ˈɛsn̩ noun neuter",
        ".1 (Nahrung)",
        "..✓ food",
        "..✓ grub informal",
        ".2 (Mahlzeit)",
        "..✓ meal",
        "essen ˈɛsn̩ verb",
        ".✓ eat",
    ]
    assert user.entries("essen")[0].forms == ("isst", "aß", "gegessen")
    entries = user.window.project.dictionary.entries()
    assert [len(examples_in(entry)) for entry in entries] == [1] * 7
