"""What the list of headwords gains in the order of a field's terms."""
