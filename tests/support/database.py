"""The test's own database, as another process reaches it."""

from urllib.parse import quote

from django.db import connection


def database_url(port=None):
    """`port` stands in for PostgreSQL's own, to go through a cable that can be cut."""
    db = connection.settings_dict
    if connection.vendor == "sqlite":
        return f"sqlite:///{db['NAME']}"
    login = f"{quote(db['USER'])}:{quote(db['PASSWORD'])}"
    return f"postgres://{login}@{db['HOST']}:{port or db['PORT'] or 5432}/{db['NAME']}"
