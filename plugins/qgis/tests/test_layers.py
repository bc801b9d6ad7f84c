"""Layers reach the command as the user sees them, and come back whole."""

import json
import math
import random
from pathlib import Path

from support import EDITS, FLOOD, HEAT, TOWN, Case, column, command, core, feature, memory, opened, saved, scratch, write

from qgis.PyQt.QtCore import QDate, QDateTime, QTime, QVariant

UTM = "crs=EPSG:32629"
TRIANGLE = ("LineString(0 0, 3 0)", "LineString(3 0, 3 4)", "LineString(3 4, 0 0)")


def lines(*members):
    """Return a path of GeoJSON features, with these further members."""
    return [
        {"type": "Feature", "properties": {}, "geometry": {"type": "LineString", "coordinates": [[i, 0], [i + 1, 0]]}, **more}
        for i, more in enumerate(members)
    ]


class Ids(Case):
    def test_id_members_survive(self):
        for members in (
            [{"id": 30}, {"id": 7}, {"id": 7}, {}, {"id": 0}],
            [{"id": "a"}, {"id": 5}, {}, {"id": 12345678901234567890}],
            [{"id": "member", "properties": {"id": "property"}}, {"properties": {"id": "only"}}],
            [{"id": 9, "properties": {"id": 1}}, {"id": 8, "properties": {"id": 2}}],
            [{"properties": {"@id": "way/1"}}, {}],
        ):
            features = lines(*members)
            for path in (
                write("a.geojson", json.dumps({"type": "FeatureCollection", "features": features})),
                write("a.geojsonl", "\n".join(map(json.dumps, features))),
            ):
                with self.subTest(members=members, path=path[-4:]):
                    self.assert_as_command(self.run_algorithm("build", INPUT=path), "build", path)

    def test_rows_and_keys_stay_under_a_selection_and_a_filter(self):
        drawn = memory(f"LineString?{UTM}&field=n:integer", *((wkt, n) for n, wkt in enumerate(TRIANGLE)))
        for name, ids in (("a.shp", ["row-2", "row-3"]), ("a.gpkg", ["2", "3"]), ("a.geojson", ["row-2", "row-3"])):
            with self.subTest(name):
                path = saved(drawn, name)
                result = self.run_algorithm("build", INPUT=self.selection(opened(path), "n > 0"))
                self.assertEqual((column(result["OUTPUT"], "msf_source"), result["WEIGHT"]), (ids, 9))
                filtered = opened(path)
                filtered.setSubsetString("n > 0")
                self.assertEqual(column(self.run_algorithm("build", INPUT=filtered)["OUTPUT"], "msf_source"), ids)
                self.assertEqual([f["properties"]["msf_source"] for f in command("build", path, "--where=n>0")[1]], ids)

    def test_a_selection_keeps_the_order_of_the_file(self):
        results = self.run_algorithm("build", INPUT=self.selection(opened(TOWN), "highway != 'track'"), ALL=True)
        left_out = {"LEFT_OUT": command("build", TOWN, "--where=highway!=track")[0]["left_out"]}
        self.assert_as_command({**results, **left_out}, "build", TOWN, "--where=highway!=track", "--all")

    def test_unsaved_edits_count_and_shift_no_id(self):
        layer = opened(saved(memory(f"LineString?{UTM}&field=cost:double", *((wkt, 10) for wkt in TRIANGLE)), "a.shp"))
        layer.startEditing()
        layer.deleteFeature(0)
        layer.changeAttributeValue(1, 0, 1)
        layer.addFeature(feature(layer, "MultiLineString((0 0, -1 0))", 100))
        layer.addFeature(feature(layer, "MultiLineString((-1 0, -2 0))", 1000))
        output = self.run_algorithm("build", INPUT=layer, WEIGHT="cost")["OUTPUT"]
        self.assertEqual(column(output, "msf_source"), ["row-2", "row-3", "row-4", "row-5"])
        self.assertEqual(column(output, "msf_weight"), [1, 10, 100, 1000])
        self.assertTrue(layer.isModified())
        layer.rollBack()

    def test_unsaved_edits_keep_id_members_and_keys(self):
        geojson = write("a.geojson", json.dumps({"type": "FeatureCollection", "features": lines({"id": 30}, {"id": 7})}))
        for path, ids in ((geojson, ["30", "7", "row-3"]), (saved(opened(geojson), "a.gpkg"), ["1", "2", "row-3"])):
            layer = opened(path)
            layer.startEditing()
            layer.addFeature(feature(layer, "LineString(2 0, 3 0)"))
            self.assertCountEqual(column(self.run_algorithm("build", INPUT=layer)["OUTPUT"], "msf_source"), ids)
            layer.rollBack()

    def test_rows_run_on_through_added_layers(self):
        network = memory(f"LineString?{UTM}", *((wkt,) for wkt in TRIANGLE))
        added = memory(f"LineString?{UTM}", ("LineString(0 0, -1 0)",))
        output = self.run_algorithm("build", INPUT=self.selection(network, "$id = 1"), ADD=[added])["OUTPUT"]
        self.assertEqual(column(output, "msf_source"), ["row-1", "row-4"])

    def test_the_field_picked_for_sites_beats_that_for_roads(self):
        fields = f"{UTM}&field=ref:string&field=label:string"
        results = self.run_algorithm(
            "connect", INPUT=memory(f"LineString?{fields}", ("LineString(0 0, 9 0)", "A1")), ID="ref",
            SITES=memory(f"Point?{fields}", ("Point(1 1)", "x", "plant"), ("Point(5 1)", "y", "school")), SITE_ID="label",
            SOURCE="plant", OUTPUT_SITES="memory:",
        )
        self.assertEqual(column(results["OUTPUT"], "msf_source"), ["A1"])
        self.assertEqual(column(results["OUTPUT_SITES"], "msf_site"), ["plant", "school"])
        self.assertEqual(column(results["OUTPUT_SITES"], "ref"), ["x", "y"])


