"""Formats of dictionaries and termbases, and the tables, which may also hold a corpus."""
