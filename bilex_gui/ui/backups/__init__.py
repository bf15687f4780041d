"""Backing up the open project, and the dialog that restores one."""
