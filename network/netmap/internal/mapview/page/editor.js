import { AccessView } from "./access.js";
import { AreaTool } from "./area.js";
import { byId, inputById, say } from "./dom.js";
import { amount, counted, nameOf } from "./format.js";
import { RoadMap } from "./map.js";
import { showTotals } from "./panel.js";
import { addRoadTools } from "./roadtools.js";
import { call } from "./server.js";
import { Sketch } from "./sketch.js";
import { unpackScene } from "./unpack.js";

const POLL_MS = 1500; // for the edits of other tabs and programs
const ROADS_NAMED = 3;

/** Sends edits to the server, and keeps the map in step with it. */
class Editor {
  #unsaved = 0;
  #sending = false;
  #told = 0; // counts the messages, so that a slow one does not replace a later one
  /** @type {Promise<unknown>} patches are fetched one at a time, so none is applied twice */
  #syncing = Promise.resolve();

  /** @param {Scene} scene */
  constructor(scene) {
    this.map = new RoadMap(scene);
    this.editing = /** @type {Editing} */ (scene.editing);
    document.body.append(/** @type {HTMLTemplateElement} */ (byId("editor-parts")).content);
    byId("actions").append(byId("road-tools"));
    byId("panel").append(byId("sketch"), byId("area"));
    byId("hint").textContent = "Click a road to see what closing it would cost, to close it, or to change its cost.";
    addRoadTools(this.map, (edit) => this.send(edit));
    this.tools = [new Sketch(this.map, this.editing, (edit) => this.send(edit)), new AreaTool(this.map, (edit) => this.send(edit))];
    if (this.editing.has_sites) this.access = new AccessView(this.map, this.editing);
    else byId("access").remove();
    this.access?.update();
    if (this.editing.warning) say(`Warning: ${this.editing.warning}.`, true);
    this.#listen();
    this.#poll();
  }

  /**
   * Makes an edit, and returns whether it was made. A second click while it is under way does nothing.
   * @param {object} edit
   */
  async send(edit) {
    if (this.#sending) return false;
    this.#sending = true;
    try {
      /** @type {Answer} */
      const answer = await call(`api/edits?run=${this.editing.run}`, edit);
      this.#unsaved++;
      await this.#sync();
      this.#tell(answer.warning ? `Warning: ${answer.warning}.` : this.#describe(answer), Boolean(answer.warning));
      return true;
    } catch (error) {
      this.#told++;
      say(/** @type {Error} */ (error).message, true);
      return false;
    } finally {
      this.#sending = false;
    }
  }

  /**
   * Says what an edit did, and first what it did to the sites, once that is known. The next edit need not wait for it.
   * @param {string} text
   * @param {boolean} [isWarning]
   */
  async #tell(text, isWarning) {
    if (!this.access) return say(text, isWarning);
    const turn = ++this.#told;
    say(`Measuring access… ${text}`, isWarning);
    const news = await this.access.update();
    if (turn === this.#told) say(`${news} ${text}`, isWarning);
  }

  #listen() {
    byId("undo").addEventListener("click", () => this.send({ op: "undo" }));
    addEventListener("keydown", (event) => {
      const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key.toLowerCase() === "z";
      if (!isUndo || event.target instanceof HTMLInputElement) return;
      event.preventDefault();
      const drawing = this.tools.find((tool) => tool.active);
      if (drawing) drawing.back();
      else byId("undo").click();
    });
    addEventListener("beforeunload", (event) => {
      if (this.#unsaved > 0 || this.tools.some((tool) => tool.stops.length > 0)) event.preventDefault();
    });
  }

  async #poll() {
    if (!document.hidden) await this.#sync().catch((error) => say(error.message, true));
    setTimeout(() => this.#poll(), POLL_MS);
  }

  #sync() {
    const fetchPatch = async () => this.#apply(await call(`page/changes?run=${this.editing.run}&since=${this.editing.revision}`));
    return (this.#syncing = this.#syncing.then(fetchPatch, fetchPatch));
  }

  /** @param {Patch} patch */
  #apply(patch) {
    this.#unsaved = patch.unsaved;
    byId("save-edits").classList.toggle("unsaved", patch.unsaved > 0);
    inputById("undo").disabled = patch.undoable === 0;
    if (patch.revision === this.editing.revision) return;
    this.editing.revision = patch.revision;

    const { shapes, selected } = this.map;
    const features = new Set(patch.drop.map((id) => id.slice(0, id.lastIndexOf("#"))));
    const closed = [...shapes.layers[0].shapes].filter((shape) => features.has(shape.wire.f ?? "")); // the bottom layer
    for (const shape of [...closed, ...patch.drop.flatMap((id) => shapes.edges.get(id) ?? [])]) shapes.remove(shape);
    shapes.add(patch);
    showTotals(patch.totals);
    this.map.refresh();
    if (selected?.id) this.map.select(shapes.edges.get(selected.id));
    if (this.access && !this.#sending) this.#tell("The edit was made elsewhere.");
    else this.access?.update();
  }

  /** @param {Answer} answer */
  #describe({ delta, entered, components, closed }) {
    const edges = entered.flatMap((id) => this.map.shapes.edges.get(id) ?? []);
    const names = [...new Set(edges.map(nameOf))], more = names.length - ROADS_NAMED;
    const change = `${delta < 0 ? "−" : "+"}${amount(Math.abs(delta))} ${this.map.scene.unit}`;
    const count = closed === undefined ? "" : `Closed ${counted(closed, "edge")}. `;
    const summary = `${count}${delta === 0 ? "Same forest weight" : `Forest weight ${change}`}, ${counted(components, "component")}.`;
    if (names.length === 0) return summary;
    return `${summary} Entered: ${names.slice(0, ROADS_NAMED).join(", ")}${more > 0 ? ` and ${more} more` : ""}.`;
  }
}

// The global is for the browser's console, and for tests.
Object.assign(globalThis, { roadMap: new Editor(await unpackScene()).map });
