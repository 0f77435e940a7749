"""The version recorded in every result and printed on every exhibit."""

VERSION = "0.1.0"
