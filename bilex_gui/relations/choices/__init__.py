"""Choices: the conflicts and alliances that help a decision, weighted by their evidence."""
