"""Arithmetic that knows nothing of text: kernels, grouping, feature tables and small models."""