class Geometry(Case):
    def test_z_and_m_come_back(self):
        for kind, positions in (
            ("Z", "0 0 1, 3 4 2"), ("M", "0 0 7, 3 4 8"), ("ZM", "0 0 1 7, 3 4 2 8"), ("25D", "0 0 1, 3 4 2"),
        ):
            with self.subTest(kind):
                layer = memory(f"LineString{kind}?{UTM}", (f"LineString{kind}({positions})",))
                (edge,) = self.run_algorithm("build", INPUT=layer)["OUTPUT"].getFeatures()
                wkt = edge.geometry().asWkt().replace("LineString ", "LineString")  # Only a newer QGIS puts a space there.
                self.assertEqual(wkt, f"LineString{kind.replace('25D', 'Z')} ({positions})")

    def test_lines_behind_other_geometries_are_not_lost(self):
        for other in (None, {"type": "Point", "coordinates": [0, 0]}):
            features = lines(*[{"geometry": other}] * 40, {}, {})
            path = write("mixed.geojson", json.dumps({"type": "FeatureCollection", "features": features}))
            self.assert_as_command(self.run_algorithm("build", INPUT=path), "build", path)

    def test_noise_in_the_last_digits_is_read_as_the_command_reads_it(self):
        chance = random.Random(1)

        def noisy(size, places):
            x = round(chance.uniform(-size, size), places)
            return x + chance.randint(-4, 4) * math.ulp(max(abs(x), chance.choice((0, 180))))

        for crs, size in (("EPSG:4326", 80), ("EPSG:32629", 1e6)):
            ends = [[noisy(size, places) for _ in range(4)] for places in range(1, 11) for _ in range(10)]
            layer = memory(f"LineString?crs={crs}", *(("LineString({!r} {!r}, {!r} {!r})".format(*end),) for end in ends))
            for path in (saved(layer, "a.shp"), saved(layer, "a.geojson")):
                self.assert_as_command(self.run_algorithm("build", INPUT=path), "build", path)

    def test_an_unknown_m_is_no_error(self):
        layer, line = memory(f"LineStringM?{UTM}"), core.QgsLineString([0, 3], [0, 4], [], [1, float("nan")])
        made = feature(layer, None)
        made.setGeometry(line)
        layer.dataProvider().addFeature(made)
        self.assertEqual(self.run_algorithm("build", INPUT=layer)["WEIGHT"], 5)

    def test_curves_are_measured_along_the_arc(self):
        layer = memory(
            f"MultiCurve?{UTM}", ("MultiCurve(CompoundCurve(CircularString(0 0, 10 10, 20 0), (20 0, 30 0)))",),
            ("MultiCurve((30 0, 40 0))",), (None,),
        )
        results = self.run_algorithm("build", INPUT=layer)
        self.assertAlmostEqual(results["WEIGHT"], 51.416, places=2)
        self.assertEqual(results["COMPONENTS"], 1)

    def test_invalid_geometry_is_for_the_command_to_judge(self):
        layer = memory(f"LineString?{UTM}", ("LineString(1 1, 1 1)",), ("LineString(0 0, 3 4)",))
        self.assertEqual(self.run_algorithm("build", INPUT=layer)["WEIGHT"], 5)
        self.assertRegex(self.log.warnings[0], "^planemsf: warning: network.geojson: .*skipped")

    def test_a_layer_with_no_crs(self):
        layer = memory("LineString", ("LineString(0 0, 3 4)",))
        layer.setCrs(core.QgsCoordinateReferenceSystem())
        self.assertGreater(self.run_algorithm("build", INPUT=layer)["WEIGHT"], 500_000)
        self.assertRegex(self.log.warnings[0], "no CRS.*--crs")
        results = self.run_algorithm("build", INPUT=layer, COORDINATES=2)
        self.assertEqual((results["WEIGHT"], results["OUTPUT"].crs().isValid()), (5, False))

    def test_a_system_with_no_code(self):
        layer = memory("LineString", ("LineString(0 0, 3 4)",))
        layer.setCrs(core.QgsCoordinateReferenceSystem("PROJ:+proj=tmerc +lon_0=11.3 +ellps=GRS80 +units=ft"))
        results = self.run_algorithm("build", INPUT=layer)
        self.assertEqual((results["WEIGHT"], results["LENGTH_UNIT"], self.log.warnings), (5, "ft", []))
        self.assertEqual(results["OUTPUT"].crs(), layer.crs())

    def test_links_with_no_geometry(self):
        links = memory("None?field=a:integer&field=b:integer&field=cost:double", ("", 1, 2, 9), ("", 2, 3, 1), ("", 3, 1, 2))
        results = self.run_algorithm("build", INPUT=links, FROM_NODE="a", TO_NODE="b", WEIGHT="cost", OUTPUT=scratch("a.gpkg"))
        output = opened(results["OUTPUT"])
        self.assertEqual((column(output, "msf_source"), column(output, "cost")), (["row-2", "row-3"], [1, 2]))
        self.assertNotIn("@id", output.fields().names())

        nodes = memory(f"Point?{UTM}&field=code:integer", ("Point(3 4)", 3), ("Point(0 0)", 1), ("Point(3 0)", 2))
        results = self.run_algorithm("build", INPUT=links, FROM_NODE="a", TO_NODE="b", NODES=nodes, NODE_ID="code")
        self.assertEqual((results["WEIGHT"], results["UNIT"], results["OUTPUT"].crs()), (7, "units", nodes.crs()))
        self.assertEqual((results["LENGTH_UNIT"], self.log.warnings[1:]), ("m", []))
        with self.refused("--nodes"):
            self.run_algorithm("build", INPUT=links)

    def test_hazard_areas_are_reprojected(self):
        results = self.run_algorithm("critical", INPUT=TOWN, CLOSE=saved(opened(FLOOD), "f.shp", "EPSG:3857"))
        self.assert_as_command(results, "critical", TOWN, "--close", FLOOD)

    def test_a_position_that_cannot_be_reprojected_is_named(self):
        sites = memory("Point?crs=EPSG:4326", ("Point(5 999)",))
        with self.refused('Row 1 of "drawn" cannot be reprojected'):
            self.run_algorithm("connect", INPUT=memory(f"LineString?{UTM}", (TRIANGLE[0],)), SITES=sites)

    def test_a_table_in_degrees_beside_a_projected_network_is_reprojected(self):
        projected = saved(opened(TOWN), "a.gpkg", "EPSG:32629")
        self.assert_as_command(self.run_algorithm("connect", INPUT=projected, SITES=HEAT), "connect", projected, HEAT)


