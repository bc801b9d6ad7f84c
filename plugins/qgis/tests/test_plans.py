"""Budgets, repairs, second routes and comparisons give what the command gives."""

import json
from pathlib import Path
from typing import Any

from support import EDITS, FLOOD, HEAT, TOWN, Case, column, command, core, memory, opened, saved, scratch

SITES = {"INPUT": TOWN, "SITES": HEAT, "SOURCE": "Hospital", "DEMAND": "kw"}
FLAGS = ["--source=Hospital", "--demand=kw"]


def proposals() -> Any:
    """Return three new roads between ends of the town's, and a field cost that is not the result's."""
    ends = [next(road.geometry().vertices()) for road in opened(TOWN).getFeatures()]
    lines = (f"LineString({a.x()!r} {a.y()!r}, {b.x()!r} {b.y()!r})" for a, b in zip(ends[:3], ends[10:]))
    rows = zip(lines, ("north", "south", "ring"), ("early", "late", "early"), "abc")
    return memory("LineString?crs=EPSG:4326&field=id:string&field=package:string&field=cost:string", *rows)


class Plans(Case):
    def assert_rows(self, layer: Any, features: list[dict[str, Any]]) -> None:
        self.assertEqual(layer.featureCount(), len(features))
        for got, wanted in zip(layer.getFeatures(), features):
            for key, value in wanted["properties"].items():
                if value is not None:
                    self.assertEqual(got[key], value, key)
            self.assertEqual(got.hasGeometry(), wanted["geometry"] is not None)

    def test_phases_and_the_table_of_roads(self) -> None:
        results, roads = self.run_algorithm("connect", BUDGET="900,3e3", OUTPUT_ROADS="memory:", **SITES), scratch("a.geojson")
        self.assert_as_command(results, "connect", TOWN, HEAT, *FLAGS, "--budget=900,3e3", "--roads-output", roads)
        features = json.loads(Path(roads).read_bytes())["features"]
        self.assert_rows(results["OUTPUT_ROADS"], features)
        for got, wanted in zip(results["OUTPUT_ROADS"].getFeatures(), features):
            lines = [[[p.x(), p.y()] for p in line] for line in got.geometry().asMultiPolyline()]
            self.assertEqual(lines, wanted["geometry"]["coordinates"])
        self.assertRegex(results["PHASES"], rf"^900: \d+, 3000: {results['DEMAND_SERVED']}$")
        with self.refused("must rise"):
            self.run_algorithm("connect", BUDGET="5,4", **SITES)

    def test_a_repair_and_second_routes(self) -> None:
        results = self.run_algorithm("connect", REPAIR=True, CLOSE=FLOOD, **SITES)
        self.assert_as_command(results, "connect", TOWN, HEAT, *FLAGS, "--repair", "--close", FLOOD)
        self.assertEqual(results["REOPENED_EDGES"], column(results["OUTPUT"], "msf_reopened").count(True))
        results = self.run_algorithm("connect", PROTECT="kw>400", **SITES)
        self.assert_as_command(results, "connect", TOWN, HEAT, *FLAGS, "--protect=kw>400")
        self.assertGreater(results["BACKUP_LENGTH"], 0)

    def test_scenarios_of_every_kind(self) -> None:
        flood, roads = opened(saved(opened(FLOOD), "a.gpkg", "EPSG:32629")), proposals()
        flood.setName("1 in 100 | wet")
        prices = memory("None?field=id:string&field=weight:double", (None, "town-bridge", 9000))
        results = self.run_algorithm("compare", SCENARIOS=[flood, prices], EACH=roads, WITHIN=900, **SITES)
        files = [FLOOD + "|name=1 in 100 / wet", saved(prices, "drawn.csv"), "--each", saved(roads, "roads.geojson")]
        _, features = command("compare", TOWN, *files, "--sites", HEAT, *FLAGS, "--within=900")
        self.assert_rows(results["OUTPUT"], features)
        self.assertEqual((results["SCENARIOS"], results["REFUSED"]), (5, 0))
        self.assertEqual(results["WEIGHT"], features[0]["properties"]["weight"])
        self.assertEqual(results["OUTPUT"].wkbType(), core.QgsWkbTypes.MultiLineString)
        self.assertEqual([warning for warning in self.log.warnings if "by a hair" in warning], [])

    def test_groups_a_selection_and_a_ranking(self) -> None:
        roads = proposals()
        table = self.run_algorithm("compare", INPUT=TOWN, EACH=roads, BY="package", RANK="-cost")["OUTPUT"]
        self.assert_rows(table, command("compare", TOWN, "--each", saved(roads, "a.geojson"), "--by=package", "--rank=-cost")[1])
        table = self.run_algorithm("compare", INPUT=TOWN, EACH=self.selection(roads, "package = 'late'"))["OUTPUT"]
        self.assertEqual(column(table, "scenario"), ["base", "south"])

    def test_a_bad_scenario(self) -> None:
        edits = memory("None?field=op:string&field=id:string", (None, "delete", "nowhere"), (None, "delete", "town-bridge"))
        with self.refused("nowhere"):
            self.run_algorithm("compare", INPUT=TOWN, EACH=edits, EDITS_FILE=EDITS)
        results = self.run_algorithm("compare", INPUT=TOWN, EACH=edits, KEEP_GOING=True)
        self.assertEqual((results["REFUSED"], column(results["OUTPUT"], "scenario")), (1, ["base", "town-bridge", "nowhere"]))
        self.assertIn("nowhere", self.log.errors[0])
        with self.refused("Give .* or .*--each"):
            self.run_algorithm("compare", INPUT=TOWN)
