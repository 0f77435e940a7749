"""Real servers and workers under sustained work, on loopback."""

import os
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from functools import partial
from http.client import HTTPException
from statistics import median, quantiles
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.db import transaction

from benchmarks.browsing import open_editor, open_page, retyped, save
from benchmarks.gauges import resident_mb, timed
from benchmarks.lab import Engineer, wait_for_exhibits
from benchmarks.samples import RULES
from benchmarks.table import Row, duration, faster
from evaluations.models import Device, Evaluation, Exhibit, Heartbeat
from tests.support.processes import redis_server, serve, wait_until, worker
from tests.support.visitor import Visitor

_CHANNELS = 12
_GROWTH = 1.05


def two_workers(quick: bool) -> Iterator[Row]:
    rounds, batch = (1, 6) if quick else (4, 50)
    engineer, broker = Engineer(), settings.CELERY_BROKER_URL
    env = {"DATABASE_URL": os.environ["DATABASE_URL"], "CELERY_BROKER_URL": broker}
    times: dict[int, list[float]] = {1: [], 2: []}
    with redis_server(urlsplit(broker).port), _ready_worker(env):
        for _ in range(rounds):
            for count in times:
                with ExitStack() as second:
                    if count == 2:
                        second.enter_context(_ready_worker(env))
                    _export_batch(engineer, 4, [])  # a worker's first exhibit loads the fonts
                    _export_batch(engineer, batch, times[count])
    work = f"{rounds * batch} exhibits on two workers, per batch of {batch}"
    yield faster(work, times[2], "one worker", times[1], at_least=1.6)


@contextmanager
def _ready_worker(env: dict[str, str]) -> Iterator[None]:
    known = list(Heartbeat.objects.values_list("pk", flat=True))
    with worker(settings.DATA_DIR, **env):
        wait_until(Heartbeat.objects.exclude(pk__in=known).exists, "the worker")
        yield


def _export_batch(engineer: Engineer, size: int, times: list[float]) -> None:
    devices = [engineer.new_device(_CHANNELS) for _ in range(size)]
    with transaction.atomic():  # no worker is woken until all are queued
        for device in devices:
            engineer.request_pdf(device)
    with timed(times):
        wait_for_exhibits()


def server_memory(quick: bool) -> Iterator[Row]:
    rounds, small, large_channels = (2, 2, 200) if quick else (10, 19, 2000)
    engineer = Engineer()
    sizes_mb: list[float] = []
    with serve(settings.DATA_DIR) as server:
        visitor = Visitor(server.url, engineer.user)
        for _ in range(rounds):
            asked = []
            for channels in (large_channels, *[_CHANNELS] * small):
                asked.append(device := engineer.new_device(channels))
                visitor.post(f"/devices/{device.pk}/history/1/export/", {"rules": RULES})
            wait_for_exhibits()
            for device in asked:
                pk = Exhibit.objects.values_list("pk", flat=True).get(evaluation__device=device)
                open_page(visitor, f"/exhibits/{pk}/file/")
            sizes_mb.append(resident_mb(server.process.pid))
    total, last_mb, halfway_mb = rounds * (small + 1), sizes_mb[-1], sizes_mb[rounds // 2 - 1]
    yield Row(
        f"`serve` after {total} exhibits, {rounds} of {large_channels:,} channels",
        f"{last_mb:.0f} MB resident",
        f"{halfway_mb:.0f} MB, after {total // 2}",
        f"{last_mb / halfway_mb:.2f}× the memory",
        f"< 300 MB, and ≤ {_GROWTH}×",
        last_mb < 300 and last_mb <= _GROWTH * halfway_mb,
    )


@dataclass
class Tally:
    times: list[float] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    saved: list[Device] = field(default_factory=list)


def many_clients(quick: bool) -> Iterator[Row]:
    count, seconds = (5, 2) if quick else (50, 60)
    engineers, tally = [Engineer() for _ in range(count)], Tally()
    devices = [engineer.new_device(_CHANNELS) for engineer in engineers]
    with serve(settings.DATA_DIR) as server, ThreadPoolExecutor(count) as pool:
        visitors = [Visitor(server.url, engineer.user) for engineer in engineers]
        browse = partial(_browse, deadline=time.monotonic() + seconds, tally=tally)
        list(pool.map(browse, visitors, devices))
    if (stored := Evaluation.objects.count() - count) != len(tally.saved):
        tally.errors.append(f"{len(tally.saved)} saves were confirmed, but {stored} stored.")
    for error in sorted(set(tally.errors)):
        print(error, file=sys.stderr)
    p95 = quantiles(tally.times, n=20, method="inclusive")[-1]
    yield Row(
        f"{count} clients browsing and saving for {seconds} s, without pauses",
        f"{len(tally.errors)} errors in {len(tally.times):,} requests, {stored:,} of them saves; "
        f"median {duration(median(tally.times))}, p95 {duration(p95)}",
        target="no error",
        met=not tally.errors,
    )


def _browse(visitor: Any, device: Device, *, deadline: float, tally: Tally) -> None:
    while time.monotonic() < deadline:
        try:
            with timed(tally.times):
                open_page(visitor, "/")
            with timed(tally.times):
                editor = open_editor(visitor, device)
            fields = retyped(editor, _CHANNELS)
            with timed(tally.times):
                verdict = save(visitor, device, fields)
            tally.saved.append(device)
            with timed(tally.times):
                open_page(visitor, verdict)
        except (RuntimeError, OSError, HTTPException) as error:
            tally.errors.append(repr(error))
