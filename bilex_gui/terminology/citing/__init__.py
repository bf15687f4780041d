"""Writes a phrase as a dictionary cites it, given the places where it occurs.

Unlike the phrases of a run, these may have gaps (*treffen wir eine Entscheidung*), and any length.
"""
