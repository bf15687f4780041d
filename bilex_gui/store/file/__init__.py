"""The project as a file on a disk: its schema, connections, locks and errors."""
