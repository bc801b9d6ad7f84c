import { byId, inputById } from "./dom.js";
import { DrawingTool } from "./drawing.js";
import { counted } from "./format.js";
import { asSentence, call } from "./server.js";
/** @import { RoadMap } from "./map.js" */

/** The tool that draws an area, and closes every edge that touches it. */
export class AreaTool extends DrawingTool {
  /**
   * @param {RoadMap} map
   * @param {Send} send
   */
  constructor(map, send) {
    super(map, { button: "draw-area", section: "area", leastStops: 3 }, send);
    for (const type of ["input", "reset"]) byId("area-form").addEventListener(type, () => this.#warn([]));
  }

  /** @param {string[]} doubts of the condition */
  #warn(doubts) {
    byId("area-doubt").hidden = doubts.length === 0;
    byId("area-doubt").textContent = `Nothing is closed yet. ${doubts.map(asSentence).join(" ")}`;
    byId("area-finish").textContent = doubts.length > 0 ? "Close it anyway" : "Close the area";
    if (doubts.length > 0) byId("area-finish").scrollIntoView({ block: "nearest" });
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    super.draw(context, true);
  }

  hint() {
    if (this.stops.length === 0) return "Click its corners. Every edge that touches the area will be closed.";
    return `${counted(this.stops.length, "corner")}. Double-click or press Enter to finish.`;
  }

  async edit() {
    const ring = [...this.stops, this.stops[0]].map((stop) => stop.position), condition = inputById("area-where").value.trim();
    /** @type {string[]} */
    const doubts = condition && byId("area-doubt").hidden ? await call("page/doubts", { where: condition }) : [];
    if (doubts.length > 0) return void this.#warn(doubts);
    return { op: "close", ...(condition && { where: [condition] }), geometry: { type: "Polygon", coordinates: [ring] } };
  }
}
