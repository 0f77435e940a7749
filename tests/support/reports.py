"""Small test reports of our own, as text and as PDF."""

import typst

TWO_MODES = """Radio,Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
Main,802.11b,2412,6,1
Main,802.11g,2412,5,1
Tag,BLE,2402,0,1
"""

QUESTIONED = """Mode,Frequency (MHz),Tune-up (dBm),Gain (dBi)
802.11b,2412,6,1

In boost mode the output may reach 15 dBm.
"""
"""At 5 mm, 6 dBm passes and 15 dBm does not."""


def report_pdf(mode, rows, *, gain_dbi, remark=""):
    """`rows` are pairs of a frequency in MHz and a power in dBm."""
    cells = "".join(f"[{mode}], [{mhz}], [{dbm}], " for mhz, dbm in rows)
    source = f"""
= 1 General information
#table(columns: 2,
  [Product name], [Garden sensor], [Model], [GS-7], [FCC ID], [2AAAA-GS7],
  [Applicant], [Example Gardens Ltd.], [Antenna gain], [{gain_dbi} dBi])
#pagebreak()
= 2 Conducted output power
#table(columns: 3, [Mode], [Frequency (MHz)], [Output power (dBm)], {cells})

{remark}
"""
    return typst.compile(source.encode())
