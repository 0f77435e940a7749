"""The device list and its search on PostgreSQL, with many devices and with few."""

import os
import statistics
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing import get_context

import django
from django.core.management import call_command
from django.db import connection
from django.db.models import Model
from django.test import Client

from evaluations.rules.device import FORMAT
from evaluations.rules.validation import build_device
from rfexposure import environment

MANY, FEW, EVALUATIONS_EACH = 100_000, 100, 10

# Each finds as many rows for its page among few devices as among many.
PAGES = {
    "Device list": ("/", 50),
    "Device list, filtered by verdict": ("/?verdict=fail", 20),
    "Search that finds few": ("/?q=theodolite", 5),
    "Search that finds many": ("/?q=sensor", 50),
}
_KIND = """CASE WHEN n <= 5 THEN 'Theodolite' WHEN n % 3 > 0 THEN 'Door sensor'
    ELSE (ARRAY['Camera', 'Gateway', 'Headset', 'Tracker', 'Meter'])[1 + n % 5] END"""
_DEVICE = {
    "name": f"{_KIND} || ' ' || n",
    "model": "'M-' || upper(left(md5(n::text), 6))",
    "fcc_id": "'XXX' || n",
    "applicant": "'Applicant ' || n % 500",
    "verdict": "CASE WHEN n <= 20 THEN 'fail' ELSE 'pass' END",
    "version": str(EVALUATIONS_EACH),
    "updated_at": "now() + n * interval '1 second'",  # so what is rare is also oldest
}
# The list never reads an evaluation, so these leave out the input and result, which are gigabytes.
_EVALUATION = {"device_id": "device", "number": "n", "device_json": "''", "result_json": "''"}


def measure(quick: bool) -> list[tuple[str, float, float]]:
    """Each page's label, and its median seconds with many devices and with few.

    It runs in a process of its own, so the caller's settings and database are left alone.
    """
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        raise RuntimeError("Set DATABASE_URL to a PostgreSQL server that may create databases.")
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(_measure, 7 if quick else 31).result()


def _measure(rounds: int) -> list[tuple[str, float, float]]:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["RFEXPOSURE_DATA_DIR"] = folder
        environment.prepare()
        django.setup()
        with _scratch("few") as few:
            call_command("migrate", verbosity=0)
            client = _signed_in_with_one_device()
            with _scratch("many", template=few) as many:
                for name, devices in ((few, FEW), (many, MANY)):
                    _use(name)
                    _fill(devices)
                seconds: dict[tuple[str, str], list[float]] = defaultdict(list)
                for name in (many, few) * rounds:
                    for label, (path, rows) in PAGES.items():
                        _use(name)  # the server, too, connects anew for each request
                        seconds[label, name].append(_time(client, path, rows))
    median = {key: statistics.median(each) for key, each in seconds.items()}
    return [(label, median[label, many], median[label, few]) for label in PAGES]


def _time(client: Client, path: str, rows: int) -> float:
    connection.ensure_connection()
    start = time.perf_counter()
    response = client.get(path)
    seconds = time.perf_counter() - start
    if (shown := response.content.count(b'<th scope="row"')) != rows:
        raise RuntimeError(f"{path} shows {shown} devices, not {rows}.")
    return seconds


def _use(database: str) -> None:
    connection.close()
    connection.settings_dict["NAME"] = database


def _execute(statement: str) -> None:
    with connection.cursor() as cursor:
        cursor.execute(statement)


@contextmanager
def _scratch(suffix: str, template: str = "template1") -> Iterator[str]:
    before, name = connection.settings_dict["NAME"], f"rfexposure_list_{os.getpid()}_{suffix}"
    _execute(f"CREATE DATABASE {name} TEMPLATE {template}")
    try:
        _use(name)
        yield name
    finally:
        _use(before)
        _execute(f"DROP DATABASE {name}")


def _signed_in_with_one_device() -> Client:
    from evaluations.models import Lab, Membership, User
    from evaluations.services.devices import create_device

    lab = Lab.objects.create(name="Benchmark")
    user = User.objects.create_user("engineer@example.com", name="Engineer")
    Membership.objects.create(user=user, lab=lab)
    create_device(user, lab, build_device({"format": FORMAT, "name": "First"}))
    client = Client(headers={"host": "localhost"})
    client.force_login(user)
    return client


def _fill(devices: int) -> None:
    from evaluations.models import Device, Evaluation

    with _unchecked(Device), _unchecked(Evaluation):
        _multiply(Device, _DEVICE, f"generate_series(1, {devices - 1}) n")
        numbers = f"generate_series(2, {devices}) device, generate_series(1, {EVALUATIONS_EACH}) n"
        _multiply(Evaluation, _EVALUATION | {"summary": "''"}, numbers)
    _execute(f"VACUUM ANALYZE {Device._meta.db_table}")
    _execute("ANALYZE")


def _multiply(model: type[Model], changed: dict[str, str], series: str) -> None:
    """Copy the table's one row for each row of the series."""
    table = model._meta.db_table
    columns = [str(field.column) for field in model._meta.fields if not field.primary_key]
    values = ", ".join(changed.get(column, column) for column in columns)
    _execute(f"INSERT INTO {table} ({', '.join(columns)}) SELECT {values} FROM {table}, {series}")


@contextmanager
def _unchecked(model: type[Model]) -> Iterator[None]:
    """Foreign keys and plain indexes are far quicker made at the end than kept row by row."""
    table = model._meta.db_table
    with connection.cursor() as cursor:
        cursor.execute(
            f"""SELECT 'ALTER TABLE {table} DROP CONSTRAINT ' || conname,
                'ALTER TABLE {table} ADD CONSTRAINT ' || conname || ' ' || pg_get_constraintdef(oid)
            FROM pg_constraint WHERE conrelid = '{table}'::regclass AND contype = 'f'
            UNION ALL SELECT 'DROP INDEX ' || indexrelid::regclass, pg_get_indexdef(indexrelid)
            FROM pg_index WHERE indrelid = '{table}'::regclass AND NOT indisunique"""
        )
        statements = cursor.fetchall()
    for drop, _ in statements:
        _execute(drop)
    yield
    for _, make in statements:
        _execute(make)
