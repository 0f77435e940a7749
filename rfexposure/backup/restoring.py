"""Filling an empty database from a backup, in one transaction, which covers the schema too."""

from collections.abc import Collection, Iterable
from pathlib import Path
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import Error, connection, models, transaction
from django.db.migrations.executor import MigrationExecutor

from evaluations.rules.problems import BadInput
from evaluations.services.snapshots import fields_of
from rfexposure.backup import archive, schema

# `migrate` fills these by itself. They are restored, because other rows refer to their keys.
_FILLED_BY_MIGRATE = {"auth_permission", "django_content_type"}


def restore(path: Path) -> archive.Manifest:
    with archive.verified(path) as (zipped, manifest):
        tables = _tables_of(manifest)
        try:
            # SQLite alters tables in a transaction only if its key checks were off beforehand.
            with connection.constraint_checks_disabled(), transaction.atomic():
                _clear_empty_database()
                _apply(manifest.migrations)
                for name, model in tables.items():
                    _load(model, archive.read_table(zipped, name))
                connection.check_constraints()
                _execute(connection.ops.sequence_reset_sql(no_style(), list(tables.values())))
                _apply(schema.known_migrations().keys() - set(manifest.migrations))
                # With nothing left to apply, this makes the triggers and any new permissions.
                call_command("migrate", interactive=False, verbosity=0)
        except BadInput:
            raise
        except (Error, ValidationError, KeyError, TypeError, ValueError) as error:
            raise BadInput(f"The backup cannot be loaded; nothing was changed: {error}") from error
    return manifest


def _tables_of(manifest: archive.Manifest) -> dict[str, type[models.Model]]:
    if unknown := schema.describe_unknown(manifest.migrations):
        raise archive.too_new(manifest, unknown)
    try:
        tables = schema.record_tables(manifest.migrations)
    except (LookupError, ValueError) as error:
        raise archive.damaged("its list of migrations has gaps") from error
    wanted = {name: {field.attname for field in fields_of(each)} for name, each in tables.items()}
    if wanted != {name: set(table.columns) for name, table in manifest.tables.items()}:
        raise archive.damaged("its tables are not those that its migrations make")
    return tables


def _clear_empty_database() -> None:
    """Drop our tables, whatever migration they are at, so that the backup's can be made."""
    is_postgresql, quote = connection.vendor == "postgresql", connection.ops.quote_name
    ours = schema.record_tables(schema.applied_migrations()).keys() | schema.LEFT_OUT
    present = set(connection.introspection.table_names())
    _refuse_data(present)
    if is_postgresql and present & ours:
        # A running server could save between the look and the drop. SQLite is locked already.
        _execute([f"LOCK TABLE {', '.join(map(quote, sorted(present & ours)))}"])
        _refuse_data(present)
    cascade = " CASCADE" if is_postgresql else ""
    _execute(f"DROP TABLE {quote(name)}{cascade}" for name in sorted(present & ours))


def _refuse_data(tables: set[str]) -> None:
    with connection.cursor() as cursor:
        for name in sorted(tables - schema.LEFT_OUT - _FILLED_BY_MIGRATE):
            cursor.execute(f"SELECT 1 FROM {connection.ops.quote_name(name)} LIMIT 1")
            if cursor.fetchone():
                raise BadInput(
                    f"The database {connection.settings_dict['NAME']} already has data (in {name}),"
                    " and was not changed. Restore into a new data folder (RFEXPOSURE_DATA_DIR) "
                    "or an empty database (DATABASE_URL)."
                )


def _apply(steps: Collection[schema.Step]) -> None:
    def settle(action: str, *_: Any) -> None:
        # PostgreSQL alters no table that has key checks waiting for the commit.
        if action == "apply_success" and connection.vendor == "postgresql":
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    nodes = executor.loader.graph.nodes
    plan: Any = [(nodes[step], False) for step in schema.known_migrations() if step in steps]
    executor.migrate([], plan)


def _load(model: type[models.Model], rows: Iterable[dict[str, Any]]) -> None:
    """By SQL, because saving a model would stamp its `auto_now` fields with today."""
    fields, quote = fields_of(model), connection.ops.quote_name
    table = quote(model._meta.db_table)
    columns = ", ".join(quote(str(field.column)) for field in fields)
    insert = f"INSERT INTO {table} ({columns}) VALUES ({', '.join(['%s'] * len(fields))})"
    # Both drivers take a generator, though the stubs ask for a list.
    values: Any = ([_stored(field, row[field.attname]) for field in fields] for row in rows)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {table}")  # a migration may have put rows in
        cursor.executemany(insert, values)


def _stored(field: "models.Field[Any, Any]", value: Any) -> Any:
    if value is None and field.null:
        return None
    return field.get_db_prep_value(field.to_python(value), connection)


def _execute(statements: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)
