"""Writing layers as files for the command.

A layer with geometry becomes GeoJSON with its Nth feature on line N. One without becomes CSV, so that the command finds
columns such as lon and lat by its own rules.
"""

from __future__ import annotations

import csv
import json
from dataclasses import dataclass, field
from enum import Enum, auto
from pathlib import Path
from typing import Any, Iterator

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCoordinateTransformContext, QgsCsException, QgsFeatureRequest,
    QgsPointXY, QgsProcessingException, QgsProcessingFeatureSource, QgsProcessingFeedback, QgsWkbTypes,
)

from . import shapes, values
from .command import stop_if_cancelled
from .origin import Origin

# A table has no id member, so this column stands in for it.
TABLE_ID = "@id"


class Role(Enum):
    """What a layer's features are to the command, which decides how they are named."""

    LINES = auto()
    PLACES = auto()
    EDITS = auto()


@dataclass
class Layer:
    """An input, with its selection and unsaved edits."""

    source: QgsProcessingFeatureSource
    origin: Origin
    file_stem: str
    role: Role
    is_network: bool = False
    id_field: str = ""
    # Maps further properties to the fields whose values they repeat.
    copies: dict[str, str] = field(default_factory=dict)

    def has_field(self, name: str) -> bool:
        return name.lower() in map(str.lower, self.source.fields().names())

    @property
    def is_table(self) -> bool:
        return bool(self.source.wkbType() == QgsWkbTypes.Type.NoGeometry)

    @property
    def file_name(self) -> str:
        return self.file_stem + (".csv" if self.is_table else ".geojson")


@dataclass
class _Feature:
    row: int
    id: Any
    properties: dict[str, Any]
    geometry: dict[str, Any] | None


class Writer:
    """Writes layers into a folder, all in one coordinate system."""

    def __init__(self, folder: Path, crs: QgsCoordinateReferenceSystem, transforms: QgsCoordinateTransformContext) -> None:
        self._folder, self._crs, self._transforms = folder, crs, transforms
        # The command counts rows on through the layers of a network.
        self._network_rows = 0

    def write(self, layer: Layer, feedback: QgsProcessingFeedback) -> None:
        features = self._features(layer, feedback)
        with (self._folder / layer.file_name).open("w", encoding="utf-8", errors="replace", newline="") as file:
            if layer.is_table:
                rows = [{**f.properties, **({} if f.id is None else {TABLE_ID: f.id})} for f in sorted(features, key=_row)]
                table = csv.DictWriter(file, list(dict.fromkeys(name for row in rows for name in row)))
                table.writeheader()
                table.writerows({name: values.to_text(v) for name, v in row.items() if v is not None} for row in rows)
            else:
                lines = sorted((f.row, _geojson(f)) for f in features)
                file.write('{"type":"FeatureCollection",' + self._crs_member() + '"features":[')
                file.writelines((",\n" if i else "") + line for i, (_, line) in enumerate(lines))
                file.write("]}\n")

    def _crs_member(self) -> str:
        if not self._crs.isValid():
            return ""
        return '"crs":' + json.dumps({"type": "name", "properties": {"name": crs_name(self._crs)}}) + ","

    def _features(self, layer: Layer, feedback: QgsProcessingFeedback) -> Iterator[_Feature]:
        """Yield the features with their rows, since a selection comes in no order, and order settles ties and edits."""
        transform, names = self._transform(layer, feedback), layer.source.fields().names()
        rows, total = layer.origin.rows(), max(layer.source.featureCount(), 1)
        copies = {copy: name for copy, name in layer.copies.items() if layer.has_field(name)}
        first_row = self._network_rows if layer.is_network else 0
        # A line that touches itself, or has no length, is for the command to judge.
        unchecked = QgsProcessingFeatureSource.Flag.FlagSkipGeometryValidityChecks
        for done, feature in enumerate(layer.source.getFeatures(QgsFeatureRequest(), unchecked)):
            if done % 256 == 0:
                stop_if_cancelled(feedback)
                feedback.setProgress(100 * done / total)
            row, member = rows.take(feature.id())
            properties = dict(zip(names, map(values.to_json, feature.attributes())))
            properties.update({copy: _find(properties, name) for copy, name in copies.items()})
            try:
                geometry = shapes.to_geojson(feature.geometry(), transform, is_binary=not layer.origin.is_json)
                if layer.role is Role.EDITS:
                    properties = _edit_properties(properties, transform)
            except QgsCsException:
                raise QgsProcessingException(
                    f'Row {row} of "{layer.source.sourceName()}" cannot be reprojected to the network\'s system. '
                    "Check that the layer's CRS is the right one."
                )
            stand_in = _stand_in(layer, properties, feature.id() >= 0, first_row + row)
            yield _Feature(row, _first(properties.get(layer.id_field), member, stand_in), properties, geometry)
        if layer.is_network:
            self._network_rows += rows.count

    def _transform(self, layer: Layer, feedback: QgsProcessingFeedback) -> QgsCoordinateTransform | None:
        crs, name = layer.source.sourceCrs(), layer.source.sourceName()
        if layer.is_table or crs == self._crs:
            return None
        if not crs.isValid() or not self._crs.isValid():
            lacking = "The network" if crs.isValid() else "That layer"
            feedback.pushWarning(f'"{name}" is taken to be in the network\'s coordinates. {lacking} has no CRS.')
            return None
        transform = QgsCoordinateTransform(crs, self._crs, self._transforms)
        if not transform.isValid():
            raise QgsProcessingException(f'QGIS knows no way to reproject "{name}" to the network\'s system.')
        feedback.pushInfo(f'Reprojecting "{name}" to the network\'s system.')
        is_area = QgsWkbTypes.geometryType(layer.source.wkbType()) == QgsWkbTypes.GeometryType.PolygonGeometry
        if layer.role is not Role.PLACES and (layer.is_network or not is_area):
            feedback.pushWarning(f'Once reprojected, lines of "{name}" may miss the network by a hair. --snap closes such gaps.')
        return transform


