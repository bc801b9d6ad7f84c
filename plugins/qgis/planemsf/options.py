"""The kinds of parameter. Each defines its part of the dialog, and turns the answer into arguments."""

from __future__ import annotations

import os
from dataclasses import dataclass
from typing import Any

from qgis.core import (
    QgsProcessing, QgsProcessingContext, QgsProcessingParameterBand, QgsProcessingParameterBoolean,
    QgsProcessingParameterDefinition, QgsProcessingParameterEnum, QgsProcessingParameterFeatureSource,
    QgsProcessingParameterField, QgsProcessingParameterFile, QgsProcessingParameterMultipleLayers, QgsProcessingParameterNumber,
    QgsProcessingParameterRasterLayer, QgsProcessingParameterString, QgsProcessingUtils, QgsRasterLayer, QgsVectorLayer,
)

from .handover import Layer, Role, named
from .job import Job
from .origin import Origin
from .raster import Raster

ANY_LAYER = QgsProcessing.SourceType.TypeVector


@dataclass
class Option:
    """A parameter. As it stands it is a line of text, which is the value of its flag."""

    name: str
    flag: str
    label: str
    help: str = ""
    advanced: bool = False

    def definition(self) -> QgsProcessingParameterDefinition:
        # The command's messages name flags, so each label shows its own.
        definition = self.define(f"{self.label} ({self.flag})" if self.flag else self.label)
        definition.setHelp(self.help)
        if self.advanced:
            definition.setFlags(definition.flags() | QgsProcessingParameterDefinition.Flag.FlagAdvanced)
        return definition

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(self.name, label, optional=True)

    def add_to(self, job: Job) -> None:
        if job.has(self.name):
            job.set(self.flag, job.text(self.name))


class Detail(Option):
    """Text that another option reads."""

    def add_to(self, job: Job) -> None:
        pass


class Conditions(Option):
    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterString(self.name, label, multiLine=True, optional=True)

    def add_to(self, job: Job) -> None:
        for condition in filter(str.strip, job.text(self.name).splitlines()):
            job.set(self.flag, condition)


class Switch(Option):
    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterBoolean(self.name, label, defaultValue=False)

    def add_to(self, job: Job) -> None:
        if job.is_on(self.name):
            job.flags.append(self.flag)


@dataclass
class Number(Option):
    signed: bool = False

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        definition = QgsProcessingParameterNumber(self.name, label, QgsProcessingParameterNumber.Type.Double, optional=True)
        if not self.signed:
            definition.setMinimum(0)
        return definition

    def add_to(self, job: Job) -> None:
        if job.has(self.name):
            job.set(self.flag, repr(job.algorithm.parameterAsDouble(job.parameters, self.name, job.context)).removesuffix(".0"))


@dataclass
class Choice(Option):
    # Each is a value of the flag and its label. The first is the command's default.
    choices: tuple[tuple[str, str], ...] = ()

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterEnum(self.name, label, [text for _, text in self.choices], defaultValue=0)

    def add_to(self, job: Job) -> None:
        index = job.algorithm.parameterAsEnum(job.parameters, self.name, job.context)
        if index > 0:
            job.set(self.flag, self.choices[index][0])


@dataclass
class Field(Option):
    """A field of the layer parent. One without a flag is read by another option."""

    parent: str = "INPUT"

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterField(self.name, label, parentLayerParameterName=self.parent, optional=True)

    def add_to(self, job: Job) -> None:
        if self.flag:
            super().add_to(job)


class IdField(Field):
    def add_to(self, job: Job) -> None:
        # The command names sites by this flag too, which must not overrule a field picked for them.
        if job.has(self.name) and any(layer.id_field and layer.has_field(job.text(self.name)) for layer in job.layers):
            job.set(self.flag, job.alias(self.name))
        else:
            super().add_to(job)


@dataclass
class FieldAnd(Field):
    """A field whose flag may take a second part, which is another field or, after "=", a value."""

    second: str = ""
    mark: str = ","
    needs_second: bool = False

    def add_to(self, job: Job) -> None:
        has_first, has_second = job.has(self.name), job.has(self.second)
        if has_second and not has_first:
            raise job.refusal("{} needs {}.", self.second, self.name)
        if has_first and self.needs_second and not has_second:
            raise job.refusal("{} needs {}.", self.name, self.second)
        if has_first and any(flag.startswith(self.flag + "=") for flag in job.flags):
            raise job.refusal(f"{{}} cannot be combined with another choice for {self.flag}.", self.name)
        if has_second:
            second = job.spelling(self.second) if self.mark == "," else job.text(self.second)
            job.set(self.flag, job.spelling(self.name) + self.mark + second)
        elif has_first:
            job.set(self.flag, job.spelling(self.name))


@dataclass
class Source(Option):
    """A layer. One without a flag is an operand of the command, and so is required."""

    kind: Any = ANY_LAYER

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(self.name, label, [self.kind], optional=bool(self.flag))

    def add_to(self, job: Job) -> None:
        if job.has(self.name) or not self.flag:
            self.pass_file(job, self.take(job).file_name)

    def take(self, job: Job) -> Layer:
        return job.source(self.name, Role.PLACES)

    def pass_file(self, job: Job, path: str) -> None:
        if self.flag:
            job.set(self.flag, path)
        else:
            job.operands.append(path)


class Network(Source):
    def take(self, job: Job) -> Layer:
        layer = super().take(job)
        job.join_network(layer)
        return layer


class Nodes(Source):
    def take(self, job: Job) -> Layer:
        layer = super().take(job)
        if job.has("NODE_ID"):
            layer.copies = {"node_id": job.text("NODE_ID")}
        return layer


