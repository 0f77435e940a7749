"""What a document means: its sections, its tables, and the facts in its sentences."""
