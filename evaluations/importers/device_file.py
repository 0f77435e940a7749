"""Reads the JSON device file."""

import json
import re
from collections import Counter
from typing import Any

from evaluations.reading.formats.encoding import decode, require_size
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput, Problem
from evaluations.rules.validation import build_device


def is_device_file(content: bytes) -> bool:
    """Whether it starts as JSON does, in any encoding. A header such as `[MHz]` does not."""
    return bool(re.match(rb'[\s\x00\xef\xbb\xbf\xfe\xff]*(\{(?!\\)|\[[\s\x00]*[\[\]{"])', content))


def read_device_file(content: bytes) -> Device:
    require_size(content)
    text = decode(content)
    if not text.strip():
        raise BadInput("The file is empty.")
    try:
        # Every number in the format is a float or a label, and a huge integer must not overflow.
        data = json.loads(text, object_pairs_hook=_without_repeats, parse_int=_integer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise BadInput([Problem(f"not valid JSON ({error.msg})", place)]) from None
    except RecursionError:
        raise BadInput("The JSON is nested too deeply to be a device file.") from None
    return build_device(data)


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) < 18 else float(digits)


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """JSON would keep the last of two values silently, and the first could be the higher power."""
    data = dict(pairs)
    if len(data) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        raise BadInput(f"The key {key[:60]!r} appears twice in one object.")
    return data
