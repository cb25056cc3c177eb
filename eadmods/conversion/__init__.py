"""From sources to METS files in the output folder."""
