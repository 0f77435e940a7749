"""The OpenAPI document as a page. The usual viewers need inline styles, which the CSP forbids."""

import json
from collections.abc import Iterator
from typing import Any, NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe
from ninja import NinjaAPI
from ninja.openapi.docs import DocsBase

Json = dict[str, Any]


class Entry(NamedTuple):
    """A parameter, or a key of an object."""

    name: str
    kind: str
    required: bool
    default: str
    description: str


class Manual(DocsBase):
    def render_page(self, request: HttpRequest, api: NinjaAPI, **kwargs: Any) -> HttpResponse:
        document = api.get_openapi_schema()
        shapes = [
            {"name": name, "description": _prose(schema), "entries": list(_keys(schema))}
            | ({} if "properties" in schema else {"kind": _kind(schema)})
            for name, schema in sorted(document["components"]["schemas"].items())
        ]
        operations = [
            _operation(method, path, operation)
            for path, methods in document["paths"].items()
            for method, operation in methods.items()
        ]
        context = {"about": _prose(document["info"]), "operations": operations, "shapes": shapes}
        return render(request, "api/manual.html", context)


def _operation(method: str, path: str, operation: Json) -> Json:
    answers = sorted(operation["responses"].items())
    return {
        "id": operation["operationId"],
        "title": operation["summary"].capitalize(),
        "method": method.upper(),
        "path": path,
        "description": _prose(operation),
        "entries": [
            _entry(each["name"], each["schema"], each["required"])
            for each in operation["parameters"]
            if each["in"] == "query"
        ],
        "body": _content(operation["requestBody"]) if "requestBody" in operation else "",
        "answers": [(status, _content(answer)) for status, answer in answers if status < 400],
    }


def _keys(schema: Json) -> Iterator[Entry]:
    for name, part in schema.get("properties", {}).items():
        yield _entry(name, part, name in schema.get("required", ()))


def _entry(name: str, schema: Json, required: bool) -> Entry:
    default = schema.get("default")
    shown = "" if default in (None, "", [], {}, ()) else json.dumps(default)
    return Entry(name, _kind(schema), required, shown, _prose(schema))


def _content(message: Json) -> str:
    as_json = message["content"].get("application/json")
    return _kind(as_json["schema"]) if as_json else _prose(message)


def _kind(schema: Json) -> SafeString:
    if "$ref" in schema:
        return format_html('<a href="#shape-{0}">{0}</a>', schema["$ref"].rpartition("/")[2])
    if "anyOf" in schema:
        return mark_safe(" or ".join(map(_kind, schema["anyOf"])))
    if "enum" in schema or "const" in schema:
        return escape(", ".join(map(json.dumps, schema.get("enum") or [schema["const"]])))
    if "items" in schema:
        return format_html("list of {}", _kind(schema["items"]))
    if isinstance(values := schema.get("additionalProperties"), dict):
        return format_html("object of {}", _kind(values))
    return escape(schema.get("format") or schema.get("type", "any"))


def _prose(described: Json) -> SafeString:
    """Its description, with what stands between backticks as code."""
    pieces = described.get("description", "").split("`")
    return mark_safe(
        "".join(
            format_html("<code>{}</code>", piece) if index % 2 else escape(piece)
            for index, piece in enumerate(pieces)
        )
    )
