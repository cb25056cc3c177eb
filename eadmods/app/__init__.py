"""`eadmods app`: the whole job on a local page in the browser."""
