"""Reads the names in a folder of scans, as archives and their contractors give them."""
