"""The user's work: decisions, entries, seeds and word rules, with the history that undoes them."""
