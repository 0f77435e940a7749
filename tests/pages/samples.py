"""Devices for the page tests."""

from evaluations.rules.validation import build_device


def wlan(tune_up="8±1", channels=(2412, 2462), distance_mm=5, **fields):
    mode = {
        "name": "802.11b",
        "tune_up": tune_up,
        "channels": [{"frequency_mhz": mhz} for mhz in channels],
    }
    return build_device(
        {
            "format": "rfexposure-device/1",
            "name": "Trail camera",
            "conditions": [{"name": "Body-worn", "distance_mm": distance_mm}],
            "radios": [{"name": "WLAN", "gain_dbi": 1, "modes": [mode]}],
        }
        | fields
    )


def everything():
    """Uses every field of the device file, and much that a flat table cannot say."""
    readings = [
        {"value": 12.5, "unit": "dBm", "detector": "peak", "chain": "A; left: 1"},
        {"value": 1.2345678901234567, "unit": "mW", "chain": "A; left: 1"},
        {"value": 0.002, "unit": "W", "chain": "B"},
    ]
    wlan_modes = [
        {
            "name": "802.11b",
            "duty_percent": 100 / 3,
            "duty_reason": "One slot in three",
            "tune_up": "7.6~9.6",
            "gain_dbi": 1.5,
            "channels": [
                {"label": "CH01", "frequency_mhz": 2412, "measurements": readings},
                {"frequency_mhz": 2437, "tune_up": "7.6~9.6", "quantity": "conducted"},
                {"frequency_mhz": 2462, "tune_up": "8±1", "gain_dbi": 0, "quantity": "erp"},
            ],
        },
        {"name": "Planned", "tune_up": "5", "gain_dbi": -2, "duty_percent": 50},
    ]
    remote = {
        "frequency_mhz": 433.05,
        "frequency_high_mhz": 434.79,
        "tune_up": "±3",
        "measurements": [{"value": 73.9, "unit": "dBuV/m", "distance_m": 3}],
    }
    return wlan(
        name='<b>相机</b> "&"',
        model="TC-1",
        fcc_id="XXXTC1",
        applicant="Example Ltd",
        applicant_address="1 Example Road\nExample City",
        data_source="Declared.\n" * 199,
        conditions=[
            {
                "name": "Worn",
                "distance_mm": 5.123456789012345,
                "reason": "Clip",
                "radio_distances_mm": {"Remote": 25, "WLAN": 6},
                "reported_sar_w_kg": {"WLAN": 0.4},
                "peak_spacings": [{"radios": ["WLAN", "Remote"], "distance_mm": 30}],
            },
            {
                "name": "Mast",
                "distance_mm": 200,
                "body_part": "extremity",
                "population": "occupational",
            },
        ],
        radios=[
            {
                "name": "WLAN",
                "antenna": "PCB trace",
                "antenna_gains_dbi": [1, 2],
                "correlated": False,
                "cable_loss_db": 0.5,
                "modes": wlan_modes,
            },
            {"name": "Spare"},
            {"name": "Remote", "gain_dbi": 0, "modes": [{"name": "ASK", "channels": [remote]}]},
        ],
        gain_table=True,
        simultaneous=[["Remote", "WLAN"]],
        antenna_spacings=[{"radios": ["WLAN", "Remote"], "distance_mm": 40}],
    )
