"""The parts of an exhibit that show the rule and what it gives."""

from collections.abc import Iterator

from evaluations.exhibits.document import (
    Block,
    Column,
    Formula,
    Heading,
    Paragraph,
    Table,
    Working,
    table,
)
from evaluations.rules.device import Device
from evaluations.rules.display import (
    DASH,
    decibels,
    distance,
    figure,
    listed,
    plain,
    row_name,
    share,
    unrounded,
    value_and_limit,
    with_unit,
)
from evaluations.rules.result import (
    VERDICT_LABELS,
    Assessment,
    Check,
    Group,
    LimitTable,
    Result,
    Row,
    deciding_check,
)
from evaluations.rules.units import MOBILE_FROM_MM


def rule_section(result: Result, rules: str, assessments: list[Assessment]) -> Iterator[Block]:
    judged: list[Row | Group] = [
        each for a in assessments for part in (a["rows"], a["simultaneous"]) for each in part
    ]
    used = {check["method"] for each in judged for check in _shown_checks(each)}
    yield Heading("Rule applied")
    yield Paragraph(f"The evaluation follows {result['rule_sets'][rules]['citation']}.")
    for method_id, method in result["methods"].items():
        if method_id in used:
            yield Heading(f"{method['title']}: {method['clause']}", level=2)
            yield Formula(method["formula"], method["formula_typst"])
            yield Paragraph(f"Range: {method['scope']}. {method['explanation']}")
            if method["table"]:
                yield _limit_table(method["table"], {a["population"] for a in assessments})


def _shown_checks(judged: Row | Group) -> list[Check]:
    """A pass rests on one check. Anything else shows all that were tried."""
    deciding = deciding_check(judged)
    if deciding is None or judged["verdict"] != "pass":
        return judged["checks"]
    # A test that takes over from a sum of the same terms makes no sense without it.
    tried = judged["checks"][: judged["checks"].index(deciding)]
    return [*(c for c in tried if "terms" in c and c["terms"] == deciding["terms"]), deciding]


def _limit_table(limits: LimitTable, populations: set[str]) -> Block:
    rows = limits["rows"]
    if limits["columns"][0] == "Population":
        rows = [row for row in rows if row[0].lower() in populations]
    columns = [Column(title, numeric=index > 0) for index, title in enumerate(limits["columns"])]
    return table(columns, rows)


def results_section(result: Result, assessments: list[Assessment]) -> Iterator[Block]:
    with_rows = [assessment for assessment in assessments if assessment["rows"]]
    if with_rows:
        yield Heading("Results")
    for assessment in with_rows:
        name = f"{assessment['condition']}, {distance(assessment['distance_mm'])}"
        yield Heading(name, level=2)
        yield results_table(result, assessment)
        index = assessment["worst_row"] or 0
        row = assessment["rows"][index]
        steps = list(result["powers"][index]["working"])
        for check in _shown_checks(row):
            steps += _steps(result, check)
        yield Working(
            f"Worst case (marked): {row_name(row)}", [*steps, *filter(None, [row["note"]])]
        )


def _steps(result: Result, check: Check) -> list[str]:
    value, limit = (with_unit(text, check["unit"]) for text in value_and_limit(check))
    sign = "=" if value == limit else "≤" if check["passed"] else ">"
    outcome = f"{value} {sign} {limit}: {'met' if check['passed'] else 'not met'}"
    return [*check["working"], f"{outcome}, under {result['methods'][check['method']]['clause']}"]


def results_table(result: Result, assessment: Assessment) -> Table:
    rows = assessment["rows"]
    checks = [deciding_check(row) for row in rows]
    units = {check["unit"] for check in checks if check}
    several_methods = len({row["method"] for row in rows if row["method"]}) > 1
    several_radios = len({row["radio"] for row in rows}) > 1
    own_distances = any(row["distance_mm"] != assessment["distance_mm"] for row in rows)
    # A check that rounds its input is made on conducted power alone.
    needs_eirp = any(check is None or "unrounded" not in check for check in checks)
    shared_unit = f" ({min(units)})" if len(units) == 1 and min(units) else ""

    def cells(row: Row, check: Check | None) -> list[str]:
        unit = check["unit"] if check and len(units) > 1 else ""
        value, limit = value_and_limit(check) if check else (DASH, DASH)
        return [
            row["radio"] if several_radios else "",
            row["mode"],
            row["channel"],
            f"{row['frequency_mhz']:.7g}",
            plain(row["distance_mm"]) if own_distances else "",
            "" if row["conducted_mw"] is None else figure(row["conducted_mw"]),
            figure(row["eirp_mw"]) if needs_eirp and row["eirp_mw"] is not None else "",
            result["methods"][check["method"]]["label"] if check and several_methods else "",
            unrounded(check) if check and "unrounded" in check else "",
            with_unit(value, unit),
            with_unit(limit, unit),
            VERDICT_LABELS[row["verdict"]],
        ]

    return table(
        [
            Column("Radio", optional=True),
            Column("Mode"),
            Column("Channel", optional=True),
            Column("Frequency (MHz)", numeric=True),
            Column("Distance (mm)", numeric=True, optional=True),
            Column("Conducted (mW)", numeric=True, optional=True),
            Column("EIRP (mW)", numeric=True, optional=True),
            Column("Method", optional=True),
            Column("Unrounded", numeric=True, optional=True),
            Column(f"Value{shared_unit}", numeric=True),
            Column(f"Limit{shared_unit}", numeric=True),
            Column("Result"),
        ],
        [cells(*pair) for pair in zip(rows, checks, strict=True)],
        marked=assessment["worst_row"],
    )


