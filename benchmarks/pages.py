"""The pages that an engineer waits for."""

from collections.abc import Iterator

from django.conf import settings
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from benchmarks.browsing import ask_live_verdict, open_editor, open_page, retyped, save
from benchmarks.device_list import FEW, MANY, measure
from benchmarks.gauges import timed
from benchmarks.lab import Engineer
from benchmarks.table import Row, slower
from tests.support.processes import serve
from tests.support.visitor import Visitor

_CHANNELS = 50
_EMPTY_PAGE = "/review/"
_WARM_UPS = 2


def editor(quick: bool) -> Iterator[Row]:
    engineer, rounds = Engineer(), _WARM_UPS + (3 if quick else 31)
    device = engineer.new_device(_CHANNELS)
    empty: list[float] = []
    live: list[float] = []
    saving: list[float] = []
    with serve(settings.DATA_DIR) as server:
        visitor = Visitor(server.url, engineer.user)
        for _ in range(rounds):
            page = open_editor(visitor, device)
            typed, final = retyped(page, _CHANNELS), retyped(page, _CHANNELS)
            with timed(empty):
                open_page(visitor, _EMPTY_PAGE)
            with timed(live):
                ask_live_verdict(visitor, device, typed)
            with timed(saving):
                open_page(visitor, save(visitor, device, final))
    if device.evaluations.count() != rounds + 1:
        raise RuntimeError("Not every save was stored.")

    few, many = _queries(engineer, _CHANNELS), _queries(engineer, 10 * _CHANNELS)
    for at, (work, times) in enumerate([("Live verdict", live), ("Save and verdict", saving)]):
        ours, theirs = times[_WARM_UPS:], empty[_WARM_UPS:]
        yield slower(f"{work}, {_CHANNELS} channels", ours, "an empty page", theirs, at_most=5)
        yield Row(
            f"{work}, {10 * _CHANNELS} channels: queries",
            str(many[at]),
            f"{few[at]}, {_CHANNELS} channels",
            f"{many[at] / few[at]:.2f}× the queries",
            "the same",
            many[at] == few[at],
        )


def device_list(quick: bool) -> Iterator[Row]:
    for label, many_seconds, few_seconds in measure(quick):
        work = f"{label}, {MANY:,} devices, PostgreSQL"
        yield slower(work, [many_seconds], f"{FEW} devices", [few_seconds], at_most=2)


def _queries(engineer: Engineer, channels: int) -> tuple[int, int]:
    """Of the live verdict, and of a save with its verdict page."""
    client, device = Client(SERVER_NAME="localhost"), engineer.new_device(channels)
    client.force_login(engineer.user)
    fields = retyped(open_editor(client, device), channels)
    with CaptureQueriesContext(connection) as queries:
        ask_live_verdict(client, device, fields)
        live = len(queries)
        open_page(client, save(client, device, fields))
        return live, len(queries) - live
