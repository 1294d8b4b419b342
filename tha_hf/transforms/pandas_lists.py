"""Arrow columns for a pandas frame that it can write to Parquet and read again.

pandas stores `str(dtype)` in the file, and cannot parse that of an Arrow list. A column of Python
objects would be readable, but would lose the column's type.

Frames that a release pickled name this module and its dtype and array, so they stay here.
"""

from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa

from tha_hf.transforms.frames import pandas_array


class _Cell(list[Any]):
    """A list that also answers for an array, with `size` or `tolist()`, as pandas' cells do."""

    __slots__ = ()

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return getattr(np.fromiter(self, object), name)

    def __reduce_ex__(self, protocol: Any) -> Any:
        return list, (list(self),)


class _ListDtype(pd.ArrowDtype):  # type: ignore[misc]
    def __str__(self) -> str:
        return "object"

    def construct_array_type(self) -> type:
        return _ListArray

    def __reduce__(self) -> Any:
        return getattr, (_ListArray(pa.array([], self.pyarrow_dtype)), "dtype")


class _ListArray(pd.arrays.ArrowExtensionArray):  # type: ignore[misc]
    @property
    def dtype(self) -> Any:
        dtype = super().dtype
        is_list = pa.types.is_list(dtype.pyarrow_dtype)
        return _ListDtype(dtype.pyarrow_dtype) if is_list else dtype

    def to_numpy(self, dtype: Any = None, *arguments: Any, **options: Any) -> Any:
        """`apply` and `map` get their cells from here: lists, where pandas would give arrays."""
        if not isinstance(self.dtype, _ListDtype) or dtype not in (None, object):
            return super().to_numpy(dtype, *arguments, **options)
        cells = self.__arrow_array__().to_pylist()
        return np.fromiter((cell if cell is None else _Cell(cell) for cell in cells), object)

    def __reduce__(self) -> Any:
        return pandas_array, (self.__arrow_array__().combine_chunks(),)
