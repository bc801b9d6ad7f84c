/** @import { Projection } from "./projection.js" */

const LENGTHS_SAMPLED = 4000;

/**
 * @param {Iterable<Box>} boxes
 * @returns {Box}
 */
export function boxAround(boxes) {
  let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity;
  for (const box of boxes) {
    if (box.left < left) left = box.left;
    if (box.right > right) right = box.right;
    if (box.bottom < bottom) bottom = box.bottom;
    if (box.top > top) top = box.top;
  }
  return { left, right, bottom, top };
}

/**
 * @param {number[]} point x and y
 * @returns {Box}
 */
export const boxAt = ([x, y]) => ({ left: x, right: x, bottom: y, top: y });

/**
 * @param {Box} a
 * @param {Box} b
 */
export const overlap = (a, b) => a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;

/**
 * Returns where a shape's marker goes.
 * @param {Shape} shape
 * @returns {Point}
 */
export function middleOf({ xy }) {
  const a = 2 * Math.floor((xy.length - 2) / 4), b = 2 * Math.floor(xy.length / 4);
  return [(xy[a] + xy[b]) / 2, (xy[a + 1] + xy[b + 1]) / 2];
}

/**
 * @param {Shape} shape
 * @param {Point} at
 */
function distanceTo({ xy }, [x, y]) {
  let least = Math.hypot(xy[0] - x, xy[1] - y);
  for (let i = 2; i < xy.length; i += 2) {
    const dx = xy[i] - xy[i - 2], dy = xy[i + 1] - xy[i - 1];
    const px = x - xy[i - 2], py = y - xy[i - 1];
    const along = Math.max(0, Math.min((px * dx + py * dy) / (dx * dx + dy * dy) || 0, 1));
    least = Math.min(least, Math.hypot(px - along * dx, py - along * dy));
  }
  return least;
}

/** The shapes of a map, by style and by id. */
export class Shapes {
  /** @type {Map<string, Shape>} */
  #edges = new Map();
  /** @type {Shape[][]} those not yet among the edges, since the first paint needs no ids */
  #unlisted = [];
  /** @type {{style: Style, visible: boolean, shapes: Set<Shape>}[]} from the bottom up */
  layers = [];

  /**
   * @param {Style[]} styles
   * @param {Projection} projection
   */
  constructor(styles, projection) {
    this.projection = projection;
    this.replaceLayers(0, styles);
  }

  /** The edges of the network, by id. */
  get edges() {
    for (const added of this.#unlisted.splice(0)) {
      for (const shape of added) if (shape.id && !shape.wire.gone) this.#edges.set(shape.id, shape);
    }
    return this.#edges;
  }

  /**
   * Puts empty layers in place of those from an index on. One that was hidden stays so.
   * @param {number} first
   * @param {Style[]} styles
   */
  replaceLayers(first, styles) {
    const hidden = this.layers.splice(first).filter((layer) => !layer.visible).map((layer) => layer.style.label);
    this.layers.push(...styles.map((style) => ({ style, visible: !hidden.includes(style.label), shapes: new Set() })));
  }

  /**
   * Returns the new shapes.
   * @param {Drawing} drawing
   * @returns {Shape[]}
   */
  add({ shapes, records, positions: unpacked }) {
    const added = shapes.map((wire, index) => {
      const positions = unpacked?.[index] ?? wire.p?.flat() ?? [], xy = this.projection.flatLine(positions);
      const id = wire.n ? `${wire.f ?? ""}#${wire.n}` : "";
      let left = xy[0], right = left, bottom = xy[1], top = bottom;
      for (let i = 2; i < xy.length; i += 2) {
        left = Math.min(left, xy[i]);
        right = Math.max(right, xy[i]);
        bottom = Math.min(bottom, xy[i + 1]);
        top = Math.max(top, xy[i + 1]);
      }
      const shape = { wire, id, positions, xy, properties: records[wire.r], left, right, bottom, top };
      this.layers[wire.s].shapes.add(shape);
      return shape;
    });
    this.#unlisted.push(added);
    return added;
  }

  /** @param {Shape} shape */
  remove(shape) {
    this.layers[shape.wire.s].shapes.delete(shape);
    if (this.edges.get(shape.id) === shape) this.edges.delete(shape.id);
  }

  /**
   * Returns the edges that the network has among those with these ids.
   * @param {string[]} ids
   */
  withIds(ids) {
    return ids.flatMap((id) => this.edges.get(id) ?? []);
  }

  /**
   * Returns the box around the shapes of some styles, or else of those that set the view.
   * @param {(style: Style) => boolean | undefined} [wanted]
   */
  extent(wanted = (style) => !style.aside) {
    return boxAround(this.layers.filter(({ style }) => wanted(style)).map(({ shapes }) => boxAround(shapes)));
  }

  /** Returns every shape, those on top first. */
  all() {
    return this.layers.toReversed().flatMap((layer) => [...layer.shapes]);
  }

  /**
   * Returns the visible shape nearest to a point. A plain scan of boxes keeps up with a city.
   * @param {Point} at
   * @param {number} reach
   * @param {(shape: Shape) => boolean} [wanted]
   */
  nearest(at, reach, wanted = () => true) {
    const near = { left: at[0] - reach, right: at[0] + reach, bottom: at[1] - reach, top: at[1] + reach };
    let found, least = Infinity;
    for (const { style, visible, shapes } of this.layers) {
      if (!visible) continue;
      for (const shape of shapes) {
        if (!overlap(shape, near) || !wanted(shape)) continue;
        const gap = distanceTo(shape, at);
        // A marker covers the lines beneath it, and of equals the upper one wins.
        const rank = style.marker ? gap - reach : gap;
        if (gap <= reach && rank <= least + reach / 1000) [found, least] = [shape, rank];
      }
    }
    return found;
  }

  /** Returns the median distance between the ends of a line, in a sample. */
  typicalLength() {
    const stride = Math.ceil(this.layers.reduce((sum, { style, shapes }) => sum + (style.marker ? 0 : shapes.size), 1) / LENGTHS_SAMPLED), lengths = [];
    let count = 0;
    for (const { shapes } of this.layers) {
      for (const { xy } of shapes) if (xy.length > 2 && count++ % stride === 0) lengths.push(Math.hypot(xy[xy.length - 2] - xy[0], xy[xy.length - 1] - xy[1]));
    }
    return Float64Array.from(lengths).sort()[lengths.length >> 1] ?? 0;
  }
}
