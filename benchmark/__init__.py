"""Measures the figures in docs/performance.md. It makes its own input, and needs a POSIX system."""
