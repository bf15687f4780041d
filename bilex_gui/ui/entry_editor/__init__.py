"""The entry editor that Review and Dictionary share: an outline, and a form for its current row."""
