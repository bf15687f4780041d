"""Conflicts and alliances between pairs."""
