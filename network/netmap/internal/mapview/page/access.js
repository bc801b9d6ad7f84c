import { byId, element } from "./dom.js";
import { amount, counted, distance } from "./format.js";
import { call } from "./server.js";
import { fillExplained } from "./terms.js";
/** @import { RoadMap } from "./map.js" */

const TRAVEL_ROUNDING = 1e-9; // a trip differs by less when its roads are only divided elsewhere

/** The sites and sources on a live map, with their part of the panel. */
export class AccessView {
  /** @type {Overlay | undefined} */
  #shown;
  /** @type {Shape[]} in the same order in every overlay */
  #sites = [];
  /** @type {Promise<unknown>} overlays are fetched one at a time, so they are shown in order */
  #fetching = Promise.resolve();
  #news = "";

  /**
   * @param {RoadMap} map
   * @param {Editing} editing
   */
  constructor(map, editing) {
    this.map = map;
    this.editing = editing;
    this.roadStyles = map.scene.styles.length;
    byId("panel").prepend(byId("access"));
  }

  /** The latest measurement, which may be of an earlier state. */
  get overlay() {
    return this.#shown;
  }

  /**
   * Catches up with the map, and returns what changed for the sites in the latest step.
   * @returns {Promise<string>}
   */
  update() {
    const next = this.#fetching.then(() => this.#fetch());
    this.#fetching = next;
    return next;
  }

  async #fetch() {
    const revision = this.editing.revision;
    if (this.#shown?.revision === revision) {
      this.#drawBands(this.#shown); // the overlay may have come before its edges
      return this.#news;
    }
    byId("access").setAttribute("aria-busy", "true");
    try {
      /** @type {Overlay} */
      const overlay = await call("page/access");
      if (overlay.revision !== this.#shown?.revision) this.#news = this.#shown ? describeChange(this.#shown.trips, overlay) : "";
      this.#show(overlay);
      byId("access").setAttribute("aria-busy", "false");
    } catch (error) {
      this.#news = `Access cannot be measured. ${/** @type {Error} */ (error).message}`;
    }
    byId("access-news").textContent = this.#news;
    return this.#news;
  }

  /** @param {Overlay} overlay */
  #show(overlay) {
    const { map, roadStyles } = this, selected = this.#sites.findIndex((site) => site === map.selected);
    const isFirst = !this.#shown, { warnings = [] } = (this.#shown = overlay);
    fillExplained(byId("access-totals"), overlay.totals.flat());
    byId("access-warnings").hidden = warnings.length === 0;
    byId("access-warning-count").textContent = counted(warnings.length, "warning");
    const list = byId("access-warning-list"), known = new Set([...list.children].map((item) => item.textContent));
    const fresh = warnings.filter((warning) => !known.has(warning));
    list.replaceChildren(...[...fresh, ...warnings.filter((warning) => known.has(warning))].map((warning) => element("li", warning)));
    if (fresh.length > 0 && !isFirst) byId("access-warnings").setAttribute("open", "");

    map.scene.styles.splice(roadStyles, Infinity, ...overlay.styles);
    map.shapes.replaceLayers(roadStyles, overlay.styles);
    this.#sites = map.shapes.add(overlay);
    this.#drawBands(overlay);
    if (selected >= 0) map.select(this.#sites[selected]);
  }

  /** @param {Overlay} overlay */
  #drawBands({ band, source_roads = [] }) {
    const { shapes } = this.map, edges = source_roads.flatMap((id) => shapes.edges.get(id) ?? []);
    shapes.layers[band].shapes = new Set(edges.map((edge) => ({ ...edge, id: "", properties: [], wire: { s: band, r: 0 } })));
    this.map.refresh();
  }
}

/**
 * @param {number} sites
 * @param {number} demand
 * @param {string} unit
 */
export const describeDemand = (sites, demand, unit) => (unit === "sites" ? "" : `${amount(demand)} ${unit} in `) + counted(sites, "site");

/**
 * Says who was cut off or reconnected, and who travels farther or less far.
 * @param {Trip[]} before
 * @param {Overlay} overlay
 */
function describeChange(before, { trips, demand_unit, travel_unit }) {
  const [lost, longer, gained, shorter] = Array.from({ length: 4 }, () => ({ sites: 0, demand: 0, travelled: 0 }));
  trips.forEach(({ d, s, t = 0 }, i) => {
    const added = t - (before[i].t ?? 0);
    if (s === before[i].s && Math.abs(added) <= t * TRAVEL_ROUNDING) return;
    const group = s === before[i].s ? (added > 0 ? longer : shorter) : s ? gained : lost;
    group.sites++;
    group.demand += d;
    group.travelled += d * Math.abs(added);
  });
  /** @param {typeof lost} group */
  const who = ({ sites, demand }) => describeDemand(sites, demand, demand_unit);
  /** @param {typeof lost} group */
  const by = ({ demand, travelled }) => (demand > 0 ? `, by ${distance(travelled / demand, travel_unit)} on average` : "");
  return [
    lost.sites && `Cut off ${who(lost)}.`,
    gained.sites && `Reconnected ${who(gained)}.`,
    longer.sites && `Travel is longer for ${who(longer)}${by(longer)}.`,
    shorter.sites && `Travel is shorter for ${who(shorter)}${by(shorter)}.`,
  ].filter(Boolean).join(" ") || "No site is affected.";
}
