"""--derivatives: fills media/<finding aid>/<unit>/ with what is to be served. This package needs the extra `images`.

Masters are only read.
"""

from eadmods.pages.derivatives.run import derive, extras_for

__all__ = ["derive", "extras_for"]
