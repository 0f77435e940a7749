"""Arithmetic that a text writes out."""
