"""Encode a table of points as Mapbox Vector Tiles, thousands of tiles at a time.

The format is https://github.com/mapbox/vector-tile-spec/tree/master/2.1. A point's message holds
nothing but varints, so that whole arrays of them are written at once.
"""

import zlib
from collections.abc import Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import ArrayLike, NDArray

Ints = NDArray[np.int64]

EXTENT = 8192  # Cells along a tile; MapLibre draws no finer.
_BATCH = 30_000  # Features. It bounds the memory that a zoom takes.
_GZIP = 31
_BYTES = pa.large_binary()

# What precedes each field of the format's messages.
_LAYER = 0x1A
_NAME, _FEATURE, _KEY, _VALUE, _EXTENT, _VERSION = 0x0A, 0x12, 0x1A, 0x22, 0x28, 0x78
_TAGS, _TYPE, _GEOMETRY = 0x12, 0x18, 0x22
_TEXT, _DOUBLE, _UNSIGNED, _SIGNED, _BOOLEAN = 0x0A, 0x19, 0x28, 0x30, 0x38
_POINT, _ONE_MOVE = 1, 9


class Tile(NamedTuple):
    """A tile's number in a PMTiles archive, its gzipped bytes, and how many features it has."""

    number: int
    data: bytes
    features: int


def encode_tiles(features: pd.DataFrame, zoom: int, layer: str) -> Iterator[Tile]:
    """Yield a zoom's tiles in the archive's order. `x` and `y` run from 0 to 1, east and south.

    Circles are not cut at a tile's edge, so no tile needs a copy of its neighbours' points.
    """
    (column, x), (row, y) = (_cells(features[axis].to_numpy(), zoom) for axis in "xy")
    tile, places = pd.factorize(column * 2**zoom + row)
    numbers = tile_numbers(zoom, *np.divmod(places, 2**zoom))
    order = np.argsort(numbers[tile], kind="stable")
    numbers, starts = np.unique(numbers[tile][order], return_index=True)
    edges = np.append(starts, len(order))
    properties = features.drop(columns=["x", "y"])
    batches = np.flatnonzero(np.diff(starts // _BATCH, prepend=-1))
    for first, end in pairwise([*batches, len(starts)]):
        rows, sizes = order[edges[first] : edges[end]], np.diff(edges[first : end + 1])
        tiles = _tiles(properties.take(rows), x[rows], y[rows], sizes, layer)
        yield from map(Tile, numbers[first:end].tolist(), map(_gzip, tiles), sizes.tolist())


def _cells(positions: NDArray[np.float64], zoom: int) -> tuple[Ints, Ints]:
    """Return the tile and the cell in it along one axis. MapLibre draws nothing on the far edge."""
    tile = np.floor(positions * 2**zoom).clip(0, 2**zoom - 1)
    cell = ((positions * 2**zoom - tile) * EXTENT).round().clip(0, EXTENT - 1)
    return tile.astype(np.int64), cell.astype(np.int64)


def tile_numbers(zoom: int, x: Ints, y: Ints) -> Ints:
    """Return PMTiles' numbers, which follow a Hilbert curve through each zoom in turn."""
    numbers = np.full(len(x), (4**zoom - 1) // 3)
    for bit in reversed(range(zoom)):
        east, south = x >> bit & 1, y >> bit & 1
        numbers += (3 * east ^ south) << 2 * bit
        x, y = np.where(south, (x, y), np.where(east, (~y, ~x), (y, x)))
    return numbers


def _gzip(data: bytes) -> bytes:
    return zlib.compress(data, 4, _GZIP)


def _tiles(properties: pd.DataFrame, x: Ints, y: Ints, sizes: Ints, layer: str) -> list[bytes]:
    """Encode tiles whose features follow one another, so many for each."""
    starts = np.append(0, np.cumsum(sizes))
    tile = np.repeat(np.arange(len(sizes)), sizes)
    codes, values = _value_codes(properties)
    known = codes >= 0
    # A tile lists each of its values once, and its features refer to them by position.
    found, listed = pd.factorize((tile[:, None] * len(values) + codes)[known])
    value_starts = np.searchsorted(listed // len(values), np.arange(len(starts)))
    codes[known] = found
    codes = np.where(known, codes - value_starts[tile, None], -1)
    # It lists the keys as far as the last that it uses.
    keys = pa.array(accumulate(_field(_KEY, _texts(list(properties))).to_pylist()), _BYTES)
    last = np.maximum.reduceat((known * np.arange(len(keys))).max(axis=1), starts[:-1])
    head = _join(_varints([[_VERSION, 2, _EXTENT, EXTENT]]), _field(_NAME, _texts([layer])))[0]
    layers = _join(
        head,
        keys.take(last),
        _groups(values.take(listed % len(values)), value_starts),
        _groups(_features(codes, x, y), starts),
    )
    return _field(_LAYER, layers).to_pylist()


def _features(codes: Ints, x: Ints, y: Ints) -> pa.Array:
    """Encode points, given the position of each key's value, or -1 where it has none."""
    keys = np.where(codes >= 0, np.arange(codes.shape[1]), -1)
    tags = _varints(np.stack([keys, codes], axis=2).reshape(len(codes), -1))
    geometry = _varints(np.column_stack([np.full(len(x), _ONE_MOVE), 2 * x, 2 * y]))
    kind = _varints([[_TYPE, _POINT]])[0]
    return _field(_FEATURE, _join(_field(_TAGS, tags), kind, _field(_GEOMETRY, geometry)))


def _value_codes(properties: pd.DataFrame) -> tuple[Ints, pa.Array]:
    """Return the messages of the columns' distinct values, and each cell's among them or -1."""
    codes, messages, total = np.empty(properties.shape, np.int64), [], 0
    for index, (_, column) in enumerate(properties.items()):
        found, distinct = column.factorize()
        codes[:, index] = np.where(found < 0, -1, found + total)
        messages.append(_values(distinct))
        total += len(distinct)
    return codes, _field(_VALUE, pa.concat_arrays(messages))


def _values(values: pd.Index) -> pa.Array:
    if values.dtype.kind == "b":
        return _tagged(_BOOLEAN, values.to_numpy(np.int64))
    if values.dtype.kind not in "iuf":
        return _field(_TEXT, _texts(values.astype(str)))
    numbers = values.to_numpy(float)
    whole = (numbers == numbers.round()) & (np.abs(numbers) <= 2**53)
    integers = np.where(whole, numbers, 0).astype(np.int64)
    short = _tagged(
        np.where(integers < 0, _SIGNED, _UNSIGNED),
        np.where(integers < 0, -2 * integers - 1, integers),
    )
    doubles = _pieces(numbers.astype("<f8").view(np.uint8), 8 * np.arange(len(numbers) + 1))
    return pc.if_else(whole, short, _join(_varints([[_DOUBLE]])[0], doubles))


def _texts(texts: list[str] | pd.Index) -> pa.Array:
    kind = pa.large_string()
    return pa.chunked_array([pa.array(texts, kind)], kind).combine_chunks().cast(_BYTES)


def _field(tag: int, contents: pa.Array) -> pa.Array:
    """Put a field's tag and length before each of some contents."""
    return _join(_tagged(tag, pc.binary_length(contents).to_numpy()), contents)


def _tagged(tag: int | Ints, numbers: Ints) -> pa.Array:
    return _varints(np.column_stack(np.broadcast_arrays(tag, numbers)))


def _varints(rows: ArrayLike) -> pa.Array:
    """Write each row's numbers, seven bits to a byte. Negative ones are left out."""
    rows = np.asarray(rows, np.int64)
    lengths = (rows >= 0).astype(np.int8)
    for bits in range(7, int(rows.max(initial=0)).bit_length(), 7):
        lengths += rows >= 1 << bits
    edges = np.append(0, np.cumsum(lengths, dtype=np.int64))
    data, written = np.empty(edges[-1], np.uint8), rows.ravel() >= 0
    rest, place = rows.ravel()[written], edges[:-1][written]
    while len(rest):
        data[place] = rest
        more = np.flatnonzero(rest > 0x7F)
        rest, place = rest[more] >> 7, place[more]
        data[place] |= 0x80
        place += 1
    return _pieces(data, edges[:: rows.shape[1]].copy())


def _pieces(data: NDArray[np.uint8], edges: Ints) -> pa.Array:
    buffers = [None, pa.py_buffer(edges.astype(np.int64, copy=False)), pa.py_buffer(data)]
    return pa.Array.from_buffers(_BYTES, len(edges) - 1, buffers)


def _join(*parts: pa.Array | pa.Scalar) -> pa.Array:
    return pc.binary_join_element_wise(*parts, pa.scalar(b"", _BYTES))


def _groups(pieces: pa.Array, edges: Ints) -> pa.Array:
    """Join the pieces from each edge to the next."""
    return pc.binary_join(pa.LargeListArray.from_arrays(edges, pieces), pa.scalar(b"", _BYTES))
