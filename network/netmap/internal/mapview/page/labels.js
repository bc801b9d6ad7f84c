// The counterpart of labels.go, which explains where a label goes.
import { middleOf } from "./shapes.js";
/** @import { Shapes } from "./shapes.js" */
/** @import { View } from "./view.js" */

const LABEL_CELL = 4, LABEL_HEIGHT = 16, LABEL_OFFSET = 13, MARKER_REACH = 4; // in pixels
const PIXELS_FOR_A_LABEL = 12000; // so that most of the map stays in sight
const MOST_MEASURED = 500; // measuring text is the slow part
const SHUFFLE_STEP = (Math.sqrt(5) - 1) / 2;
const TAKEN = 255;

/** @typedef {[left: number, top: number, width: number, height: number]} Rectangle */

/** Says for each small cell of the screen how important the thing in it is. */
class Occupancy {
  /** @param {View} view */
  constructor({ width, height }) {
    this.width = width;
    this.height = height;
    this.columns = Math.floor(width / LABEL_CELL) + 1;
    this.cells = new Uint8Array(this.columns * (Math.floor(height / LABEL_CELL) + 1));
  }

  /**
   * Raises the cells of a rectangle to a rank, and returns the highest that they then have.
   * @param {Rectangle} rectangle
   * @param {number} rank
   */
  raise([left, top, width, height], rank) {
    let highest = left < 0 || top < 0 || left + width > this.width || top + height > this.height ? TAKEN : 0;
    const first = Math.floor(Math.max(left, 0) / LABEL_CELL), last = Math.min(left + width, this.width) / LABEL_CELL;
    for (let row = Math.floor(Math.max(top, 0) / LABEL_CELL); row <= Math.min(top + height, this.height) / LABEL_CELL; row++) {
      for (let column = first, i = row * this.columns + first; column <= last; column++, i++) highest = Math.max(highest, (this.cells[i] = Math.max(this.cells[i], rank)));
    }
    return highest;
  }

  /**
   * Returns the side of a marker on which a label covers least, if it there covers only lesser markers.
   * @param {Point} pixel
   * @param {number} width
   * @param {number} rank
   */
  room([x, y], width, rank) {
    const middle = y - LABEL_HEIGHT / 2, centre = x - width / 2;
    let best;
    for (const [left, top] of [[x + LABEL_OFFSET, middle], [x - LABEL_OFFSET - width, middle], [centre, y - LABEL_OFFSET - LABEL_HEIGHT], [centre, y + LABEL_OFFSET]]) {
      const side = /** @type {Rectangle} */ ([left, top, width, LABEL_HEIGHT]), covered = this.raise(side, 0);
      if (covered < rank) [best, rank] = [side, covered];
    }
    return best;
  }
}

/**
 * Returns a site's name without its id. Brackets that are part of the name stay.
 * @param {Shape} shape
 */
const labelOf = ({ wire: { name = "" }, properties }) => (properties.includes(name) ? name : name.replace(/ \([^()]*\)$/, ""));

/**
 * Writes the names of as many sites as there is room for.
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 * @param {Shapes["layers"]} layers
 * @param {Rectangle[]} controls which lie over the map
 */
export function drawLabels(context, view, layers, controls) {
  const taken = new Occupancy(view), sites = [];
  for (const control of controls) taken.raise(control, TAKEN);
  let count = 0;
  for (const { style: { labelled = 0 }, visible, shapes } of layers.toReversed()) {
    for (const shape of labelled && visible ? shapes : []) {
      const pixel = view.toPixel(middleOf(shape)), [x, y] = pixel, turn = (count++ * SHUFFLE_STEP) % 1;
      if (x < 0 || y < 0 || x > view.width || y > view.height) continue;
      taken.raise([x - MARKER_REACH, y - MARKER_REACH, 2 * MARKER_REACH, 2 * MARKER_REACH], labelled);
      if (shape.wire.name) sites.push({ shape, pixel, rank: labelled, turn });
    }
  }
  let wanted = (view.width * view.height) / PIXELS_FOR_A_LABEL, measured = 0;
  for (const { shape, pixel, rank } of sites.sort((a, b) => b.rank - a.rank || a.turn - b.turn)) {
    if (wanted <= 0 || measured === MOST_MEASURED) break;
    if (!taken.room(pixel, LABEL_HEIGHT, rank)) continue;
    measured++;
    const text = labelOf(shape), room = taken.room(pixel, useLettering(context).measureText(text).width, rank);
    if (!room) continue;
    const [left, top, width, height] = room;
    taken.raise([left - LABEL_CELL, top, width + 2 * LABEL_CELL, height], TAKEN);
    writeOnMap(context, text, [left, top + 12]);
    wanted--;
  }
}

/** @param {CanvasRenderingContext2D} context */
function useLettering(context) {
  context.setLineDash([]);
  return Object.assign(context, { font: "12px system-ui, sans-serif", strokeStyle: "#fbfaf7", lineWidth: 3.5, lineJoin: "round" });
}

/**
 * Writes a text with a pale rim, which sets it off from the roads.
 * @param {CanvasRenderingContext2D} context
 * @param {string} text
 * @param {Point} pixel
 * @param {{fillStyle?: string, textAlign?: CanvasTextAlign}} [look]
 */
export function writeOnMap(context, text, pixel, look = {}) {
  Object.assign(useLettering(context), { fillStyle: "#1b2530", textAlign: "left" }, look).strokeText(text, ...pixel);
  context.fillText(text, ...pixel);
}
