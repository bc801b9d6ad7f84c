"""The algorithms, one for each command that writes a result."""

from dataclasses import replace
from typing import Any

from . import styles
from .base import Algorithm
from .options import Conditions, EachFeature, Edits, Field, Number, Option, Scenarios, Switch
from .parameters import ADVANCED_NETWORK, CONDITIONS, EDITS, EDITS_FILE, FOREST, INPUT, LENGTH, NETWORK, SCENARIO, TRAVEL, sites
from .results import Result
from .shapes import LINES, POINT

_EDGE_FIELDS = ("msf_edge", "msf_source", "msf_weight", "msf_in_forest", "msf_component")
_FOREST_LAYER = Result("OUTPUT", "Cheapest network", "--output", _EDGE_FIELDS, styles.forest)

_UNITS = {"UNIT": "Unit of cost", "LENGTH_UNIT": "Unit of length"}
_BUILT = {
    "EXISTING_EDGES": "Chosen stretches already built", "EXISTING_LENGTH": "Length already built",
    "NEW_EDGES": "Stretches to build", "NEW_LENGTH": "Length to build",
}
_FOREST_NUMBERS = {
    "WEIGHT": "Cost of the cheapest network", "FOREST_EDGES": "Stretches chosen", "EDGES": "Stretches of road",
    "JUNCTIONS": "Junctions", "COMPONENTS": "Separate parts", "OFF_PLANE_EDGES": "Off-plane stretches",
    "LEFT_OUT": "Features left out", **_BUILT,
}
_SITE_LISTS = {"CUT_OFF": "Sites cut off", "TOO_FAR": "Sites too far from a road", "SOURCES_CUT_OFF": "Sources cut off"}
_COMPARED = {
    "DEMAND_CUT_OFF": "Demand cut off", "MEAN_TRAVEL": "Mean travel of those served", "MAX_TRAVEL": "Longest travel",
    "DEMAND_WITHIN": "Demand within the travel given",
}
_ACCESS = [
    Number("WITHIN", "--within", "Also sum the demand within a travel of", "A length, or minutes with a speed."),
    *SCENARIO, *NETWORK,
    Number("SERVICE_RATE", "--service-rate", "Cost per length from a site to its road", "For travel by cost.", advanced=True),
    *ADVANCED_NETWORK,
]


def _trips(label: str) -> Result:
    return Result("OUTPUT_SITES", label, "--sites-output", ("msf_site", "msf_status", "msf_travel"), styles.trips, POINT)


class Build(Algorithm):
    verb = "build"
    title = "Build the cheapest network"
    about = (
        "Finds the cheapest set of roads that keeps every junction reachable: the minimum spanning forest. Use it to choose "
        "which roads to pave, grit or lay a cable along.\n"
        "Lines are cut at their junctions, and each stretch costs its length unless you pick a cost. If the result has more "
        'separate parts than you expect, run "Inspect a network for faults".'
    )
    options = [INPUT, *NETWORK, *FOREST, *ADVANCED_NETWORK]
    layers = [_FOREST_LAYER]
    numbers, texts = _FOREST_NUMBERS, _UNITS


class Apply(Algorithm):
    verb = "apply"
    title = "Apply edits to a network"
    about = (
        "Opens, closes and reprices roads one after another, and gives the cheapest network after the last edit. A table "
        "tells what each edit did to the cost, and which roads it brought in or took out.\n"
        "Draw the edits as a layer with the fields op, id and weight. The network's own layer is not changed."
    )
    options = [
        INPUT, Edits("EDITS", "", "Edits", EDITS), *NETWORK, *FOREST, EDITS_FILE,
        Switch("KEEP_GOING", "--keep-going", "Report a bad edit and go on", advanced=True), *TRAVEL, *ADVANCED_NETWORK,
    ]
    layers = [_FOREST_LAYER, Result("OUTPUT_EDITS", "Effect of each edit", "", ("edit", "op", "id", "weight", "delta"))]
    numbers, texts = {**_FOREST_NUMBERS, "EDITS": "Edits read", "REFUSED": "Edits refused"}, _UNITS


