/** @import { RoadMap } from "./map.js" */

/** A shading under some roads that outlasts the selection. */
export class Band {
  /** @type {Shape[]} */
  shapes = [];

  /**
   * @param {RoadMap} map
   * @param {{colour: string, width: number}} style
   */
  constructor(map, style) {
    this.map = map;
    map.underlays.push((context) => map.stroke(context, this.shapes, [style]));
  }

  /** @param {string[]} ids of edges, open or closed */
  cover(ids = []) {
    this.shapes = openOrClosed(this.map, ids);
    this.map.redraw();
  }
}

/** @param {RoadMap} map */
export const closedEdgesOf = (map) => [...map.shapes.layers[0].shapes]; // the bottom layer

/**
 * @param {RoadMap} map
 * @param {string[]} ids of edges
 */
export function openOrClosed(map, ids) {
  const closed = new Map(closedEdgesOf(map).map((shape) => [shape.id, shape]));
  return ids.flatMap((id) => map.shapes.edges.get(id) ?? closed.get(id) ?? []);
}
