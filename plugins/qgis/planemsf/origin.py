"""What the command would see in a layer's file, and QGIS does not show: row numbers, keys and GeoJSON's id members."""

from __future__ import annotations

import json
from typing import Any

from osgeo import gdal
from qgis.core import QgsFeatureRequest, QgsProviderRegistry, QgsVectorLayer


class Rows:
    """The rows of a layer by QGIS's feature id, which repeats where the numeric ids of a GeoJSON file do."""

    def __init__(self, feature_ids: list[int], members: list[tuple[int, Any]]) -> None:
        self.count = len(feature_ids)
        self._numbers: dict[int, list[int]] = {}
        self._members: dict[int, list[Any]] = {}
        for number in range(self.count, 0, -1):
            self._numbers.setdefault(feature_ids[number - 1], []).append(number)
        for feature_id, member in reversed(members):
            self._members.setdefault(feature_id, []).append(member)

    def take(self, feature_id: int) -> tuple[int, Any]:
        """Return the number, from 1, and the id member of the next row with this feature id."""
        numbers, members = self._numbers.get(feature_id), self._members.get(feature_id)
        if not numbers:
            self.count += 1
        return numbers.pop() if numbers else self.count, members.pop() if members else None


class Origin:
    """Where a layer's features come from. It is made in the layer's thread, and may then be read in any."""

    def __init__(self, layer: QgsVectorLayer) -> None:
        self.path = str(QgsProviderRegistry.instance().decodeUri(layer.providerType(), layer.source()).get("path") or "")
        self.is_json = layer.providerType() == "ogr" and layer.storageType() in ("GeoJSON", "GeoJSONSeq")
        self._is_sequence = self.is_json and layer.storageType() == "GeoJSONSeq"
        self.is_changed = bool(layer.isModified() or layer.subsetString())
        # QGIS counts the ids of new features down from -1.
        self._unsaved: list[int] = sorted(layer.editBuffer().addedFeatures(), reverse=True) if layer.editBuffer() else []
        keys = layer.primaryKeyAttributes()
        self.key: str | None = layer.fields()[keys[0]].name() if len(keys) == 1 else None

        # A file's rows are counted without the layer's filter, so that a road keeps its id when the filter changes.
        self._whole = layer
        if self.path and layer.subsetString() and not layer.subsetString().lstrip().upper().startswith("SELECT"):
            self._whole = layer.clone()
            self._whole.setSubsetString("")
        self._saved = self._whole.dataProvider().featureSource()

    def rows(self) -> Rows:
        request = QgsFeatureRequest().setFlags(QgsFeatureRequest.Flag.NoGeometry).setNoAttributes()
        feature_ids = [feature.id() for feature in self._saved.getFeatures(request)]
        members = [(feature_id, _hidden_id(record)) for feature_id, record in self._records(feature_ids)]
        return Rows(feature_ids + self._unsaved, members)

    def hides_records(self) -> bool:
        """Report whether the file has lines that are no features, such as flat edits, which QGIS passes over."""
        return self._is_sequence and any(record.get("type") != "Feature" for record in self._lines())

    def _records(self, feature_ids: list[int]) -> list[tuple[int, dict[str, Any]]]:
        if not self.is_json:
            return []
        if self._is_sequence:
            return list(zip(feature_ids, (record for record in self._lines() if "type" in record)))
        try:
            dataset = gdal.OpenEx(self.path, gdal.OF_VECTOR, open_options=["NATIVE_DATA=YES"])
        except RuntimeError:  # From QGIS 3.38 on, GDAL raises this where it returned None.
            dataset = None
        features = dataset.GetLayer(0) if dataset else []
        return [(feature.GetFID(), _outline(feature.GetNativeData() or "{}")) for feature in features]

    def _lines(self) -> list[dict[str, Any]]:
        # GDAL opens the file, since the path may lead into an archive.
        file = gdal.VSIFOpenL(self.path, "rb")
        if file is None:
            return []
        text = b"".join(iter(lambda: bytes(gdal.VSIFReadL(1, 1 << 20, file) or b""), b"")).decode("utf-8-sig", "replace")
        gdal.VSIFCloseL(file)
        return [_outline(line) for line in text.split("\x1e" if text.startswith("\x1e") else "\n") if line.strip()]


def _hidden_id(record: dict[str, Any]) -> Any:
    """Return a record's id member, unless QGIS shows it as the field id, where the user may have changed it."""
    member = record.get("id")
    return None if isinstance(member, str) and "id" not in record.get("properties", {}) else member


def _outline(text: str) -> dict[str, Any]:
    """Return only those parts of a JSON record that bear on its id, so that a large file is not held twice."""
    try:
        record = json.loads(text, strict=False)
    except ValueError:
        return {}
    if not isinstance(record, dict):
        return {}
    outline = {name: record[name] for name in ("type", "id") if name in record}
    if "id" in (record.get("properties") or {}):
        outline["properties"] = {"id": None}
    return outline
