"""Files, zips and encodings; and for each source format, a stream of units."""