def crs_name(crs: QgsCoordinateReferenceSystem) -> str:
    """Return a code that the command can look up or, if the system has none, its definition."""
    return str(crs.authid() if crs.authid().startswith("EPSG:") else crs.toWkt())


def named(path: str, name: str, source: str) -> str:
    """Return the argument for a file that is a scenario, given the name and the source of its layer."""
    file = Path(source.partition("|")[0])
    if name == file.name.partition(".")[0]:  # QGIS has cut the file's name at its first dot.
        name = file.stem
    return f"{path}|name={name.replace('|', '/')}" if name.strip() else path


def _row(feature: _Feature) -> int:
    return feature.row


def _geojson(feature: _Feature) -> str:
    member = {} if feature.id is None else {"id": feature.id}
    record = {"type": "Feature", **member, "properties": feature.properties, "geometry": feature.geometry}
    return json.dumps(record, ensure_ascii=False, separators=(",", ":"))


def _first(*candidates: Any) -> Any:
    return next((value for value in candidates if value is not None and value != ""), None)


def _find(properties: dict[str, Any], name: str) -> Any:
    """Look a property up as the command does: exactly or, failing that, in any letter case."""
    if name in properties:
        return properties[name]
    return next((value for key, value in properties.items() if key.lower() == name.lower()), None)


def _stand_in(layer: Layer, properties: dict[str, Any], is_saved: bool, row: int) -> Any:
    """Return the id that the command would give a feature in the layer's own file, or None if a property gives it."""
    if layer.role is Role.EDITS or _first(_find(properties, "id"), _find(properties, "@id")) is not None:
        return None
    name = _find(properties, "name") if layer.role is Role.PLACES and not layer.origin.is_json else None
    key = properties.get(layer.origin.key or "") if is_saved else None
    return _first(name, key, f"row-{row}")


def _edit_properties(properties: dict[str, Any], transform: QgsCoordinateTransform | None) -> dict[str, Any]:
    """Drop the fields that an edit leaves blank, and reproject the positions that it holds outside its geometry."""
    if not any(name.lower() == "op" for name in properties):
        properties = {"op": "reweight", **properties}
    kept = {name: value for name, value in properties.items() if value is not None}
    for name in kept:
        if transform is not None and name.lower() in ("from", "to"):
            try:
                x, y = json.loads(values.to_text(kept[name]))[:2]
                point = transform.transform(QgsPointXY(x, y))
            except (ValueError, TypeError):
                continue  # It is a node id, or the command will refuse it.
            kept[name] = [point.x(), point.y()]
    return kept
