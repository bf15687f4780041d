"""Turns the ranked pairs of a project by lemmas into drafts: rescored, with grammar and senses."""
