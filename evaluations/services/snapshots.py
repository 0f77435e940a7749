"""Reading many tables as they stood at one moment, as lines of JSON, while others write."""

import base64
import json
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import date, time, timedelta
from decimal import Decimal
from typing import Any
from uuid import UUID

from django.db import connection, models, transaction
from django.utils.duration import duration_iso_string


@contextmanager
def snapshot() -> Iterator[None]:
    """A transaction for reading, which holds no writer up. Inside another, it joins that one."""
    if connection.in_atomic_block:
        yield
    elif connection.vendor == "postgresql":
        with transaction.atomic():
            with connection.cursor() as cursor:
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
    else:
        # Our other SQLite transactions take the write lock as they begin.
        connection.ensure_connection()
        sqlite: Any = connection
        usual, sqlite.transaction_mode = sqlite.transaction_mode, "DEFERRED"
        try:
            with transaction.atomic():
                yield
        finally:
            sqlite.transaction_mode = usual


def fields_of(model: type[models.Model]) -> list["models.Field[Any, Any]"]:
    return [field for field in model._meta.local_fields if field.concrete]


def rows_of(records: models.QuerySet[Any], names: Sequence[str]) -> Iterator[dict[str, Any]]:
    """Few at a time where one row can hold megabytes."""
    large = (models.BinaryField, models.TextField)
    is_large = any(isinstance(field, large) for field in fields_of(records.model))
    return records.order_by("pk").values(*names).iterator(chunk_size=10 if is_large else 1000)


def json_line(row: dict[str, Any]) -> bytes:
    return json.dumps(row, default=_as_text, separators=(",", ":")).encode() + b"\n"


def _as_text(value: object) -> str:
    """What each field's `to_python` reads. Django's own encoder would drop microseconds."""
    match value:
        case bytes() | memoryview():
            return base64.b64encode(value).decode()
        case date() | time():
            return value.isoformat()
        case timedelta():
            return duration_iso_string(value)
        case UUID() | Decimal():
            return str(value)
    raise TypeError(f"A {type(value).__name__} has no written form.")
