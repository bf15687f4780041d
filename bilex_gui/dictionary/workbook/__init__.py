"""Applies what colleagues have edited in an exported workbook.

`file` reads it, `rows` finds which exported row each row is, `entries` turns the rows into each
entry's old and new version, and `edits` joins those to the entries as they are now.
"""
