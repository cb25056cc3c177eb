"""A delivery for Archivportal-D: the finding aids again, with each METS file linked from its unit."""
