"""From what was read, and what the user adds to it, to the device that an import would save."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from evaluations.importers import merging, placing
from evaluations.importers.placing import Data
from evaluations.importers.tables.reading import Reading
from evaluations.rules.device import Device
from evaluations.rules.problems import BadInput
from evaluations.rules.validation import build_device


@dataclass(frozen=True)
class Options:
    gain_dbi: float | None = None
    """For every imported row that gives none."""
    distance: placing.DistanceChoice = ""

    # For a new device.
    details: Mapping[str, str] = field(default_factory=dict)
    """Such as its name. Those that are not empty win over the file's."""
    rules: tuple[str, ...] = ()
    use: Data | None = None
    """A condition. A whole device's own conditions and rule sets win over these two."""

    # For an existing device.
    how: merging.How = "add"
    radio_names: Mapping[str, str] = field(default_factory=dict)
    """What to call the table's radios."""
    keep_sar: bool = False


@dataclass(frozen=True)
class Proposal:
    device: Device
    warnings: list[str]
    distances: list[str]
    """Where the table's distance is not the condition's, and which applies."""
    outdates_sar: bool = False


def propose_new(reading: Reading, options: Options) -> Proposal:
    """Raises BadInput."""
    data, warnings = _with_gain(reading, options)
    data |= {key: text for key, text in options.details.items() if text}
    if options.rules and not reading.is_whole_device:
        data["rules"] = options.rules
    found: list[placing.Disagreement] = []
    if options.use and not (reading.is_whole_device and data.get("conditions")):
        data["conditions"], found = placing.settle_use(options.use, data, options.distance)
    return Proposal(build_device(data), warnings, placing.describe(found))


def propose_change(device: Device, reading: Reading, options: Options) -> Proposal:
    """Raises BadInput."""
    imported, warnings = _with_gain(reading, options)
    is_whole = options.how == "replace-device"
    if is_whole and not reading.is_whole_device:
        raise BadInput("A power table cannot replace a whole device, only its radios.")
    if not is_whole:
        _rename(imported, options.radio_names)
        if reading.is_whole_device:
            warnings.append(
                "Only the file’s radios are taken, not its conditions, groups or reported SAR."
            )
    data, consequences = merging.merge(device, imported, options.how)
    if not data.get("conditions"):
        data["conditions"] = [_placement(each) for each in imported.get("conditions", [])]
    data["conditions"], found = placing.settle(data["conditions"], imported, options.distance)
    merged, sar, outdated = merging.review_sar(device, build_device(data), keep=options.keep_sar)
    return Proposal(merged, sar + warnings + consequences, placing.describe(found), outdated)


def _placement(condition: Data) -> Data:
    """Without what it says of SAR, which is not taken along with radios."""
    return condition | {"reported_sar_w_kg": {}, "peak_spacings": []}


def _normalised(reading: Reading) -> Data:
    """In the form of a stored device, so the two compare, but a stated 0 dB loss stays stated."""
    data = build_device(reading.data).to_data()
    for radio, given in zip(data.get("radios", []), reading.data.get("radios", []), strict=True):
        if reading.is_whole_device or given.get("cable_loss_db") is not None:
            radio.setdefault("cable_loss_db", 0)
    return data


def _with_gain(reading: Reading, options: Options) -> tuple[Data, list[str]]:
    data = _normalised(reading)
    if options.gain_dbi is None:
        return data, []
    lacking = list(filter(merging.lacks_gain, data.get("radios", [])))
    for radio in lacking:
        radio["gain_dbi"] = options.gain_dbi
    return data, [] if lacking else ["Every row has its own gain, so the one typed is not used."]


def _rename(data: Data, names: Mapping[str, str]) -> None:
    radios = data.get("radios", [])
    for radio in radios:
        radio["name"] = names.get(radio["name"]) or radio["name"]
    for name, count in Counter(radio["name"] for radio in radios).items():
        if count > 1:
            raise BadInput(f"Two of the table’s radios are both imported as “{name}”.")
    for condition in data.get("conditions", []):
        own = condition.get("radio_distances_mm", {})
        condition["radio_distances_mm"] = {names.get(key) or key: mm for key, mm in own.items()}
