"""A number with its unit as people write it: the one grammar, and the conversions."""
