"""What every builder returns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray


@dataclass(frozen=True)
class Instance:
    """Disks in the plane, for `mcmd_geo.solve(instance.xy, instance.radii, growth="sum")`."""

    xy: NDArray[np.float64]
    radii: NDArray[np.float64]
