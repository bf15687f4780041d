"""The dialog that starts a run."""
