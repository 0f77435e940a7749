"""Lets Django empty the database after a transactional test, which the triggers would refuse."""

from django.db.backends.base.operations import BaseDatabaseOperations

_flush = BaseDatabaseOperations.execute_sql_flush


def flush_without_triggers(operations, statements):
    """The flush ends with the `post_migrate` signal, which makes the triggers again."""
    if operations.connection.vendor == "postgresql":
        drops = ["DROP FUNCTION IF EXISTS refuse_change CASCADE"]
    else:
        with operations.connection.cursor() as cursor:
            cursor.execute("SELECT name FROM sqlite_master WHERE type = 'trigger'")
            drops = [f'DROP TRIGGER "{name}"' for (name,) in cursor.fetchall()]
    _flush(operations, [*drops, *statements])
