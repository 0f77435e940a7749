"""What a search of devices looks at, and the PostgreSQL indexes that spare it a scan.

They are made after every `migrate` and not by one migration, because a new rule set may bring an
identifier, and because the right to create the extension may be granted later.
"""

import logging
from typing import Any

from django.db import DatabaseError, connections, transaction

from evaluations.models.devices import Device
from evaluations.rules.registry import OTHER_IDENTIFIERS

logger = logging.getLogger(__name__)

# Each lookup, with the SQL that Django writes for it: an index serves only that very expression.
SEARCHED = {name: name for name in ("name", "model", "fcc_id", "applicant")} | {
    f"identifiers__{name}": f"identifiers ->> '{name}'" for name in OTHER_IDENTIFIERS
}
SEARCH_INDEXES = {
    f"device_search_{lookup}": f"UPPER({sql}) gin_trgm_ops" for lookup, sql in SEARCHED.items()
}


def index_search(using: str, **_: Any) -> None:
    connection, table = connections[using], Device._meta.db_table
    if connection.vendor != "postgresql":
        return
    with connection.cursor() as cursor:
        # Making an index locks its table, which a server that starts beside another should not do.
        present = connection.introspection.get_constraints(cursor, table)
        missing = sorted(SEARCH_INDEXES.keys() - present.keys())
        if not present or not missing:
            return
        try:
            with transaction.atomic(using):
                cursor.execute("CREATE EXTENSION IF NOT EXISTS pg_trgm")
                for name in missing:
                    # Saves are rare, and every search would read the list of pending ones.
                    cursor.execute(
                        f'CREATE INDEX IF NOT EXISTS "{name}" ON "{table}" '
                        f"USING gin ({SEARCH_INDEXES[name]}) WITH (fastupdate = off)"
                    )
        except DatabaseError as error:
            logger.warning("Search works, but with no index it is slow in a large lab: %s", error)
