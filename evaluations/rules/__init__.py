"""A device in, a result out. No Django and no I/O; one module per regulation."""
