"""The output folder: atomic writes, the record of what is there, and stale files."""
