"""The PDF and the verdict, against an office suite working on the same device."""

import os
from collections.abc import Iterator
from datetime import date

from benchmarks import office
from benchmarks.gauges import family_peak_mb, fresh_process, peak_mb, timed
from benchmarks.lab import Engineer, wait_for_exhibits
from benchmarks.samples import RULES, wifi_device
from benchmarks.table import Row, faster
from evaluations import tasks
from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Imprint
from evaluations.models import Exhibit
from evaluations.rules.engine import evaluate
from evaluations.services import imprints

_WARM_UP_CHANNELS = 12


def small_pdf(quick: bool) -> Iterator[Row]:
    yield _pdf_against_docx(12, repeats=1 if quick else 7, at_least=20)


def large_pdf(quick: bool) -> Iterator[Row]:
    channels = 200 if quick else 2000
    yield _pdf_against_docx(channels, repeats=1 if quick else 3, at_least=10)

    engineer = Engineer()
    exhibit = engineer.request_pdf(engineer.new_device(channels))
    with fresh_process() as worker:
        pid = worker.submit(os.getpid).result()
        job = worker.submit(_run_job, exhibit.pk)
        total_mb, own_mb = family_peak_mb(pid, job.done), peak_mb(pid)
        job.result()
    wait_for_exhibits()
    yield Row(
        f"Exhibit PDF, {channels:,} channels: peak memory",
        f"{total_mb:.0f} MB with its renderer; {own_mb:.0f} MB is the worker's",
        target="< 400 MB",
        met=total_mb < 400,
    )


def evaluation(quick: bool) -> Iterator[Row]:
    channels, repeats = (100, 1) if quick else (2000, 3)
    ours: list[float] = []
    theirs: list[float] = []
    for size in (_WARM_UP_CHANNELS, *[channels] * repeats):
        device = wifi_device(size)
        with timed(ours):
            result = evaluate(device)
        workbook = export("xlsx", device, result, RULES, Imprint(date.today(), "0" * 64))
        office.recalculate(workbook, size, theirs)
    work = f"Evaluate {channels:,} channels, with headroom"
    yield faster(work, ours[1:], "recalculating its XLSX", theirs[1:], at_least=20)


def _pdf_against_docx(channels: int, *, repeats: int, at_least: float) -> Row:
    engineer = Engineer()
    ours: list[float] = []
    theirs: list[float] = []
    for size in (_WARM_UP_CHANNELS, *[channels] * repeats):
        exhibit = engineer.request_pdf(engineer.new_device(size))
        with timed(ours):
            _run_job(exhibit.pk)
        wait_for_exhibits()
        stored, imprint = exhibit.evaluation, imprints.thaw(exhibit.imprint_json)
        office.convert_to_pdf(export("docx", stored.input, stored.result, RULES, imprint), theirs)
    work = f"Exhibit PDF, {channels:,} channels"
    return faster(work, ours[1:], "converting its DOCX", theirs[1:], at_least=at_least)


def _run_job(pk: int) -> None:
    """All that a worker does for one message: claim, load, typeset and store."""
    tasks.run_job(Exhibit._meta.label, pk)
