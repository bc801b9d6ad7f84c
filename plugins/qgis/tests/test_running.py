"""Parameters become flags, and the command is found, heard and stopped."""

import os
import re
import subprocess
import threading
import time
from pathlib import Path
from unittest import mock

from support import (
    APP, BUNDLED, COMMAND, Case, EDITS, FLOOD, HEAT, HOME, ProcessingConfig, TESTDATA, TOWN, column, core, memory, opened,
    processing, scratch, utils, write,
)

from processing.gui.AlgorithmDialog import AlgorithmDialog

# QGIS does the work of these itself, or they concern only files and text.
NOT_OFFERED = {"--json", "--help", "--layer", "--sites-layer", "--ways", "--encoding", "--xy", "--top", "--quiet"}
NOT_OFFERED |= {"--verify-every", "--undo-limit", "--output", "--sites-output", "--roads-output", "--optfile", "--save-flags"}


class Parameters(Case):
    def test_every_flag_is_offered(self):
        for name in ("build", "apply", "inspect", "access", "critical", "connect", "compare"):
            usage = subprocess.run([COMMAND, name, "--help"], check=True, capture_output=True, text=True).stdout
            flags = set(re.findall(r"(?m)^  (?:-\w, |    )(--[a-z-]+)", usage))
            parameters = APP.processingRegistry().algorithmById(f"planemsf:{name}").parameterDefinitions()
            offered = set(re.findall(r"\((--[a-z-]+)\)", " ".join(p.description() for p in parameters)))
            self.assertEqual(offered, flags - NOT_OFFERED, name)

    def test_each_gives_what_its_flag_gives(self):
        for parameters, flags in (
            ({"RATE": "highway", "RATES": "primary=9,*=2"}, ["--rate=highway", "--rates=primary=9,*=2"]),
            ({"EXISTING": "highway", "EXISTING_VALUE": "primary"}, ["--existing=highway=primary"]),
            ({"WEIGHT": "layer", "DEFAULT_WEIGHT": -2, "ALLOW_NEGATIVE": True},
             ["--weight=layer", "--default-weight=-2", "--allow-negative"]),
            ({"WEIGHT": "layer", "DEFAULT_WEIGHT": 0}, ["--weight=layer", "--default-weight=0"]),
            ({"JUNCTIONS": 2, "LEVELS": 2}, ["--junctions=crossings", "--levels=none"]),
            ({"BUILT_ONLY": True}, ["--built-only"]),
            ({"JUNCTIONS": 1, "TOLERANCE": 30, "MERGE_TWINS": True}, ["--junctions=ends", "--tolerance=30", "--merge-twins"]),
            ({"WHERE": "paved\n\nhighway!=primary", "ID": "name"}, ["--where=paved", "--where=highway!=primary", "--id=name"]),
            ({"INPUT": FLOOD, "RINGS": True, "ALL": True}, ["--rings", "--all"]),
            ({"INPUT": HEAT, "FROM_POINTS": True}, ["--from-points"]),
        ):
            with self.subTest(flags):
                parameters = {"INPUT": TOWN, **parameters}
                self.assert_as_command(self.run_algorithm("build", **parameters), "build", parameters["INPUT"], *flags)

    def test_a_design_with_every_choice(self):
        results = self.run_algorithm(
            "connect", INPUT=TOWN, SITES=HEAT, SOURCE="Plant", VALUE="worth", WEIGHT="cost", EFFORT=2, MAX_DISTANCE=200,
            ATTACH_WHERE="paved", ATTACH_MAIN=True, CLOSE=FLOOD, CLOSE_WHERE="bridge=yes",
        )
        self.assert_as_command(
            results, "connect", TOWN, HEAT, "--source=Plant", "--value=worth", "--weight=cost", "--effort=2",
            "--max-distance=200", "--attach-where=paved", "--attach-main", "--close", FLOOD, "--close-where=bridge=yes",
        )
        self.assertTrue(results["SKIPPED"])

    def test_travel_to_a_layer_of_sources(self):
        first = opened(HEAT)
        first.setSubsetString("name = 'Plant'")
        results = self.run_algorithm("critical", INPUT=TOWN, SITES=HEAT, SOURCES=first, EXTRA_TRAVEL=True, BY_WEIGHT=True)
        flags = ["--sites", HEAT, "--sources", HEAT + "|where=name=Plant", "--extra-travel", "--by-weight"]
        self.assert_as_command(results, "critical", TOWN, *flags)
        results = self.run_algorithm("connect", INPUT=TOWN, SITES=HEAT, SOURCES=first)
        self.assert_as_command(results, "connect", TOWN, *flags[1:4])

    def test_access_during_a_flood(self):
        homes, clinics = (str(TESTDATA / f"town.{name}.csv") for name in ("homes", "clinics"))
        results = self.run_algorithm(
            "access", INPUT=TOWN, SITES=homes, SOURCES=clinics, SOURCE_ID="kind", DEMAND="people", SPEEDS="*=4", WITHIN=20,
            CLOSE=FLOOD, OUTPUT_SITES="memory:",
        )
        flags = ["--sources", clinics + "|id=kind", "--demand=people", "--speeds=*=4", "--within=20", "--close", FLOOD]
        self.assert_as_command(results, "access", TOWN, homes, *flags)
        self.assertEqual((results["CUT_OFF"], results["CUT_OFF_BEFORE"]), ("Quayside", ""))
        self.assertIn("health", column(results["OUTPUT_SITES"], "msf_nearest_source"))
        self.assertIn("msf_travel_before", results["OUTPUT_SITES"].fields().names())
        results = self.run_algorithm("connect", INPUT=TOWN, SITES=homes, SOURCE="Old Town\nNewlands", DEMAND="people")
        self.assertRegex(results["SOURCE_LOADS"], r"^Old Town: 3800, Newlands: 0$")
        with self.refused("needs a source"):
            self.run_algorithm("access", INPUT=TOWN, SITES=homes)

    def test_an_earlier_result_keeps_its_ids(self):
        earlier = self.run_algorithm("build", INPUT=TOWN, WEIGHT="cost", ALL=True, OUTPUT=scratch("all.gpkg"))["OUTPUT"]
        self.assert_as_command(self.run_algorithm("build", INPUT=earlier, SAVED=True), "build", earlier, "--saved")

    def test_each_dialog_runs_as_it_opens(self):
        core.QgsProject.instance().addMapLayer(opened(TOWN))
        for name, arguments, more in (
            ("build", [], {}), ("inspect", [], {}), ("critical", [], {}), ("connect", [HEAT], {"SITES": HEAT}),
            ("apply", [EDITS], {"EDITS_FILE": EDITS}),
        ):
            with self.subTest(name):
                dialog = AlgorithmDialog(APP.processingRegistry().createAlgorithmById(f"planemsf:{name}"))
                parameters = {**dialog.createProcessingParameters(), **more}
                self.assert_as_command(self.run_algorithm(name, **parameters), name, TOWN, *arguments)

    def test_half_a_pair_is_refused(self):
        for parameters in ({"FROM_NODE": "name"}, {"TO_LEVEL": "layer"}, {"EXISTING_VALUE": "x"}, {"LEVELS": 1, "LEVEL": "id"}):
            with self.subTest(parameters), self.refused("needs|cannot be combined"):
                self.run_algorithm("build", INPUT=TOWN, **parameters)

    def test_an_empty_result_has_its_fields(self):
        output = self.run_algorithm("inspect", INPUT=memory("LineString?crs=EPSG:32629", ("LineString(0 0, 1 1)",)))["OUTPUT"]
        self.assertEqual((column(output, "msf_finding"), output.wkbType()), ([], core.QgsWkbTypes.Point))
        self.assertIn("msf_finding", output.fields().names())

    def test_a_model_passes_on_layers_and_values(self):
        source, model = core.QgsProcessingModelChildParameterSource, core.QgsProcessingModelAlgorithm()
        for name, parameters in (
            ("build", {"INPUT": source.fromStaticValue(TOWN)}),
            ("inspect", {"INPUT": source.fromChildOutput("build", "OUTPUT"),
                         "GAP": source.fromChildOutput("build", "COMPONENTS")}),
        ):
            child = core.QgsProcessingModelChildAlgorithm(f"planemsf:{name}")
            child.setChildId(name)
            for key, value in parameters.items():
                child.addParameterSources(key, [value])
            model.addChildAlgorithm(child)
        results = processing.run(model, {}, feedback=self.log)["CHILD_RESULTS"]["inspect"]
        self.assertEqual((results["EDGES"], results["ISLANDS"]), (247, 3))


