"""Loading the command's results into the outputs of an algorithm."""

from __future__ import annotations

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Iterable, Iterator

from qgis.core import QgsFeature, QgsFeatureSink, QgsField, QgsFields, QgsProcessingException, QgsProcessingFeedback, QgsWkbTypes
from qgis.PyQt.QtCore import QVariant

from . import shapes
from .command import stop_if_cancelled
from .handover import TABLE_ID, Layer
from .styles import Styler
from .values import Columns, to_text

_FEATURES = re.compile(r'"features"\s*:\s*\[')
_BETWEEN = re.compile(r"[\s,]*")


@dataclass(frozen=True)
class Result:
    """A layer that an algorithm makes."""

    name: str
    label: str
    # With no flag, the result is a table of what the command prints before its summary.
    flag: str
    # These exist even if the result is empty, so that a model can count on them.
    fields: tuple[str, ...]
    style: Styler | None = None
    shape: int = shapes.LINE
    # The parameter without which there is no such result.
    needs: str = "INPUT"
    # A result that has no fields of the inputs names those that are real numbers, even where all their values are whole.
    reals: tuple[str, ...] = ()

    @property
    def file_name(self) -> str:
        return f"{self.name.lower()}.geojson"


def features_of(result: Result, folder: Path, answers: list[dict[str, Any]]) -> Iterable[dict[str, Any]]:
    if result.flag:
        return _FeatureFile(folder / result.file_name)
    return [{"properties": answer, "geometry": None} for answer in answers]


class _FeatureFile:
    """The features of a FeatureCollection, parsed one at a time on each pass to save memory."""

    def __init__(self, path: Path) -> None:
        self._text = path.read_text(encoding="utf-8")

    def __iter__(self) -> Iterator[dict[str, Any]]:
        decoder, at = json.JSONDecoder(), _end_of(_FEATURES.search(self._text))
        while True:
            at = _end_of(_BETWEEN.match(self._text, at))
            if self._text[at] == "]":
                return
            feature, at = decoder.raw_decode(self._text, at)
            yield feature


def _end_of(match: re.Match[str] | None) -> int:
    if match is None:
        raise QgsProcessingException("The command's result is no FeatureCollection.")
    return match.end()


def load(
    result: Result, features: Iterable[dict[str, Any]], inputs: list[Layer],
    open_sink: Callable[[QgsFields, Any], QgsFeatureSink], feedback: QgsProcessingFeedback,
) -> None:
    """Pass over the features twice: to learn their fields and dimensions, and to fill the sink."""
    fields = [field for layer in inputs for field in layer.source.fields()] if result.flag else []
    fields = [QgsField(name, QVariant.Double) for name in result.reals] or fields
    hidden = {TABLE_ID, *(copy for layer in inputs for copy in layer.copies)} - {field.name() for field in fields}
    columns, size, total = Columns(fields, hidden), 2, 0
    for total, record in enumerate(features, 1):
        if total % 256 == 0:
            stop_if_cancelled(feedback)
        columns.survey(record["properties"])
        size = max([size, *(len(at) for part in shapes.parts_of(record["geometry"]) for at in part)])
    columns.survey(dict.fromkeys(result.fields))

    types = [layer.source.wkbType() for layer in inputs if layer.is_network or layer.file_stem == "edits"]
    z_is_padding = any(map(QgsWkbTypes.hasM, types)) and not any(map(QgsWkbTypes.hasZ, types))
    shape = shapes.Shape(result.shape, size > 2 and not z_is_padding, size > 3)
    fields, attributes_of = columns.fields(), columns.converter()
    sink = open_sink(fields, shape.wkb_type if result.flag else QgsWkbTypes.Type.NoGeometry)
    for done, record in enumerate(features):
        if done % 256 == 0:
            stop_if_cancelled(feedback)
            feedback.setProgress(100 * done / total)
        feature = QgsFeature(fields)
        feature.setAttributes(attributes_of(record["properties"]))
        feature.setGeometry(shape.from_geojson(record["geometry"]))
        if not sink.addFeature(feature, QgsFeatureSink.Flag.FastInsert):
            raise QgsProcessingException(f'"{result.label}" could not be written: {sink.lastError()}')
    if not sink.flushBuffer():
        raise QgsProcessingException(f'"{result.label}" could not be written: {sink.lastError()}')


def flatten(summary: dict[str, Any]) -> dict[str, Any]:
    """Return a summary as output values: {"new": {"edges": 9}} gives NEW_EDGES, and a list gives text."""
    flat = {}
    for key, value in summary.items():
        if isinstance(value, dict):
            flat.update({f"{key.upper()}_{inner}": item for inner, item in flatten(value).items()})
        elif key == "source_loads":
            flat[key.upper()] = ", ".join(f'{one["source"]}: {one.get("load", one["sites"])}' for one in value)
        elif key == "phases":
            flat[key.upper()] = ", ".join(f'{one["budget"]}: {one["demand_served"]}' for one in value)
        elif isinstance(value, list):
            flat[key.upper()] = (" " if key == "recommended" else ", ").join(map(to_text, value))
        else:
            flat[key.upper()] = value
    return flat
