"""The dictionary in print: one layout of an entry, and the files that are set from it."""
