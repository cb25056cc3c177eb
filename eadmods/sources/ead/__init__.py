"""Bytes to a stream of units, each with its ancestors, in one dialect."""
