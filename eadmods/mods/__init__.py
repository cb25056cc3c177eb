"""MODS as values: its elements, and how the profile wants them."""
