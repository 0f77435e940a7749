"""Forms turn typing into values. They change nothing."""
