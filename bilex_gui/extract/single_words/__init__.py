"""What the methods that pair single words, and no phrases, have in common."""
