"""What the readers of all formats share: archives, encodings, XML, tables, limits and the log."""
