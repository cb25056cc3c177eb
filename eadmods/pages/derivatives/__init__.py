"""--derivatives: fills media/<finding aid>/<unit>/ with what is to be served. This package needs the extra `images`.

Masters are only read.
"""
