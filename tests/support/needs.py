"""Tests that need a browser or a server skip without it, except in CI."""

import os

import pytest


def require(available, reason):
    if available:
        return
    if os.environ.get("CI"):
        pytest.fail(f"CI may not skip: {reason}")
    pytest.skip(reason)
