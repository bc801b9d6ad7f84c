import { byId, inputById, onSubmit } from "./dom.js";
import { counted } from "./format.js";
import { apart } from "./gestures.js";
import { reachOf } from "./map.js";
import { drawMarker, trace, useStyle } from "./painter.js";
/** @import { RoadMap } from "./map.js" */

/**
 * @typedef {object} Stop
 * @property {Point} position in the network's coordinates
 * @property {Point} at in the plane
 * @property {boolean} joins whether it is a position of a road
 */

const SKETCH_COLOUR = "#d55e00";
const STOP_MARKER = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z";

/**
 * The tool that draws a new road. Lines join only at equal coordinates, so a
 * click on a road takes one of that road's own positions, digit for digit.
 */
export class Sketch {
  /** @type {Stop[]} */
  #stops = [];
  /** @type {Stop | undefined} where a click would land */
  #next;

  /**
   * @param {RoadMap} map
   * @param {Editing} editing
   * @param {(edit: object) => Promise<boolean>} send
   */
  constructor(map, editing, send) {
    this.map = map;
    this.endsOnly = editing.junctions === "ends";
    this.send = send;
    const weight = inputById("sketch-weight");
    weight.required = editing.needs_weight;
    weight.placeholder = editing.needs_weight ? map.scene.unit : "optional";
    byId("draw").addEventListener("click", () => this.#setActive(!this.active));
    byId("sketch-cancel").addEventListener("click", () => this.#setActive(false));
    byId("sketch-back").addEventListener("click", () => this.back());
    onSubmit("sketch-form", () => this.#finish());
    addEventListener("keydown", (event) => event.key === "Escape" && this.#setActive(false));
    map.canvas.addEventListener("keydown", (event) => {
      if (this.active && event.key === "Enter") byId("sketch-finish").click();
      if (this.active && event.key === "Backspace") this.back();
    });
    map.canvas.addEventListener("dblclick", () => this.active && byId("sketch-finish").click());
  }

  get active() {
    return this.map.tool === this;
  }

  get started() {
    return this.#stops.length > 0;
  }

  back() {
    this.#stops.pop();
    this.#show();
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   */
  click(pixel, event) {
    const stop = this.#stopAt(pixel, event), last = this.#stops.at(-1);
    const isRepeat = last && apart(last.at, stop.at) * this.map.view.scale < (stop.joins ? 1e-6 : 3);
    if (!isRepeat) this.#stops.push(stop);
    this.#show();
  }

  /**
   * @param {Point | undefined} pixel
   * @param {PointerEvent} event
   */
  hover(pixel, event) {
    this.#next = pixel && this.#stopAt(pixel, event);
    this.map.redraw();
  }

  /** @param {CanvasRenderingContext2D} context */
  draw(context) {
    const stops = this.#next ? [...this.#stops, this.#next] : this.#stops;
    context.beginPath();
    trace(context, this.map.view, stops.flatMap((stop) => stop.at));
    useStyle(context, { colour: SKETCH_COLOUR, width: 3 });
    context.stroke();
    for (const { at, joins } of stops) {
      drawMarker(context, { colour: SKETCH_COLOUR, marker: STOP_MARKER, hollow: !joins }, this.map.view.toPixel(at), joins ? 1 : 0.7);
    }
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   * @returns {Stop}
   */
  #stopAt(pixel, event) {
    const { view, shapes, projection } = this.map, at = view.toPlane(pixel);
    const road = event.shiftKey ? undefined : shapes.nearest(at, (1.5 * reachOf(event)) / view.scale, (shape) => !shape.wire.gone);
    if (!road) {
      const [x, y] = projection.invert(at).map((value) => Number(value.toPrecision(10)));
      return { position: [x, y], at, joins: false };
    }
    const last = road.wire.p.length - 1;
    /** @type {Stop[]} */
    const stops = road.wire.p.map((position, i) => ({ position, at: [road.xy[2 * i], road.xy[2 * i + 1]], joins: true }));
    const ends = [stops[0], stops[last]];
    /** @param {Stop[]} among */
    const nearest = (among) => among.reduce((a, b) => (apart(b.at, at) < apart(a.at, at) ? b : a));
    // A junction under the pointer wins, so that no sliver is cut off beside it.
    const end = nearest(ends);
    return this.endsOnly || apart(end.at, at) * view.scale <= reachOf(event) ? end : nearest(stops);
  }

  /** Where only ends join, the line is cut at each stop that is to join. */
  #geometry() {
    /** @type {Point[][]} */
    const parts = [[]];
    this.#stops.forEach(({ position, joins }, i) => {
      parts[parts.length - 1].push(position);
      if (this.endsOnly && joins && i > 0 && i < this.#stops.length - 1) parts.push([position]);
    });
    return parts.length > 1 ? { type: "MultiLineString", coordinates: parts } : { type: "LineString", coordinates: parts[0] };
  }

  #freeId() {
    const taken = new Set(this.map.shapes.all().map((shape) => shape.wire.f));
    let number = 1;
    while (taken.has(`new-${number}`)) number++;
    return `new-${number}`;
  }

  async #finish() {
    const name = inputById("sketch-name").value.trim(), weight = inputById("sketch-weight").valueAsNumber;
    const properties = { op: "insert", ...(name && { name }), ...(!Number.isNaN(weight) && { weight }) };
    if (await this.send({ type: "Feature", id: this.#freeId(), properties, geometry: this.#geometry() })) this.#setActive(false);
  }

  /** @param {boolean} active */
  #setActive(active) {
    this.map.tool = active ? this : undefined;
    this.#stops = [];
    this.#next = undefined;
    /** @type {HTMLFormElement} */ (byId("sketch-form")).reset();
    byId("sketch").hidden = !active;
    byId("draw").setAttribute("aria-pressed", String(active));
    this.map.canvas.classList.toggle("drawing", active);
    this.#show();
    if (!active) return;
    this.map.select(undefined);
    byId("sketch").scrollIntoView({ block: "nearest" });
  }

  #show() {
    const joins = this.#stops.filter((stop) => stop.joins).length;
    byId("sketch-hint").textContent = this.started
      ? `${counted(this.#stops.length, "point")}, ${joins} on the network. Double-click or press Enter to finish.`
      : `Click along its course. A click on a road joins it at its nearest ${this.endsOnly ? "end" : "point"}; hold Shift to pass over.`;
    inputById("sketch-finish").disabled = this.#stops.length < 2;
    inputById("sketch-back").disabled = !this.started;
    this.map.redraw();
  }
}
