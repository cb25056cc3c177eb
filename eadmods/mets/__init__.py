"""From a record to METS/MODS."""