class Fields(Case):
    def test_names_that_a_geopackage_cannot_hold(self):
        layer = memory(
            f"LineString?{UTM}&field=fid:integer&field=cost:integer&field=COST:integer&field=geom:string",
            ("LineString(0 0, 1 0, 2 0)", 5, 10, 200, "g"), ("LineString(1 0, 1 1)", 6, 1, 20, "h"),
        )
        results = self.run_algorithm("build", INPUT=layer, WEIGHT="COST", OUTPUT=scratch("a.gpkg"))
        self.assertEqual(results["WEIGHT"], 220)
        got = [column(opened(results["OUTPUT"]), name) for name in ("fid_2", "cost", "COST_2", "geom_2")]
        self.assertEqual(got, [[5, 5, 6], [10, 10, 1], [200, 200, 20], ["g", "g", "h"]])

    def test_types_come_back(self):
        row = [2**60 + 1, 2.0, True, "007 «é» \"\n", QDate(2020, 2, 29), QDateTime(2020, 1, 2, 3, 4, 5), QTime(6, 7), None]
        kinds = ("long", "double", "boolean", "string", "date", "datetime", "time", "integer")
        layer = memory(f"LineString?{UTM}" + "".join(f"&field=f{kind}:{kind}" for kind in kinds), (TRIANGLE[0], *row))
        output = self.run_algorithm("build", INPUT=layer)["OUTPUT"]
        self.assertEqual(next(output.getFeatures()).attributes()[:8], row)
        self.assertEqual([f.type() for f in output.fields()][:8], [f.type() for f in layer.fields()])
        self.assertEqual(output.fields().field("msf_weight").type(), QVariant.Double)

    def test_joined_and_virtual_fields(self):
        layer = memory(f"LineString?{UTM}&field=class:string", (TRIANGLE[0], "a"), (TRIANGLE[1], "b"))
        prices = memory("None?field=class:string&field=rate:double", (None, "a", 10), (None, "b", 100))
        core.QgsProject.instance().addMapLayers([layer, prices])
        join = core.QgsVectorLayerJoinInfo()
        join.setJoinLayer(prices)
        join.setJoinFieldName("class")
        join.setTargetFieldName("class")
        self.assertTrue(layer.addJoin(join))
        layer.addExpressionField("drawn_rate * 2", core.QgsField("doubled", QVariant.Double))
        self.assertEqual(self.run_algorithm("build", INPUT=layer, RATE="drawn_rate")["WEIGHT"], 430)
        self.assertEqual(self.run_algorithm("build", INPUT=layer, RATE="doubled")["WEIGHT"], 860)

    def test_names_like_flags_or_their_syntax_stay_names(self):
        layer = memory(f"LineString?{UTM}")
        names = ["--all", "-o", "a,b", "built=1", "z", "$(x) | y"]
        layer.dataProvider().addAttributes([core.QgsField(name, QVariant.Int) for name in names])
        layer.updateFields()
        layer.dataProvider().addFeatures([
            feature(layer, "LineString(0 0, 1 0)", 10, 1, 1, 0, 0, 2),
            feature(layer, "LineString(1 0, 2 0)", 7, 2, 2, 1, 1, 3),
        ])
        layer.setName("--help")
        results = self.run_algorithm("build", INPUT=layer, WEIGHT="--all", ID="-o", EXISTING="built=1", LEVEL="z", TO_LEVEL="z")
        self.assertEqual((results["WEIGHT"], results["COMPONENTS"]), (10, 2))
        self.assertEqual([name for name in results["OUTPUT"].fields().names() if not name.startswith("msf_")], names)
        self.assertEqual(self.run_algorithm("build", INPUT=layer, LEVEL="z")["COMPONENTS"], 1)
        self.assertEqual(self.run_algorithm("build", INPUT=layer, FROM_NODE="a,b", TO_NODE="$(x) | y")["JUNCTIONS"], 3)

    def test_an_earlier_result_can_be_the_network(self):
        first = self.run_algorithm("build", INPUT=TOWN, ALL=True, OUTPUT=scratch("a.gpkg"))
        again = self.run_algorithm(
            "build", INPUT=first["OUTPUT"], JUNCTIONS=1, ID="msf_edge", WEIGHT="msf_weight", OUTPUT=scratch("b.gpkg")
        )
        self.assertEqual(again["WEIGHT"], first["WEIGHT"])


