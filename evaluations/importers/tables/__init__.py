"""Reads a lab's own power table: finds it, works out its columns, and says what it understood."""
