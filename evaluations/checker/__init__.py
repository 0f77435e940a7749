"""Recomputes the figures of an existing exhibit. The same file always gives the same report."""
