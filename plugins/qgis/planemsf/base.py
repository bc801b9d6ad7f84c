"""What every algorithm does: write the layers, run the command, and load its results."""

from __future__ import annotations

import shlex
import tempfile
from pathlib import Path
from typing import Any, Iterable

from qgis.core import (
    QgsFeatureSink, QgsFields, QgsProcessing, QgsProcessingAlgorithm, QgsProcessingContext, QgsProcessingException,
    QgsProcessingFeedback, QgsProcessingMultiStepFeedback, QgsProcessingOutputNumber, QgsProcessingOutputString,
    QgsProcessingParameterFeatureSink, QgsProcessingUtils,
)
from qgis.PyQt.QtGui import QIcon

from . import command, handover, results, shapes, styles
from .job import Job
from .options import Option, route_edits
from .results import Result


class Algorithm(QgsProcessingAlgorithm):
    """A subclass fills in these attributes."""

    verb: str
    title: str
    about: str
    options: list[Option]
    layers: list[Result]
    # These map the output values, which are the keys of the command's summary in capitals, to their labels.
    numbers: dict[str, str]
    texts: dict[str, str]

    def name(self) -> str:
        return self.verb

    def displayName(self) -> str:
        return self.title

    def shortHelpString(self) -> str:
        return self.about

    def icon(self) -> QIcon:
        return QIcon(str(Path(__file__).with_name("icon.svg")))

    def createInstance(self) -> Algorithm:
        return type(self)()

    def initAlgorithm(self, configuration: dict[str, Any] | None = None) -> None:
        for option in self.options:
            self.addParameter(option.definition())
        kinds = QgsProcessing.SourceType
        for result in self.layers:
            placed = kinds.TypeVectorPoint if result.shape == shapes.POINT else kinds.TypeVectorLine
            kind = placed if result.flag else kinds.TypeVector
            optional = result.name != "OUTPUT"
            self.addParameter(QgsProcessingParameterFeatureSink(result.name, result.label, kind, optional=optional))
        for name, label in self.numbers.items():
            self.addOutput(QgsProcessingOutputNumber(name, label))
        for name, label in self.texts.items():
            self.addOutput(QgsProcessingOutputString(name, label))

    def checkParameterValues(self, parameters: dict[str, Any], context: QgsProcessingContext) -> Any:
        return super().checkParameterValues(route_edits(parameters, context), context)

    def prepareAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback,
    ) -> bool:
        self._job: Job | QgsProcessingException
        try:
            self._command, self._job = command.find(), Job(self, route_edits(parameters, context), context)
            for option in self.options:
                option.add_to(self._job)
        except QgsProcessingException as error:
            # Raised from here, it would reach a script or a model only as "there were errors".
            self._job = error
        return True

    def processAlgorithm(
        self, parameters: dict[str, Any], context: QgsProcessingContext, feedback: QgsProcessingFeedback,
    ) -> dict[str, Any]:
        job = self._job
        del self._job  # The job refers to this object, and would keep the layers' files open.
        if isinstance(job, QgsProcessingException):
            raise job
        try:
            with tempfile.TemporaryDirectory(dir=QgsProcessingUtils.tempFolder()) as folder:
                return self._run(job, Path(folder), context, feedback)
        except command.Cancelled:
            return {}
        except OSError as error:
            raise QgsProcessingException(f"The layers could not be handed over: {error}")

    def _run(self, job: Job, folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> dict[str, Any]:
        wanted = [r for r in self.layers if r.name == "OUTPUT" or job.has(r.name) and job.has(r.needs)]
        steps = QgsProcessingMultiStepFeedback(len(job.layers) + 1 + len(wanted), feedback)
        if not job.crs().isValid() and not any(flag.startswith("--crs=") for flag in job.flags):
            feedback.pushWarning("The network has no CRS. Without --crs, coordinates that could be degrees count as such.")
        writer = handover.Writer(folder, job.crs(), context.transformContext())
        for step, layer in enumerate(job.layers):
            steps.setCurrentStep(step)
            feedback.setProgressText(f'Handing over "{layer.source.sourceName()}" as {layer.file_name}')
            writer.write(layer, steps)

        steps.setCurrentStep(len(job.layers))
        feedback.setProgressText("Running planemsf")
        outputs = [f"{result.flag}={result.file_name}" for result in wanted if result.flag]
        answers = self._call(job, outputs, folder, context, feedback)

        values, phases = self._report(self.summary_of(answers), feedback), len(answers[-1].get("phases", []))
        for step, result in enumerate(wanted, len(job.layers) + 1):
            steps.setCurrentStep(step)
            feedback.setProgressText(f'Loading "{result.label}"')
            features = results.features_of(result, folder, answers[:-1])
            values[result.name] = self._load(result, features, phases, job, context, steps)
        feedback.setProgress(100)
        return values

    def _call(
        self, job: Job, outputs: list[str], folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback,
    ) -> list[dict[str, Any]]:
        """Run the command. If it advises one of GDAL's tools for a raster, do what that would, and run it again."""
        tools = ("gdal_translate", "gdalwarp")
        untried = [(raster, tool) for raster in job.rasters for tool in tools]
        due = [(raster, tools[0]) for raster in job.rasters if not raster.is_file]
        while True:
            for raster, tool in due:
                untried.remove((raster, tool))
                raster.copy(folder, job.crs() if tool == "gdalwarp" else None, job.layers, context.transformContext(), feedback)
            hazards = [raster.argument() for raster in job.rasters]
            arguments = [self._command, self.verb, *job.operands, *job.flags, *hazards, *outputs, "--json"]
            feedback.pushCommandInfo(shlex.join(arguments))
            try:
                answers = command.run(arguments, folder, feedback)
                faults, failure = [answer["error"] for answer in answers if "error" in answer], None
            except QgsProcessingException as error:
                faults, failure = [str(error)], error
            due = [(raster, tool) for raster, tool in untried if any(raster.is_advised(tool, fault) for fault in faults)]
            if due:
                continue
            if failure is not None:
                raise failure
            return answers

    def summary_of(self, answers: list[dict[str, Any]]) -> dict[str, Any]:
        return answers[-1]

    def _report(self, summary: dict[str, Any], feedback: QgsProcessingFeedback) -> dict[str, Any]:
        """Log the summary, and return it as output values. Those that this run does not have are None."""
        labels, flat = {**self.numbers, **self.texts}, results.flatten(summary)
        for name, value in flat.items():
            if value not in ("", None):
                shown = f"{value:,.2f}" if isinstance(value, float) and abs(value) >= 1 else value
                feedback.pushInfo(f"{labels.get(name, name.capitalize())}: {shown}")
        return {name: flat.get(name) for name in labels}

    def _load(
        self, result: Result, features: Iterable[dict[str, Any]], phases: int, job: Job, context: QgsProcessingContext,
        feedback: QgsProcessingFeedback,
    ) -> str:
        destination = ""

        def open_sink(fields: QgsFields, wkb_type: Any) -> QgsFeatureSink:
            nonlocal destination
            sink, destination = self.parameterAsSink(job.parameters, result.name, context, fields, wkb_type, job.crs())
            if sink is None:
                raise QgsProcessingException(self.invalidSinkError(job.parameters, result.name))
            return sink

        results.load(result, features, job.layers, open_sink, feedback)
        scratch_layer = context.temporaryLayerStore().mapLayer(destination)
        if scratch_layer is not None:
            scratch_layer.setCrs(job.crs())  # With no CRS, QGIS would give it that of longitude and latitude.
        if result.style is not None and context.willLoadLayerOnCompletion(destination):
            styler = styles.OnLoad(result.style, result.fields, phases)
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(styler)
        return destination
