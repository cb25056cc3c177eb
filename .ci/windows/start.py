"""What eadmods.exe runs."""

import sys

from eadmods.cli import main
from eadmods.cli.windows import launch

sys.exit(launch(main))
