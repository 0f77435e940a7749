"""A device value to its rows and back, in a few queries whatever its size."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import QuerySet

from evaluations.models import Channel, Condition, Device, Measurement, Mode, Radio
from evaluations.rules import device as values
from evaluations.rules.validation import build_device

BATCH = 2_000

Data = dict[str, Any]


@dataclass(frozen=True)
class Table:
    """Where one list of the device file is kept."""

    key: str
    model: type[Any]
    value: type[values.Part]
    device_path: str
    children: tuple["Table", ...] = ()

    @property
    def parent_column(self) -> str:
        return f"{self.device_path.partition('__')[0]}_id"

    @property
    def columns(self) -> list[str]:
        """Taken from the value, so that a field with no column is an error and not a loss."""
        lists = {child.key for child in self.children}
        return [name for name in self.value.model_fields if name not in lists]

    def rows_of(self, device: Device) -> QuerySet[Any]:
        rows: QuerySet[Any] = self.model.objects.filter(**{self.device_path: device})
        return rows


MEASUREMENTS = Table(
    "measurements", Measurement, values.Measurement, "channel__mode__radio__device"
)
CHANNELS = Table("channels", Channel, values.Channel, "mode__radio__device", (MEASUREMENTS,))
MODES = Table("modes", Mode, values.Mode, "radio__device", (CHANNELS,))
RADIOS = Table("radios", Radio, values.Radio, "device", (MODES,))
CONDITIONS = Table("conditions", Condition, values.Condition, "device")
DEVICE_COLUMNS = [
    name for name in values.Device.model_fields if name not in ("format", "conditions", "radios")
]


def read_device(device: Device) -> values.Device:
    """What the rows hold now. Raises BadInput if that is no valid device."""
    data = Device.objects.values(*DEVICE_COLUMNS).get(pk=device.pk)
    parts = {table.key: _read(device, table)[device.pk] for table in (CONDITIONS, RADIOS)}
    return build_device({"format": values.FORMAT, **data, **parts})


def write_device(device: Device, value: values.Device) -> None:
    """Make the rows hold the value. Call it in a transaction, with the device locked."""
    data = value.model_dump(mode="json")
    Device.objects.filter(pk=device.pk).update(**{name: data[name] for name in DEVICE_COLUMNS})
    for table in (CONDITIONS, RADIOS):
        _write(device, table, [(device.pk, data)])


def _read(device: Device, table: Table) -> dict[int, list[Data]]:
    children = {child.key: _read(device, child) for child in table.children}
    by_parent = _stored(device, table)
    for rows in by_parent.values():
        for row in rows:
            pk = row.pop("id")
            del row["position"]
            row.update({key: parts[pk] for key, parts in children.items()})
    return by_parent


def _stored(device: Device, table: Table) -> dict[int, list[Data]]:
    by_parent = defaultdict(list)
    for row in table.rows_of(device).values("id", "position", table.parent_column, *table.columns):
        by_parent[row.pop(table.parent_column)].append(row)
    return by_parent


def _write(device: Device, table: Table, parents: Sequence[tuple[int, Data]]) -> None:
    """Rows are reused in order: a small edit writes little, and the admin's links stay good."""
    stored, columns = _stored(device, table), table.columns
    kept, written, surplus = [], [], list[int]()
    new, changed = list[Any](), list[Any]()
    for parent_pk, parent in parents:
        old, wanted = stored[parent_pk], parent[table.key]
        surplus.extend(row["id"] for row in old[len(wanted) :])
        for position, part in enumerate(wanted):
            fields = {"position": position + 1, **{name: part[name] for name in columns}}
            pk = old[position].pop("id") if position < len(old) else None
            if pk is not None and fields == old[position]:
                kept.append((pk, part))
                continue
            row = table.model(pk=pk, **fields, **{table.parent_column: parent_pk})
            written.append((row, part))
            (new if pk is None else changed).append(row)

    rows = table.model.objects
    for start in range(0, len(surplus), BATCH):
        rows.filter(pk__in=surplus[start : start + BATCH]).delete()
    rows.bulk_create(new, BATCH)
    # An upsert, because bulk_update builds a CASE branch for every cell.
    rows.bulk_create(
        changed,
        BATCH,
        update_conflicts=True,
        unique_fields=["id"],
        update_fields=["position", *columns],
    )
    for child in table.children:
        _write(device, child, kept + [(row.pk, part) for row, part in written])
