"""The container of old Office files and of OLE objects: streams in folders."""

from io import StringIO

from xlrd.compdoc import CompDoc


class Compound:
    def __init__(self, content: bytes) -> None:
        self._file = CompDoc(content, logfile=StringIO())
        self._short_bytes = int.from_bytes(content[56:60], "little")

    def stream(self, path: str) -> bytes:
        """Empty if there is none."""
        entry = self._file._dir_search(path.split("/"))  # type: ignore[attr-defined]
        if entry is None:
            return b""
        if entry.tot_size < self._short_bytes:
            self._require_end(entry.first_SID)
        content, start, length = self._file.locate_named_stream(path)
        return bytes(content[start : start + length]) if content else b""

    def held(self, folder: str = "") -> bytes:
        """The file that an object wraps, or its workbook's records."""
        names = ("Package", "package_stream", "Workbook", "Book")
        return next(filter(None, (self.stream(folder + name) for name in names)), b"")

    def _require_end(self, sector: int) -> None:
        """xlrd would follow a circle of short sectors for ever."""
        for _ in range(len(self._file.SSAT) + 1):
            if sector < 0:
                return
            sector = self._file.SSAT[sector]
        raise ValueError("a stream without an end")
