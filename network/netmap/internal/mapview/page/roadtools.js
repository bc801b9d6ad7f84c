import { closedEdgesOf } from "./band.js";
import { byId } from "./dom.js";
import { amount, distance, nameOf } from "./format.js";
import { describeCutOff } from "./history.js";
import { CUT_OFF_BAND, DETOUR_BAND } from "./map.js";
import { call } from "./server.js";
import { StreetChooser } from "./street.js";
/** @import { RoadMap } from "./map.js" */

/**
 * Adds to the selected edge's details what closing it would cost, and the means to close or reopen it.
 * @param {RoadMap} map
 * @param {Send} send
 */
export function addRoadTools(map, send) {
  const street = new StreetChooser(map, send);
  for (const [id, op] of [["close-edge", "delete"], ["reopen-edge", "reopen"]]) {
    byId(id).addEventListener("click", async () => {
      const edge = map.selected?.id;
      if (!(await send([{ op, id: edge }])) || map.selected?.id !== edge) return;
      map.select(undefined); // The highlight would hide what became of it.
      map.canvas.focus();
    });
  }
  byId("show-shading").addEventListener("click", () => map.goToShading());
  map.onSelect.push(() => {
    const edge = map.selected, isClosed = Boolean(edge?.wire.gone);
    byId("road-tools").hidden = !edge?.id;
    byId("edge-tools").hidden = street.isOpen;
    if (!edge?.id || street.isOpen) return;
    for (const id of ["impact", "close-edge", "reweight"]) byId(id).hidden = isClosed;
    byId("reopen-edge").hidden = !isClosed;
    byId("detour").hidden = true;
    const others = isClosed ? closedEdgesOf(map) : [...map.shapes.edges.values()], name = nameOf(edge).toLowerCase();
    byId("whole-road").hidden = !others.some((other) => other !== edge && (other.wire.f === edge.wire.f || nameOf(other).toLowerCase() === name));
    byId("whole-road").textContent = `${isClosed ? "Reopen" : "Close"} whole road…`;
    if (!isClosed) showImpact(map, edge, () => map.selected === edge && !street.isOpen);
  });
}

/**
 * @param {RoadMap} map
 * @param {Shape} edge
 * @param {() => boolean} isWanted still, once the answer is there
 */
async function showImpact(map, edge, isWanted) {
  const place = byId("impact");
  place.textContent = "";
  try {
    const query = { edge: edge.id };
    /** @type {[Impact, Detour | Error, CutOffPart]} */
    const [impact, detour, lost] = await Promise.all([call("api/impact", query), call("api/detour", query).catch((error) => error), call("page/loss", query)]);
    if (!isWanted()) return;
    map.markReplacement(impact.replacement);
    const reason = impact.cut_off ? "There is no way round." : "It holds the only source of this part.";
    place.textContent = lost.junctions > 0 ? `${reason} Closing it cuts off ${describeCutOff(lost, map.scene)}.` : describeImpact(impact, map);
    showDetour(lost.junctions > 0 ? { cut_off_edges: lost.edges } : detour, map);
  } catch (error) {
    if (isWanted()) place.textContent = /** @type {Error} */ (error).message;
  }
}

/**
 * Shades the way round the selected edge or, if there is none, what it would cut off.
 * @param {Detour | Error} detour
 * @param {RoadMap} map
 */
function showDetour(detour, map) {
  const text = byId("detour-text"), zoom = byId("show-shading");
  zoom.hidden = detour instanceof Error;
  if (detour instanceof Error) {
    text.textContent = detour.message;
  } else if (detour.edges) {
    if (detour.edges.length === 0) return; // a loop
    const { length = 0, by_weight, travel_unit } = detour, unit = by_weight ? map.scene.unit : travel_unit;
    text.textContent = `The detour is ${unit ? `${amount(length)} ${unit}` : distance(length, map.scene.length_unit)}, in blue. It ignores one-way streets.`;
    map.shade(map.shapes.withIds(detour.edges), DETOUR_BAND);
  } else {
    text.textContent = "The part that would be cut off is shaded orange.";
    map.shade(map.shapes.withIds([map.selected?.id ?? "", ...(detour.cut_off_edges ?? [])]), CUT_OFF_BAND);
  }
  byId("detour").hidden = false;
}

/**
 * @param {Impact} impact
 * @param {RoadMap} map
 */
function describeImpact({ replacement, extra_cost = 0, enters_below }, map) {
  if (replacement) {
    return `Closing it adds ${amount(extra_cost)} ${map.scene.unit} to the forest, which would use ${map.replacement ? nameOf(map.replacement) : replacement} instead.`;
  }
  if (enters_below === undefined) return "Closing it leaves the forest as it is. It is a loop, which no forest uses.";
  return `Closing it leaves the forest as it is. It would enter the forest at a cost below ${amount(enters_below)} ${map.scene.unit}.`;
}
