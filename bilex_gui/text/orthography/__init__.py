"""How words are written: their marks, their look-alike letters, and a project's own alphabet."""
