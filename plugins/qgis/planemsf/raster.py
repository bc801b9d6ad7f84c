"""Handing a raster to the command: as its own file if the command reads that, and otherwise as a copy that GDAL makes."""

from __future__ import annotations

import math
import os
from pathlib import Path
from typing import Any

from osgeo import gdal
from qgis.core import (
    QgsCoordinateReferenceSystem, QgsCoordinateTransform, QgsCoordinateTransformContext, QgsCsException, QgsProcessingException,
    QgsProcessingFeedback, QgsRasterLayer,
)

from .command import stop_if_cancelled
from .handover import Layer, crs_name, named

# Of a raster with more cells than this, only the part around the other layers is copied.
MOST_CELLS = 25_000_000
_GEOTIFF = ["COMPRESS=DEFLATE", "TILED=YES", "BIGTIFF=IF_SAFER"]


class Raster:
    """One band of a layer, with the CRS and the further no-data values that the user has given it in QGIS."""

    def __init__(self, layer: QgsRasterLayer, band: int, condition: str, flag: str, file_stem: str) -> None:
        """With no flag it is a scenario, which has the layer's name."""
        self._flag, self._file_stem = flag, file_stem
        self._name, self._source, self._crs, self._band = layer.name(), layer.source(), layer.crs(), band
        self._conditions = [condition or "value>0"]
        for no_data in layer.dataProvider().userNoDataValues(band):
            ends = (("<", no_data.min()), (">", no_data.max()))
            self._conditions.append(" OR ".join(f"value{sign}{end!r}" for sign, end in ends if math.isfinite(end)))
        self.path, self._band_at_path = os.path.abspath(self._source), band
        self.is_file = os.path.isfile(self.path) and self.path.lower().endswith((".tif", ".tiff"))

    def argument(self) -> str:
        settings = [f"layer={self._band_at_path}", *(f"where={condition}" for condition in self._conditions)]
        file = f"{self._flag}={self.path}" if self._flag else named(self.path, self._name, self._source)
        return "|".join([file, *settings, *([f"crs={crs_name(self._crs)}"] if self._crs.isValid() else [])])

    def is_advised(self, tool: str, message: str) -> bool:
        """Tell whether a message of the command advises one of GDAL's tools for this raster."""
        return f"after: {tool} " in message and os.path.basename(self.path) in message

    def copy(
        self, folder: Path, warp_to: QgsCoordinateReferenceSystem | None, layers: list[Layer],
        transforms: QgsCoordinateTransformContext, feedback: QgsProcessingFeedback,
    ) -> None:
        """Put a plain GeoTIFF in the place of the layer's source."""
        feedback.pushInfo(f'Copying "{self._name}" to a GeoTIFF that the command reads.')
        path = str(folder / (self._file_stem + (".tif" if warp_to is None else "-warped.tif")))
        writing = {"format": "GTiff", "creationOptions": _GEOTIFF, "callback": lambda *_: not feedback.isCanceled()}
        try:
            source = gdal.Open(self._source)
            band = source and gdal.Translate(
                "", source, format="VRT", bandList=[self._band], maskBand=f"mask,{self._band}",
                srcWin=self._window(source, layers, transforms),
            )
            if band and warp_to is not None:
                feedback.pushWarning(f'"{self._name}" is warped to the network\'s system, which moves it by up to half a cell.')
                # Without the alpha band, the corners around the warped raster would hold 0.
                systems = {"srcSRS": self._crs.toWkt(), "dstSRS": warp_to.toWkt()}
                is_written = bool(gdal.Warp(path, band, dstAlpha=True, **systems, **writing))
                self._crs = warp_to
            else:
                is_written = bool(band and gdal.Translate(path, band, **writing))
        except RuntimeError:  # From QGIS 3.38 on, GDAL raises this where it returned None.
            is_written = False
        stop_if_cancelled(feedback)
        if not is_written:
            raise QgsProcessingException(f'GDAL could not copy "{self._name}": {gdal.GetLastErrorMsg()}')
        self.path, self._band_at_path = path, 1

    def _window(self, source: Any, layers: list[Layer], transforms: QgsCoordinateTransformContext) -> list[int] | None:
        """Return the first column and row, and how many of each, that lie under the layers, or None for all."""
        sizes, to_cell = (source.RasterXSize, source.RasterYSize), gdal.InvGeoTransform(source.GetGeoTransform())
        if math.prod(sizes) <= MOST_CELLS or source.GetGCPCount():
            return None
        cells = []
        for placed in (layer.source for layer in layers if not layer.is_table):
            try:
                transform = QgsCoordinateTransform(placed.sourceCrs(), self._crs, transforms)
                box = transform.transformBoundingBox(placed.sourceExtent())
            except QgsCsException:
                return None
            xs, ys = (box.xMinimum(), box.xMaximum()), (box.yMinimum(), box.yMaximum())
            cells += [gdal.ApplyGeoTransform(to_cell, x, y) for x in xs for y in ys if box.isFinite()]
        spans = [(int(max(min(axis) - 2, 0)), int(min(max(axis) + 3, size))) for axis, size in zip(zip(*cells), sizes)]
        if not spans or any(end <= first for first, end in spans):
            return None
        return [first for first, _ in spans] + [end - first for first, end in spans]
