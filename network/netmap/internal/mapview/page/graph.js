// The counterpart of graph.go, which explains the form.

/**
 * What closing an edge would do: it has a way round, or else it cuts off some edges and their junctions.
 * @typedef {object} Closure
 * @property {number} own the edge's own travel
 * @property {number} [length] of the whole edge
 * @property {{travel: number, edges: Shape[]}} [way] its travel is NaN if some weight is negative
 * @property {number} junctions
 * @property {Shape[]} edges
 * @property {Hold[]} sites cut off
 * @property {boolean} [unserved] no source is in its component as it is
 * @property {boolean} [takesSource] it holds the only sources of its component
 */

export class Graph {
  /** @type {Map<string, number>} */
  indexOf = new Map();
  /** @type {(Shape | undefined)[]} by edge */
  #shapes;
  /** @type {number[]} the junction of each dart. Edge e has the darts 2e and 2e + 1. */
  #ends;
  /** @type {number[][]} the darts that leave each junction */
  #darts = [[]];
  #costs;

  /**
   * @param {WireGraph} wire
   * @param {Shape[]} given
   */
  constructor(wire, given) {
    this.wire = wire;
    let place = 0;
    this.#shapes = wire.shapes.map((step) => (step ? given[(place += step) - 1] : undefined));
    this.#shapes.forEach((shape, edge) => shape && this.indexOf.set(shape.id, edge));
    this.#costs = this.#shapes.map((shape, edge) => wire.paces[edge] * (((wire.by_weight ? shape?.wire.w : undefined) ?? shape?.wire.l) || 1));
    this.#ends = wire.ends.map((back, dart) => {
      const junction = back ? this.#darts.length - back : this.#darts.push([]) - 1;
      this.#darts[junction].push(dart);
      return junction;
    });
  }

  /**
   * Takes O(n log n) for n edges. It counts the sites as package plan does.
   * @param {number} edge
   * @returns {Closure}
   */
  close(edge) {
    const [from, to] = this.#ends.slice(2 * edge, 2 * edge + 2), { holds = [], has_sources } = this.wire;
    const near = this.#side(from, edge), isBridge = !near.has(to), sides = isBridge ? [near, this.#side(to, edge)] : [near];
    const own = holds.filter((hold) => hold.e === edge + 1);
    const parts = sides.map((junctions) => {
      const held = holds.filter(({ e, j }) => e !== edge + 1 && junctions.has(j ?? this.#ends[2 * (e ?? 0) - 2]));
      return { junctions, held, demand: demandOf(held), isServed: held.some((hold) => hold.source) };
    });
    const takesSource = !parts.some((part) => part.isServed) && own.some((hold) => hold.source);
    const unserved = has_sources && !takesSource && !parts.some((part) => part.isServed);
    const lesser = parts.toSorted((a, b) => (has_sources ? 0 : a.demand - b.demand || a.held.length - b.held.length) || a.junctions.size - b.junctions.size);
    const lost = has_sources && !unserved ? parts.filter((part) => !part.isServed) : lesser.slice(0, isBridge ? 1 : 0);
    const sites = unserved || (!isBridge && !takesSource) ? [] : [...own, ...lost.flatMap((part) => part.held)].filter((hold) => !hold.source);
    const junctions = lost.flatMap((part) => [...part.junctions]), edges = new Set(junctions.flatMap((junction) => this.#darts[junction].map((dart) => dart >> 1)));
    return {
      own: this.#costs[edge], length: this.#shapes[edge]?.wire.l, way: isBridge ? undefined : this.#wayRound(edge),
      junctions: junctions.length, edges: this.#drawn(edges.add(edge)), sites, unserved, takesSource,
    };
  }

  /** @param {Iterable<number>} edges */
  #drawn(edges) {
    return [...edges].flatMap((edge) => this.#shapes[edge] ?? []);
  }

  /**
   * Returns the junctions that can be reached from one without an edge.
   * @param {number} start
   * @param {number} edge
   */
  #side(start, edge) {
    const reached = new Set([start]);
    for (const junction of reached) for (const dart of this.#darts[junction]) if (dart >> 1 !== edge) reached.add(this.#ends[dart ^ 1]);
    return reached;
  }

  /**
   * Dijkstra's search from one end of an edge that is no bridge to the other.
   * @param {number} edge
   */
  #wayRound(edge) {
    if (this.#costs.some((cost) => cost < 0)) return { travel: NaN, edges: [] };
    const [from, to] = this.#ends.slice(2 * edge, 2 * edge + 2), best = new Map([[from, { travel: 0, dart: -1 }]]), queue = new Queue();
    for (let [travel, junction] = [0, from]; junction !== to; [travel, junction] = queue.pop()) {
      if (travel > (best.get(junction)?.travel ?? 0)) continue;
      for (const dart of this.#darts[junction]) {
        const next = this.#ends[dart ^ 1], further = travel + this.#costs[dart >> 1];
        if (dart >> 1 === edge || further >= (best.get(next)?.travel ?? Infinity)) continue;
        best.set(next, { travel: further, dart });
        queue.push([further, next]);
      }
    }
    const edges = [];
    for (let step = best.get(to); step && step.dart >= 0; step = best.get(this.#ends[step.dart])) edges.push(step.dart >> 1);
    return { travel: best.get(to)?.travel ?? 0, edges: this.#drawn(edges) };
  }
}

/** @param {Hold[]} holds */
export const demandOf = (holds) => holds.reduce((sum, { d = 0 }) => sum + d, 0);

/** A binary heap of pairs, with the least first number on top. */
class Queue {
  /** @type {[number, number][]} */
  #heap = [];

  /** @param {[number, number]} pair */
  push(pair) {
    const heap = this.#heap;
    let at = heap.length;
    for (; at > 0 && heap[(at - 1) >> 1][0] > pair[0]; at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = pair;
  }

  pop() {
    const heap = this.#heap, [top] = heap, last = heap[heap.length - 1];
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1][0] < heap[child][0]) child++;
      if (heap[child][0] >= last[0]) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    heap.pop();
    return top;
  }
}
