"""Installs the zip that PLANEMSF_PLUGIN_ZIP names into an empty profile, and starts QGIS with no screen."""

import atexit
import json
import os
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

if "PLANEMSF_PLUGIN_ZIP" not in os.environ:
    raise unittest.SkipTest("PLANEMSF_PLUGIN_ZIP names no plugin zip; .ci/qgis builds one")

# Every path that the plugin meets has a space and letters outside ASCII.
HOME = Path(tempfile.mkdtemp(prefix="planemsf Zoë 道 "))
atexit.register(shutil.rmtree, HOME, ignore_errors=True)
for variable in ("HOME", "TMPDIR", "XDG_RUNTIME_DIR", "XDG_DATA_HOME", "XDG_CONFIG_HOME", "QGIS_CUSTOM_CONFIG_PATH"):
    os.environ[variable] = str(HOME)
os.environ.update(QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8")

from qgis import core, utils  # noqa: E402

APP = core.QgsApplication([], True)
APP.initQgis()
PLUGINS = Path(APP.qgisSettingsDirPath(), "python", "plugins")
assert HOME in PLUGINS.parents, PLUGINS
sys.path[:0] = [str(PLUGINS), str(Path(APP.pkgDataPath(), "python", "plugins")), str(Path(APP.pkgDataPath(), "python"))]

import processing  # noqa: E402
from processing.core.ProcessingConfig import ProcessingConfig  # noqa: E402
from pyplugin_installer.unzip import unzip  # noqa: E402

ProcessingConfig.initialize()
unzip(os.environ["PLANEMSF_PLUGIN_ZIP"], str(PLUGINS))  # This is how "Install from ZIP" unpacks.
BUNDLED = PLUGINS / "planemsf" / "planemsf"
COMMAND = Path(shutil.copy(BUNDLED, HOME / "reference"))
COMMAND.chmod(0o755)
utils.plugin_paths = [str(PLUGINS)]
utils.updateAvailablePlugins()
assert utils.loadPlugin("planemsf") and utils.startProcessingPlugin("planemsf")

TESTDATA = Path(__file__).resolve().parents[3] / "testdata"
TOWN, EDITS, HEAT, FLOOD = (
    shutil.copy(TESTDATA / f"town.{name}", HOME) for name in ("geojson", "edits.geojsonl", "heat.csv", "flood.geojson")
)


def scratch(name):
    return str(Path(tempfile.mkdtemp(dir=HOME), name))


def write(name, text):
    path = scratch(name)
    Path(path).write_text(text, encoding="utf-8")
    return path


def command(*arguments):
    """Return the summary and the features that the command itself gives."""
    output = scratch("expected.geojson")
    printed = subprocess.run([COMMAND, *arguments, "--json", "-o", output], check=True, capture_output=True).stdout
    return json.loads(printed.splitlines()[-1]), json.loads(Path(output).read_bytes())["features"]


def opened(path, provider="ogr"):
    layer = core.QgsVectorLayer(path, Path(path).stem, provider)
    assert layer.isValid(), path
    return layer


def memory(uri, *rows):
    """Return a layer of rows, each a WKT and then attributes."""
    layer = opened(uri, "memory")
    layer.setName("drawn")
    assert layer.dataProvider().addFeatures([feature(layer, *row) for row in rows])[0]
    return layer


def feature(layer, wkt, *attributes):
    made = core.QgsFeature(layer.fields())
    made.setAttributes(list(attributes) + [None] * (len(layer.fields()) - len(attributes)))
    if wkt:
        made.setGeometry(core.QgsGeometry.fromWkt(wkt))
    return made


def saved(layer, name, crs=None):
    """Return the path of a copy in another format, and perhaps another system."""
    path, options = scratch(name), core.QgsVectorFileWriter.SaveVectorOptions()
    options.driverName, options.fileEncoding = core.QgsVectorFileWriter.driverForExtension(Path(name).suffix), "UTF-8"
    if crs:
        options.ct = core.QgsCoordinateTransform(layer.crs(), core.QgsCoordinateReferenceSystem(crs), core.QgsProject.instance())
    error, *message = core.QgsVectorFileWriter.writeAsVectorFormatV3(layer, path, core.QgsCoordinateTransformContext(), options)
    assert not error, message
    return path


def heat_points():
    return opened(HEAT + "|option:X_POSSIBLE_NAMES=lon|option:Y_POSSIBLE_NAMES=lat")


def column(layer, name):
    return [row[name] for row in layer.getFeatures()]


class Log(core.QgsProcessingFeedback):
    def __init__(self):
        super().__init__()
        self.notes, self.warnings, self.errors, self.steps = [], [], [], []
        self.progressChanged.connect(self.steps.append)

    def pushInfo(self, text):
        self.notes.append(text)

    def pushWarning(self, text):
        self.warnings.append(text)

    def reportError(self, text, fatalError=False):
        self.errors.append(text)


class Case(unittest.TestCase):
    def setUp(self):
        self.log = Log()
        self.addCleanup(core.QgsProject.instance().clear)

    def run_algorithm(self, name, **parameters):
        return processing.run(f"planemsf:{name}", {"OUTPUT": "memory:", **parameters}, feedback=self.log)

    def refused(self, message):
        return self.assertRaisesRegex(core.QgsProcessingException, message)

    def selection(self, layer, expression):
        core.QgsProject.instance().addMapLayer(layer)
        layer.selectByExpression(expression)
        return core.QgsProcessingFeatureSourceDefinition(layer.id(), selectedFeaturesOnly=True)

    def assert_close(self, got, wanted, exact, key):
        if exact or isinstance(wanted, str):
            self.assertEqual(got, wanted, key)
        else:
            self.assertAlmostEqual(got, wanted, delta=1e-3, msg=key)

    def assert_as_command(self, results, *arguments, exact=True):
        """Compare every output value, and every feature's results and positions, with the command's."""
        summary, features = command(*arguments)
        self.assertTrue(features)
        for key, value in summary.items():
            if isinstance(value, (int, float, str)) and key != "verified":
                self.assert_close(results[key.upper()], value, exact, key)
        layer = opened(results["OUTPUT"]) if isinstance(results["OUTPUT"], str) else results["OUTPUT"]
        self.assertEqual(layer.featureCount(), len(features))
        for got, wanted in zip(layer.getFeatures(), features):
            for key, value in wanted["properties"].items():
                if key.startswith("msf_") and value is not None:
                    self.assert_close(got[key], value, exact, key)
            if exact and wanted["geometry"]:
                positions = wanted["geometry"]["coordinates"]
                positions = [positions] if wanted["geometry"]["type"] == "Point" else positions
                self.assertEqual([[p.x(), p.y()] for p in got.geometry().vertices()], [p[:2] for p in positions])
