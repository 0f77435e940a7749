"""Figures from filings and published tables, to check the engine against. No Django."""
