"""The dialog that imports corpora and dictionaries, and makes projects."""
