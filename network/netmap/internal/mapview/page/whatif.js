import { byId, element } from "./dom.js";
import { amount, counted, distance } from "./format.js";
import { Graph, demandOf } from "./graph.js";
import { entryList } from "./lists.js";
import { CUT_OFF_BAND, DETOUR_BAND } from "./map.js";
import { drawMarker } from "./painter.js";
import { middleOf } from "./shapes.js";
import { unzip } from "./unpack.js";
/** @import { Closure } from "./graph.js" */
/** @import { RoadMap } from "./map.js" */

const SITES_NAMED = 5, SITES_RINGED = 300;
const LOST_SITE = { colour: "#9a2c00", marker: "M-10 0a10 10 0 1 0 20 0a10 10 0 1 0-20 0z", hollow: true };

/**
 * Has a saved page show the way round the selected edge, or whom closing it would cut off.
 * @param {RoadMap} map
 */
export function showWhatIf(map) {
  const place = byId("actions");
  /** @type {Promise<Graph> | undefined} it is unpacked on first use, so that the map is painted no later for it */
  let loading;
  /** @type {Shape[]} */
  let lostSites = [];
  byId("hint").textContent = "Click a road to see its properties, and what closing it would do.";
  map.overlays.push((context) => lostSites.forEach((site) => drawMarker(context, LOST_SITE, map.view.toPixel(middleOf(site)))));
  map.onSelect.push(async () => {
    const { selected, scene } = map;
    lostSites = [];
    place.replaceChildren();
    if (!selected?.id || selected.wire.gone || !scene.graph) return;
    const graph = await (loading ??= unzip(scene.graph).then((wire) => new Graph(wire, map.given))), edge = graph.indexOf.get(selected.id);
    if (map.selected !== selected || edge === undefined) return;
    const closure = graph.close(edge), { way, takesSource } = closure, { demand } = graph.wire;
    const sites = closure.sites.toSorted((a, b) => (b.d ?? 0) - (a.d ?? 0)).flatMap(({ s, d = 0 }) => {
      const shape = map.given[s ?? -1];
      return shape ? [{ shape, text: shape.wire.name ?? "", figure: demand && `${amount(d)} ${demand}` }] : [];
    });
    const isDetour = way && !takesSource, shaded = isDetour ? way.edges : closure.edges;
    lostSites = sites.length <= SITES_RINGED ? sites.map((site) => site.shape) : [];
    map.shade(shaded, isDetour ? DETOUR_BAND : CUT_OFF_BAND);

    const it = selected.wire.l === closure.length ? "it" : "the whole edge"; // a plan may use only a piece
    const words = isDetour ? describeWay(way, closure.own, graph.wire, it) : describeLoss(closure, graph.wire, it);
    const text = Object.assign(element("p", `${scene.premise ? `${scene.premise}: ` : ""}${words} `), { id: "what-if" });
    const zoom = Object.assign(element("button", "Zoom to it"), { className: "link", hidden: shaded.length === 0 });
    text.appendChild(zoom).addEventListener("click", () => map.goTo([selected, ...shaded, ...lostSites]));
    place.replaceChildren(text, ...entryList(sites, SITES_NAMED, ({ shape }) => () => map.goTo([shape])));
  });
}

/**
 * @param {NonNullable<Closure["way"]>} way
 * @param {number} own
 * @param {WireGraph} graph
 * @param {string} it what closes
 */
function describeWay({ travel, edges }, own, { unit }, it) {
  if (Number.isNaN(travel)) return "There is a way round it, but no shortest one, since some weight is negative.";
  if (travel === 0 && edges.length === 0) return "It ends where it starts, so closing it makes no trip longer.";
  return `If ${it} closed, the detour (blue) would be ${distance(travel, unit)} in place of ${distance(own, unit)}. That is over any open road, in either direction.`;
}

/**
 * @param {Closure} closure
 * @param {WireGraph} graph
 * @param {string} it
 */
function describeLoss({ junctions, sites, unserved, takesSource }, { holds, demand, has_sources }, it) {
  const who = sites.length === 0 ? "no site" : (demand ? `${amount(demandOf(sites))} ${demand} in ` : "") + counted(sites.length, "site");
  if (takesSource) return `It holds the only source of this part (orange). Closing ${it} cuts off ${who}.`;
  const part = `${counted(junctions, "junction")} (orange)`;
  if (!holds) return `There is no way round. Closing ${it} cuts off ${part}.`;
  if (unserved) return `There is no way round. Closing ${it} cuts off ${part}, which no source reaches as it is.`;
  if (junctions === 0) return `There is no way round, but each side has a source. Closing ${it} cuts off ${who}.`;
  if (sites.length === 0) return `There is no way round. Closing ${it} cuts off ${part}, but no site.`;
  return `There is no way round. Closing ${it} cuts off ${who} from ${has_sources ? "every source" : "the rest"}, with ${part}.`;
}
