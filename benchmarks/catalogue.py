"""Every benchmark, and what it needs."""

from typing import NamedTuple


class Benchmark(NamedTuple):
    title: str
    function: str
    """As module:name. It takes `quick` and yields rows."""
    programs: tuple[str, ...] = ()
    postgresql: bool = False


BENCHMARKS = {
    "pdf": Benchmark("Exhibit PDF, small", "exhibits:small_pdf", ("soffice",)),
    "large-pdf": Benchmark("Exhibit PDF, large", "exhibits:large_pdf", ("soffice",)),
    "evaluate": Benchmark("Evaluate", "exhibits:evaluation", ("soffice",)),
    "scaling": Benchmark("Ten times the channels", "scaling:tenfold"),
    "report": Benchmark("Import a test report", "reading:whole_report", ("pdftotext",)),
    "editor": Benchmark("Save and live verdict", "pages:editor"),
    "list": Benchmark("Device list and search", "pages:device_list", postgresql=True),
    "workers": Benchmark("Two workers", "load:two_workers", ("redis-server",), postgresql=True),
    "memory": Benchmark("Memory of `serve`", "load:server_memory"),
    "clients": Benchmark("Many clients", "load:many_clients"),
}
