"""What a document says of itself: its rule, its device and its conclusion."""

import re
from collections.abc import Iterator, Sequence

from evaluations.checker.inputs import Context
from evaluations.checker.wording.stated_inputs import stated_inputs, stated_losses_db
from evaluations.checker.wording.stated_verdict import stated_verdict
from evaluations.checker.wording.statements import Statement, labelled, statements_in, unmarked
from evaluations.reading.document import Sheet
from evaluations.rules.device import BodyPart, Population

_CITATIONS = {
    # Other KDBs have a D01 too, and D01's own v07 is the 2021 rule.
    "fcc-d01": r"447498\W{0,3}d ?01(?!.{0,45}v0?7)|447498\D{0,45}v0?[56]"
    r"|(?<!\d{6} )\bd01\D{0,45}v0?[56]",
    "fcc-d04": r"447498\W{0,3}d ?04|\bd04\W+interim|kdb\W*d04|1\.1307 ?\(b\) ?\(3\)",
}
_OTHER_MARKETS = re.compile(
    r"\brss[- ]?102|\bised\b|industry canada|safety code 6|\b(?:en|iec) ?(?:62311|62479|50663|50665"
    r"|50385)|icnirp|1999/519|arpansa|as/nzs"
)
_FCC_ID = re.compile(
    r"(?i:fcc[ _-]?id(?:entifier)?(?: ?(?:no|number|is)\b)?)[\s:：.#*_=|-]{0,40}"
    r"((?:[A-Z][A-Z0-9]{2}|2[A-Z0-9]{4})(?: ?- ?)?[A-Z0-9][A-Z0-9-]{0,13})(?![a-z\d])"
)
_OF_A_MODULE = re.compile(r"(?i)contain|module|certified|original|previous|host|reference")
_NOT_AN_ID = re.compile(r"MODEL|REPORT|PAGE|DATE|PRODUCT|APPLICANT|NONE|PENDING|X+|ISED")

_EXTREMITY = r"extremit|\blimbs?\b|wrist|ankle|\b10[- ]?g\b|hand-?held only"
_BODY = r"\bbody|\bhead\b|\b1[- ]?g\b"
_OCCUPATIONAL = r"occupational|(?<!un)(?<!un-)controlled (?:exp|env|use)"
_GENERAL = r"general (?:pop|pub)|un-?controlled"
_OF_THE_RULE = re.compile(
    r"limits? for|^\W*(?:\(?[abi]+\)|table)|\bappl(?:y|ies) (?:in|to) situations|\bpersons\b"
    r"|\b(?:if|when|where)\b|multiplied|\bnot\b|for an extremity|determined by"
    r"|\b1\.6\b"
)
_UNTICKED = re.compile(r"(?:[☐□]|\[ \])[^☐□☒☑■⊠\[]*")


def read_context(sheets: Sequence[Sheet]) -> Context:
    statements = statements_in(sheets)
    whole = " ".join(_UNTICKED.sub("", statement.text) for statement in statements)
    return Context(
        rules=tuple(rules for rules, cited in _CITATIONS.items() if re.search(cited, whole)),
        fcc_ids=_fcc_ids(sheets),
        stated_verdict=stated_verdict(statements),
        populations=_populations(statements),
        body_parts=_body_parts(statements),
        cites_other_markets=bool(_OTHER_MARKETS.search(whole)),
        losses_db=stated_losses_db(statements),
        inputs=stated_inputs(statements),
    )


def _fcc_ids(sheets: Sequence[Sheet]) -> tuple[str, ...]:
    """The device's own, or failing that those of the modules in it."""
    own: dict[str, None] = {}
    of_modules: dict[str, None] = {}
    for text in _id_lines(sheets):
        for found in _FCC_ID.finditer(text):
            if not _NOT_AN_ID.fullmatch(fcc_id := found[1].replace(" ", "").rstrip("-")):
                before = text[: found.start()]
                is_module = _OF_A_MODULE.search(before if "ontain" in before else before[-40:])
                (of_modules if is_module else own)[fcc_id] = None
    return tuple(own or list(of_modules)[:1])


def _id_lines(sheets: Sequence[Sheet]) -> Iterator[str]:
    label = ""
    for line in (line for sheet in sheets for line in sheet.lines if any(line.cells)):
        text = unmarked(" ".join(dict.fromkeys(line.cells)))
        yield f"{label} {text}" if " " not in text else text
        label = text if re.search(r"(?i)fcc ?id\W*$", text) else ""


def _claims(statements: Sequence[Statement], one: str, other: str) -> bool:
    """Whether it says the one of the device. The rule's wording names both side by side."""
    texts = [_UNTICKED.sub("", statement.text) for statement in statements]
    for index, text in enumerate(texts):
        if not re.search(one, text) or _OF_THE_RULE.search(text):
            continue
        if re.search(other, re.sub(r"body part", "", text)):
            continue
        following = " ".join(texts[index + 1 : index + 3])
        is_formula = re.search(r"7\.5 (?:for|extremities)|√|\b4(?:\.0)? ?w/kg|w/kg\)", text)
        if not is_formula and not re.search(r"\b614\b|f ?/ ?(?:300|1500)", text + following):
            return True
    return False


def _limits_used(statements: Sequence[Statement]) -> set[float]:
    """Those beside its results."""
    limits = [cell for header, cell in labelled(statements) if re.search("limit|thresh", header)]
    for statement in statements:
        limits += re.findall(r"= ?\d[\d.]* ?(?:mw/cm\^?2 ?)?[≤<] ?(\d[\d.]*)", statement.text)
    return {float(limit) for limit in limits if re.fullmatch(r"\d+(?:\.\d+)?", limit)}


def _populations(statements: Sequence[Statement]) -> tuple[Population, ...]:
    if not _claims(statements, _OCCUPATIONAL, _GENERAL):
        return ("general",)
    if _claims(statements, _GENERAL, _OCCUPATIONAL):
        return ("general", "occupational")
    return ("occupational", "general")


def _body_parts(statements: Sequence[Statement]) -> tuple[BodyPart, ...]:
    limits = _limits_used(statements)
    if 7.5 not in limits and not _claims(statements, _EXTREMITY, _BODY):
        return ("body",)
    return ("body", "extremity") if 3 in limits else ("extremity", "body")
