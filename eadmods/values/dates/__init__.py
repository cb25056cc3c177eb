"""Dates as archivists write them, to ISO 8601."""
