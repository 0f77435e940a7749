"""The file or paste in a request. A preview carries it in its form, so nothing is stored early."""

from base64 import b64decode, b64encode

from django.core.exceptions import BadRequest
from django.http import HttpRequest

from evaluations.rules.limits import FILE_BYTES
from evaluations.services.imports import Source


def source_in(request: HttpRequest) -> Source | None:
    """A newly given one wins over the one that is carried."""
    data = request.POST
    if upload := request.FILES.get("file"):
        # One byte too many is enough for the reader to refuse it.
        return Source(upload.read(FILE_BYTES + 1), upload.name or "")
    for name in ("pasted_html", "pasted"):
        if (text := data.get(name, "")).strip():
            return Source(text.replace("\r\n", "\n").encode())
    if not data.get("carried"):
        return None
    try:
        return Source(b64decode(data.get("carried", "")), data.get("carried_name", ""))
    except ValueError as error:
        raise BadRequest("The file in this form is damaged.") from error


def carried(request: HttpRequest, source: Source) -> dict[str, str]:
    """The fields that bring a source back. Pasted text stays text, so that it can be mended."""
    text = request.POST.get("pasted", "").replace("\r\n", "\n")
    if text.encode() == source.content:
        return {"pasted": text}
    if len(source.content) > FILE_BYTES:
        return {}
    return {"content": b64encode(source.content).decode(), "name": source.name}
