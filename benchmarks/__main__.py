"""Measure the product against its targets, and print a Markdown table."""

import argparse
import os
import platform
import re
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from importlib.metadata import version
from pathlib import Path
from urllib.parse import urlsplit
from uuid import uuid4

import psycopg

from benchmarks.catalogue import BENCHMARKS
from benchmarks.table import HEADER, Row
from evaluations.rules.version import VERSION
from tests.support.processes import environment


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(BENCHMARKS))
    parser.add_argument("--quick", action="store_true", help="small sizes, to see that it runs")
    parser.add_argument("--report", type=Path, metavar="PDF", help="for `report` to read")
    args = parser.parse_args()
    if unknown := [name for name in args.names if name not in BENCHMARKS]:
        parser.error(f"there is no benchmark {unknown[0]}; choose from {', '.join(BENCHMARKS)}")
    if args.report and not args.report.is_file():
        parser.error(f"there is no file {args.report}")
    if sys.platform != "linux":
        parser.error("the benchmarks read memory from /proc, so they need Linux")

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    url, started = os.environ.get("DATABASE_URL", ""), time.monotonic()
    url = url if url.startswith("postgres") else ""
    if args.quick:
        print("Quick run: the sizes are small, so nothing is judged against its target.\n")
    print(f"{_machine(url)}\n\n{HEADER}", flush=True)
    names = args.names or (["report"] if args.report else list(BENCHMARKS))
    ran = [_run(name, url, args.report, quick=args.quick) for name in names]
    print(f"\nThe run took {time.monotonic() - started:.0f} s.")
    return 0 if all(ran) else 1


def _run(name: str, url: str, report: Path | None, *, quick: bool) -> bool:
    """In a process, folder and database of its own. False if it broke."""
    benchmark = BENCHMARKS[name]
    missing = [program for program in benchmark.programs if not shutil.which(program)]
    missing += ["DATABASE_URL"] * (benchmark.postgresql and not url)
    if missing:
        print(Row(benchmark.title, f"not run: needs {' and '.join(missing)}").line(), flush=True)
        return True
    try:
        with ExitStack() as stack:
            env = environment(stack.enter_context(tempfile.TemporaryDirectory()))
            env["BENCHMARK_REPORT"] = str(report.resolve()) if report else ""
            if benchmark.postgresql:
                env["DATABASE_URL"] = stack.enter_context(_scratch_database(url))
            command = [sys.executable, "-m", "benchmarks.run", name, *["--quick"] * quick]
            _run_to_end(command, env)
    except (subprocess.CalledProcessError, psycopg.Error) as error:
        print(error, file=sys.stderr)
        print(Row(benchmark.title, "broke: see the error output").line(), flush=True)
        return False
    return True


def _run_to_end(command: list[str], env: dict[str, str]) -> None:
    """When interrupted, gives the benchmark time to stop its servers."""
    process = subprocess.Popen(command, env=env, start_new_session=True)
    try:
        if code := process.wait():
            raise subprocess.CalledProcessError(code, command)
    finally:
        process.terminate()
        with suppress(subprocess.TimeoutExpired):
            process.wait(30)
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


@contextmanager
def _scratch_database(url: str) -> Iterator[str]:
    name = f"rfexposure_benchmark_{uuid4().hex[:12]}"
    with psycopg.connect(url, autocommit=True) as server:
        server.execute(f"CREATE DATABASE {name}")
        try:
            yield urlsplit(url)._replace(path=f"/{name}").geturl()
        finally:
            server.execute(f"DROP DATABASE {name} WITH (FORCE)")


def _machine(url: str) -> str:
    model = re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text())
    memory_gb = os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9
    versions = [
        f"RF Exposure {VERSION}",
        f"Python {platform.python_version()}",
        *(f"{package} {version(package)}" for package in ("Django", "typst", "pypdfium2")),
    ]
    if shutil.which("soffice"):
        answer = subprocess.run(["soffice", "--version"], capture_output=True, text=True)
        versions.append(" ".join(answer.stdout.split()[:2]))
    if url:
        try:
            with psycopg.connect(url) as server:
                versions.append(f"PostgreSQL {server.info.server_version // 10_000}")
        except psycopg.Error:
            versions.append("PostgreSQL unreachable")
    return (
        f"{model[1] if model else platform.machine()}, {len(os.sched_getaffinity(0))} cores, "
        f"{memory_gb:.0f} GB, Linux; load average {os.getloadavg()[0]:.1f} at the start.\n"
        f"{', '.join(versions)}. LibreOffice's times include its start-up."
    )


if __name__ == "__main__":
    sys.exit(main())
