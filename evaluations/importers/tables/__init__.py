"""Makes a device of the tables and sentences that were read."""