def together_section(
    device: Device, result: Result, assessments: list[Assessment]
) -> Iterator[Block]:
    if not device.radios:
        return
    yield Heading("Simultaneous transmission")
    if len(device.radios) == 1:
        yield Paragraph("The device has one radio, so there is no simultaneous transmission.")
    elif device.simultaneous is None:
        yield Paragraph("Which radios transmit together is not stated, so all are taken to.")
    elif not device.simultaneous:
        yield Paragraph("It is declared that no two of the radios transmit at the same time.")
    else:
        yield Paragraph("It is declared that only the radios grouped here transmit together.")
    for assessment in assessments:
        for group in assessment["simultaneous"]:
            yield Heading(f"{listed(group['radios'])}: {assessment['condition']}", level=2)
            yield from _group(result, group)


def _group(result: Result, group: Group) -> Iterator[Block]:
    checks = _shown_checks(group)
    deciding = deciding_check(group)
    if deciding:
        unit = deciding.get("term_unit", "")
        yield table(
            [Column("Radio"), Column("Basis"), Column(f"Term ({unit})" if unit else "Term", True)],
            [[t["radio"], t["basis"], figure(t["value"])] for t in deciding.get("terms", [])],
        )
    steps = [step for check in checks for step in _steps(result, check)]
    title = VERDICT_LABELS[group["verdict"]]
    if deciding:
        title += f", at {share(deciding['ratio'])} of the limit"
    yield Working(title, [*steps, *filter(None, [group["note"]])])


def gain_section(device: Device, assessments: list[Assessment]) -> Iterator[Block]:
    with_gains = [assessment for assessment in assessments if assessment["band_gains"]]
    if not device.gain_table or not with_gains:
        return
    yield Heading("Highest antenna gain")
    yield table(
        [
            Column("Condition", optional=True),
            Column("Radio"),
            Column("Band"),
            Column("Frequency (MHz)", numeric=True),
            Column("Maximum power (dBm)", numeric=True),
            Column("Highest gain (dBi)", numeric=True),
        ],
        [
            [
                assessment["condition"] if len(assessments) > 1 else "",
                band["radio"],
                band["band"],
                "–".join(dict.fromkeys(map(plain, (band["low_mhz"], band["high_mhz"])))),
                decibels(band["max_dbm"]),
                decibels(band["max_gain_dbi"]),
            ]
            for assessment in with_gains
            for band in assessment["band_gains"]
        ],
    )
    together = any(assessment["simultaneous"] for assessment in with_gains)
    yield Paragraph(
        "These gains meet the RF exposure rule at the separation assessed. EIRP and ERP limits in "
        "a radio's own rule part may allow less. A dash means that gain does not decide the result."
        + (" Each holds while the other radios keep their stated gains." if together else ""),
        small=True,
    )


def separation_section(assessments: list[Assessment]) -> Iterator[Block]:
    separations = [(a, mm) for a in assessments if (mm := a["separation_mm"]) is not None]
    if separations:
        yield Heading("Separation to state in the manual")
    for assessment, separation_mm in separations:
        rows = assessment["rows"]
        mobile = list(dict.fromkeys(r["radio"] for r in rows if r["distance_mm"] >= MOBILE_FROM_MM))
        whole = len(mobile) == len({row["radio"] for row in rows})
        antennas = "the antennas" if whole else f"the antennas of {listed(mobile)}"
        lead = f"{assessment['condition']}: the" if len(assessments) > 1 else "The"
        text = (
            f"{lead} manual must tell users to install and operate the device with at least "
            f"{distance(separation_mm)} between {antennas} and any person."
        )
        if assessment["verdict"] == "fail":
            text += " The device has to be evaluated again at that separation."
        yield Paragraph(text)