class Command(Case):
    def choose(self, path):
        ProcessingConfig.setSettingValue("PLANEMSF_COMMAND", str(path))
        self.addCleanup(ProcessingConfig.setSettingValue, "PLANEMSF_COMMAND", "")

    def stand_in(self, script):
        path = Path(write("planemsf", "#!/bin/sh\n" + script))
        path.chmod(0o755)
        return path

    def test_it_is_found_in_the_setting_or_on_the_path_or_else_explained(self):
        self.addCleanup(BUNDLED.rename(HOME / "away").rename, BUNDLED)
        with mock.patch.dict(os.environ, PATH=str(HOME)):
            with self.refused("not found.*zip.*go install"):
                self.run_algorithm("build", INPUT=TOWN)
        with mock.patch.dict(os.environ, PATH=str(self.stand_in(f'exec "{COMMAND}" "$@"').parent)):
            self.assertEqual(self.run_algorithm("build", INPUT=TOWN)["EDGES"], 371)
        self.choose(COMMAND)
        self.assertEqual(self.run_algorithm("build", INPUT=TOWN)["EDGES"], 371)

    def test_a_command_that_does_not_work_is_explained(self):
        gone, foreign = self.stand_in(""), self.stand_in("")
        foreign.write_bytes(b"MZ")
        self.choose(gone)
        gone.unlink()
        with self.refused("There is no file.*Settings"):
            self.run_algorithm("build", INPUT=TOWN)
        for path, message in ((foreign, "could not be started.*zip for this system"), (self.stand_in("echo 5"), "no result")):
            self.choose(path)
            with self.refused(message):
                self.run_algorithm("build", INPUT=TOWN)

    def test_warnings_errors_and_progress_are_shown(self):
        self.run_algorithm("connect", INPUT=TOWN, SITES=HEAT, SOURCE="Plant", DEMAND="worth")
        self.assertRegex(self.log.warnings[0], '^planemsf: warning: sites.csv: took the demand as 0 .*"Hospital"')
        self.assertEqual((self.log.steps, self.log.steps[-1]), (sorted(self.log.steps), 100))
        self.assertGreater(len(self.log.steps), 3)
        with self.refused('^planemsf: network.geojson: unknown property "price"'):
            self.run_algorithm("build", INPUT=TOWN, WEIGHT="price")

    def test_a_note_is_no_error(self):
        self.run_algorithm("build", INPUT=TOWN)
        self.assertRegex(self.log.notes[0], "^planemsf: note: the network is in 4 components")
        self.assertIn("Cost of the cheapest network: 21,771.19", self.log.notes)
        self.assertEqual(self.log.errors + self.log.warnings, [])

    def test_cancel_ends_the_process_of_a_background_task(self):
        self.choose(self.stand_in('echo "planemsf: warning: $$" >&2; exec sleep 100'))
        output, context, ended = scratch("a.gpkg"), core.QgsProcessingContext(), threading.Event()
        algorithm = APP.processingRegistry().createAlgorithmById("planemsf:build")
        task = core.QgsProcessingAlgRunnerTask(algorithm, {"INPUT": TOWN, "OUTPUT": output}, context, self.log)
        task.executed.connect(lambda *_: ended.set())
        APP.taskManager().addTask(task)
        self.wait_for(lambda: self.log.warnings)
        process = int(self.log.warnings[0].split()[-1])
        self.assertTrue(Path(f"/proc/{process}").exists())
        task.cancel()
        self.wait_for(ended.is_set)
        self.assertFalse(Path(f"/proc/{process}").exists())
        self.assertFalse(Path(output).exists())
        self.assertEqual(list(HOME.glob("**/network.geojson")), [])

    def wait_for(self, condition):
        deadline = time.monotonic() + 60
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            APP.processEvents()
            time.sleep(0.01)

    def test_the_plugin_unloads_and_loads_again(self):
        utils.plugins["planemsf"].unload()
        self.assertIsNone(APP.processingRegistry().providerById("planemsf"))
        utils.plugins["planemsf"] = __import__("planemsf").classFactory(None)
        utils.plugins["planemsf"].initGui()
        self.assertEqual(self.run_algorithm("build", INPUT=TOWN)["EDGES"], 371)
