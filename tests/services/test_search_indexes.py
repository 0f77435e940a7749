import pytest
from django.db import connection
from django.http import QueryDict

from evaluations.forms.search import SearchForm
from evaluations.models import Device
from evaluations.models.search import SEARCH_INDEXES, index_search

pytestmark = pytest.mark.skipif(connection.vendor != "postgresql", reason="PostgreSQL's indexes")


def execute(*statements):
    with connection.cursor() as cursor:
        for statement in statements:
            cursor.execute(statement)


def search(words):
    return SearchForm(QueryDict(f"q={words}"), ()).narrow(Device.objects.order_by())


def test_every_searched_field_is_served_by_its_index(db):
    execute("SET LOCAL enable_seqscan = off")
    plan = search("camera").explain()
    assert [name for name in SEARCH_INDEXES if name not in plan] == []


def test_search_works_where_the_extension_is_missing(lab, engineer, caplog):
    execute("DROP EXTENSION pg_trgm CASCADE")
    device = Device.objects.create(lab=lab, name="Trail camera", updated_by=engineer)

    def not_installed(run, sql, *rest):
        return run(sql.replace("pg_trgm", "not_installed"), *rest)

    with connection.execute_wrapper(not_installed):
        index_search("default")
    assert "with no index it is slow" in caplog.text
    assert list(search("camera")) == [device]
