import { byId, inputById, onSubmit, say } from "./dom.js";
import { checkAsTyped, readNumber } from "./numberbox.js";
/** @import { RoadMap } from "./map.js" */

/** The box that shows the cost of the selected edge, and changes it. */
export class CostBox {
  box = inputById("weight");
  #edge = "";
  #cost = ""; // the edge's own, as the box would show it

  /**
   * @param {RoadMap} map
   * @param {Send} send
   */
  constructor(map, send) {
    this.unit = byId("weight-unit").textContent = map.scene.unit;
    checkAsTyped(this.box);
    onSubmit("reweight", async () => {
      const typed = this.box.value;
      if ((await send([{ op: "reweight", id: this.#edge, weight: readNumber(typed) }])) && this.box.value === typed) this.#reset();
    });
    map.onSelect.push(() => {
      const { id = "", wire } = map.selected ?? {}, keepsTyping = id === this.#edge && this.isTyping;
      this.#edge = id;
      this.#cost = String(Number((wire?.w ?? wire?.l ?? 0).toPrecision(8)));
      if (!keepsTyping) this.#reset();
    });
  }

  /** Whether the box holds something else than the edge's cost. */
  get isTyping() {
    return this.box.value !== this.#cost;
  }

  takeBackTyping() {
    this.#reset();
    say(`Took back what you typed. The cost is still ${this.#cost} ${this.unit}; press again to undo the last edit.`);
  }

  #reset() {
    if (this.isTyping) this.box.value = this.#cost; // Setting it would move the caret.
    this.box.setCustomValidity("");
  }
}
