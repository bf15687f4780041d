"""Translates the phrases of unaligned text from their parts, as Morin and Daille (2010) do.

A phrase or a compound is paired with those of the other side whose parts translate its own, in
any order and with any words between them. So every candidate is one that the texts attest.
"""
