"""Which channels an exhibit prints."""

from evaluations.rules.result import BADNESS, Assessment, Row, deciding_check


def worst_of_each_mode(assessments: list[Assessment]) -> list[int]:
    """The rows that are the worst of their mode in any condition, as indexes in order."""
    chosen = set()
    for assessment in assessments:
        rows, modes = assessment["rows"], dict[tuple[str, str], list[int]]()
        for index, row in enumerate(rows):
            modes.setdefault((row["radio"], row["mode"]), []).append(index)
        for indexes in modes.values():
            severities = {i: (i == assessment["worst_row"], _severity(rows[i])) for i in indexes}
            chosen.add(max(indexes, key=severities.__getitem__))
    return sorted(chosen)


def _severity(row: Row) -> tuple[int, float, float]:
    check = deciding_check(row)
    if check is None:
        return BADNESS[row["verdict"]], float("inf"), 0
    return BADNESS[row["verdict"]], check["ratio"], check.get("unrounded", 0) / check["limit"]
