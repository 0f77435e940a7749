"""The door for scripts: JSON over HTTP, on the same services and roles as the pages."""
