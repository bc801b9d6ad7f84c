import { Band } from "./band.js";
import { byId, element, onSubmit, say } from "./dom.js";
import { nameOf } from "./format.js";
import { describeCutOff, describeExtent } from "./history.js";
import { CUT_OFF_BAND } from "./map.js";
import { call } from "./server.js";
/** @import { RoadMap } from "./map.js" */

const STREET_BAND = { colour: "#c9a0e8", width: 16 };

/** Offers what may be meant by the whole of the selected road, and shows how much that is before it closes or reopens. */
export class StreetChooser {
  /** @type {string | undefined} the selected edge, while the choice is open */
  #edge;
  /** @type {Stretch | undefined} */
  #chosen;

  /**
   * @param {RoadMap} map
   * @param {Send} send
   */
  constructor(map, send) {
    this.map = map;
    this.cutOff = new Band(map, CUT_OFF_BAND);
    this.band = new Band(map, STREET_BAND);
    byId("whole-road").addEventListener("click", () => {
      this.#edge = map.selected?.id;
      map.select(map.selected);
    });
    byId("street-cancel").addEventListener("click", () => {
      this.#edge = undefined;
      map.select(map.selected);
      byId("whole-road").focus();
    });
    onSubmit("street", async () => {
      const edge = map.selected, stretch = this.#chosen;
      if (!edge || !stretch) return;
      const [op, verb] = edge.wire.gone ? ["reopen", "Reopen"] : ["delete", "Close"];
      if (!(await send(stretch.targets.map((id) => ({ op, id })), `${verb} ${describeStretch(stretch, edge)}`))) return;
      map.select(undefined);
      map.canvas.focus();
    });
    map.onSelect.push(() => this.#follow());
  }

  get isOpen() {
    return this.#edge !== undefined;
  }

  /** Asks afresh whenever the edge is selected again, as it is after any edit. */
  async #follow() {
    const edge = this.map.selected;
    if (!edge || edge.id !== this.#edge) return this.#close();
    try {
      /** @type {Stretch[]} */
      const stretches = await call("page/stretches", { edge: edge.id });
      if (edge === this.map.selected && this.isOpen) this.#offer(stretches, edge);
    } catch (error) {
      this.#close();
      say(/** @type {Error} */ (error).message, true);
    }
  }

  #close() {
    this.#edge = this.#chosen = undefined;
    byId("street").hidden = true;
    for (const band of [this.band, this.cutOff]) band.cover();
  }

  /**
   * @param {Stretch[]} stretches
   * @param {Shape} edge
   */
  #offer(stretches, edge) {
    const isFresh = !this.#chosen, kind = this.#chosen?.kind ?? "street", first = stretches.find((each) => each.kind === kind) ?? stretches[0];
    byId("street-choices").replaceChildren(...stretches.map((stretch) => {
      const radio = Object.assign(element("input"), { type: "radio", name: "stretch", checked: stretch === first }), label = element("label");
      radio.addEventListener("change", () => {
        this.#choose(stretch, edge);
        this.map.goTo(this.band.shapes);
      });
      label.append(radio, element("span", `${describeStretch(stretch, edge)}: ${describeExtent(stretch, this.map.scene)}`));
      return label;
    }));
    this.#choose(first, edge);
    byId("street").hidden = false;
    if (!isFresh) return;
    this.map.goTo(this.band.shapes);
    byId("street-finish").focus({ preventScroll: true });
    for (const id of ["street-finish", "street-choices"]) byId(id).scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {Stretch} stretch
   * @param {Shape} edge
   */
  #choose(stretch, edge) {
    const { junctions, edges } = stretch.cut_off, { scene } = this.map, verb = edge.wire.gone ? "Reopen" : "Close";
    this.#chosen = stretch;
    this.band.cover(stretch.edge_ids);
    this.cutOff.cover(edges);
    const loss = junctions > 0 ? ` That cuts off ${describeCutOff(stretch.cut_off, scene)}${edges ? ", in orange" : ""}.` : "";
    byId("street-text").textContent = `The roads in violet will ${verb.toLowerCase()}.${loss}`;
    byId("street-finish").textContent = `${verb} ${describeExtent(stretch, scene)}`;
  }
}

/**
 * @param {Stretch} stretch
 * @param {Shape} edge
 */
function describeStretch({ kind }, edge) {
  const name = nameOf(edge), line = `the line ${edge.wire.f}`;
  return { feature: name === edge.id ? line : `${line} of ${name}`, street: `the connected parts of ${name}`, name: `every road named ${name}` }[kind];
}
