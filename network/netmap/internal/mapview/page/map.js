import { byId, element } from "./dom.js";
import { listenForGestures } from "./gestures.js";
import { writeOnMap } from "./labels.js";
import { Painter, clearCanvas, drawMarker, trace, useStyle } from "./painter.js";
import { showDetails, showLegend, showScale, showTotals } from "./panel.js";
import { listenForPrinting } from "./print.js";
import { Projection } from "./projection.js";
import { Search } from "./search.js";
import { Shapes, boxAround, middleOf, overlap } from "./shapes.js";
import { View } from "./view.js";
/** @import { Rectangle } from "./labels.js" */

/**
 * A tool takes over the pointer, and draws on top of the map.
 * @typedef {object} Tool
 * @property {(pixel: Point, event: PointerEvent) => void} click
 * @property {(pixel: Point | undefined, event: PointerEvent) => void} hover
 * @property {(context: CanvasRenderingContext2D) => void} draw
 */

const MOUSE_REACH = 9, FINGER_REACH = 18;
const MOST_EDGE_PIXELS = 20000; // how far zooming in goes, for a typical edge
const FOUND_EDGE_PIXELS = 70, FRAMED_EDGE_PIXELS = 25;
const HALO = "M-13 0a13 13 0 1 0 26 0a13 13 0 1 0-26 0z";
// From the bottom up. A replacement is no way round, so it must not look like a route.
const SELECTION_STROKES = [{ colour: "#fff", width: 12 }, { colour: "#1b2530", width: 9 }, { colour: "#f0e442", width: 4 }];
const REPLACEMENT_STROKES = [{ colour: "#fff", width: 6 }, { colour: "#009e73", width: 3.5, dashed: true }];
const MARK_STROKES = [{ colour: "#1b2530", width: 7 }, { colour: "#f0e442", width: 4 }];
export const DETOUR_BAND = { colour: "#8fd0f5", width: 13 }, CUT_OFF_BAND = { colour: "#f7bfa3", width: 18 };

/** @param {PointerEvent} event */
export const reachOf = (event) => (event.pointerType === "touch" ? FINGER_REACH : MOUSE_REACH);

/** The map on the page, with its panel. */
export class RoadMap {
  canvas = /** @type {HTMLCanvasElement} */ (byId("map"));
  view = new View([0, 0], 1, 1, 1);
  extent = boxAround([]);
  /** @type {Shape | undefined} */
  selected;
  /** @type {Shape | undefined} what would stand in for the selected edge */
  replacement;
  /** @type {{colour: string, width: number, shapes: Shape[]} | undefined} a band under the roads that a closure bears on */
  #shading;
  /** @type {Shape[]} a street that was searched for */
  #marked = [];
  /** @type {Tool | undefined} */
  tool;
  /** @type {(() => void)[]} called once the selection has changed */
  onSelect = [];
  /** @type {((context: CanvasRenderingContext2D) => void)[]} each draws in every frame: the first under the roads, the second over them */
  underlays = [];
  /** @type {typeof this.underlays} */
  overlays = [];
  /** @type {() => Rectangle[]} says where the pins of a list are, which labels keep clear of */
  pins = () => [];
  #drawPending = false;
  #moved = false;
  #search = new Search(this);

