"""The parameters that several algorithms share."""

from __future__ import annotations

from qgis.core import QgsProcessing

from .options import (
    AddedLayers, Band, Choice, Conditions, Detail, Edits, Field, FieldAnd, File, HazardRaster, IdField, Network, Nodes, Number,
    Option, Sites, Source, Switch,
)

LENGTH = "In metres if the layer is in degrees or Web Mercator, and otherwise in the layer's units."
CONDITIONS = "One condition a line, all of which must hold: highway=primary,secondary or !bridge or width<5."
EDITS = (
    "A layer or table with a field op: insert a line, delete or reweight the road named in the field id, or close a polygon. "
    "A table with only id and weight sets costs."
)

INPUT = Network("INPUT", "", "Network", "Roads, pipes or cables: a layer of lines, or a table of links between nodes.")

NETWORK: list[Option] = [
    Field("WEIGHT", "--weight", "Cost of each road", "The whole cost of a feature. With no cost, a road weighs its length."),
    Field("RATE", "--rate", "Cost per length, or class of road", "A cost per unit of length, or a class for the rates below."),
    Option("RATES", "--rates", "Cost per length of each class", "For example primary=900,track=300,*=100, where * is the rest."),
    FieldAnd("EXISTING", "--existing", "Already built", "Roads are free where this field is true, yes or 1.",
             second="EXISTING_VALUE", mark="="),
    Choice("JUNCTIONS", "--junctions", "Lines join", choices=(
        ("shared", "where they share a vertex (shared)"),
        ("ends", "only at their ends (ends)"),
        ("crossings", "wherever they cross on one level (crossings)"),
    )),
    Number("SNAP", "--snap", "Close gaps up to", "Extends a dead end to the nearest line. " + LENGTH),
    Switch("MERGE_TWINS", "--merge-twins", "Merge the two directions of a street", "Makes one road of lines with one course."),
    Switch("BUILT_ONLY", "--built-only", "Leave out roads that are not built",
           "Such as proposed ones, by OpenStreetMap's tags or Overture's flags."),
]

ADVANCED_NETWORK: list[Option] = [
    IdField("ID", "--id", "Id of each road", "The default is the layer's field id, or else its key or row number."),
    AddedLayers("ADD", "--add", "Further layers of the network", "Such as candidate roads beside built ones."),
    Conditions("WHERE", "--where", "Keep only the roads that meet", CONDITIONS),
    Number("TOLERANCE", "--tolerance", "Make one junction of ends within", LENGTH),
    FieldAnd("FROM_NODE", "--nodes", "Node id at the start", "Ends then join by their node ids, wherever they lie.",
             second="TO_NODE", needs_second=True),
    Field("TO_NODE", "", "Node id at the end"),
    Nodes("NODES", "--node-file", "Nodes", "Points that place the links which have no geometry."),
    Field("NODE_ID", "", "Id of each node", "The default is a field node_id, node, osmid or id.", parent="NODES"),
    Choice("LEVELS", "--levels", "Tell overpasses from junctions by", choices=(
        ("", "the level fields below, or else the fields bridge, tunnel and layer"),
        ("z", "the Z of each end (z)"),
        ("none", "nothing: all is on one level (none)"),
    )),
    FieldAnd("LEVEL", "--levels", "Level of the road, or of its start", second="TO_LEVEL"),
    Field("TO_LEVEL", "", "Level of its end"),
    Detail("EXISTING_VALUE", "", "Value that means already built", "In place of true, yes or 1."),
    Field("REVERSE_WEIGHT", "--reverse-weight", "Cost in the other direction", "The cheaper counts. Below zero means closed."),
    Number("DEFAULT_WEIGHT", "--default-weight", "Cost or rate where the field is empty", signed=True),
    Switch("ALLOW_NEGATIVE", "--allow-negative", "Accept costs below zero"),
    Switch("SAVED", "--saved", "The network is an earlier result", "One written with --all. It keeps its ids and costs."),
    Switch("RINGS", "--rings", "Take the outlines of polygons as lines"),
    Switch("FROM_POINTS", "--from-points", "Join points by straight lines", "For a layer of points with no roads."),
    Choice("COORDINATES", "--crs", "Take the coordinates as", "For a layer that has no CRS.", choices=(
        ("", "the layer's CRS says"), ("lonlat", "longitude and latitude (lonlat)"), ("planar", "a flat plan (planar)"),
    )),
]
for _option in ADVANCED_NETWORK:
    _option.advanced = True

EDITS_FILE = File("EDITS_FILE", "", "Edits as a file", "In place of the layer: any file of edits that the command reads.",
                  advanced=True)

SCENARIO: list[Option] = [
    Edits("EDITS", "--edits", "Edits to make first", EDITS),
    EDITS_FILE,
    Source("CLOSE", "--close", "Hazard areas", "Every stretch of road that touches one of these polygons is closed.",
           kind=QgsProcessing.SourceType.TypeVectorPolygon),
    HazardRaster("CLOSE_RASTER", "--close", "Hazard raster", "Such as depths of water. A cell above 0 closes the roads on it."),
    Detail("CLOSE_CELLS", "", "Cells that close a road", "In place of value>0. For example value>0.3 or value=3,4."),
    Band("CLOSE_BAND", "", "Band of the hazard raster", "It is needed only if there are several."),
    Conditions("CLOSE_WHERE", "--close-where", "Close only the roads that meet", CONDITIONS, advanced=True),
]

TRAVEL: list[Option] = [
    Field("SPEED", "--speed", "Speed in km/h, or class of road", "Travel is then in minutes, and not by length."),
    Option("SPEEDS", "--speeds", "Speed of each class", "For example primary=60,*=25, where * is the rest."),
    Switch("BY_WEIGHT", "--by-weight", "Measure travel by cost", advanced=True),
]

FOREST: list[Option] = [
    Switch("ALL", "--all", "Also write the roads that are not chosen"),
    Switch("VERIFY", "--verify", "Check the result by a second method", advanced=True),
]


def sites(flag: str, source_help: str, demand_help: str) -> list[Option]:
    return [
        Sites("SITES", flag, "Sites", "Points, polygons such as buildings, or a table with the columns lon and lat, or x and y."),
        Field("SITE_ID", "", "Name of each site", "Sites go by this in the source below and in the results.", parent="SITES"),
        Conditions("SOURCE", "--source", "Names of the sites that are sources", source_help + " One on each line."),
        Sites("SOURCES", "--sources", "Layer of sources", "Points or polygons, such as clinics. A site needs any one.",
              id_field="SOURCE_ID"),
        Field("SOURCE_ID", "", "Name of each source", "The results call the sources of that layer by this.", parent="SOURCES"),
        Conditions("SOURCE_ROADS", "--source-roads", "Take as sources the roads that meet", CONDITIONS),
        Field("DEMAND", "--demand", "Demand of each site", demand_help, parent="SITES"),
        Number("MAX_DISTANCE", "--max-distance", "Leave out sites farther from a road than", LENGTH, advanced=True),
        Conditions("ATTACH_WHERE", "--attach-where", "Attach sites only to roads that meet", CONDITIONS, advanced=True),
        Switch("ATTACH_MAIN", "--attach-main", "Attach sites only to the largest part of the network", advanced=True),
        Switch("REATTACH", "--reattach", "Attach sites only to roads that edits and hazards leave", advanced=True),
        *TRAVEL,
    ]
