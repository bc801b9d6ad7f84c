"""Each algorithm, run by qgis_process from the installed zip, gives what the command gives."""

import json
import subprocess
import sys
from pathlib import Path

from support import BUNDLED, EDITS, FLOOD, HEAT, TOWN, Case, column, core, heat_points, opened, saved, scratch, utils
from pyplugin_installer.version_compare import isCompatible  # Only support puts this on the path.

# That of the QGIS under test lies beside its Python. Debian has a script under the usual name.
QGIS_PROCESS = next(filter(Path.exists, map(Path(sys.executable).with_name, ("qgis_process.bin", "qgis_process"))))


def qgis_process(*arguments):
    done = subprocess.run([QGIS_PROCESS, *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def run(name, *repeated, **parameters):
    parameters = {"INPUT": TOWN, "OUTPUT": scratch("résultat 1.gpkg"), **parameters}
    pairs = (f"{key}={value}" for key, value in parameters.items())
    printed = qgis_process("run", f"planemsf:{name}", "--json", "--", *pairs, *repeated)
    return json.loads(printed)["results"]


def setUpModule():
    qgis_process("plugins", "enable", "planemsf")


class Installed(Case):
    def test_the_installer_of_qgis_4_accepts_it(self):
        limits = (utils.pluginMetadata("planemsf", f"qgis{end}Version") for end in ("Minimum", "Maximum"))
        self.assertTrue(isCompatible("4.0.0", *limits))

    def test_build(self):
        BUNDLED.chmod(0o644)  # This is how QGIS leaves it.
        results = run("build", WEIGHT="cost", SNAP=2.5, ALL="true")
        self.assert_as_command(results, "build", TOWN, "--weight=cost", "--snap=2.5", "--all")

    def test_apply(self):
        results = run("apply", EDITS=EDITS, VERIFY="true", OUTPUT_EDITS=scratch("edits.gpkg"))
        self.assert_as_command(results, "apply", TOWN, EDITS)
        self.assertEqual(column(opened(results["OUTPUT_EDITS"]), "components"), [4, 4, 4, 3, 3, 3])

    def test_inspect(self):
        results = run("inspect", GAP=10)
        self.assert_as_command(results, "inspect", TOWN, "--gap=10")
        self.assertEqual(results["RECOMMENDED"], "--snap 2.5")

    def test_critical(self):
        results = run("critical", DETOURS="true", SITES=HEAT, SOURCE="Hospital", DEMAND="kw", CLOSE=FLOOD)
        flags = ["--detours", "--sites", HEAT, "--source=Hospital", "--demand=kw", "--close", FLOOD]
        self.assert_as_command(results, "critical", TOWN, *flags)

    def test_compare(self):
        results = run("compare", f"SCENARIOS={FLOOD}", SCENARIOS=FLOOD, SITES=HEAT, SOURCE="Hospital")
        self.assertEqual(results["SCENARIOS"], 2)
        self.assertEqual(column(opened(results["OUTPUT"]), "scenario"), ["base", "town.flood", "town.flood.2"])

    def test_connect_with_sites_in_another_system(self):
        points = heat_points()
        points.setCrs(core.QgsCoordinateReferenceSystem("EPSG:4326"))
        results = run(
            "connect", SITES=saved(points, "sites.gpkg", "EPSG:32629"), SOURCE="Plant", DEMAND="kw", SERVICE_RATE=0.6,
            OUTPUT_SITES=scratch("sites.gpkg"),
        )
        self.assert_as_command(results, "connect", TOWN, HEAT, "--source=Plant", "--demand=kw", "--service-rate=0.6", exact=False)
        self.assertEqual(column(opened(results["OUTPUT_SITES"]), "msf_site"), column(points, "name"))
