"""The dialog that exports the dictionary."""
