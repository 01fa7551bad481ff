"""Give a GeoPackage's layer of points its spatial index, packed in one go.

GDAL inserts point after point, which takes twice as long as writing the layer itself. The nodes
follow the format that SQLite's `rtree.c` documents, and its `rtreecheck` tests them.
"""

import json
import math
import sqlite3
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mcmd_geo.runtime.ordering import stable_order
from mcmd_geo.runtime.slices import SLICE

# A row or a node, with its least and greatest x, and then y.
_CELL = np.dtype([("id", ">i8"), ("box", ">f4", 4)])
_ROOT = 1


def add_point_index(path: Path, layer: str, like: str, column: str, xy: NDArray[Any]) -> None:
    """Index a layer whose rows count from 1, with the tables and triggers of the layer `like`."""
    tree, model = (f"rtree_{name}_{column}" for name in (layer, like))
    database = sqlite3.connect(path)
    try:
        database.execute("PRAGMA journal_mode = OFF")
        database.execute("PRAGMA synchronous = OFF")
        statements = database.execute(
            "SELECT sql FROM sqlite_master WHERE name = ?1 OR type = 'trigger' AND "
            "instr(name, ?1) = 1 ORDER BY type",
            (model,),
        ).fetchall()
        for (statement,) in statements:
            database.execute(statement.replace(model, tree).replace(f'"{like}"', f'"{layer}"'))
        database.execute(
            "INSERT INTO gpkg_extensions SELECT ?, column_name, extension_name, definition, scope "
            "FROM gpkg_extensions WHERE table_name = ? AND extension_name = 'gpkg_rtree_index'",
            (layer, like),
        )
        _fill(database, tree, xy)
        database.commit()
    finally:
        database.close()


def _fill(database: sqlite3.Connection, tree: str, xy: NDArray[Any]) -> None:
    """Write the nodes from the leaves up, and for each row and node the node that holds it."""
    (size,) = database.execute(f"SELECT length(data) FROM {tree}_node").fetchone()
    room, boxes = (size - 4) // _CELL.itemsize, _boxes(xy)
    first, free, depth = 1, _ROOT + 1, 0
    while True:
        count, order = len(boxes), _tiled(boxes, room)
        starts, boxes = np.arange(0, count, room), boxes.take(order, axis=0)
        own = _ROOT if len(starts) == 1 else free
        cells = np.zeros(len(starts) * room, _CELL)
        cells["id"][:count], cells["box"][:count] = first + order, boxes
        heads = np.c_[np.full(len(starts), depth * (own == _ROOT)), np.diff(starts, append=count)]
        nodes = np.zeros((len(starts), size), np.uint8)
        nodes[:, :4] = heads.astype(">u2").view(np.uint8)
        nodes[:, 4 : 4 + room * _CELL.itemsize] = cells.view(np.uint8).reshape(len(starts), -1)
        rows = enumerate(map(np.ndarray.tobytes, nodes), own)
        database.executemany(f"REPLACE INTO {tree}_node VALUES (?, ?)", rows)
        holder, table = np.empty(count, np.int64), f"{tree}_{'parent' if depth else 'rowid'}"
        holder[order] = own + np.arange(count) // room
        for low in range(0, count, SLICE):
            database.execute(
                f"INSERT INTO {table} SELECT ? + key, value FROM json_each(?)",
                (first + low, json.dumps(holder[low : low + SLICE].tolist())),
            )
        if own == _ROOT:
            return
        ends = zip([np.minimum, np.maximum] * 2, boxes.T, strict=True)
        boxes = np.column_stack([end.reduceat(side, starts) for end, side in ends])
        first, free, depth = own, own + len(starts), depth + 1


def _boxes(xy: NDArray[Any]) -> NDArray[np.float32]:
    """Return the smallest boxes of single precision that hold the points."""
    with np.errstate(over="ignore"):
        near = xy.astype(np.float32)
    low = np.where(near > xy, np.nextafter(near, np.float32(-np.inf)), near)
    high = np.where(near < xy, np.nextafter(near, np.float32(np.inf)), near)
    return np.stack([low, high], axis=2).reshape(-1, 4)


def _tiled(boxes: NDArray[np.float32], room: int) -> NDArray[np.int64]:
    """Order boxes strip by strip, so that each run of `room` is a compact tile."""
    count, strip = len(boxes), np.empty(len(boxes), np.int64)
    tiles_to_a_strip = math.ceil(math.sqrt(count / room))
    strip[stable_order(boxes[:, 0].astype(float))] = np.arange(count) // (room * tiles_to_a_strip)
    upward = stable_order(boxes[:, 2].astype(float))
    return upward[stable_order(strip[upward])]
