"""Looking after the project file: its backups and its size."""

from bilex_gui.project_file.backups import (
    RestorePoint,
    back_up,
    projects,
    rescue,
    restore,
    restore_points,
)

__all__ = ["RestorePoint", "back_up", "projects", "rescue", "restore", "restore_points"]