class Inspect(Algorithm):
    verb = "inspect"
    title = "Inspect a network for faults"
    about = (
        "Marks the places where the lines do not join as the roads do: gaps, islands, crossings with no junction, and "
        "duplicates. Run it first on data that is new to you.\n"
        "The log ends with the recommended settings, such as --snap 2.5. Each is found by that name in the dialogs."
    )
    options = [
        INPUT, Number("GAP", "--gap", "Look for gaps up to", "The default is 5. " + LENGTH), *NETWORK, *SCENARIO,
        *ADVANCED_NETWORK,
    ]
    layers = [Result("OUTPUT", "Findings", "--output", ("msf_finding", "msf_edge", "msf_source"), styles.findings, POINT)]
    numbers = {
        **_FOREST_NUMBERS, "GAPS": "Gaps", "ISLANDS": "Islands", "CROSSINGS": "Crossings with no junction",
        "OVERPASSES": "Overpasses", "DUPLICATES": "Duplicates", "TWINS": "Twins", "NEAR_MISSES": "Near misses",
        "CONFLICTS": "Conflicts", "INNER_GAPS": "Gaps within a component",
    }
    texts = {**_UNITS, "RECOMMENDED": "Recommended settings"}


class Access(Algorithm):
    verb = "access"
    title = "Find who can reach a source"
    about = (
        "Sends each site, such as a village, to its nearest source, such as a clinic or an all-season road. It tells who is cut "
        "off, how far the others travel, and how many use each road.\n"
        "Add hazard areas or edits to compare each site's travel with what it was before. Every road counts as two-way."
    )
    options = [
        INPUT, *sites("", "A site that the others can go to, such as a hospital.", "Such as the people who live there."),
        *_ACCESS,
    ]
    layers = [
        Result("OUTPUT", "Use of the roads", "--output", (*_EDGE_FIELDS, "msf_load"), styles.use), _trips("Access of the sites"),
    ]
    numbers = {
        "SITES": "Sites attached", "SOURCES": "Sources", "DEMAND": "Demand", "DEMAND_TOO_FAR": "Demand too far from a road",
        **_COMPARED, **{f"{name}_BEFORE": f"{label}, before" for name, label in _COMPARED.items()},
    }
    texts = {**_SITE_LISTS, "CUT_OFF_BEFORE": "Sites cut off, before", "TRAVEL_UNIT": "Unit of travel"}


class Critical(Algorithm):
    verb = "critical"
    title = "Find critical roads"
    about = (
        "Tells for every stretch of road what closing it alone would do: cut places off, or make the cheapest network dearer. "
        "It can also give the detour, and count the sites or people that would lose their way to every clinic or depot.\n"
        "Add hazard areas to see what is critical during a flood. Every road counts as two-way."
    )
    options = [
        INPUT, Switch("DETOURS", "--detours", "Find the detour round each road"),
        Switch("EXTRA_TRAVEL", "--extra-travel", "Find how much farther the sites would travel without each road"),
        *sites("--sites", "A site that the others can go to, such as a hospital.", "Such as the people who live there."),
        *SCENARIO, *NETWORK, *ADVANCED_NETWORK,
    ]
    layers = [
        Result("OUTPUT", "Critical roads", "--output", (*_EDGE_FIELDS, "msf_extra_cost"), styles.closures),
        replace(_trips("Sites before any further closure"), needs="SITES"),
    ]
    numbers = {
        **_FOREST_NUMBERS, "BRIDGES": "Stretches with no way round", "LONGEST_DETOUR": "Longest detour",
        "SITES": "Sites attached", "SOURCES": "Sources", "DEMAND_CUT_OFF": "Demand cut off already",
    }
    texts = {**_UNITS, **_SITE_LISTS, "TRAVEL_UNIT": "Unit of travel"}


