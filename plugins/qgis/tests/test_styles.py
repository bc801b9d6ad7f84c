"""Results arrive styled. If PLANEMSF_PICTURES names a folder, each is also drawn there."""

import gc
import os
import re
from pathlib import Path

from support import EDITS, FLOOD, HEAT, PLUGINS, TESTDATA, TOWN, Case, core, opened, processing, scratch

from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter


def draw(layers, name):
    """Return a map of the layers over the town's roads, beside their legend."""
    roads = opened(TOWN)
    roads.renderer().setSymbol(core.QgsLineSymbol.createSimple({"color": "#a9b2bd", "width": "0.3"}))
    settings = core.QgsMapSettings()
    settings.setLayers([*layers, roads])
    settings.setDestinationCrs(core.QgsCoordinateReferenceSystem("EPSG:3857"))
    settings.setOutputSize(QSize(720, 540))
    settings.setOutputDpi(96)
    settings.setExtent(settings.layerExtentToOutputExtent(roads, roads.extent()).buffered(100))
    job = core.QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()

    image, tree, legend = QImage(940, 540, QImage.Format_RGB32), core.QgsLayerTree(), core.QgsLegendSettings()
    image.fill(QColor("white"))
    for layer in layers:
        tree.addLayer(layer)
    for part, size in ((core.QgsLegendStyle.Subgroup, 10), (core.QgsLegendStyle.SymbolLabel, 8)):
        style = legend.style(part)
        style.setFont(QFont("DejaVu Sans", size))
        legend.setStyle(part, style)
    model, painter = core.QgsLayerTreeModel(tree), QPainter(image)
    painter.setRenderHint(QPainter.Antialiasing)
    painter.drawImage(220, 0, job.renderedImage())
    context = core.QgsRenderContext.fromQPainter(painter)
    painter.scale(context.scaleFactor(), context.scaleFactor())
    core.QgsLegendRenderer(model, legend).drawLegend(context)
    painter.end()
    if "PLANEMSF_PICTURES" in os.environ:
        assert image.save(str(Path(os.environ["PLANEMSF_PICTURES"], f"{name}.png")))
    return job.renderedImage()


class Styles(Case):
    def load(self, name, **parameters):
        """Run an algorithm as its dialog does, and return the layers that it adds to the project."""
        project = core.QgsProject.instance()
        project.clear()
        processing.runAndLoadResults(f"planemsf:{name}", {"INPUT": TOWN, "OUTPUT": "memory:", **parameters}, feedback=self.log)
        gc.collect()
        return sorted(project.mapLayers().values(), key=lambda layer: layer.geometryType())

    def assert_styled(self, name, labels, **parameters):
        layers = self.load(name, **parameters)
        rules = [rule for layer in layers for rule in layer.renderer().rootRule().children()]
        self.assertRegex("; ".join(rule.label() for rule in rules), labels)
        for layer in layers:
            conditions = [rule.filterExpression() for rule in layer.renderer().rootRule().children()]
            drawn = [f.id() for condition in conditions for f in layer.getFeatures(condition)]
            self.assertCountEqual(drawn, layer.allFeatureIds(), "each feature meets exactly one rule")
        image = draw(layers, name)
        colours = set(memoryview(image.constBits().asstring(image.byteCount())).cast("I"))
        top = rules[-1].symbol()
        self.assertIn((top.color() if top.color().alpha() else top.symbolLayer(0).strokeColor()).rgba(), colours)

    def test_build(self):
        labels = "^Not in the forest; In the forest, already built; In the forest$"
        self.assert_styled("build", labels, ALL=True, EXISTING="paved", OUTPUT=scratch("a.gpkg"))

    def test_apply(self):
        self.assert_styled("apply", "^In the forest; New, in the forest$", EDITS_FILE=EDITS)

    def test_inspect(self):
        self.assert_styled("inspect", "^Island; Gap$")

    def test_critical(self):
        self.assert_styled("critical", "Cuts off no site; Detour up to .*; Cuts off sites$", DETOURS=True, SITES=HEAT)
        self.assert_styled("critical", "^Closing adds nothing; Cuts off one junction; Closing adds up to .* over .*several")

    def test_critical_with_sources(self):
        job = {"SITES": HEAT, "SOURCE": "Plant", "DEMAND": "kw"}
        self.assert_styled("critical", "^Cuts off no one; Cuts off up to", **job)
        self.assert_styled("critical", "^Adds no travel; Adds travel of up to .*; Cuts off sites$", EXTRA_TRAVEL=True, **job)

    def test_access(self):
        labels = "^At a source; Travel up to .*; Site cut off; Other roads; Used by up to"
        self.assert_styled("access", labels, SITES=HEAT, SOURCE="Hospital", DEMAND="kw", CLOSE=FLOOD, OUTPUT_SITES="memory:")

    def test_connect(self):
        self.assert_styled("connect", "^Chosen$", SITES=HEAT)
        self.assert_styled(
            "connect", "^Site; Load up to .*; Service line$", SITES=HEAT, SOURCE="Plant", DEMAND="kw", SERVICE_RATE=0.6,
            OUTPUT_SITES="memory:",
        )

    def test_phases(self):
        job = {"SITES": HEAT, "SOURCE": "Plant", "DEMAND": "kw", "OUTPUT_SITES": "memory:", "OUTPUT_ROADS": scratch("a.gpkg")}
        labels = "^Site that the budget does not reach; .*Phase 1; Phase 2; Phase 1; Phase 2; Phase 1$"
        self.assert_styled("connect", labels, BUDGET="500,1500,1501", **job)
        for layer in core.QgsProject.instance().mapLayers().values():
            colours = {rule.label(): rule.symbol().color().name() for rule in layer.renderer().rootRule().children()}
            self.assertEqual(colours["Phase 2"], "#d55e00", "the middle of three, though the last buys nothing")

    def test_repairs_and_second_routes(self):
        job = {"SITES": HEAT, "SOURCE": "Hospital", "OUTPUT_SITES": "memory:", "OUTPUT_ROADS": "memory:"}
        self.assert_styled("connect", "(; In use, and already there; Reopened){2}$", REPAIR=True, CLOSE=FLOOD, **job)
        labels = "Site with two routes; Site with no second route; .*Second route; .*Second route$"
        self.assert_styled("connect", labels, PROTECT="kw>0", **{**job, "SOURCE": "Plant"})

    def test_compare(self):
        self.assert_styled("compare", "^Other scenarios; Cuts off up to", SCENARIOS=[FLOOD], SITES=HEAT, SOURCE="Hospital")
        self.assert_styled("compare", "^Other scenarios; Closes roads$", EACH=FLOOD)

    def test_a_format_that_cuts_names_is_left_plain(self):
        (layer,) = self.load("build", ALL=True, OUTPUT=scratch("a.shp"))
        self.assertEqual(layer.renderer().type(), "singleSymbol")
        self.assertIn("has no style", self.log.warnings[-1])

    def test_the_colours_are_those_of_the_maps(self):
        sources = (PLUGINS / "planemsf/styles.py", TESTDATA.parent / "network/netmap/internal/mapview/style.go")
        ours, theirs = (set(re.findall("#[0-9a-f]{6}", path.read_text())) for path in sources)
        self.assertLessEqual(ours - {"#ffffff"}, theirs)
