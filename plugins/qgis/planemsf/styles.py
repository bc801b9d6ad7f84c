"""The look of results, which is that of the command's own maps."""

from __future__ import annotations

import math
from typing import Callable, List, NamedTuple

from qgis.core import (
    QgsLineSymbol, QgsMarkerSymbol, QgsProcessingContext, QgsProcessingFeedback,
    QgsProcessingLayerPostProcessorInterface, QgsRuleBasedRenderer, QgsSymbol, QgsVectorLayer,
)

GREY, NAVY, BLUE, SKY, GREEN = "#a9b2bd", "#17456b", "#0072b2", "#56b4e9", "#009e73"
ORANGE, VERMILLION, PURPLE, BLACK, SLATE = "#e69f00", "#d55e00", "#cc79a7", "#1b2530", "#7f93a8"
COST_RAMP = ("#f0c04a", "#ec8a2b", "#c93c2b", "#6b0f35")
PHASE_RAMP = ("#14205c", "#7b3294", VERMILLION, ORANGE, "#f0c04a")
# A layer has this property, since its rows do not tell of a last phase that buys nothing.
_PHASE_COUNT = "planemsf/phases"
_MM_PER_PIXEL = 25.4 / 96


class Rule(NamedTuple):
    """An entry of the legend. No feature meets two conditions, and later rules are drawn on top."""

    label: str
    condition: str
    symbol: QgsSymbol


Styler = Callable[[QgsVectorLayer], List[Rule]]


def _line(colour: str, pixels: float, dashed: bool = False) -> QgsSymbol:
    return QgsLineSymbol.createSimple({
        "color": colour, "width": str(pixels * _MM_PER_PIXEL), "line_style": "dash" if dashed else "solid",
        "capstyle": "round", "joinstyle": "round",
    })


def _marker(colour: str, shape: str, pixels: float = 12, hollow: bool = False) -> QgsSymbol:
    return QgsMarkerSymbol.createSimple({
        "name": shape, "size": str(pixels * _MM_PER_PIXEL), "color": "0,0,0,0" if hollow else colour,
        "outline_color": colour if hollow else "#ffffff", "outline_width": "0.7" if hollow else "0.3",
    })


def _has(layer: QgsVectorLayer, field: str) -> bool:
    return bool(layer.fields().indexOf(field) >= 0)


def _is(layer: QgsVectorLayer, field: str) -> str:
    """Return a condition that is never NULL, also where a format has kept a truth value as a number or as text."""
    return f"coalesce(to_string({field}) IN ('true', '1'), false)" if _has(layer, field) else "false"


def _classes(layer: QgsVectorLayer, field: str) -> list[tuple[str, str]]:
    """Return the range and condition of up to four classes, which end near the 50th, 80th and 95th percentile."""
    amounts = sorted(a for a in (feature[field] for feature in layer.getFeatures()) if isinstance(a, (int, float)) and a > 0)
    limits = sorted({float(f"{amounts[len(amounts) * share // 100]:.2g}") for share in (50, 80, 95)}) if amounts else []
    classes, low = [], 0.0
    for high in limits:
        label = f"{low:,.12g} to {high:,.12g}" if low else f"up to {high:,.12g}"
        classes.append((label, f"{field} > {low} AND {field} <= {high}"))
        low = high
    return classes + [(f"over {low:,.12g}", f"{field} > {low}")]


def forest(layer: QgsVectorLayer) -> list[Rule]:
    chosen, built = _is(layer, "msf_in_forest"), _is(layer, "msf_existing")
    new = "coalesce(lower(op) = 'insert', false)" if _has(layer, "op") else "false"
    return [
        Rule("Not in the forest", f"NOT {chosen} AND NOT {new}", _line(GREY, 1.3)),
        Rule("In the forest, already built", f"{chosen} AND {built} AND NOT {new}", _line(SKY, 2.4)),
        Rule("In the forest", f"{chosen} AND NOT {built} AND NOT {new}", _line(NAVY, 2.4)),
        Rule("New, not in the forest", f"NOT {chosen} AND {new}", _line(GREEN, 2, dashed=True)),
        Rule("New, in the forest", f"{chosen} AND {new}", _line(GREEN, 5.5)),
    ]


def findings(layer: QgsVectorLayer) -> list[Rule]:
    return [
        Rule("Duplicate", "msf_finding = 'duplicate'", _marker(PURPLE, "triangle", 15)),
        Rule("Crossing with no junction", "msf_finding = 'crossing'", _marker(BLUE, "diamond")),
        Rule("Island", "msf_finding = 'island'", _marker(ORANGE, "square", 10)),
        Rule("Junction against its node ids or levels", "msf_finding = 'conflict'", _marker(BLACK, "diamond")),
        Rule("Junctions that nearly coincide", "msf_finding = 'near_miss'", _marker(GREEN, "circle", 8)),
        Rule("Gap within a component", "msf_finding = 'inner_gap'", _marker(GREEN, "circle", 18, hollow=True)),
        Rule("Gap", "msf_finding = 'gap'", _marker(VERMILLION, "circle", 18, hollow=True)),
    ]


