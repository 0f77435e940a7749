"""Post a bench's measurements as a new device, and fetch its draft exhibit.

    RFEXPOSURE_TOKEN=rfx_... python bench.py http://127.0.0.1:8000 exhibit.pdf

It needs only Python. It exits with 0 for a pass.
"""

import json
import os
import sys
import time
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import Request, urlopen

MEASURED_DBM = {2402: 3.1, 2440: 3.4, 2480: 2.9}  # by MHz; read these from your power meter

site, pdf = sys.argv[1:]


def call(method, path, body=None):
    headers = {
        "Authorization": f"Bearer {os.environ['RFEXPOSURE_TOKEN']}",
        "Content-Type": "application/json",
    }
    data = json.dumps(body).encode() if body else None
    try:
        with urlopen(
            Request(site.rstrip("/") + path, data, headers, method=method), timeout=60
        ) as r:
            return r.read()
    except HTTPError as refusal:
        if refusal.code != 429:
            sys.exit(f"{refusal.code}: {refusal.read().decode()}")
        time.sleep(int(refusal.headers["Retry-After"]))
        return call(method, path, body)


channels = [
    {"frequency_mhz": mhz, "measurements": [{"value": dbm, "unit": "dBm"}]}
    for mhz, dbm in MEASURED_DBM.items()
]
mode = {"name": "GFSK", "tune_up": "3±1", "channels": channels}
device = {
    "format": "rfexposure-device/1",
    "name": "Bench sample",
    "conditions": [{"name": "Body-worn", "distance_mm": 5}],
    "radios": [{"name": "BLE", "gain_dbi": 1.5, "modes": [mode]}],
}
saved = json.loads(call("POST", "/api/v1/devices", device))
print(saved["result"]["summary"])

evaluation = f"/api/v1/devices/{saved['id']}/evaluations/{saved['version']}"
exhibit = json.loads(call("POST", f"{evaluation}/exhibits?format=pdf"))
deadline = time.monotonic() + 300
while exhibit["status"] in ("queued", "running") and time.monotonic() < deadline:
    time.sleep(0.5)
    exhibit = json.loads(call("GET", exhibit["url"]))
if exhibit["status"] != "done":
    sys.exit(f"No exhibit: its status is {exhibit['status']}. {exhibit['error']}")
Path(pdf).write_bytes(call("GET", exhibit["file_url"]))
sys.exit(0 if saved["verdict"] == "pass" else 1)
