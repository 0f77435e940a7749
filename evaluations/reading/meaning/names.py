"""Tells a radio's name from a mode's, and either from a title."""

import re
from functools import lru_cache

from evaluations.quantities.notation import normalise
from evaluations.rules import catalogue_data as known

_LONGEST_CAPTION = 60
# Technologies that one radio serves in turn, so that they never transmit together.
_FAMILIES = {
    "Wi-Fi": [known.WIFI.named_by],
    "Bluetooth": [known.BLUETOOTH.named_by, known.BLUETOOTH_LE.named_by, "dqpsk|8-?dpsk"],
    "Cellular": [known.GSM.named_by, known.WCDMA.named_by, known.LTE.named_by, r"\b(5g )?nr\b"],
    "802.15.4": [known.IEEE_802_15_4.named_by],
    "LoRa": [known.LORA.named_by],
    "NFC": [known.NFC.named_by],
}
_MODE = re.compile(r"mode\b|802\.11 ?[a-z]|[fpa]sk\b|qam|ofdm|dsss|\book\b|mbps|\bband ?\w|模式")
_TITLE = re.compile(
    r"power|tabl|result|measur|data|test|expos|evaluat|report|conduct|antenna|tune|fcc|note|remark"
    r"|summary|value|page|sheet|limit|calcul|case|date|\bsar\b|\bmpe\b|\blab|ltd|\binc\b|功率"
    r"|[:=] ?\S|^[\W\d]*([mg]hz)?\W*$|^\d[\d.]* [a-z]{4}|(\S+ ){4}"
)
_NOTE = re.compile(r"(note|remark|comment|where|conclusion|tested|date|source|备注|注|\*|※)")
# Text recognition, and some keyboards, give Cyrillic capitals for the Latin ones.
_LOOKALIKES = str.maketrans("АВЕКМНОРСТХ", "ABEKMHOPCTX")


@lru_cache(maxsize=4096)
def family(name: str) -> str:
    """The kind of radio that a name points to, or empty."""
    text = normalise(name[:200].translate(_LOOKALIKES)).replace("_", " ")
    found = [kind for kind, patterns in _FAMILIES.items() if re.search("|".join(patterns), text)]
    return found[0] if len(found) == 1 else ""


def is_note(text: str) -> bool:
    return bool(_NOTE.match(normalise(text[:40])))


def is_caption(text: str) -> bool:
    """Short, and not a sentence or a statement of some value."""
    if len(text) > _LONGEST_CAPTION or is_note(text) or text.endswith((".", "。")):
        return False
    return not re.search(r"\d ?(db|mw|[cm]m\b)|=|^```|^page \d|fcc id", normalise(text))


def names_mode(text: str) -> bool:
    return bool(_MODE.search(normalise(text))) and not re.match(r"(?i)\W*worst", text)


def names_radio(text: str) -> bool:
    if re.match(r"(?i)\W*(radio|module|transmitter) ?:", text):
        return True
    return not names_mode(text) and (bool(family(text)) or not _TITLE.search(normalise(text)))


def tidy(caption: str) -> str:
    """A caption as a name.

    >>> tidy("TX 802.11b Mode"), tidy("### WIFI:"), tidy("Table 2: BLE output power")
    ('802.11b', 'WIFI', 'BLE')
    """
    latin = caption.translate(_LOOKALIKES)
    name = (latin if latin.isascii() else caption).strip("#*:： ")
    name = re.sub(r"(?i)^(table ?\d+|(test )?mode|radio|module|transmitter) ?[:.–—-] ?", "", name)
    name = re.sub(r"(?i)^(tx|for) | ?\bmode$", "", name)
    name = re.sub(r"(?i) (max\w* |conducted |output |tune.?up )*power\b.*$", "", name)
    return name.strip() or caption.strip()


def mode_key(name: str) -> str:
    """The same for `802.11n(20)` and `IEEE 802.11n-HT20`."""
    return re.sub(r"ieee|802\.?|mode|mhz|v?ht|[\W_]", "", normalise(name))
