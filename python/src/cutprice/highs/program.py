"""A program inside HiGHS, and the edits that the LP and the MIP backend share."""

from collections.abc import Sequence

import highspy
import numpy as np
from numpy.typing import NDArray

from ..plugin import wire

Floats = NDArray[np.float64]
Ints = NDArray[np.int32]

VERSION = f"{highspy.HIGHS_VERSION_MAJOR}.{highspy.HIGHS_VERSION_MINOR}.{highspy.HIGHS_VERSION_PATCH}"
MOST_ITERATIONS = 2**31 - 1


def floats(values: Sequence[float]) -> Floats:
    array = np.fromiter(values, np.float64, len(values))
    if np.isnan(array).any():
        raise ValueError("the program holds a NaN")
    return array


def indices(values: Sequence[int], count: int) -> Ints:
    """Convert indices, and check them, because HiGHS trusts some of its arguments."""
    array = np.fromiter(values, np.int32, len(values))
    if len(array) > 0 and not 0 <= array.min() <= array.max() < count:
        raise IndexError(f"an index is not below {count}")
    return array


def require(status: highspy.HighsStatus | None, what: str) -> None:
    if status == highspy.HighsStatus.kError:
        raise ValueError(f"HiGHS refuses {what}")


def require_length(length: int, *lists: Sequence[object]) -> None:
    if any(len(values) != length for values in lists):
        raise ValueError("the attributes of the program differ in length")


def new_highs(**options: bool | float | str) -> highspy.Highs:
    highs = highspy.Highs()
    usual: dict[str, bool | float | str] = {"output_flag": False, "threads": 1, "small_matrix_value": 1e-12}
    for name, value in (usual | options).items():
        require(highs.setOptionValue(name, value), f"the option {name}")
    return highs


def add_rows(highs: highspy.Highs, rows: wire.Vectors) -> None:
    if count := len(rows.lower):
        entries = _entries(rows, highs.getNumCol())
        require(highs.addRows(count, floats(rows.lower), floats(rows.upper), *entries), "the rows")


def add_columns(highs: highspy.Highs, columns: wire.Vectors) -> None:
    if count := len(columns.lower):
        require_length(count, columns.cost)
        cost, lower, upper = floats(columns.cost), floats(columns.lower), floats(columns.upper)
        require(highs.addCols(count, cost, lower, upper, *_entries(columns, highs.getNumRow())), "the columns")


def _entries(vectors: wire.Vectors, others: int) -> tuple[int, Ints, Ints, Floats]:
    """Return the entries with those of one place added up, which HiGHS would refuse."""
    count, total = len(vectors.lower), len(vectors.index)
    require_length(count, vectors.upper, vectors.start[1:])
    require_length(total, vectors.value, range(vectors.start[-1] - vectors.start[0]))
    owners = np.repeat(np.arange(count, dtype=np.int64), np.diff(indices(vectors.start, total + 1)))
    width = max(others, 1)
    places, merged = np.unique(owners * width + indices(vectors.index, others), return_inverse=True)
    values = np.bincount(merged, floats(vectors.value), len(places)).astype(np.float64)
    starts = np.searchsorted(places, np.arange(count, dtype=np.int64) * width)
    return len(places), starts.astype(np.int32), (places % width).astype(np.int32), values


def admits_zero(lower: Sequence[float], upper: Sequence[float]) -> bool:
    """Decide a program without columns, which HiGHS only calls empty."""
    return all(low <= 0 <= high for low, high in zip(lower, upper, strict=True))
