"""Where Bilex keeps backups, logs and the pretrained model. An environment variable moves each."""

import os
from pathlib import Path

from platformdirs import user_data_path, user_log_path


def backups_folder() -> Path:
    usual = user_data_path("Bilex", appauthor=False) / "backups"
    return Path(os.environ.get("BILEX_BACKUPS") or usual).resolve()


def logs_folder() -> Path:
    return Path(os.environ.get("BILEX_LOGS") or user_log_path("Bilex", appauthor=False))


def models_folder() -> Path:
    usual = user_data_path("Bilex", appauthor=False) / "models"
    return Path(os.environ.get("BILEX_MODELS") or usual)