def _ramp(layer: QgsVectorLayer, field: str, verb: str, also: str = "true") -> list[Rule]:
    return [
        Rule(f"{verb} {label}", f"{condition} AND {also}", _line(COST_RAMP[i], 2 + 0.7 * i))
        for i, (label, condition) in enumerate(_classes(layer, field))
    ]


def closures(layer: QgsVectorLayer) -> list[Rule]:
    bridge, by_sites = _is(layer, "msf_bridge"), _has(layer, "msf_sites_cut_off")
    if _has(layer, "msf_extra_travel"):
        keeps_all = "coalesce(msf_sites_cut_off, 0) = 0" if by_sites else "true"
        return [
            Rule("Adds no travel", f"msf_extra_travel <= 0 AND {keeps_all}", _line(GREY, 1.3)),
            *_ramp(layer, "msf_extra_travel", "Adds travel of", keeps_all),
            Rule("Cuts off sites", f"NOT ({keeps_all})", _line(BLUE, 3.6)),
        ]
    if by_sites and not _has(layer, "msf_detour"):
        lost = "msf_demand_cut_off" if _has(layer, "msf_demand_cut_off") else "msf_sites_cut_off"
        return [Rule("Cuts off no one", f"coalesce({lost}, 0) <= 0", _line(GREY, 1.3)), *_ramp(layer, lost, "Cuts off")]
    field, verb = ("msf_detour", "Detour") if _has(layer, "msf_detour") else ("msf_extra_cost", "Closing adds")
    minor, major, many = "Cuts off one junction", "Cuts off several junctions", "msf_cut_off > 1"
    if by_sites:
        minor, major, many = "Cuts off no site", "Cuts off sites", "msf_sites_cut_off > 0"
    return [
        Rule("Closing adds nothing", f"NOT {bridge} AND coalesce({field}, 0) <= 0", _line(GREY, 1.3)),
        Rule(minor, f"{bridge} AND NOT {many}", _line(SKY, 1.8)),
        *_ramp(layer, field, verb),
        Rule(major, f"{bridge} AND {many}", _line(BLUE, 3.6)),
    ]


def use(layer: QgsVectorLayer) -> list[Rule]:
    classes = enumerate(_classes(layer, "msf_load"))
    used = [Rule(f"Used by {label}", condition, _line(SLATE, 1.8 + 1.4 * i)) for i, (label, condition) in classes]
    return [Rule("Other roads", "msf_load <= 0", _line(GREY, 1.0)), *used]


def _phases(layer: QgsVectorLayer) -> list[tuple[int, str]]:
    """Return the number and colour of each phase, the last first, or nothing unless there are several."""
    count, phases = int(layer.customProperty(_PHASE_COUNT, 0)) if _has(layer, "msf_phase") else 0, []
    for index in reversed(range(count if count > 1 else 0)):
        at = index * (len(PHASE_RAMP) - 1) / (count - 1)
        ends = zip(*(bytes.fromhex(PHASE_RAMP[end][1:]) for end in (math.floor(at), math.ceil(at))))
        phases.append((index + 1, "#" + bytes(low + round((high - low) * (at % 1)) for low, high in ends).hex()))
    return phases


def _has_some(layer: QgsVectorLayer, field: str) -> str:
    """Return what _is does for a stretch. A whole road has the length that the field is true of instead."""
    return f"coalesce({field}_length > 0, false)" if _has(layer, f"{field}_length") else _is(layer, field)


def design(layer: QgsVectorLayer) -> list[Rule]:
    service, backup, built = _is(layer, "msf_service"), _has_some(layer, "msf_backup"), _is(layer, "msf_existing")
    repairs, phases = _has(layer, "msf_reopened") or _has(layer, "msf_reopened_length"), _phases(layer)
    if repairs:
        built = f"(NOT {_has_some(layer, 'msf_reopened')})"
    rules, main = [], f"NOT {service} AND NOT {backup}"
    if repairs or phases:
        work, width = f"{main} AND NOT {built}", 6.5 if repairs else 3.6
        rules.append(Rule("In use, and already there", f"{main} AND {built}", _line(SKY, 1.8)))
        rules += [Rule(f"Phase {n}", f"{work} AND msf_phase = {n}", _line(colour, width)) for n, colour in phases]
        rules += [] if phases else [Rule("Reopened", work, _line(PHASE_RAMP[0], width))]
    else:
        rules = _loads(layer, ", already built", SKY, f"{main} AND {built}") + _loads(layer, "", NAVY, f"{main} AND NOT {built}")
    return rules + [
        Rule("Second route, already there", f"NOT {service} AND {backup} AND {built}", _line(BLUE, 2.6, dashed=True)),
        Rule("Second route", f"NOT {service} AND {backup} AND NOT {built}", _line(VERMILLION, 3.6, dashed=True)),
        Rule("Service line", service, _line(GREEN, 1.5)),
    ]