@dataclass
class Sites(Source):
    id_field: str = "SITE_ID"

    def take(self, job: Job) -> Layer:
        layer = super().take(job)
        layer.id_field = job.text(self.id_field)
        if layer.id_field and layer.id_field not in layer.source.fields().names():
            raise job.refusal("{} is no field of {}.", self.id_field, self.name)
        return layer


class Edits(Source):
    """Edits as a layer, or as the file EDITS_FILE, since QGIS cannot open a list of flat edits."""

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFeatureSource(self.name, label, [self.kind], optional=True)

    def add_to(self, job: Job) -> None:
        has_layer, has_file = job.has(self.name), job.has("EDITS_FILE")
        if has_layer and has_file or not (has_layer or has_file or self.flag):
            raise job.refusal("Give either {} or {}.", self.name, "EDITS_FILE")
        if has_file:
            self.pass_file(job, os.path.abspath(job.algorithm.parameterAsFile(job.parameters, "EDITS_FILE", job.context)))
        elif has_layer:
            refusal = "QGIS shows only some of the edits in the file of {}. Give it as {}."
            self.pass_file(job, _path_of_edits(job, job.source(self.name, Role.EDITS), self.name, refusal, "EDITS_FILE"))


def _path_of_edits(job: Job, layer: Layer, name: str, refusal: str, *others: str) -> str:
    """Return that of the job's last layer or, if QGIS shows only some of its edits, of its own file."""
    layer.copies = job.aliases
    if not layer.origin.hides_records():
        return layer.file_name
    job.layers.pop()
    if layer.origin.is_changed or getattr(job.parameters[name], "selectedFeaturesOnly", False):
        raise job.refusal(refusal, name, *others)
    return os.path.abspath(layer.origin.path)


def route_edits(parameters: dict[str, Any], context: QgsProcessingContext) -> dict[str, Any]:
    """Move a file that QGIS cannot open from EDITS to EDITS_FILE. A newer GDAL opens none that starts with a flat edit."""
    path = parameters.get("EDITS")
    if not isinstance(path, str) or not os.path.isfile(path) or parameters.get("EDITS_FILE"):
        return parameters
    if QgsProcessingUtils.mapLayerFromString(path, context) is not None:
        return parameters
    return {**parameters, "EDITS": None, "EDITS_FILE": path}


class File(Detail):
    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterFile(self.name, label, optional=True)


class HazardRaster(Option):
    """A raster, with its band CLOSE_BAND and the condition CLOSE_CELLS."""

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterRasterLayer(self.name, label, optional=True)

    def add_to(self, job: Job) -> None:
        if job.has(self.name):
            _add_raster(job, self, job.algorithm.parameterAsRasterLayer(job.parameters, self.name, job.context))
        elif job.has("CLOSE_CELLS") and not job.rasters:
            raise job.refusal("{} needs {}.", "CLOSE_CELLS", self.name)


def _add_raster(job: Job, option: Option, layer: QgsRasterLayer | None) -> None:
    if layer is None or layer.providerType() != "gdal":
        raise job.refusal("{} must be a raster of values that GDAL opens, and not a map service.", option.name)
    band = job.algorithm.parameterAsInt(job.parameters, "CLOSE_BAND", job.context) if job.has("CLOSE_BAND") else 0
    if not 1 <= band <= layer.bandCount() and (band > 0 or layer.bandCount() > 1):
        raise job.refusal(f"{{}} has {layer.bandCount()} bands. Pick one as {{}}.", option.name, "CLOSE_BAND")
    stem = f"raster-{len(job.rasters) + 1}"
    job.rasters.append(Raster(layer, max(band, 1), job.text("CLOSE_CELLS").strip(), option.flag, stem))


class Band(Detail):
    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterBand(self.name, label, parentLayerParameterName="CLOSE_RASTER", optional=True)


class AddedLayers(Option):
    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterMultipleLayers(self.name, label, ANY_LAYER, optional=True)

    def add_to(self, job: Job) -> None:
        for number, added in enumerate(job.algorithm.parameterAsLayerList(job.parameters, self.name, job.context), 1):
            layer = Layer(QgsProcessingUtils.variantToSource(added, job.context), Origin(added), f"added-{number}", Role.LINES)
            job.layers.append(layer)
            job.join_network(layer)
            job.set(self.flag, layer.file_name)


def _path_of_scenarios(job: Job, layer: Layer, name: str) -> str:
    """Hand over edits as such, and leave lines and polygons without the field op for the command to tell apart."""
    if layer.is_table or layer.has_field("op"):
        layer.role = Role.EDITS
    return _path_of_edits(job, layer, name, "QGIS shows only some of the edits in a file of {}. Give it whole and unchanged.")


class EachFeature(Source):
    def add_to(self, job: Job) -> None:
        if job.has(self.name):
            job.set(self.flag, _path_of_scenarios(job, job.source(self.name, Role.LINES), self.name))
        elif not job.has("SCENARIOS"):
            raise job.refusal("Give {} or {}.", "SCENARIOS", self.name)


class Scenarios(Option):
    """Layers of any kind, each of which is a scenario with the layer's name."""

    def define(self, label: str) -> QgsProcessingParameterDefinition:
        return QgsProcessingParameterMultipleLayers(self.name, label, QgsProcessing.SourceType.TypeMapLayer, optional=True)

    def add_to(self, job: Job) -> None:
        for number, given in enumerate(job.algorithm.parameterAsLayerList(job.parameters, self.name, job.context), 1):
            if not isinstance(given, QgsVectorLayer):
                _add_raster(job, self, given)
                continue
            layer = Layer(QgsProcessingUtils.variantToSource(given, job.context), Origin(given), f"scenario-{number}", Role.LINES)
            job.layers.append(layer)
            job.operands.append(named(_path_of_scenarios(job, layer, self.name), given.name(), given.source()))
