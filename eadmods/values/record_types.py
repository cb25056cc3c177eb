"""The kinds of archival record that EAD(DDB) knows."""

_RESOURCE_TYPES = {
    **dict.fromkeys(["Akten", "Urkunden", "Amtsbücher", "Drucksachen", "Handschriften"], "text"),
    **dict.fromkeys(["Bilder", "Plakate"], "still image"),
    "Karten": "cartographic",
    "Siegel": "three dimensional object",
}


def short_type(record_type: str) -> str:
    """The first word, as in "Amtsbücher, Register und Grundbücher"."""
    return record_type.partition(" ")[0].rstrip(",")


def resource_type(record_type: str) -> str:
    """MODS's typeOfResource; empty if none fits."""
    return _RESOURCE_TYPES.get(short_type(record_type), "")
