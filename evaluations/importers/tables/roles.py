"""The released path of what a column can mean."""

from evaluations.reading.meaning.roles import ROLES, Meaning

__all__ = ["ROLES", "Meaning"]
