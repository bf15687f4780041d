"""Extraction methods: arrays in, ranked candidates out. Knows no database and no corpus files.

`methods` has one place for each method, and `registry` lists them. The other packages are what
methods are built from, but for `sentences`, which aligns documents when they are imported.
"""
