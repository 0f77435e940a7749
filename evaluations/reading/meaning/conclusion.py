"""The conclusion that a document draws, as against the rule's wording that it quotes."""

import re
from collections.abc import Iterator

from evaluations.quantities.notation import normalise
from evaluations.reading.meaning.contents import Contents
from evaluations.rules.result import BADNESS, VERDICT_LABELS, Verdict

_TEST = r"(?:sar|evaluations?|test(?:s|ing)?|measurements?|assessments?)"
_NEEDED = r"(?:required|requested|necessary|needed|mandatory)"
_LIMIT = (
    r"(?:limits?|reference levels?|thresholds?|requirements?|criteri\w+|rules?"
    r"|standards?|guidelines?|fcc|mpe)"
)
_NOT = r"(?:\bnot|n't|cannot|fails? to)"
_EXEMPT = r"(?:exempt(?:ed)?|excluded|waived)\b"

# In order: the first that matches a clause decides it.
_PATTERNS: list[tuple[Verdict, str]] = [
    ("incomplete", r"^no verdict yet|an input is missing"),
    (
        "pass",
        rf"\bno (?:\S+ ){{0,4}}{_TEST}\b.{{0,40}}\b(?:{_NEEDED}|require)|\bno need\b"
        rf"|{_TEST}\b.{{0,40}}(?:{_NOT} (?:be |considered )?{_NEEDED}|unnecessary|need not)"
        rf"|{_NOT} (?:need|require|subject|{_NEEDED})\w* .{{0,40}}{_TEST}"
        rf"|(?:requires?|needs?) no .{{0,30}}{_TEST}|{_NOT} exceed|无需|不需要|豁免",
    ),
    (
        "evaluation-required",
        rf"{_NOT} (?:be )?{_EXEMPT}|{_NOT} (?:qualify|clear|eligible)"
        rf"|{_NOT} (?:meet|satisfy|comply).{{0,40}}(?:exclusion|exemption)"
        rf"|(?:sar|further|routine)\b.{{0,25}} (?:is|are|be) (?:\w+ )?{_NEEDED}"
        rf"|\bsar (?:{_TEST} )?{_NEEDED}$|(?:requires|needs|must undergo) (?:\S+ ){{0,2}}sar\b"
        r"|\bsar (?:\w+ )?(?:must|shall|has to|needs to) be (?:perf|meas|cond|carr|eval|test)"
        r"|\bexceeds\b.{0,40}(?:exclusion|exemption|threshold)",
    ),
    (
        "fail",
        rf"{_NOT} (?:meet|comply|satisfy|pass|compliant|in compliance)"
        r"|(?:is|are) non-?compliant"
        rf"|limits? (?:is|are) exceeded|\bexceeds\b.{{0,30}}limit|(?:device|eut|product) fail",
    ),
    (
        "pass",
        rf"\b(?:is|are|be|was|considered|deemed|therefore) (?:\w+ )?{_EXEMPT}"
        rf"|\b(?:complies|complied|meets|satisfies|fulfil+s|conforms|passes)\b.{{0,70}}{_LIMIT}"
        r"|\b(?:is|are|was|be|deemed) (?:\w+ )?(?:compliant|compliance with)|\bcomplies$"
        r"|\b(?:considered|deemed|found) to (?:comply|meet)"
        r"|\bis in compliance|\d,? no sar$|^no sar$|exclusion is appli(?:ed|cable)$"
        rf"|(?:device|eut|product|results?|values?) (?:\w+ ){{0,2}}(?:comply|meet)\b.*{_LIMIT}"
        r"|\b(?:excludes|exempts) the (?:eut|device|product)|\bqualifies for|(?:exclusion"
        r"|exemption) applies"
        rf"|{_LIMIT} (?:is|are) (?:met|satisfied|fulfilled)"
        rf"|\b(?:is|are) (?:\w+ )?(?:below|within|under|(?:less|lower) than) .{{0,40}}{_LIMIT}",
    ),
]
_WORDINGS = [(verdict, re.compile(pattern)) for verdict, pattern in _PATTERNS]
_CONDITIONAL = re.compile(
    r"\b(?:if|when|wh(?:en|ich)ever|unless|whether|provided|until|where|otherwise"
    r"|in order to|ensur\w+"
    r"|at which|as long as|to determine|(?:sources?|devices|transmitters) (?:that|which|are)"
    r"|(?:must|shall|should) (?:not |be in )?(?:comply|meet|exceed|compliance)|either|in case)\b"
    r"|\bto (?:show|demonstrate|verify|confirm) that"
    r"|\b(?:a single|multiple) rf sources?|\bmay (?:not )?be|categorically"
)
_THEREFORE = re.compile(r"\b(?:so|therefore|thus|hence|conclusion|consequently)\b(?! that)")
_LABEL = r"(?:\w+ )?(?:results?|verdict|conclusions?|judge?ment|assessment|compliance|status)"
_WORDS: dict[Verdict, str] = {
    "pass": r"pass(?:ed|es)?|compl(?:ies|iant|ied|y)|exempt(?:ed)?|excluded|合格|符合",
    "fail": r"fail(?:ed|s)?|non-?compliant|not compliant|不合格",
    "evaluation-required": rf"{VERDICT_LABELS['evaluation-required'].lower()}|not exempt(?:ed)?"
    r"|sar (?:test(?:ing)? )?required",
    "incomplete": VERDICT_LABELS["incomplete"].lower(),
}
_WORD_ALONE = {
    verdict: re.compile(rf"\W*(?:[\d. ]*{_LABEL}(?: is)?\W+|.*[≤<>] ?[\d.]+\S*\W+)?(?:{words})\W*")
    for verdict, words in _WORDS.items()
}
_ASKS_SAR = re.compile(rf"sar (?:{_TEST} )?(?:{_NEEDED}|(?P<exempt>exclu\w+|exempt\w*))\W*")


