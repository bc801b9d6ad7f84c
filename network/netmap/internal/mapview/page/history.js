import { describeDemand } from "./access.js";
import { Band, openOrClosed } from "./band.js";
import { byId, element, inputById, moveByArrows } from "./dom.js";
import { amount, counted, distance } from "./format.js";
import { CUT_OFF_BAND } from "./map.js";
import { boxAt } from "./shapes.js";
/** @import { RoadMap } from "./map.js" */

const EDITS_A_PAGE = 50, ROADS_NAMED = 3;

/** The list of edits, and what they have cut off between them. */
export class HistoryView {
  /** How many of the latest edits to ask for. */
  wanted = EDITS_A_PAGE;
  /** @type {Listing | undefined} */
  shown;

  /**
   * @param {RoadMap} map
   * @param {() => void} reload
   */
  constructor(map, reload) {
    this.map = map;
    this.cutOff = new Band(map, { ...CUT_OFF_BAND, width: 12 });
    byId("panel").prepend(byId("cut-off"));
    byId("show-cut-off").addEventListener("click", () => map.goTo(this.cutOff.shapes));
    byId("older-edits").addEventListener("click", () => {
      this.#buttons().at(-1)?.focus(); // This button may go.
      this.wanted *= 2;
      reload();
    });
    moveByArrows(byId("edit-list"));
  }

  #buttons() {
    return [...byId("edit-list").querySelectorAll("button")];
  }

  /**
   * @param {Listing} listing
   * @param {Overlay} [overlay] with sites, theirs is the side that is cut off, even if it is the larger
   */
  show(listing, overlay) {
    const { count, entries, redo } = (this.shown = listing);
    const part = overlay?.unserved.junctions ? overlay.unserved : listing.cut_off, { junctions, edges } = part;
    const focused = this.#buttons().find((button) => button === document.activeElement)?.value;
    byId("edit-list").replaceChildren(...entries.map((entry, i) => this.#itemOf(entry, count - i, overlay?.demand_unit)));
    this.#buttons().find((button) => button.value === focused)?.focus({ preventScroll: true });
    byId("edit-count").textContent = count > 0 ? `Edits (${amount(count)})` : "No edits yet";
    byId("older-edits").hidden = entries.length === count;
    Object.assign(inputById("undo"), { disabled: count === 0, title: `Undo ${count > 0 ? `“${entries[0].title}” ` : ""}(Ctrl+Z)` });
    Object.assign(inputById("redo"), { disabled: !redo, title: `Redo ${redo ? `“${redo}” ` : ""}(Ctrl+Shift+Z or Ctrl+Y)` });

    this.cutOff.cover(edges);
    byId("cut-off").hidden = junctions === 0;
    byId("show-cut-off").hidden = !edges;
    byId("cut-off-text").textContent = `The closures cut off ${describeCutOff(part, this.map.scene)}${edges ? ", shaded orange" : ""}.`;
  }

  /**
   * @param {EditEntry} entry
   * @param {number} number
   * @param {string} [demandUnit]
   */
  #itemOf(entry, number, demandUnit) {
    const { map } = this, { title, sites = 0, demand = 0, corners, edge } = entry;
    const people = sites && demandUnit ? `${sites > 0 ? "Cut off" : "Reconnected"} ${describeDemand(Math.abs(sites), Math.abs(demand), demandUnit)}. ` : "";
    const button = Object.assign(element("button"), { value: String(number) }), item = element("li");
    button.append(element("b", `${amount(number)}. ${title}`), element("span", people + describeEffect(entry, map.scene)));
    button.classList.toggle("cuts-off", sites > 0 || (entry.cut_junctions ?? 0) > 0);
    button.addEventListener("click", () => {
      if (!corners) return;
      map.goTo(corners.map((corner) => boxAt(map.projection.flatLine(corner))));
      if (!map.tool) map.select(openOrClosed(map, [edge ?? ""])[0]);
    });
    item.append(button);
    return item;
  }
}

/**
 * @param {number} junctions
 * @param {number} length of the open roads among them
 * @param {Scene} scene
 */
function describePart(junctions, length, scene) {
  return counted(junctions, "junction") + (length > 0 ? ` and ${distance(length, scene.length_unit)} of road` : "");
}

/**
 * @param {CutOffPart} part
 * @param {Scene} scene
 */
export const describeCutOff = ({ junctions, length, from_sources }, scene) => `${describePart(junctions, length, scene)} from ${from_sources ? "every source" : "the rest"}`;

/**
 * @param {Extent} extent
 * @param {Scene} scene
 */
export const describeExtent = ({ edges, length }, scene) => `${counted(edges, "edge")} (${distance(length, scene.length_unit)})`;

/**
 * Says what a step did, and first what it cut off.
 * @param {EditEntry} entry
 * @param {Scene} scene
 */
export function describeEffect({ delta, closed, opened, missed, cut_junctions = 0, cut_length = 0, entered = [] }, scene) {
  const part = describePart(Math.abs(cut_junctions), Math.abs(cut_length), scene);
  const change = delta === 0 ? "the same" : `${amount(Math.abs(delta))} ${scene.unit} ${delta < 0 ? "less" : "more"}`;
  // The sites that are cut off may be on the other side than this part.
  const [verb, rest] = scene.editing?.has_sites ? ["Split", "the largest piece"] : ["Cut off", "the rest"];
  return [
    cut_junctions > 0 && `${verb} ${part} from ${rest}.`,
    cut_junctions < 0 && `Connected ${part} to ${rest}.`,
    closed && `Closed ${describeExtent(closed, scene)}.`,
    missed && "No road was closed.",
    opened && `Opened ${describeExtent(opened, scene)}.`,
    `The forest weighs ${change}${cut_junctions > 0 && delta < 0 ? ", which is no saving: it reaches less" : ""}.`,
    entered.length > 0 && `It now uses ${entered.slice(0, ROADS_NAMED).join(", ")}${entered.length > ROADS_NAMED ? " and others" : ""}.`,
  ].filter(Boolean).join(" ");
}

/**
 * Returns the effect of taking a step back.
 * @param {EditEntry} entry
 * @returns {EditEntry}
 */
export const reverseOf = ({ title, delta, cut_junctions = 0, cut_length = 0 }) => ({ title, delta: -delta, cut_junctions: -cut_junctions, cut_length: -cut_length });
