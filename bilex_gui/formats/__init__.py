"""File formats. Each declares itself as a `Format` in its own module, and `registry` lists them."""