def stated_verdict(contents: Contents) -> Verdict | None:
    """The worst that its sentences and tables say."""
    said = [(text, verdict) for text in contents.sentences for verdict in _in_sentence(text)]
    verdicts = {verdict for _, verdict in said}
    # One method's "Fail" cell may be overtaken by another's pass, so a closing sentence rules.
    if not any(_THEREFORE.search(text) or "sar" in text for text, _ in said):
        verdicts.update(_in_cells(contents))
    return max(verdicts, key=BADNESS.__getitem__, default=None)


def _in_sentence(text: str) -> Iterator[Verdict]:
    if re.match(rf"[\W\d]*{_LABEL}\b", text) and (verdict := _word(text)):
        yield verdict
        return
    # A reason may be conditional though what follows from it is not.
    clause = _THEREFORE.split(re.sub(r"\b(is|are) (?:therefore|thus) ", r"so it \1 ", text))[-1]
    lead = clause.partition(": ")[0]
    if any(wording.search(lead) for _, wording in _WORDINGS):
        clause = lead
    if "tune" in clause and "exceed" in clause and "not exceed" not in clause:
        return  # about the maker's own limit
    if _CONDITIONAL.search(clause) or text.endswith("?"):
        return
    for verdict, wording in _WORDINGS:
        if wording.search(clause):
            if verdict != "pass" or not re.search(r"^\W*simultaneous.*not", clause):
                yield verdict
            return


def _word(text: str) -> Verdict | None:
    return next((v for v, word in _WORD_ALONE.items() if word.fullmatch(text)), None)


def _in_cells(contents: Contents) -> Iterator[Verdict]:
    for text in contents.sentences:
        yield from filter(None, [_word(text)])
    for table in (each for each in contents.tables if not each.aside):
        for column in table.columns:
            asked = _ASKS_SAR.fullmatch(column.header.text)
            for cell in map(normalise, set(column.cells)):
                if asked and cell in ("yes", "no"):
                    is_exempt = (cell == "yes") == bool(asked["exempt"])
                    yield "pass" if is_exempt else "evaluation-required"
                elif verdict := _word(cell):
                    yield verdict
                elif cell.count(" ") > 4:
                    yield from _in_sentence(cell)
