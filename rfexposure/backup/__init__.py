"""One file that holds every record, the same for SQLite and PostgreSQL."""
