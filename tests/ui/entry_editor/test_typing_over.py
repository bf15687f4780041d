def test_a_field_that_is_entered_after_f7_has_its_text_selected(reviewer):
    reviewer.find("Kirche")
    reviewer.perform('1 F7 Return "noun" Return Return "verb" Return Down Return "chapel" Return')
    (sense,) = reviewer.entries("Kirche")[0].senses
    assert (sense.part_of_speech, sense.translations[0].text) == ("verb", "chapel")
