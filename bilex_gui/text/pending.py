def genders_of(words):
    return [""] * len(words)
