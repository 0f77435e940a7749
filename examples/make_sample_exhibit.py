"""Writes docs/sample-exhibit.pdf: an invented device, as an invented lab would issue it."""

from datetime import date
from pathlib import Path

from evaluations.exhibits.export import export
from evaluations.exhibits.imprint import Approval, Imprint, Revision
from evaluations.importers.device_file import read_device_file
from evaluations.rules.engine import evaluate
from evaluations.rules.result import fingerprint, to_json

HERE = Path(__file__).parent

device = read_device_file((HERE / "trail-camera.json").read_bytes())
result = evaluate(device)
imprint = Imprint(
    evaluated_on=date(2026, 3, 2),
    fingerprint=fingerprint(to_json(device.to_data()), to_json(result)),
    lab_name="Example Test Laboratory",
    lab_address="1 Sample Road, Example City",
    accreditation="An invented lab and device, for illustration only",
    prepared_by="Test engineer",
    approval=Approval("RFX-2026-0001", (Revision(1, date(2026, 3, 4), ""),), "Technical reviewer"),
)
content = export("pdf", device, result, device.rules[0], imprint)
(HERE.parent / "docs" / "sample-exhibit.pdf").write_bytes(content)
