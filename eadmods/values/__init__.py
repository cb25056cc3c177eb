"""Dates, names, addresses, licences and languages: text in, value out. Nothing here knows XML."""
