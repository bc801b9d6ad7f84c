"""Attribute values between QGIS and JSON, and the fields that hold a result's."""

from __future__ import annotations

import json
import math
from typing import Any, Callable, Iterable

from qgis.core import QgsField, QgsFields
from qgis.PyQt.QtCore import QByteArray, QDate, QDateTime, Qt, QTime, QVariant

# A GeoPackage keeps these names for itself, and its fid must not repeat as it does on the edges of one line.
_RESERVED = ("fid", "geom")
# The command writes a whole number without a point, so the values alone would not tell that these are real.
_REAL = (
    "msf_weight", "msf_distance", "msf_length", "msf_extra_cost", "msf_enters_below", "msf_detour", "msf_demand_cut_off",
    "msf_load", "msf_route_length",
)


def to_json(value: Any) -> Any:
    if isinstance(value, (str, int)):
        return value
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, (list, tuple)):
        return [to_json(item) for item in value]
    if isinstance(value, dict):
        return {key: to_json(item) for key, item in value.items()}
    if value is None or isinstance(value, (QVariant, QDate, QDateTime, QTime, QByteArray)) and value.isNull():
        return None
    if isinstance(value, (QDate, QDateTime, QTime)):
        return value.toString(Qt.DateFormat.ISODateWithMs)
    return bytes(value).hex() if isinstance(value, QByteArray) else str(value)


def to_text(value: Any) -> str:
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _whole(bits: int) -> Callable[[Any], int]:
    def convert(value: Any) -> int:
        number = int(to_text(value))
        if number.bit_length() >= bits:
            raise ValueError(value)
        return number
    return convert


def _truth(value: Any) -> bool:
    return bool(("false", "true").index(to_text(value)))


def _moment(kind: Any) -> Callable[[Any], Any]:
    def convert(value: Any) -> Any:
        moment = kind.fromString(to_text(value), Qt.DateFormat.ISODate)
        if not moment.isValid():
            raise ValueError(value)
        return moment
    return convert


# Each takes a JSON value, or its text as a table has it, and raises ValueError if the type cannot hold it.
_CONVERTERS: dict[Any, Callable[[Any], Any]] = {
    QVariant.Bool: _truth,
    QVariant.Int: _whole(32),
    QVariant.LongLong: _whole(64),
    QVariant.Double: lambda value: float(value if type(value) is float else to_text(value)),
    QVariant.Date: _moment(QDate),
    QVariant.DateTime: _moment(QDateTime),
    QVariant.Time: _moment(QTime),
    QVariant.String: to_text,
}


class Columns:
    """The fields of a result. Each keeps the type that it had in the inputs, as long as that holds all its values."""

    def __init__(self, inputs: Iterable[QgsField], hidden: set[str]) -> None:
        self._hidden = hidden
        self._declared: dict[str, Any] = {}
        for field in inputs:
            if not field.name().startswith("msf_"):
                agrees = self._declared.get(field.name(), field.type()) == field.type()
                self._declared[field.name()] = field.type() if agrees else None
        self._declared.update(dict.fromkeys(_REAL, QVariant.Double))
        self._seen: dict[str, set[type]] = {}

    def survey(self, properties: dict[str, Any]) -> None:
        """Take note of one feature. All must be surveyed before the first is converted."""
        for name, value in properties.items():
            if name in self._hidden:
                continue
            seen = self._seen.setdefault(name, set())
            if value is None or value == "":
                continue
            is_too_long = type(value) is int and value.bit_length() >= 64
            seen.add(type(str(value) if is_too_long else value))
            try:
                _CONVERTERS[self._declared[name]](value)
            except (KeyError, ValueError):
                self._declared[name] = None

    def fields(self) -> QgsFields:
        """Return the fields, renamed where a format that ignores letter case could not hold them."""
        fields, taken, wanted = QgsFields(), set(_RESERVED), {name.lower() for name in self._seen}
        for name in self._seen:
            unique, number = name, 1
            while unique.lower() in taken or number > 1 and unique.lower() in wanted:
                number += 1
                unique = f"{name}_{number}"
            taken.add(unique.lower())
            fields.append(QgsField(unique, self._type(name)))
        return fields

    def converter(self) -> Callable[[dict[str, Any]], list[Any]]:
        """Return the function that makes a feature's attributes of its properties."""
        columns = [(name, _CONVERTERS[self._type(name)]) for name in self._seen]

        def attribute(value: Any, convert: Callable[[Any], Any]) -> Any:
            return None if value is None or value == "" and convert is not to_text else convert(value)

        return lambda properties: [attribute(properties.get(name), convert) for name, convert in columns]

    def _type(self, name: str) -> Any:
        if self._declared.get(name) in _CONVERTERS:
            return self._declared[name]
        seen = self._seen[name]
        if seen == {bool}:
            return QVariant.Bool
        if seen == {int}:
            return QVariant.LongLong
        return QVariant.Double if seen and seen.issubset((int, float)) else QVariant.String
