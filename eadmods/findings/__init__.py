"""What the user should know: as data, in words, and as a report."""
