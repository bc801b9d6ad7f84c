import { byId, element, inputById } from "./dom.js";
import { DrawingTool } from "./drawing.js";
import { counted } from "./format.js";
import { apart } from "./gestures.js";
import { reachOf } from "./map.js";
import { checkAsTyped, readNumber } from "./numberbox.js";
import { call } from "./server.js";
/** @import { Stop } from "./drawing.js" */
/** @import { RoadMap } from "./map.js" */

/**
 * The tool that draws a new road. Lines join only at equal coordinates, so a
 * click on a road takes one of that road's own positions, digit for digit.
 * Where they join by node ids, the road's two ends take those too.
 */
export class Sketch extends DrawingTool {
  /**
   * @param {RoadMap} map
   * @param {Editing} editing
   * @param {Send} send
   */
  constructor(map, editing, send) {
    super(map, { button: "draw", section: "sketch", leastStops: 2 }, send);
    this.nodes = editing.nodes;
    this.endsOnly = editing.junctions === "ends" || Boolean(editing.nodes);
    const weight = inputById("sketch-weight");
    weight.required = editing.needs_weight;
    weight.placeholder = editing.needs_weight ? "" : "optional";
    checkAsTyped(weight);
    byId("sketch-unit").textContent = editing.cost_is_rate ? `for each ${map.scene.length_unit.replace(/s$/, "")}` : map.scene.unit;
    this.costProperty = editing.cost_property;
    this.speed = editing.speed;
    if (this.speed) askForSpeed(this.speed);
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   */
  click(pixel, event) {
    super.click(pixel, event);
    if (this.nodes) for (const stop of this.stops.slice(1, -1)) stop.joins = false;
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   * @returns {Stop}
   */
  stopAt(pixel, event) {
    const { view, shapes } = this.map, at = view.toPlane(pixel);
    const road = event.shiftKey ? undefined : shapes.nearest(at, (1.5 * reachOf(event)) / view.scale, (shape) => shape.id !== "" && !shape.wire.gone);
    if (!road) return super.stopAt(pixel);
    const { positions, xy } = road;
    /** @type {Stop[]} */
    const stops = [];
    for (let i = 0; i < xy.length; i += 2) stops.push({ position: [positions[i], positions[i + 1]], at: [xy[i], xy[i + 1]], joins: true });
    const ends = [stops[0], stops[stops.length - 1]].map((stop, i) => ({ ...stop, node: road.wire.nodes?.[i] }));
    /** @param {Stop[]} among */
    const nearest = (among) => among.reduce((a, b) => (apart(b.at, at) < apart(a.at, at) ? b : a));
    // A junction under the pointer wins, so that no sliver is cut off beside it.
    const end = nearest(ends);
    return this.endsOnly || apart(end.at, at) * view.scale <= reachOf(event) ? end : nearest(stops);
  }

  hint() {
    const { stops } = this;
    if (stops.length === 0) return `Click along its course. A click on a road joins it at its nearest ${this.endsOnly ? "end" : "point"}; hold Shift to pass over.`;
    const joins = (this.nodes ? stops.filter((stop, i) => stop.node && (i === 0 || i === stops.length - 1)) : stops.filter((stop) => stop.joins)).length;
    return `${counted(stops.length, "point")}, ${joins} on the network${this.nodes ? "; only its two ends can join" : ""}. Double-click or press Enter to finish.`;
  }

  async edit() {
    /** @type {string} */
    const id = await call("page/free-id");
    const [name, cost, text] = ["name", "weight", "speed"].map((part) => inputById(`sketch-${part}`).value.trim());
    const speed = this.speed && text && { [this.speed.property]: /** @type {{value: unknown}} */ (readSpeed(text, this.speed)).value };
    const properties = { ...speed, op: "insert", ...(name && { name }), ...(cost && { [this.costProperty]: readNumber(cost) }), ...this.#nodeIds(id) };
    return { type: "Feature", id, properties, geometry: this.#geometry() };
  }

  /**
   * Returns the properties that name the road's nodes. An end on no road is a new node.
   * @param {string} id of the road
   */
  #nodeIds(id) {
    if (!this.nodes) return {};
    const [from, to] = this.nodes;
    return { [from]: this.stops[0].node ?? `${id}-from`, [to]: this.stops.at(-1)?.node ?? `${id}-to` };
  }

  /** Where only ends join, the line is cut at each stop that is to join. */
  #geometry() {
    /** @type {Point[][]} */
    const parts = [[]];
    this.stops.forEach(({ position, joins }, i) => {
      parts[parts.length - 1].push(position);
      if (this.endsOnly && joins && i > 0 && i < this.stops.length - 1) parts.push([position]);
    });
    return parts.length > 1 ? { type: "MultiLineString", coordinates: parts } : { type: "LineString", coordinates: parts[0] };
  }
}

const SPEED_TEXT = /^(.*?)\s*(km\/hr?|kmp?h|kph|mph|knots)?$/i;

/**
 * Returns what a new road's property gets for a speed or a class as it was typed, or a fault.
 * @param {string} text
 * @param {SpeedInput} speed
 * @returns {{value: string | number} | string}
 */
function readSpeed(text, { classes = [], numeric }) {
  if (classes.some((name) => name.toLowerCase() === text.toLowerCase())) return { value: String(Number(text)) === text ? Number(text) : text };
  const [, digits = "", unit] = SPEED_TEXT.exec(text) ?? [], number = readNumber(digits);
  if (numeric && typeof number === "number" && number > 0) return { value: unit ? `${number} ${unit.toLowerCase()}` : number };
  if (numeric && typeof number === "string" && /^[\d.,]+$/.test(digits)) return number;
  return `Give ${[numeric && "km/h above 0", classes.length > 0 && `a class: ${classes.join(", ")}`].filter(Boolean).join(", or ")}.`;
}

/**
 * Adds the speed to the form. The server would give a mistyped class the speed of the rest, so the form refuses one.
 * @param {SpeedInput} speed
 */
function askForSpeed(speed) {
  const { classes = [], numeric, default: usual } = speed;
  const input = inputById("sketch-speed"), wanted = [numeric && "km/h", classes.length > 0 && "a class"].filter(Boolean).join(" or ");
  byId("sketch-speed-row").hidden = false;
  byId("speed-classes").append(...classes.map((name) => element("option", name)));
  input.required = !usual;
  input.placeholder = usual ? `${wanted}, or else ${usual} km/h` : wanted;
  checkAsTyped(input, (text) => readSpeed(text, speed));
}
