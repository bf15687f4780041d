"""Copying a project into a backup, and back."""