class Edits(Case):
    def drawn(self, *rows):
        return memory("LineString?crs=EPSG:4326&field=op:string&field=id:string&field=weight:double&field=from:string"
                      "&field=to:string", *rows)

    def test_a_drawn_layer_is_reprojected_with_its_questions(self):
        edits = self.drawn(
            (None, "delete", "town-bridge"),
            (None, "connected", None, None, "[-11.9867,52.0082]", "[-11.9766,52.0069]"),
            ("LineString(-11.980022 52.005574, -11.979806 52.006314)", "insert", "ferry", 900),
            (None, "connected", None, None, "[-11.9867,52.0082]", "[-11.9766,52.0069]"),
        )
        network = saved(opened(TOWN), "a.gpkg", "EPSG:32629")
        answers = self.run_algorithm("apply", INPUT=network, EDITS=edits, OUTPUT_EDITS="memory:")["OUTPUT_EDITS"]
        self.assertEqual(column(answers, "connected"), [None, False, None, True])
        self.assertEqual(column(answers, "entered")[::2], ['["mill-bridge#1"]', '["ferry#1"]'])

    def test_a_table_of_prices(self):
        prices = write("prices.csv", "id;weight\nmill-bridge;412,5\ntown-bridge;9000\n")
        self.assert_as_command(self.run_algorithm("apply", INPUT=TOWN, EDITS=prices), "apply", TOWN, prices)

    def test_flat_edits_are_not_lost(self):
        for name in ("EDITS", "EDITS_FILE"):
            self.assert_as_command(self.run_algorithm("apply", INPUT=TOWN, **{name: EDITS}), "apply", TOWN, EDITS)
        # Every GDAL opens a file that starts with a feature, and passes over the flat edits in it.
        lines = Path(EDITS).read_text(encoding="utf-8").splitlines(keepends=True)
        mixed = write("mixed.geojsonl", "".join(sorted(lines, key=lambda line: '"Feature"' not in line)))
        self.assert_as_command(self.run_algorithm("apply", INPUT=TOWN, EDITS=mixed), "apply", TOWN, mixed)
        with self.refused("shows only some of the edits"):
            self.run_algorithm("apply", INPUT=TOWN, EDITS=self.selection(opened(mixed), "true"))
        with self.refused("Give either"):
            self.run_algorithm("apply", INPUT=TOWN)

    def test_a_bad_edit_is_placed_by_its_line(self):
        edits = self.drawn((None, "delete", "town-bridge"), (None, "delete", "nowhere"))
        with self.refused("^planemsf: edits.geojson.{1,8}2.*nowhere"):
            self.run_algorithm("apply", INPUT=TOWN, EDITS=edits)
        self.log.errors.clear()
        results = self.run_algorithm("apply", INPUT=TOWN, EDITS=edits, KEEP_GOING=True)
        self.assertEqual((results["REFUSED"], results["OUTPUT"].featureCount()), (1, 247))
        self.assertIn("nowhere", self.log.errors[0])
