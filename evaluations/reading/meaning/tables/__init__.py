"""Finds a document's tables, settles their columns, and reads their rows."""
