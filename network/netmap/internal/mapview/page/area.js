import { inputById } from "./dom.js";
import { DrawingTool } from "./drawing.js";
import { counted } from "./format.js";
/** @import { RoadMap } from "./map.js" */

/** The tool that draws an area, and closes every edge that touches it. */
export class AreaTool extends DrawingTool {
  /**
   * @param {RoadMap} map
   * @param {(edit: object) => Promise<boolean>} send
   */
  constructor(map, send) {
    super(map, { button: "draw-area", section: "area", leastStops: 3 }, send);
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    super.draw(context, true);
  }

  hint() {
    if (this.stops.length === 0) return "Click its corners. Every edge that touches the area will be closed.";
    return `${counted(this.stops.length, "corner")}. Double-click or press Enter to finish.`;
  }

  edit() {
    const ring = [...this.stops, this.stops[0]].map((stop) => stop.position), condition = inputById("area-where").value.trim();
    return { op: "close", ...(condition && { where: [condition] }), geometry: { type: "Polygon", coordinates: [ring] } };
  }
}
