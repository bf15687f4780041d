"""All that is special to one language, and the tags that name languages."""
