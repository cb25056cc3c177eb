"""The XML namespaces that we read and write."""

EAD = "urn:isbn:1-931666-22-9"
EAD3 = "http://ead3.archivists.org/schema/"
XLINK = "http://www.w3.org/1999/xlink"
METS = "http://www.loc.gov/METS/"
MODS = "http://www.loc.gov/mods/v3"
DV = "http://dfg-viewer.de/"

METS_PREFIXES = {"mets": METS, "mods": MODS, "dv": DV, "xlink": XLINK}

HREF = f"{{{XLINK}}}href"
ROLE = f"{{{XLINK}}}role"
