"""What keeps the whole suite quick."""

import gc
import os

# The workers already fill the cores. BLAS reads these when NumPy is first imported.
for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ.setdefault(variable, "1")

gc.set_threshold(50_000)


def pytest_collection_finish():
    """The modules and the collected tests are no garbage: no later collection need look through them."""
    gc.freeze()
