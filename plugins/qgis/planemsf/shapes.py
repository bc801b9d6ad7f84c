"""Geometries between QGIS and GeoJSON.

They go by way of WKB, since QGIS's own GeoJSON rounds coordinates and has no M. The command takes a fourth number as M.
"""

from __future__ import annotations

import math
import struct
from typing import Any

from qgis.core import QgsCoordinateTransform, QgsGeometry, QgsWkbTypes

POINT, LINE, _POLYGON, LINES = 1, 2, 3, 5
_NAMES = {1: "Point", 2: "LineString", 3: "Polygon", 4: "MultiPoint", 5: "MultiLineString", 6: "MultiPolygon"}
# A polyhedral surface, a TIN and a triangle are laid out as these are.
_SAME_LAYOUT = {15: 6, 16: 6, 17: _POLYGON}
_Z, _M = 1000, 2000


def to_geojson(geometry: QgsGeometry, transform: QgsCoordinateTransform | None, is_binary: bool) -> dict[str, Any] | None:
    """Return a geometry with its curves made straight, or None if it is empty. is_binary tells how its layer stores it."""
    if geometry.isEmpty():
        return None
    if geometry.constGet().hasCurvedSegments() or QgsWkbTypes.isCurvedType(geometry.wkbType()):
        geometry = QgsGeometry(geometry.constGet().segmentize())
    if transform is not None:
        geometry.transform(transform)
    return _Reader(bytes(geometry.asWkb()), is_binary).geometry()


class _Reader:
    """Reads the WKB that QGIS writes, which is in the machine's byte order."""

    def __init__(self, wkb: bytes, has_noise: bool) -> None:
        self._wkb, self._at, self._has_noise = wkb, 0, has_noise

    def geometry(self) -> dict[str, Any]:
        self._at += 1
        code = self._number()
        has_z, has_m = QgsWkbTypes.hasZ(_wkb_type(code)), QgsWkbTypes.hasM(_wkb_type(code))
        kind = (code & 0xFFFF) % 1000
        kind = _SAME_LAYOUT.get(kind, kind)
        coordinates: Any
        if kind == POINT:
            coordinates = self._positions(1, has_z, has_m)[0]
        elif kind == LINE:
            coordinates = self._positions(self._number(), has_z, has_m)
        elif kind == _POLYGON:
            coordinates = [self._positions(self._number(), has_z, has_m) for _ in range(self._number())]
        else:
            parts = [self.geometry() for _ in range(self._number())]
            if kind not in _NAMES:
                return {"type": "GeometryCollection", "geometries": parts}
            coordinates = [part["coordinates"] for part in parts]
        return {"type": _NAMES[kind], "coordinates": coordinates}

    def _number(self) -> int:
        self._at += 4
        return int(struct.unpack_from("=I", self._wkb, self._at - 4)[0])

    def _positions(self, count: int, has_z: bool, has_m: bool) -> list[tuple[float, ...]]:
        size = 2 + has_z + has_m
        start, self._at = self._at, self._at + 8 * size * count
        positions = list(struct.iter_unpack(f"={size}d", self._wkb[start:self._at]))
        if self._has_noise:
            positions = [(_denoise(p[0]), _denoise(p[1]), *p[2:]) for p in positions]
        if size == 2:
            return positions
        if not has_z:
            positions = [(x, y, 0.0, m) for x, y, m in positions]
        return [_without_unknown(position) for position in positions]


def _denoise(x: float) -> float:
    """Return the short decimal that lies within a few units in the last place of x, or else x.

    The command does this to binary files, where one junction may be at 37.7 and at 37.699999999999996, but it trusts the
    digits of GeoJSON. The rule is that of denoise in network/netfile/internal/format, and a test holds the two together.
    """
    size = abs(x)
    if not size < 1e9:
        return x
    steps = 1e4 if size > 360 else 1e8
    short = round(x * steps) / steps
    return short if short != 0 and abs(short - x) <= 3e-16 * max(size, 180) else x


def _without_unknown(position: tuple[float, ...]) -> tuple[float, ...]:
    """Cut a position short at a Z or M that QGIS marks as unknown."""
    for i in range(2, len(position)):
        if not math.isfinite(position[i]):
            return position[:i]
    return position


def _wkb_type(code: int) -> Any:
    """Return the type of a code, which may be one of the old ones for Z that set the highest bit."""
    return QgsWkbTypes.Type((code & 0xFFFF) + (_Z if code >> 31 else 0))


class Shape:
    """The one type of geometry that a result layer holds."""

    def __init__(self, kind: int, has_z: bool, has_m: bool) -> None:
        self._kind, self._extra = kind, _Z * has_z + _M * has_m
        self._axes = [0, 1] + [2] * has_z + [3] * has_m
        self.wkb_type = _wkb_type(kind + self._extra)

    def from_geojson(self, geojson: dict[str, Any] | None) -> QgsGeometry:
        geometry, parts = QgsGeometry(), [self._wkb(part) for part in parts_of(geojson)]
        if parts:
            head = struct.pack("<BII", 1, LINES + self._extra, len(parts)) if self._kind == LINES else b""
            geometry.fromWkb(head + b"".join(parts))
        return geometry

    def _wkb(self, positions: list[list[float]]) -> bytes:
        numbers = [p[axis] if axis < len(p) else math.nan for p in positions for axis in self._axes]
        kind, count = (POINT, b"") if self._kind == POINT else (LINE, struct.pack("<I", len(positions)))
        return struct.pack("<BI", 1, kind + self._extra) + count + struct.pack(f"<{len(numbers)}d", *numbers)


def parts_of(geojson: dict[str, Any] | None) -> list[list[list[float]]]:
    """Return the positions of each point, line or ring in a geometry that the command writes."""
    if geojson is None:
        return []
    if geojson["type"] == "GeometryCollection":
        return [part for member in geojson["geometries"] for part in parts_of(member)]
    at = geojson["coordinates"]
    if geojson["type"] == "MultiPolygon":
        return [ring for polygon in at for ring in polygon]
    return list(filter(None, {"Point": [[at]], "LineString": [at]}.get(geojson["type"], at)))
