"""Which tables hold records. The migrations say, so a new table needs no word here."""

from collections.abc import Collection

from django.conf import settings
from django.db import connection
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder
from django.db.migrations.state import ProjectState
from django.db.models import Model

from evaluations.rules.problems import BadInput

Step = tuple[str, str]
"""A migration's app and name."""

LEFT_OUT = {
    "django_migrations",
    "django_session",
    "evaluations_heartbeat",
    str(settings.CACHES["default"]["LOCATION"]),
}


def known_migrations() -> dict[Step, Migration]:
    """In the order in which they apply."""
    executor = MigrationExecutor(None)
    plan = executor.migration_plan(executor.loader.graph.leaf_nodes(), clean_start=True)
    return {(migration.app_label, migration.name): migration for migration, _ in plan}


def applied_migrations() -> set[Step]:
    """Refuses a database whose tables this version cannot know."""
    applied = set(MigrationRecorder(connection).applied_migrations())
    if unknown := describe_unknown(applied):
        raise BadInput(f"The database belongs to a newer version, with {unknown}. Upgrade first.")
    return applied


def describe_unknown(steps: Collection[Step]) -> str:
    unknown = set(steps) - known_migrations().keys()
    return f"migration {'.'.join(min(unknown))}" if unknown else ""


def record_tables(steps: Collection[Step]) -> dict[str, type[Model]]:
    """Each table's model, as it was after these migrations."""
    state = ProjectState()
    for step, migration in known_migrations().items():
        if step in steps:
            migration.mutate_state(state, preserve=False)
    return {
        model._meta.db_table: model
        for model in state.apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.db_table not in LEFT_OUT
    }