def _loads(layer: QgsVectorLayer, remark: str, colour: str, road: str) -> list[Rule]:
    load = next((field for field in ("msf_load", "msf_sites") if _has(layer, field)), None)
    if load is None:
        return [Rule("Chosen" + remark, road, _line(colour, 3.2))]
    rules = [Rule("Chosen, with no load" + remark, f"{road} AND {load} <= 0", _line(colour, 1.8, dashed=True))]
    for i, (label, condition) in enumerate(_classes(layer, load)):
        served = f"Load {label}" if load == "msf_load" else f"Sites served: {label}"
        rules.append(Rule(served + remark, f"{road} AND {condition}", _line(colour, 1.8 + 1.8 * i)))
    return rules


def sites(layer: QgsVectorLayer) -> list[Rule]:
    marked, protected = "msf_protected IS NOT NULL" if _has(layer, "msf_protected") else "false", _is(layer, "msf_protected")
    joined, phases = "msf_status = 'joined'", _phases(layer)
    has_budget = layer.customProperty(_PHASE_COUNT)
    skipped, colour = ("Site that the budget does not reach", GREY) if has_budget else ("Site skipped", PURPLE)
    unphased = "msf_phase IS NULL" if phases else "true"
    return [
        Rule(skipped, "msf_status = 'skipped'", _marker(colour, "circle", hollow=True)),
        Rule("Site", f"{joined} AND NOT {marked} AND {unphased}", _marker(GREEN if phases else ORANGE, "circle")),
        *(Rule(f"Phase {n}", f"{joined} AND NOT {marked} AND msf_phase = {n}", _marker(shade, "circle")) for n, shade in phases),
        Rule("Site with two routes", f"{joined} AND {protected}", _marker(BLUE, "square", 10)),
        Rule("Site with no second route", f"{joined} AND {marked} AND NOT {protected}", _marker(BLACK, "cross2", hollow=True)),
        Rule("Site cut off from the rest", "msf_status = 'cut_off'", _marker(BLACK if phases else VERMILLION, "triangle", 15)),
        Rule("Site too far from a road", "msf_status = 'too_far'", _marker(BLACK, "square", 10)),
    ]


def scenarios(layer: QgsVectorLayer) -> list[Rule]:
    lost, gained = (f"coalesce({name}, 0) > 0" if _has(layer, name) else "false" for name in ("demand_lost", "demand_gained"))
    rest, builds, closes = f"NOT {lost} AND NOT {gained}", "coalesce(cost, 0) > 0", "coalesce(closed, 0) > 0"
    return [
        Rule("Other scenarios", f"{rest} AND NOT {builds} AND NOT {closes}", _line(SLATE, 2)),
        Rule("Closes roads", f"{rest} AND NOT {builds} AND {closes}", _line(PURPLE, 2, dashed=True)),
        Rule("Adds roads", f"{rest} AND {builds}", _line(SKY, 2.4)),
        Rule("Newly serves sites", f"{gained} AND NOT {lost}", _line(NAVY, 5.5)),
        *(_ramp(layer, "demand_lost", "Cuts off") if _has(layer, "demand_lost") else []),
    ]


def trips(layer: QgsVectorLayer) -> list[Rule]:
    shaded = [
        Rule(f"Travel {label}", condition, _marker(COST_RAMP[i], "circle"))
        for i, (label, condition) in enumerate(_classes(layer, "msf_travel"))
    ]
    return [
        Rule("Site", "msf_status = 'joined' AND msf_travel IS NULL", _marker(ORANGE, "circle")),
        Rule("At a source", "msf_travel = 0", _marker(GREEN, "diamond", 15)),
        *shaded,
        Rule("Site too far from a road", "msf_status = 'too_far'", _marker(BLACK, "square", 10, hollow=True)),
        Rule("Site cut off", "msf_status = 'cut_off'", _marker(BLACK, "triangle", 15)),
    ]


def apply(layer: QgsVectorLayer, style: Styler) -> None:
    """Give a layer the rules that some feature of it meets."""
    root = QgsRuleBasedRenderer.Rule(None)
    for level, rule in enumerate(style(layer)):
        if next(layer.getFeatures(rule.condition), None) is not None:
            rule.symbol.symbolLayer(0).setRenderingPass(level)
            root.appendChild(QgsRuleBasedRenderer.Rule(rule.symbol, filterExp=rule.condition, label=rule.label))
    if root.children():
        layer.setRenderer(QgsRuleBasedRenderer(root))
        layer.triggerRepaint()


class OnLoad(QgsProcessingLayerPostProcessorInterface):
    """Styles a result once QGIS has loaded it."""

    # QGIS keeps only the C++ half of this object, so the Python half waits here.
    _waiting: list[OnLoad] = []

    def __init__(self, style: Styler, fields: tuple[str, ...], phases: int) -> None:
        super().__init__()
        self._style, self._fields, self._phases = style, fields, phases
        self._waiting.append(self)

    def postProcessLayer(self, layer: QgsVectorLayer, context: QgsProcessingContext, feedback: QgsProcessingFeedback) -> None:
        if self in self._waiting:
            self._waiting.remove(self)
        if all(_has(layer, field) for field in self._fields):
            layer.setCustomProperty(_PHASE_COUNT, self._phases)
            apply(layer, self._style)
        else:
            feedback.pushWarning(f'"{layer.name()}" has no style, as its format cut the field names. GeoPackage keeps them.')
