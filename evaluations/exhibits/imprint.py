"""What an exhibit says of itself: who publishes it, who signed it, and which revision it is."""

from dataclasses import dataclass
from datetime import date
from typing import Literal

Paper = Literal["letter", "a4"]


@dataclass(frozen=True)
class Revision:
    number: int
    """From 1."""
    issued_on: date
    reason: str
    """Empty for the first."""


@dataclass(frozen=True)
class Approval:
    report_number: str
    revisions: tuple[Revision, ...]
    """Oldest first. The last is this one, and it replaces the one before."""
    approved_by: str
    approver_title: str = ""
    by_its_author: bool = False
    changes: tuple[str, ...] = ()
    """Since the revision that it replaces, a sentence each."""


@dataclass(frozen=True)
class Imprint:
    evaluated_on: date
    fingerprint: str
    lab_name: str = ""
    lab_address: str = ""
    accreditation: str = ""
    logo_png: bytes = b""
    signatories: str = ""
    standing_text: str = ""
    paper: Paper = "letter"
    prepared_by: str = ""
    preparer_title: str = ""
    worst_only: bool = False
    """Print the worst channel of each mode in place of all."""
    approval: Approval | None = None
    """None for a draft."""
    confirmed: tuple[str, ...] = ()
    """Digests of the unchecked values that the lab had compared with their publication."""
