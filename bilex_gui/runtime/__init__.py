"""What any layer may need while it works: errors, progress, cancelling, safe files and logs."""
