"""A field's terms: a text's noun phrases, with their variants, ranked by keyness."""
