import { byId, inputById, onSubmit } from "./dom.js";
import { amount, counted, nameOf } from "./format.js";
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
  onSubmit("reweight", () => send({ op: "reweight", id: map.selected?.id, weight: inputById("weight").valueAsNumber }));
  map.onSelect = () => {
    const edge = map.selected;
    byId("road-tools").hidden = !edge || Boolean(edge.wire.gone);
    if (!edge || edge.wire.gone) return;
    byId("close-road").hidden = ![...map.shapes.edges.values()].some((other) => other !== edge && other.wire.f === edge.wire.f);
    inputById("weight").value = String(Number((edge.wire.w ?? 0).toPrecision(8)));
    showImpact(map, edge);
  };
}

/**
 * @param {RoadMap} map
 * @param {Shape} edge
 */
async function showImpact(map, edge) {
  const place = byId("impact");
  place.textContent = "";
  try {
    /** @type {Impact} */
    const impact = await call(`api/impact?edge=${encodeURIComponent(edge.id)}`);
    if (map.selected !== edge) return;
    map.markReplacement(impact.replacement);
    place.textContent = describeImpact(impact, map);
  } catch (error) {
    if (map.selected === edge) place.textContent = /** @type {Error} */ (error).message;
  }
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
