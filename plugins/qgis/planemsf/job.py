"""One run of the command, as the parameters of an algorithm describe it."""

from __future__ import annotations

from typing import Any

from qgis.core import (
    QgsCoordinateReferenceSystem, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeatureSourceDefinition, QgsProcessingUtils, QgsProperty, QgsVectorLayer,
)

from . import values
from .handover import Layer, Role
from .origin import Origin
from .raster import Raster


class Job:
    """Gathers the flags and the layers. It must be filled in the thread that owns the layers."""

    def __init__(self, algorithm: QgsProcessingAlgorithm, parameters: dict[str, Any], context: QgsProcessingContext) -> None:
        self.algorithm, self.parameters, self.context = algorithm, parameters, context
        self.flags: list[str] = []
        self.operands: list[str] = []
        self.layers: list[Layer] = []
        self.rasters: list[Raster] = []
        # Maps the properties that the flags name to the network's fields, where the two differ.
        self.aliases: dict[str, str] = {}

    def has(self, name: str) -> bool:
        return values.to_json(self.parameters.get(name)) not in (None, "", [])

    def text(self, name: str) -> str:
        return str(self.algorithm.parameterAsString(self.parameters, name, self.context))

    def is_on(self, name: str) -> bool:
        return bool(self.algorithm.parameterAsBoolean(self.parameters, name, self.context))

    def refusal(self, message: str, *names: str) -> QgsProcessingException:
        """Return an error whose message has the labels of parameters in place of {}."""
        labels = (f'"{self.algorithm.parameterDefinition(name).description()}"' for name in names)
        return QgsProcessingException(message.format(*labels))

    def set(self, flag: str, value: object) -> None:
        """Add a flag with its value as one argument, so that no value can be taken for a flag."""
        self.flags.append(f"{flag}={value}")

    def spelling(self, name: str) -> str:
        """Return how a flag with a syntax of its own can name the field that a parameter picks."""
        field = self.text(name)
        if field.strip() == field and field.lower() not in ("z", "none") and not any(mark in field for mark in ",="):
            return field
        return self.alias(name)

    def alias(self, name: str) -> str:
        """Return a further name under which the field that a parameter picks is handed over."""
        alias = f"qgis_{name.lower()}"
        if not self.layers[0].has_field(self.text(name)):
            raise self.refusal("{} is no field of {}.", name, "INPUT")
        self.aliases[alias] = self.text(name)
        return alias

    def source(self, name: str, role: Role) -> Layer:
        """Take the layer that a parameter names, with its selection."""
        source = self.algorithm.parameterAsSource(self.parameters, name, self.context)
        value = self.parameters.get(name)
        if isinstance(value, QgsProcessingFeatureSourceDefinition):
            value = value.source
        if isinstance(value, QgsProperty):
            value = value.value(self.context.expressionContext())[0]
        layer = value if isinstance(value, QgsVectorLayer) else QgsProcessingUtils.mapLayerFromString(str(value), self.context)
        if source is None or not isinstance(layer, QgsVectorLayer):
            raise QgsProcessingException(self.algorithm.invalidSourceError(self.parameters, name))
        self.layers.append(Layer(source, Origin(layer), "network" if name == "INPUT" else name.lower(), role))
        return self.layers[-1]

    def join_network(self, layer: Layer) -> None:
        layer.is_network, layer.copies = True, self.aliases
        layer.role = Role.PLACES if self.is_on("FROM_POINTS") else Role.LINES

    def crs(self) -> QgsCoordinateReferenceSystem:
        """Return the network's system. A table of links has that of its nodes."""
        placed = (layer for layer in self.layers if (layer.is_network or layer.file_stem == "nodes") and not layer.is_table)
        return next((layer.source.sourceCrs() for layer in placed), self.layers[0].source.sourceCrs())
