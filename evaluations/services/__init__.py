"""Every state change: atomic, checked against the role, and shared by pages, admin and tasks."""
