"""`python -m noisescape`."""

import sys

from noisescape.cli import main

sys.exit(main())
