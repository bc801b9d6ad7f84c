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

from . import command, handover, results, styles
from .job import Job
from .options import Option, route_edits
from .results import Result


class Algorithm(QgsProcessingAlgorithm):
    """A subclass only fills in these attributes."""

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
            kind = kinds.TypeVectorPoint if result.is_point else kinds.TypeVectorLine if result.flag else kinds.TypeVector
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
        *answers, summary = self._call(job, outputs, folder, context, feedback)

        values = self._report(summary, feedback)
        for step, result in enumerate(wanted, len(job.layers) + 1):
            steps.setCurrentStep(step)
            feedback.setProgressText(f'Loading "{result.label}"')
            features = results.features_of(result, folder, answers)
            values[result.name] = self._load(result, features, job, context, steps)
        feedback.setProgress(100)
        return values

    def _call(
        self, job: Job, outputs: list[str], folder: Path, context: QgsProcessingContext, feedback: QgsProcessingFeedback,
    ) -> list[dict[str, Any]]:
        """Run the command. If it advises one of GDAL's tools for the raster, do what that would, and run it again."""
        raster, untried = job.raster, ["gdal_translate", "gdalwarp"]
        tool = "" if raster is None or raster.is_file else untried[0]
        while True:
            if raster and tool:
                untried.remove(tool)
                raster.copy(folder, job.crs() if tool == "gdalwarp" else None, job.layers, context.transformContext(), feedback)
            hazard = [f"--close={raster.argument()}"] if raster else []
            arguments = [self._command, self.verb, *job.operands, *job.flags, *hazard, *outputs, "--json"]
            feedback.pushCommandInfo(shlex.join(arguments))
            try:
                return command.run(arguments, folder, feedback)
            except QgsProcessingException as error:
                tool = next((name for name in untried if f"after: {name} " in str(error)), "")
                if not (raster and tool):
                    raise

    def _report(self, summary: dict[str, Any], feedback: QgsProcessingFeedback) -> dict[str, Any]:
        """Log the summary, and return it as output values. Those that this run does not have are None."""
        labels, flat = {**self.numbers, **self.texts}, results.flatten(summary)
        for name, value in flat.items():
            if value not in ("", None):
                shown = f"{value:,.2f}" if isinstance(value, float) and abs(value) >= 1 else value
                feedback.pushInfo(f"{labels.get(name, name.capitalize())}: {shown}")
        return {name: flat.get(name) for name in labels}

    def _load(
        self, result: Result, features: Iterable[dict[str, Any]], job: Job, context: QgsProcessingContext,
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
            context.layerToLoadOnCompletionDetails(destination).setPostProcessor(styles.OnLoad(result.style, result.fields))
        return destination
