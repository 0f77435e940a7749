"""Names the values that have not been compared with their publication."""

import hashlib

from evaluations.rules.result import LimitTable, UncheckedValues, to_json


def unchecked(
    name: str, title: str, values: str, table: LimitTable | None = None
) -> UncheckedValues:
    """Build `values` from the constants in use, so that the digest follows any change to them."""
    digest = hashlib.sha256(to_json({"values": values, "table": table}).encode()).hexdigest()
    return {"id": name, "title": title, "values": values, "digest": digest[:16]}
