"""Aligns the words of aligned segments: IBM Model 1, and then hidden Markov models."""
