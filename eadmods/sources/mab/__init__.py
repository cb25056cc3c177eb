"""Library records in MAB2, from any of its syntaxes to a stream of units."""
