import { CUT_OFF_BAND, DETOUR_BAND } from "./detour.js";
import { byId, inputById, onSubmit } from "./dom.js";
import { amount, counted, distance, nameOf } from "./format.js";
import { call } from "./server.js";
/** @import { RoadMap } from "./map.js" */

/**
 * Adds to the selected edge's details what closing it would cost, and the means to edit it.
 * @param {RoadMap} map
 * @param {(edit: object) => Promise<boolean>} send
 */
export function addRoadTools(map, send) {
  byId("close-edge").addEventListener("click", () => send({ op: "delete", id: map.selected?.id }));
  byId("close-road").addEventListener("click", () => send({ op: "delete", id: map.selected?.wire.f }));
  byId("show-shading").addEventListener("click", () => map.goToShading());
  onSubmit("reweight", () => send({ op: "reweight", id: map.selected?.id, weight: inputById("weight").valueAsNumber }));
  map.onSelect.push(() => {
    const edge = map.selected;
    byId("road-tools").hidden = !edge?.id || Boolean(edge.wire.gone);
    if (!edge?.id || edge.wire.gone) return;
    byId("close-road").hidden = ![...map.shapes.edges.values()].some((other) => other !== edge && other.wire.f === edge.wire.f);
    inputById("weight").value = String(Number((edge.wire.w ?? edge.wire.l ?? 0).toPrecision(8)));
    showImpact(map, edge);
  });
}

/**
 * @param {RoadMap} map
 * @param {Shape} edge
 */
async function showImpact(map, edge) {
  const place = byId("impact");
  place.textContent = "";
  byId("detour").hidden = true;
  try {
    const query = `edge=${encodeURIComponent(edge.id)}`;
    /** @type {[Impact, Detour | Error]} */
    const [impact, detour] = await Promise.all([call(`api/impact?${query}`), call(`api/detour?${query}`).catch((error) => error)]);
    if (map.selected !== edge) return;
    map.markReplacement(impact.replacement);
    place.textContent = describeImpact(impact, map);
    showDetour(detour, map);
  } catch (error) {
    if (map.selected === edge) place.textContent = /** @type {Error} */ (error).message;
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
function describeImpact({ cut_off, replacement, extra_cost = 0, enters_below }, map) {
  if (cut_off) return `There is no way round. Closing it cuts off ${counted(cut_off, "junction")}.`;
  if (replacement) {
    return `Closing it adds ${amount(extra_cost)} ${map.scene.unit}. ${map.replacement ? nameOf(map.replacement) : replacement} would replace it.`;
  }
  if (enters_below === undefined) return "Closing it costs nothing. It is a loop, which no forest uses.";
  return `Closing it costs nothing. It would enter the forest at a cost below ${amount(enters_below)} ${map.scene.unit}.`;
}
