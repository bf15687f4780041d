"""Sets the dictionary's printed layout with Qt: on screen, in the preview and as a PDF."""
