"""Bytes and typed text in, a device out. No Django."""
