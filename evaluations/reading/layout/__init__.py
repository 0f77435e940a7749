"""Tables out of words that only stand side by side, on a page or in spaced text."""
