#!/usr/bin/env python3
"""Django's commands; the same as `rfexposure manage`."""

import sys

from rfexposure.cli import main

if __name__ == "__main__":
    sys.argv.insert(1, "manage")
    sys.exit(main())
