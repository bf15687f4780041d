"""Termbases, which list concepts and not headwords: TBX, MultiTerm XML and vendors' tables.

All lead over the plain values of `concepts`. Each format's reader and writer know only its markup;
`to_entries` and `from_entries` know the entries.
"""
