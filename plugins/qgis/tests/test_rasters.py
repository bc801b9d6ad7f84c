"""A raster closes the roads that its polygons would, in whatever form QGIS has it."""

import shutil
from typing import Any
from unittest import mock

from support import EDITS, FLOOD, TOWN, Case, command, core, opened, scratch

from osgeo import gdal

# The town's flood is 0.9 m deep, and all else has 0.1 m of water.
DEPTH, _TOWN = scratch("depth.tif"), opened(TOWN).extent().buffered(0.001)
gdal.Rasterize(
    DEPTH, FLOOD, outputType=gdal.GDT_Float32, initValues=[0.1], burnValues=[0.9], width=2000, height=2000,
    outputBounds=[_TOWN.xMinimum(), _TOWN.yMinimum(), _TOWN.xMaximum(), _TOWN.yMaximum()],
)


def converted(name: str, options: str = "", tool: Any = gdal.Translate) -> str:
    path = scratch(name)
    assert tool(path, DEPTH, options=options)
    return path


class Rasters(Case):
    def assert_as_flood(self, raster: Any, **parameters: Any) -> None:
        results = self.run_algorithm("critical", INPUT=TOWN, CLOSE_RASTER=raster, **{"CLOSE_CELLS": "value>0.5", **parameters})
        self.assert_as_command(results, "critical", TOWN, "--close", FLOOD)

    def was_copied(self) -> bool:
        return any("Copying" in note for note in self.log.notes)

    def test_a_geotiff_is_read_where_it_lies(self) -> None:
        self.assertNotEqual(command("critical", TOWN, "--close", FLOOD), command("critical", TOWN))
        self.assert_as_flood(DEPTH)
        self.assertFalse(self.was_copied())

    def test_other_formats_are_copied(self) -> None:
        for name, options in (("a.nc", ""), ("a.img", ""), ("a.tif", "-co COMPRESS=ZSTD")):
            with self.subTest(name):
                self.log.notes.clear()
                self.assert_as_flood(converted(name, options))
                self.assertTrue(self.was_copied())

    def test_a_large_copy_is_cut_to_the_roads(self) -> None:
        with mock.patch("planemsf.raster.MOST_CELLS", 0):
            self.assert_as_flood(converted("a.vrt", "-srcwin -900000 -800000 2000000 2000000"))
        self.assertFalse([warning for warning in self.log.warnings if "cover" in warning])

    def test_another_system(self) -> None:
        self.assert_as_flood(converted("utm.tif", "-t_srs EPSG:32629 -ts 3000 3000", gdal.Warp))
        self.assertFalse(self.was_copied())

    def test_a_system_that_only_gdal_can_reproject(self) -> None:
        path = converted("mollweide.tif", "-t_srs ESRI:54009 -ts 3000 3000", gdal.Warp)
        assert gdal.Translate(path + ".tif", path, options="-a_scale 100")
        self.assert_as_flood(path + ".tif", CLOSE_CELLS="value>50")
        self.assertTrue([warning for warning in self.log.warnings if "is warped" in warning])

    def test_each_scenario_gets_the_tool_that_it_needs(self) -> None:
        zstd = converted("b.tif", "-co COMPRESS=ZSTD")
        mollweide = converted("c.tif", "-t_srs ESRI:54009 -ts 3000 3000", gdal.Warp)
        for keep_going in (False, True):
            table = self.run_algorithm(
                "compare", INPUT=TOWN, SCENARIOS=[DEPTH, converted("a.img"), zstd, mollweide, FLOOD], CLOSE_CELLS="value>0.5",
                KEEP_GOING=keep_going,
            )["OUTPUT"]
            closed = {row["scenario"]: row["closed"] for row in table.getFeatures()}
            self.assertEqual(closed, {"base": 0, **dict.fromkeys(["depth", "a", "b", "c", "town.flood"], closed["town.flood"])})
            self.assertGreater(closed["depth"], 0)

    def test_the_band_stays_when_a_copy_must_be_warped(self) -> None:
        path = converted("mollweide.vrt", "-t_srs ESRI:54009 -ts 3000 3000", gdal.Warp)
        assert gdal.Translate(path + ".img", path, options="-b 1 -b 1 -scale_1 0 1 0 0.1")
        self.assert_as_flood(path + ".img", CLOSE_BAND=2)

    def test_a_large_raster_with_control_points_is_not_cut(self) -> None:
        west, south, east, north = _TOWN.xMinimum(), _TOWN.yMinimum(), _TOWN.xMaximum(), _TOWN.yMaximum()
        corners = ((0, 0, west, north), (2000, 0, east, north), (0, 2000, west, south))
        # In this system the town's coordinates are also numbers of columns and rows.
        points = " ".join(f"-gcp {column} {row} {x + 20} {y}" for column, row, x, y in corners)
        path = converted("points.tif", points)
        layer = core.QgsRasterLayer(path, "depth")
        layer.setCrs(core.QgsCoordinateReferenceSystem("PROJ:+proj=longlat +datum=WGS84 +pm=-20"))
        with mock.patch("planemsf.raster.MOST_CELLS", 0):
            self.assert_as_flood(layer)

    def test_what_the_user_has_set_in_qgis_counts(self) -> None:
        layer = core.QgsRasterLayer(converted("wrong.tif", "-a_srs EPSG:32629"), "depth")
        layer.setCrs(core.QgsCoordinateReferenceSystem("EPSG:4326"))
        layer.dataProvider().setUserNoDataValue(1, [core.QgsRasterRange(0.1, 0.1)])
        self.assert_as_flood(layer, CLOSE_CELLS="")

    def test_one_of_several_bands_must_be_picked(self) -> None:
        for name in ("two.tif", "two.img"):
            two = converted(name, "-b 1 -b 1 -scale_1 0 1 0 0.1")
            self.assert_as_flood(two, CLOSE_BAND=2)
        with self.refused("has 2 bands. Pick one"):
            self.assert_as_flood(two)
        with self.refused("needs .Hazard raster"):
            self.assert_as_flood(None)

    def test_a_bar_in_a_file_name_starts_no_setting(self) -> None:
        self.assert_as_flood(core.QgsRasterLayer(shutil.copy(DEPTH, scratch("flood|id=1.tif")), "depth"))
        results = self.run_algorithm("apply", INPUT=TOWN, EDITS_FILE=shutil.copy(EDITS, scratch("plan|where=b.geojsonl")))
        self.assert_as_command(results, "apply", TOWN, EDITS)
        results = self.run_algorithm("build", INPUT=opened(shutil.copy(TOWN, scratch("old|new.geojson"))))
        self.assert_as_command(results, "build", TOWN)
