"""The types of a formula that works on numbers and on arrays alike."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Real = float | Array
