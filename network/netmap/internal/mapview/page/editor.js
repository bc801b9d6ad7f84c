import { AccessView } from "./access.js";
import { AreaTool } from "./area.js";
import { closedEdgesOf, openOrClosed } from "./band.js";
import { CostBox } from "./costbox.js";
import { byId, say } from "./dom.js";
import { counted } from "./format.js";
import { HistoryView, describeEffect, reverseOf } from "./history.js";
import { RoadMap } from "./map.js";
import { showTotals } from "./panel.js";
import { addRoadTools } from "./roadtools.js";
import { call, pageOrigin, urlOf } from "./server.js";
import { Sketch } from "./sketch.js";
import { unpackScene } from "./unpack.js";

const POLL_MS = 1500; // for the edits of other tabs and programs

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
    Object.assign(pageOrigin, { run: this.editing.run, log: this.editing.log ?? "" });
    document.body.append(/** @type {HTMLTemplateElement} */ (byId("editor-parts")).content);
    byId("actions").append(byId("road-tools"));
    byId("panel").append(byId("sketch"), byId("area"), byId("edits"));
    byId("hint").textContent = "Click a road to see what closing it would cost, to close or reopen it, or to change its cost.";
    /** @type {Send} */
    const send = (edits, title) => this.#press("step", { edits, title });
    addRoadTools(this.map, send);
    this.cost = new CostBox(this.map, send);
    this.tools = [new Sketch(this.map, this.editing, send), new AreaTool(this.map, send)];
    this.history = new HistoryView(this.map, () => this.#sync(true).catch((error) => this.#complain(error)));
    if (this.editing.has_sites) this.access = new AccessView(this.map, this.editing);
    else byId("access").remove();
    if (this.editing.warning) say(`Warning: ${this.editing.warning}.`, true);
    this.#listen();
    this.#poll();
    this.#measure();
  }

  /**
   * Makes, undoes or redoes a step, and returns whether that was done. A second press while it is under way does nothing.
   * @param {"step" | "undo" | "redo"} route
   * @param {object} [body]
   */
  async #press(route, body = {}) {
    if (this.#sending) return false;
    this.#sending = true;
    const version = this.history.shown?.version;
    try {
      /** @type {EditEntry} */
      const step = await call(`page/${route}`, { version }, body);
      this.#unsaved++;
      await this.#sync();
      const lead = { step: "", undo: `Took back “${step.title}”.`, redo: `Redid “${step.title}”.` }[route];
      const effect = describeEffect(route === "undo" ? reverseOf(step) : step, this.map.scene), others = (this.history.shown?.version ?? 0) - (version ?? Infinity) - 1;
      if (others > 0) this.#tell(`${lead} ${effect} ${this.#fromElsewhere(others)}`.trim(), "", step.warning);
      else this.#tell(lead, effect, step.warning);
      return true;
    } catch (error) {
      await this.#sync().catch(() => {}); // Another tab's edit may be the cause.
      this.#complain(error);
      return false;
    } finally {
      this.#sending = false;
    }
  }

  /**
   * Leads up to what several steps did to the sites between them, which must not be put down to the latest.
   * @param {number} steps
   */
  #fromElsewhere(steps) {
    return `${counted(steps, "change")} came from elsewhere.${this.access ? " In all:" : ""}`;
  }

  /** @param {unknown} error */
  #complain(error) {
    this.#told++;
    say(/** @type {Error} */ (error).message, true);
  }

  /**
   * Says what a step did, and first what it did to the sites, once that is known. The next edit need not wait for it.
   * @param {string} lead
   * @param {string} effect
   * @param {string} [warning]
   */
  async #tell(lead, effect, warning) {
    const turn = ++this.#told;
    const show = (news = "") => say([lead, news, effect, warning && `Warning: ${warning}.`].filter(Boolean).join(" "), Boolean(warning));
    show(this.access && "Measuring access…");
    const news = await this.#measure();
    if (this.access && turn === this.#told) show(news);
  }

  /** Returns what changed for the sites. Once they are measured, the list of edits can name them too. */
  async #measure() {
    const news = await this.access?.update();
    if (this.access) this.#sync(true).catch(() => {}); // The next poll tells of a fault.
    return news;
  }

  #listen() {
    byId("undo").addEventListener("click", () => this.#press("undo"));
    byId("redo").addEventListener("click", () => this.#press("redo"));
    addEventListener("keydown", (event) => this.#undoByKey(event));
    this.#offer("save-edits", "api/edits");
    this.#offer("save-forest", "api/forest");
    addEventListener("beforeunload", (event) => {
      if ((this.#unsaved > 0 && !this.editing.log) || this.tools.some((tool) => tool.stops.length > 0)) event.preventDefault();
    });
  }

  /** @param {KeyboardEvent} event */
  #undoByKey(event) {
    const key = event.key.toLowerCase(), isRedo = key === "y" || event.shiftKey, { target } = event;
    const inCostBox = target === this.cost.box, inText = target instanceof HTMLInputElement && ["text", "search"].includes(target.type);
    if (!(event.ctrlKey || event.metaKey) || event.altKey || !["y", "z"].includes(key) || (inText && !inCostBox)) return;
    // In the cost box the browser would bring back an old cost, and leave the road as it is.
    event.preventDefault();
    const drawing = this.tools.find((tool) => tool.stops.length > 0);
    if (drawing && isRedo) say("A point cannot be redone. Click it again.");
    else if (drawing) drawing.back();
    else if (isRedo) byId("redo").click();
    else if (inCostBox && this.cost.isTyping) this.cost.takeBackTyping();
    else byId("undo").click();
  }

  /**
   * Has a link ask the server before it downloads, since the browser would not say why that is refused.
   * @param {string} id
   * @param {string} route
   */
  #offer(id, route) {
    const link = Object.assign(byId(id), { href: urlOf(route) });
    link.addEventListener("click", (event) => {
      event.preventDefault();
      this.#sync().then(() => /** @type {HTMLElement} */ (link.cloneNode()).click(), (error) => this.#complain(error));
    });
  }

  async #poll() {
    if (!document.hidden || !this.history.shown) await this.#sync().catch((error) => this.#complain(error));
    setTimeout(() => this.#poll(), POLL_MS);
  }

  /** @param {boolean} [relist] whether to fetch the list of edits even if there is no new one */
  #sync(relist = false) {
    const { editing, history } = this;
    const fetchPatch = async () => this.#apply(await call("page/changes", { since: editing.revision, listed: history.wanted, version: relist ? "" : history.shown?.version }));
    return (this.#syncing = this.#syncing.then(fetchPatch, fetchPatch));
  }

  /** @param {Patch} patch */
  #apply(patch) {
    const { history, editing: { log } } = this, before = history.shown, isNew = patch.revision !== this.editing.revision;
    this.#unsaved = patch.unsaved;
    byId("save-edits").classList.toggle("unsaved", !log && patch.unsaved > 0);
    const kept = log ? `Each edit is saved at once, in ${log}` : patch.unsaved > 0 ? `Not saved yet: ${counted(patch.unsaved, "edit")}. “↓ Edits” downloads them.` : "";
    if (byId("kept").textContent !== kept) byId("kept").textContent = kept; // The path may be selected.
    if (isNew) this.#redraw(patch);
    const listing = patch.history ?? before;
    if (!listing || (!isNew && !patch.history)) return;
    history.show(listing, this.access?.overlay);
    const isLoss = listing.cut_off.junctions > 0;
    showTotals(patch.totals.map(([label, value]) => [label, isLoss && label === "change" && value.startsWith("−") ? `${value}, no saving` : value]));
    if (this.#sending || !before || listing.version === before.version) return void (isNew && this.#measure());
    const { count, redo, entries: [latest] } = listing, steps = listing.version - before.version;
    if (steps > 1) this.#tell(this.#fromElsewhere(steps), "");
    else if (redo && count <= before.count) this.#tell(`Taken back elsewhere: “${redo}”.`, "");
    else if (latest) this.#tell(`Made elsewhere: “${latest.title}”.`, describeEffect(latest, this.map.scene));
  }

  /** @param {Patch} patch */
  #redraw(patch) {
    this.editing.revision = patch.revision;
    const { map } = this, { shapes, selected } = map, { scrollTop } = byId("panel");
    const features = new Set(patch.drop.map((id) => id.slice(0, id.lastIndexOf("#"))));
    const closed = closedEdgesOf(map).filter((shape) => features.has(shape.wire.f ?? ""));
    for (const shape of [...closed, ...shapes.withIds(patch.drop)]) shapes.remove(shape);
    shapes.add(patch);
    map.refresh();
    if (selected?.id) map.select(openOrClosed(map, [selected.id])[0]);
    byId("panel").scrollTop = scrollTop;
  }
}

// The global is for the browser's console, and for tests.
Object.assign(globalThis, { roadMap: new Editor(await unpackScene()).map });
