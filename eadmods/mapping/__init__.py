"""Loads maps, evaluates their XPath, and builds records."""
