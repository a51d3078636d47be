"""How many random cases the seeded tests draw: RIGIDEZ_FUZZ multiplies the usual number."""

import os

TIMES = int(os.environ.get("RIGIDEZ_FUZZ", 1))
