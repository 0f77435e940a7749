"""A result in, a document out. No Django."""