class Connect(Algorithm):
    verb = "connect"
    title = "Connect sites along the roads"
    about = (
        "Chooses a cheap set of roads that joins your sites, as for fibre, heat or water. With a source, each stretch gets "
        "the load that it carries. With a value, a site is joined only if it pays.\n"
        "With a budget it serves the most demand that the money allows, in phases and in an order of work. It can also choose "
        "which closed roads to reopen, or give some sites a second route.\n"
        "The result may not be the very cheapest. Unless sites have values, the log gives a bound that no design can beat."
    )
    options = [
        INPUT, *sites("", "A plant or an exchange.", "Summed into the load of each stretch. It needs a source."),
        Option("BUDGET", "--budget", "Budget", "In the unit of cost. Rising totals such as 5e6,1e7,2e7 give phases."),
        Switch("REPAIR", "--repair", "Reopen closed roads", "Open roads are free, and a closed or deleted one has its cost."),
        Conditions("PROTECT", "--protect", "Give two routes to the sites that meet", CONDITIONS),
        Field("VALUE", "--value", "Value of each site", "In the unit of cost. A site with none must be joined.", parent="SITES"),
        Number("SERVICE_RATE", "--service-rate", "Cost per length from a site to its road", "Adds these lines to the result."),
        Number("EFFORT", "--effort", "Search this many times as long", advanced=True), *NETWORK, *SCENARIO, *ADVANCED_NETWORK,
    ]
    layers = [
        Result("OUTPUT", "Chosen roads", "--output", _EDGE_FIELDS, styles.design),
        Result("OUTPUT_SITES", "Connected sites", "--sites-output", ("msf_site", "msf_status"), styles.sites, POINT),
        Result("OUTPUT_ROADS", "Works by road", "--roads-output", ("msf_source", "msf_length"), styles.design, LINES),
    ]
    numbers = {
        "WEIGHT": "Cost", "LOWER_BOUND": "Cost that no design can beat", "LENGTH": "Length", "EDGES": "Stretches chosen",
        "SITES": "Sites attached", "COMPONENTS": "Separate groups", "SERVICE_LENGTH": "Length from the sites to their roads",
        "FARTHEST_SITE": "Distance of the farthest site", "VALUE": "Value of the sites served", "SOURCES": "Sources", **_BUILT,
        "BUDGET": "Budget", "DEMAND": "Demand", "DEMAND_SERVED": "Demand served", "DEMAND_SERVED_FREE": "Served at no cost",
        "DEMAND_BOUND": "Demand that no plan within the budget can beat", "PROTECTED": "Sites with two routes",
        "REOPENED_EDGES": "Stretches reopened", "REOPENED_LENGTH": "Length reopened",
        "BACKUP_EDGES": "Stretches of second routes", "BACKUP_LENGTH": "Length of second routes",
    }
    texts = {
        **_UNITS, **_SITE_LISTS, "SKIPPED": "Sites beyond the budget, or that do not pay",
        "FARTHEST_SITE_ID": "Farthest site", "SOURCE_LOADS": "Load of each source",
        "PHASES": "Demand served for each budget", "UNPROTECTED": "Sites with no second route",
    }


class Compare(Algorithm):
    verb = "compare"
    title = "Compare scenarios"
    about = (
        "Ranks many scenarios, such as floods or proposed roads, in one table. With sites and sources, new roads go by the "
        "demand that they newly serve and the travel that they save, for their cost, and closures by the harm that they do.\n"
        'Each is judged alone. To choose a set of roads that work together, give "Connect sites along the roads" a budget.'
    )
    options = [
        INPUT, Scenarios("SCENARIOS", "", "Layers that are a scenario each", "Hazard areas, hazard rasters, new roads or edits."),
        EachFeature("EACH", "--each", "Layer whose features are a scenario each",
                    "A line is a new road, a polygon a closure, and a row with the field op that edit."),
        Field("BY", "--by", "Group those features by", parent="EACH"),
        Option("RANK", "--rank", "Rank by", "A result field, such as extra_travel. A - before it puts the smallest first."),
        Switch("KEEP_GOING", "--keep-going", "Report a bad scenario and go on", advanced=True),
        *sites("--sites", "A site that the others can go to, such as a hospital.", "Such as the people who live there."),
        *_ACCESS,
    ]
    layers = [Result(
        "OUTPUT", "Scenarios", "--output", ("scenario", "weight", "delta", "closed", "cost"), styles.scenarios, LINES,
        reals=("weight", "delta", "cost", "extra_travel", "demand", "demand_gained", "demand_lost", "demand_too_far",
               *map(str.lower, _COMPARED)),
    )]
    numbers = {
        "SCENARIOS": "Scenarios", "REFUSED": "Scenarios refused", "WEIGHT": "Cost of the cheapest network, with no scenario",
        "COMPONENTS": "Separate parts, with no scenario", "SITES": "Sites attached", "SOURCES": "Sources", "DEMAND": "Demand",
        **{name: f"{label}, with no scenario" for name, label in _COMPARED.items()},
    }
    texts = {"TRAVEL_UNIT": "Unit of travel"}

    def summary_of(self, answers: list[dict[str, Any]]) -> dict[str, Any]:
        base = {key: value for key, value in answers[0].items() if key.upper() in {**self.numbers, **self.texts}}
        return {"scenarios": len(answers) - 1, "refused": sum("error" in answer for answer in answers), **base}


ALGORITHMS = (Build, Apply, Inspect, Access, Critical, Connect, Compare)
