"""Two short exhibits to check: 10 mW at 5 mm and 2.45 GHz is 3.13, and 4 mW is 1.25."""

_TEXT = """\
RF exposure statement, FCC ID: 2AXYZ-TC1

The SAR test exclusion of KDB 447498 D01 is applied at a separation distance of 5 mm.

| Mode | Frequency (MHz) | Max tune-up power (mW) | Distance (mm) | Result | Limit |
|---|---|---|---|---|---|
| 802.11b | 2450 | {power} | 5 | {result} | 3.0 |

Conclusion: no SAR test is required.
"""
RIGHT = _TEXT.format(power="4.00", result="1.25")
WRONG = _TEXT.format(power="10.00", result="1.28")  # 10 / 5 / √2.45
