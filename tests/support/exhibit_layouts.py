"""The ways in which generated exhibits set out their numbers. A block is a sentence or a table."""

import io

import docx

# The unit, then the spellings of the label.
LABELS = {
    "mode": ("", "Mode", "Operating mode", "Modulation"),
    "mhz": ("MHz", "Frequency", "Freq.", "Channel frequency", "Tx frequency"),
    "ghz": ("GHz", "Frequency", "f"),
    "dbm": ("dBm", "Max tune-up power", "Maximum conducted power", "Output power"),
    "mw": ("mW", "Max tune-up power", "Maximum conducted power", "Output power"),
    "dbuv": ("dBµV/m", "Field strength at 3 m", "Field strength @3m"),
    "eirp": ("mW", "EIRP", "Maximum EIRP"),
    "erp": ("mW", "ERP", "Maximum ERP"),
    "compared": ("mW", "Power for comparison", "Evaluated power"),
    "dbi": ("dBi", "Antenna gain", "ANT Gain", "Peak gain"),
    "mm": ("mm", "Distance", "Min. separation", "Test separation distance"),
    "cm": ("cm", "Distance", "Separation distance", "Evaluation distance"),
    "exclusion": ("", "Result", "Calculated value", "Exclusion value", "Calculation result"),
    "sar_limit": ("", "Limit", "Threshold", "Exclusion limit"),
    "threshold": ("mW", "Power threshold", "Threshold", "Limit"),
    "density": ("mW/cm²", "Power density", "S", "MPE result"),
    "density_limit": ("mW/cm²", "Limit", "MPE limit", "Power density limit"),
    "ratio": ("", "MPE ratio", "Ratio"),
    "safe_cm": ("cm", "Distance at the limit", "Minimum safe distance", "MPE distance"),
}
OUTPUTS = {"exclusion", "sar_limit", "threshold", "density", "density_limit", "ratio", "safe_cm"}
SENTENCES = {
    "dbi": ("The antenna has a peak gain of {} dBi.", "Antenna gain: {} dBi"),
    "mm": ("The antenna stays at least {} mm from the user.", "Separation distance: {} mm"),
    "cm": ("People are kept at least {} cm from the antenna.", "Separation distance: {} cm"),
}


def _labelled(rng, lines, shared):
    """Sentences for some shared inputs, then labels with units, then each channel's numbers."""
    aside = [key for key in shared if rng.random() < 0.4]
    sentences = [rng.choice(SENTENCES[key]).format(shared[key]) for key in aside]
    rows = [line.cells | {k: v for k, v in shared.items() if k not in aside} for line in lines]
    if rng.random() < 0.25:
        rows = [row | {"ghz": f"{float(row['mhz']) / 1000:g}"} for row in rows]
    keys = [k for k in LABELS if k in rows[0] and not (k == "mhz" and "ghz" in rows[0])]
    labels = [(rng.choice(LABELS[key][1:]), LABELS[key][0]) for key in keys]
    return sentences, labels, [[row[key] for key in keys] for row in rows]


def _headings(labels):
    return [f"{label} ({unit})" if unit else label for label, unit in labels]


def table(rng, lines, shared):
    sentences, labels, rows = _labelled(rng, lines, shared)
    return [*sentences, [[*_headings(labels), "Verdict"], *([*row, "Pass"] for row in rows)]]


def two_row_heading(rng, lines, shared):
    sentences, labels, rows = _labelled(rng, lines, shared)
    names, units = zip(*labels, strict=True)
    return [[list(names), [unit and f"({unit})" for unit in units], *rows], *sentences]


def transposed(rng, lines, shared):
    sentences, labels, rows = _labelled(rng, lines, shared)
    return [*sentences, [list(each) for each in zip(_headings(labels), *rows, strict=True)]]


def label_list(rng, lines, shared):
    blocks, labels, rows = _labelled(rng, lines, shared)
    as_table = rng.random() < 0.5
    for row in rows:
        items = [[label, value, unit] for (label, unit), value in zip(labels, row, strict=True)]
        text = "\n".join(f"{label}: {value} {unit}".strip() for label, value, unit in items)
        blocks.append([["Parameter", "Value", "Unit"], *items] if as_table else text)
    return blocks


def equations(rng, lines, shared):
    blocks = [rng.choice(SENTENCES[key]).format(value) for key, value in shared.items()]
    style = rng.randrange(6)
    for line in lines:
        given = ", ".join(
            f"{LABELS[key][1]} = {value} {LABELS[key][0]}"
            for key, value in line.cells.items()
            if key not in {"mode", "mhz", *OUTPUTS}
        )
        blocks.append(f"{line.cells['mode']} at {line.cells['mhz']} MHz: {given}.")
        blocks.append(line.working[style % len(line.working)])
    return blocks


LAYOUTS = (table, equations, transposed, label_list, two_row_heading)


def _written(blocks, write_table):
    return "\n\n".join(b if isinstance(b, str) else write_table(b) for b in blocks).encode() + b"\n"


def as_text(blocks):
    return _written(blocks, lambda rows: "\n".join(map("\t".join, rows)))


def as_markdown(blocks):
    def write_table(rows):
        ruled = [rows[0], ["---"] * len(rows[0]), *rows[1:]]
        return "\n".join(f"| {' | '.join(row)} |" for row in ruled)

    return _written([f"# {blocks[0]}", *blocks[1:]], write_table)


def as_docx(blocks):
    document, file = docx.Document(), io.BytesIO()
    for block in blocks:
        if isinstance(block, str):
            for line in block.splitlines():
                document.add_paragraph(line)
            continue
        grid = document.add_table(0, len(block[0]))
        for row in block:
            for cell, text in zip(grid.add_row().cells, row, strict=True):
                cell.text = text
        document.add_paragraph()
    document.save(file)
    return file.getvalue()


WRITERS = {"txt": as_text, "md": as_markdown, "docx": as_docx}
