"""Formats of aligned segments: translation memories, bilingual files and catalogues."""
