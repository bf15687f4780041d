"""Reads a user's files as segments, and stores them as a corpus."""
