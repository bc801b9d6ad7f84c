import { contextOf, element } from "./dom.js";
import { drawLabels } from "./labels.js";
import { middleOf, overlap } from "./shapes.js";
/** @import { Rectangle } from "./labels.js" */
/** @import { Shapes } from "./shapes.js" */
/** @import { View } from "./view.js" */

// A city is too much to stroke in one frame. So the roads are painted on a hidden
// sheet, a slice in each frame, while the screen shows the last finished sheet
// moved into place. A frame thus has a bounded cost, whatever the network's size.

const SLICE_POINTS = 12000;
const FIRST_SLICE_POINTS = 100000; // there is nothing to move yet, so fewer frames end the wait sooner
const PATH_POINTS = 400; // long paths are slow to rasterise
const SPARE_PIXELS = 160; // painted beyond the screen, for a pan to uncover
const FINEST_PIXELS = 0.75; // closer positions are skipped

/**
 * Thins the lines of a crowded map, on which a typical edge takes few pixels.
 * @param {number} edgePixels
 */
const lineWeight = (edgePixels) => Math.max(0.15, Math.min(Math.cbrt(edgePixels / 32), 1.25));

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Omit<Style, "label">} style
 * @param {number} [weight]
 */
export function useStyle(context, style, weight = 1) {
  context.strokeStyle = style.colour;
  context.lineWidth = style.width * (style.bold ? Math.max(weight, 0.8) : weight);
  context.lineJoin = "round";
  context.lineCap = style.dashed ? "butt" : "round";
  context.setLineDash(style.dashed ? [5, 3] : []);
}

/**
 * Adds a line to the current path, and returns the number of positions used.
 * @param {CanvasRenderingContext2D} context
 * @param {View} view
 * @param {number[]} xy
 */
export function trace(context, { centre, scale, width, height }, xy) {
  let used = 0, lastX = 0, lastY = 0;
  for (let i = 0; i < xy.length; i += 2) {
    const x = width / 2 + (xy[i] - centre[0]) * scale, y = height / 2 - (xy[i + 1] - centre[1]) * scale;
    if (i === 0) context.moveTo(x, y);
    else if (i === xy.length - 2 || Math.abs(x - lastX) + Math.abs(y - lastY) >= FINEST_PIXELS) context.lineTo(x, y);
    else continue;
    lastX = x;
    lastY = y;
    used++;
  }
  return used;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Omit<Style, "label" | "width">} style
 * @param {Point} pixel
 * @param {number} [weight]
 */
export function drawMarker(context, style, [x, y], weight = 1) {
  const path = new Path2D(style.marker), size = Math.max(style.bold ? 0.8 : 0.55, Math.min(weight, 1));
  context.save();
  context.transform(size, 0, 0, size, x, y);
  context.fillStyle = style.colour;
  if (!style.hollow) context.fill(path);
  useStyle(context, style.hollow ? { colour: style.colour, width: 2.5 } : { colour: "#fff", width: 1.5 });
  context.stroke(path);
  context.restore();
}

/**
 * Clears a canvas, and sets it up for drawing in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {{width: number, height: number}} size
 * @param {number} [ratio] of the canvas's own pixels to those
 */
export function clearCanvas(canvas, size, ratio = devicePixelRatio) {
  const width = Math.ceil(size.width * ratio), height = Math.ceil(size.height * ratio);
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = contextOf(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

export class Painter {
  #back = element("canvas");
  #front = element("canvas");
  /** @type {View | undefined} what the front sheet covers */
  #painted;
  /** @type {View | undefined} what the last job was started for */
  #wanted;
  /** @type {Generator<void, View> | undefined} */
  #job;

  /**
   * @param {Shapes} shapes
   * @param {() => Rectangle[]} controls says where no label may go
   */
  constructor(shapes, controls) {
    this.controls = controls;
    this.shapes = shapes;
    this.typicalLength = shapes.typicalLength();
  }

  /** Starts afresh, after the shapes have changed. */
  invalidate() {
    this.#job = this.#wanted = undefined;
  }

  /**
   * Does one frame's work and draws the roads. Returns whether they are up to date.
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   */
  frame(context, view) {
    if (!this.#job && this.#wanted !== view) {
      this.#wanted = view;
      this.#job = this.#paintSheet(view);
    }
    const step = this.#job?.next();
    if (step?.done) [this.#front, this.#back, this.#painted, this.#job] = [this.#back, this.#front, step.value, undefined];
    if (this.#painted) {
      const [x, y] = view.toPixel(this.#painted.toPlane([0, 0])).map((at) => Math.round(at * devicePixelRatio) / devicePixelRatio);
      const zoom = view.scale / this.#painted.scale / devicePixelRatio;
      context.drawImage(this.#front, x, y, this.#front.width * zoom, this.#front.height * zoom);
    }
    return !this.#job && this.#wanted === view;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   * @param {Rectangle[]} controls
   */
  atOnce(context, view, controls) {
    Array.from(this.#paint(context, view));
    drawLabels(context, view, this.shapes.layers, controls);
  }

  /**
   * @param {View} view
   * @returns {Generator<void, View>} which ends with what the sheet covers
   */
  *#paintSheet(view) {
    const sheet = view.resized(view.width + 2 * SPARE_PIXELS, view.height + 2 * SPARE_PIXELS), context = clearCanvas(this.#back, sheet);
    yield* this.#paint(context, sheet);
    context.translate(SPARE_PIXELS, SPARE_PIXELS);
    drawLabels(context, view, this.shapes.layers, this.controls());
    return sheet;
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {View} view
   */
  *#paint(context, view) {
    const box = view.box(), weight = lineWeight(this.typicalLength * view.scale);
    let inSlice = 0;
    for (const { style, shapes } of this.shapes.layers.filter((layer) => layer.visible)) {
      useStyle(context, style, weight);
      context.beginPath();
      let inPath = 0;
      for (const shape of shapes) {
        if (!overlap(shape, box)) continue;
        inPath += trace(context, view, shape.xy);
        if (inPath < PATH_POINTS && !style.marker) continue;
        context.stroke();
        context.beginPath();
        if (style.marker) drawMarker(context, style, view.toPixel(middleOf(shape)), weight);
        inSlice += style.marker ? inPath + 20 : inPath;
        inPath = 0;
        if (inSlice < (this.#painted ? SLICE_POINTS : FIRST_SLICE_POINTS)) continue;
        inSlice = 0;
        yield;
      }
      context.stroke();
    }
  }
}
