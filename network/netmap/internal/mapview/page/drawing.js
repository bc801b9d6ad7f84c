import { byId, inputById, onSubmit, say } from "./dom.js";
import { apart } from "./gestures.js";
import { drawMarker, trace, useStyle } from "./painter.js";
/** @import { RoadMap } from "./map.js" */

/**
 * @typedef {object} Stop
 * @property {Point} position in the network's coordinates
 * @property {Point} at in the plane
 * @property {boolean} joins whether it is a position of a road
 * @property {string} [node] the id of the junction there, if roads join by such ids
 */

const DRAWING_COLOUR = "#d55e00";
const STOP_MARKER = "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0z";

/**
 * What the tools that draw with clicks share. Each has a section of the panel
 * whose parts have ids that start with the section's own.
 */
export class DrawingTool {
  /** @type {Stop[]} */
  stops = [];
  /** @type {Stop | undefined} where a click would land */
  next;
  #finishing = false;

  /**
   * @param {RoadMap} map
   * @param {{button: string, section: string, leastStops: number}} parts
   * @param {Send} send
   */
  constructor(map, parts, send) {
    this.map = map;
    this.parts = parts;
    const { button, section } = parts;
    byId(button).addEventListener("click", () => this.setActive(!this.active));
    byId(`${section}-cancel`).addEventListener("click", () => this.setActive(false));
    byId(`${section}-back`).addEventListener("click", () => this.back());
    onSubmit(`${section}-form`, () => this.#finish(send));
    addEventListener("keydown", (event) => event.key === "Escape" && this.active && this.setActive(false));
    map.canvas.addEventListener("keydown", (event) => {
      if (this.active && event.key === "Enter") byId(`${section}-finish`).click();
      if (this.active && event.key === "Backspace") this.back();
    });
    map.canvas.addEventListener("dblclick", () => this.active && byId(`${section}-finish`).click());
  }

  get active() {
    return this.map.tool === this;
  }

  /** @param {Send} send */
  async #finish(send) {
    if (this.#finishing) return;
    this.#finishing = true;
    const edit = await this.edit().catch((error) => say(error.message, true));
    if (edit && this.active && (await send([edit]))) this.setActive(false);
    this.#finishing = false;
  }

  /**
   * Returns the edit that the stops make, unless there is something to settle first. Each tool has its own.
   * @returns {Promise<object | undefined>}
   */
  async edit() {
    return undefined;
  }

  /** Returns what to do next. Each tool has its own. */
  hint() {
    return "";
  }

  /**
   * Returns the stop that a click makes.
   * @param {Point} pixel
   * @param {PointerEvent} [_event]
   * @returns {Stop}
   */
  // eslint-disable-next-line no-unused-vars
  stopAt(pixel, _event) {
    const at = this.map.view.toPlane(pixel);
    const [x, y] = this.map.projection.invert(at).map((value) => Number(value.toPrecision(10)));
    return { position: [x, y], at, joins: false };
  }

  back() {
    this.stops.pop();
    this.#show();
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   */
  click(pixel, event) {
    const stop = this.stopAt(pixel, event), last = this.stops.at(-1);
    const isRepeat = last && apart(last.at, stop.at) * this.map.view.scale < (stop.joins ? 1e-6 : 3);
    if (!isRepeat) this.stops.push(stop);
    this.#show();
  }

  /**
   * @param {Point | undefined} pixel
   * @param {PointerEvent} event
   */
  hover(pixel, event) {
    this.next = pixel && this.stopAt(pixel, event);
    this.map.redraw();
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {boolean} [asArea]
   */
  draw(context, asArea = false) {
    const stops = this.next ? [...this.stops, this.next] : this.stops;
    context.beginPath();
    trace(context, this.map.view, stops.flatMap((stop) => stop.at));
    if (asArea) {
      context.closePath();
      context.fillStyle = `${DRAWING_COLOUR}30`;
      context.fill("evenodd");
    }
    useStyle(context, { colour: DRAWING_COLOUR, width: 3 });
    context.stroke();
    for (const { at, joins } of stops) {
      drawMarker(context, { colour: DRAWING_COLOUR, marker: STOP_MARKER, hollow: !joins }, this.map.view.toPixel(at), joins ? 1 : 0.7);
    }
  }

  /** @param {boolean} active */
  setActive(active) {
    const { map, parts: { button, section } } = this;
    if (active && map.tool instanceof DrawingTool) map.tool.setActive(false);
    map.tool = active ? this : undefined;
    this.stops = [];
    this.next = undefined;
    /** @type {HTMLFormElement} */ (byId(`${section}-form`)).reset();
    byId(section).hidden = !active;
    byId(button).setAttribute("aria-pressed", String(active));
    map.canvas.classList.toggle("drawing", active);
    this.#show();
    if (!active) return;
    map.select(undefined);
    byId(section).scrollIntoView({ block: "nearest" });
  }

  #show() {
    const { section, leastStops } = this.parts;
    byId(`${section}-hint`).textContent = this.hint();
    inputById(`${section}-finish`).disabled = this.stops.length < leastStops;
    inputById(`${section}-back`).disabled = this.stops.length === 0;
    this.map.redraw();
  }
}