  /** @param {Scene} scene */
  constructor(scene) {
    this.scene = scene;
    this.projection = new Projection(this.scene.projection);
    this.shapes = new Shapes(this.scene.styles, this.projection);
    this.given = this.shapes.add(this.scene);
    this.painter = new Painter(this.shapes, () => [...this.#controls(), ...this.pins()]);
    byId("subject").textContent = this.scene.subject;
    showTotals(this.scene.totals);
    this.refresh();
    this.resize();
    this.frame();
    this.#listen();
  }

  /** Shows the shapes as they now are. */
  refresh() {
    showLegend(this.shapes.layers, () => this.repaint());
    this.extent = this.shapes.extent();
    this.#marked = [];
    this.#search.refresh();
    this.repaint();
  }

  /** Paints the roads and labels anew, which a redraw only moves into place. */
  repaint() {
    this.painter.invalidate();
    this.redraw();
  }

  redraw() {
    this.canvas.setAttribute("aria-busy", "true");
    if (!this.#drawPending) requestAnimationFrame(() => this.#draw());
    this.#drawPending = true;
  }

  /**
   * @param {number} dx
   * @param {number} dy
   */
  pan(dx, dy) {
    this.#moveTo(this.view.panned(dx, dy));
  }

  /**
   * @param {number} factor
   * @param {Point} [pixel]
   */
  zoom(factor, pixel = [this.view.width / 2, this.view.height / 2]) {
    const whole = this.view.fitted(this.extent).scale;
    const closest = Math.max(whole, MOST_EDGE_PIXELS / (this.painter.typicalLength || 1));
    const aside = this.shapes.extent((style) => style.aside);
    const farthest = Math.min(whole / 8, this.view.fitted(boxAround([this.extent, aside])).scale / 2, this.view.scale);
    const scale = Math.max(farthest, Math.min(this.view.scale * factor, closest));
    this.#moveTo(this.view.zoomed(scale / this.view.scale, pixel));
  }

  fit() {
    this.#moveTo(this.view.fitted(this.extent));
    this.#moved = false;
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   */
  click(pixel, event) {
    if (this.tool) this.tool.click(pixel, event);
    else this.select(this.#shapeAt(pixel, event));
  }

  /**
   * @param {Point | undefined} pixel
   * @param {PointerEvent} event
   */
  hover(pixel, event) {
    if (this.tool) this.tool.hover(pixel, event);
    else this.canvas.classList.toggle("over", Boolean(pixel && this.#shapeAt(pixel, event)));
  }

  /** @param {Shape | undefined} shape */
  select(shape) {
    this.selected = shape;
    this.#shading = undefined;
    this.#marked = [];
    this.markReplacement(shape?.wire.by);
    showDetails(this.scene, shape, this.replacement);
    for (const listener of this.onSelect) listener();
    if (shape) for (const id of ["facts", "name"]) byId(id).scrollIntoView({ block: "nearest" });
  }

  /**
   * Marks some edges in place of a selection, until the next one or until the shapes change.
   * @param {Shape[]} shapes
   */
  mark(shapes) {
    this.select(undefined);
    this.#marked = shapes;
  }

  /** @param {string | undefined} id of the edge that would stand in for the selected one */
  markReplacement(id) {
    this.replacement = id ? this.shapes.edges.get(id) : undefined;
    byId("show-replacement").hidden = !this.replacement;
    this.redraw();
  }

  /**
   * Shades some edges for as long as the selection lasts.
   * @param {Shape[]} shapes
   * @param {{colour: string, width: number}} style
   */
  shade(shapes, style) {
    this.#shading = { ...style, shapes };
    this.redraw();
  }

  /** Shows the shapes whose style is a focus with their surroundings, or the whole map if that would be little closer. */
  frame() {
    const focus = this.shapes.extent((style) => style.focus && !style.aside);
    if (focus.left > focus.right || !this.painter.typicalLength) return this.fit();
    const close = this.view.fitted(focus, FRAMED_EDGE_PIXELS / this.painter.typicalLength);
    if (close.scale > 1.5 * this.view.fitted(this.extent).scale) this.#moveTo(close);
    else this.fit();
  }

  goToShading() {
    this.goTo([this.selected, ...(this.#shading?.shapes ?? [])]);
  }

  /**
   * @param {Point} pixel
   * @param {PointerEvent} event
   */
  #shapeAt(pixel, event) {
    return this.shapes.nearest(this.view.toPlane(pixel), reachOf(event) / this.view.scale);
  }

  /** @param {(Box | undefined)[]} shapes */
  goTo(shapes) {
    const closest = Math.max(this.view.scale, FOUND_EDGE_PIXELS / (this.painter.typicalLength || Infinity));
    this.#moveTo(this.view.fitted(boxAround(shapes.filter((shape) => shape !== undefined)), closest));
  }

  #listen() {
    listenForGestures(this.canvas, this);
    new ResizeObserver(() => this.resize()).observe(this.canvas);
    byId("zoom-in").addEventListener("click", () => this.zoom(2));
    byId("zoom-out").addEventListener("click", () => this.zoom(0.5));
    byId("fit").addEventListener("click", () => this.fit());
    byId("show-replacement").addEventListener("click", () => this.goTo([this.selected, this.replacement]));
    byId("dismiss").addEventListener("click", () => this.select(undefined));
    addEventListener("keydown", (event) => event.key === "Escape" && this.select(undefined));
    listenForPrinting(this);
  }

  resize() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!width || !height || (width === this.view.width && height === this.view.height)) return; // it has no size while the page is printed
    const view = this.view.resized(width, height);
    this.view = this.#moved ? view : view.fitted(this.extent);
    this.repaint();
  }

  /** @param {View} view */
  #moveTo(view) {
    this.view = view;
    this.#moved = true;
    this.redraw();
  }

  /** @returns {Rectangle[]} where buttons and the scale bar cover the map */
  #controls() {
    const { x, y } = this.canvas.getBoundingClientRect();
    return Array.from(document.querySelectorAll("#zoom, #scale, #tools > *"), (control) => control.getBoundingClientRect())
      .map(({ left, top, width, height }) => [left - x, top - y, width, height]);
  }

  /**
   * Paints another view on a new canvas, however long that takes. The scale bar is that view's until the next frame.
   * @param {View} view
   * @param {number} ratio of the canvas's pixels to the view's
   * @param {Rectangle[]} controls where no label may go
   */
  paintAtOnce(view, ratio, controls) {
    const shown = this.view, context = clearCanvas(element("canvas"), view, ratio);
    this.view = view;
    this.#compose(context, () => this.painter.atOnce(context, view, [...controls, ...this.pins()]));
    this.view = shown;
    return context;
  }

  #draw() {
    this.#drawPending = false;
    const context = clearCanvas(this.canvas, this.view);
    this.#compose(context, () => (this.painter.frame(context, this.view) ? this.canvas.setAttribute("aria-busy", "false") : this.redraw()));
    this.tool?.draw(context);
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {() => void} drawRoads
   */
  #compose(context, drawRoads) {
    showScale(this.view.scale * this.projection.stretch(this.view.centre), this.scene.length_unit); // first, since labels go by its width
    for (const draw of this.underlays) draw(context);
    if (this.#shading) this.stroke(context, this.#shading.shapes, [this.#shading]);
    drawRoads();
    this.stroke(context, this.#marked, MARK_STROKES);
    if (this.replacement) this.#highlight(context, this.replacement, REPLACEMENT_STROKES);
    if (this.selected) this.#highlight(context, this.selected, SELECTION_STROKES);
    if (this.selected && this.replacement) this.#caption(context, this.replacement, this.selected);
    for (const draw of this.overlays) draw(context);
  }

  /**
   * Draws those of some shapes that are in sight, in each style in turn.
   * @param {CanvasRenderingContext2D} context
   * @param {Shape[]} shapes
   * @param {Omit<Style, "label">[]} strokes
   */
  stroke(context, shapes, strokes) {
    const box = this.view.box(), shown = shapes.filter((shape) => overlap(shape, box));
    for (const style of strokes) {
      useStyle(context, style);
      for (const shape of shown) {
        context.beginPath();
        trace(context, this.view, shape.xy);
        context.stroke();
      }
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Shape} shape
   * @param {Omit<Style, "label">[]} strokes
   */
  #highlight(context, shape, strokes) {
    const isRinged = this.scene.styles[shape.wire.s].marker;
    if (isRinged) drawMarker(context, { colour: strokes[1].colour, marker: HALO, hollow: true }, this.view.toPixel(middleOf(shape)));
    else this.stroke(context, [shape], strokes);
  }

  /**
   * Labels the replacement on its side away from the selected edge.
   * @param {CanvasRenderingContext2D} context
   * @param {Shape} replacement
   * @param {Shape} selected
   */
  #caption(context, replacement, selected) {
    const [x, y] = this.view.toPixel(middleOf(replacement)), [otherX, otherY] = this.view.toPixel(middleOf(selected));
    const toLeft = x < otherX;
    writeOnMap(context, "joins the forest instead", [x + (toLeft ? -12 : 12), y + (y < otherY ? -10 : 20)], { fillStyle: "#00684c", textAlign: toLeft ? "right" : "left" });
  }
}
