// The scenario, warnings and ranked lists of a saved page. lists.go explains them.
import { byId, element, moveByArrows } from "./dom.js";
import { amount, counted } from "./format.js";
import { useStyle } from "./painter.js";
import { boxAt, middleOf } from "./shapes.js";
/** @import { RoadMap } from "./map.js" */

const ENTRIES_AT_ONCE = 50, WHOLE_LIST = 10, OPEN_WARNINGS = 2, MOST_PINS = 200;
const PICKED_BAND = { colour: "#f0e442", width: 12 }, PIN_RADIUS = 10, PIN_STEM = 24;

/**
 * Shows the first entries of a list, each a button if it has a place, and more on request.
 * @template {{figure?: string, text: string, failed?: boolean}} T
 * @param {T[]} entries
 * @param {number} inSight
 * @param {(entry: T) => (() => void) | undefined} actionOf
 * @param {() => void} [onGrow]
 */
export function entryList(entries, inSight, actionOf, onGrow) {
  const list = Object.assign(element("ol"), { className: "entries" }), more = Object.assign(element("button"), { className: "link" });
  /** @param {number} count */
  const grow = (count) => {
    for (const entry of entries.slice(list.children.length, list.children.length + count)) {
      const action = actionOf(entry), line = element(action ? "button" : "div");
      line.append(element("i", String(list.children.length + 1)), element("span", entry.text), element("b", entry.figure));
      if (action) line.addEventListener("click", action);
      list.appendChild(Object.assign(element("li"), { className: entry.failed ? "failed" : "" })).append(line);
    }
    const left = entries.length - list.children.length;
    Object.assign(more, { hidden: left === 0, textContent: `Show ${amount(Math.min(left, ENTRIES_AT_ONCE))} more` });
  };
  grow(inSight);
  more.addEventListener("click", () => {
    const next = list.children.length;
    grow(ENTRIES_AT_ONCE);
    /** @type {HTMLElement | null} */ (list.querySelector(`li:nth-child(n+${next + 1}) button`))?.focus();
    onGrow?.();
  });
  moveByArrows(list);
  return [list, more];
}

/** The lists in the panel. The entries in sight of the one last used have their numbers on the map. */
class Lists {
  /** @type {{list: List, section: HTMLElement, listed: number} | undefined} */
  #current;
  /** @type {Shape[]} those of the entry that was picked, while it is selected */
  #picked = [];
  /** The legend's word on the numbers, which leads to their list. */
  #caption = Object.assign(element("button"), { id: "pins" });

  /** @param {RoadMap} map */
  constructor(map) {
    this.map = map;
    const { lists = [], ranks } = map.scene, sections = lists.map((list) => this.#section(list));
    const placed = lists.findIndex((list) => list.entries?.some(hasPlace));
    byId("summary")[ranks ? "before" : "after"](...sections);
    if (placed >= 0) {
      byId("key").prepend(this.#caption);
      this.#use(lists[placed], sections[placed]);
    }
    this.#caption.addEventListener("click", () => this.#current?.section.scrollIntoView());
    map.onSelect.push(() => {
      this.#picked = [];
      document.querySelector(".ranked [aria-current]")?.removeAttribute("aria-current");
    });
    map.underlays.push((context) => map.stroke(context, this.#picked, [PICKED_BAND]));
    map.overlays.push((context) => this.#drawPins(context));
    map.pins = () => this.#pins().map(({ head: [x, y] }) => [x - PIN_RADIUS, y - PIN_RADIUS, 2 * PIN_RADIUS, 2 * PIN_RADIUS]);
  }

  /** @param {List} list */
  #section(list) {
    const section = Object.assign(element("section"), { className: "ranked" }), { entries = [] } = list;
    const inSight = entries.length <= WHOLE_LIST ? WHOLE_LIST : this.map.scene.in_sight, use = () => this.#use(list, section);
    /** @param {Entry} entry */
    const actionOf = (entry) => (hasPlace(entry) ? () => this.#pick(entry, section.querySelectorAll("li")[entries.indexOf(entry)]) : undefined);
    if (entries.length > 0) section.append(element("h2", list.title), ...entryList(entries, inSight, actionOf, use));
    if (list.more) section.append(element("p", `The list has the first ${amount(entries.length)} of ${amount(entries.length + list.more)}.`));
    if (list.advice) section.append(Object.assign(withFlags("p", list.advice), { className: "advice" }));
    if (entries.some(hasPlace)) for (const type of ["focusin", "click"]) section.addEventListener(type, use);
    return section;
  }

  /**
   * @param {List} list
   * @param {HTMLElement} section
   */
  #use(list, section) {
    const listed = section.querySelectorAll("li").length;
    if (this.#current?.list === list && this.#current.listed === listed) return;
    this.#current?.section.classList.remove("pinned");
    this.#current = { list, section, listed };
    section.classList.add("pinned");
    this.#caption.replaceChildren(element("i", "1"), list.title.split(/, | and /)[0]);
    this.map.repaint();
  }

  /**
   * @param {Entry} entry
   * @param {HTMLElement} line
   */
  #pick(entry, line) {
    const { map } = this, shapes = (entry.shapes ?? []).map((index) => map.given[index]);
    const spots = (entry.at ?? []).map((position) => boxAt(this.#project(position)));
    map.goTo([...shapes, ...spots]);
    map.select(shapes[0]);
    this.#picked = shapes.slice(1);
    line.setAttribute("aria-current", "true");
    requestAnimationFrame(() => line.scrollIntoView({ block: "nearest" })); // the details have taken some of the panel
  }

  /** @param {Point} position */
  #project(position) {
    return /** @type {Point} */ (this.map.projection.flatLine(position));
  }

  #pins() {
    const { map } = this, entries = this.#current?.list.entries?.slice(0, Math.min(this.#current.listed, MOST_PINS)) ?? [];
    /** @type {{tip: Point, head: Point, number: number}[]} */
    const pins = [];
    entries.forEach(({ shapes, at }, i) => {
      const place = shapes ? middleOf(map.given[shapes[0]]) : at && this.#project(at[0]);
      if (!place) return;
      // A head starts across its road, and swings round its tip until it covers no better one.
      const box = map.given[shapes?.[0] ?? -1], start = box && box.top - box.bottom > box.right - box.left ? 1.5 : 0;
      const tip = map.view.toPixel(place), heads = [0, 3, 1, -1, 2, -2].map((turn) => headOf(tip, start + turn));
      const head = heads.find(([x, y]) => pins.every((pin) => Math.hypot(pin.head[0] - x, pin.head[1] - y) > 2 * PIN_RADIUS));
      if (head) pins.push({ tip, head, number: i + 1 });
    });
    return pins;
  }

  /** @param {CanvasRenderingContext2D} context */
  #drawPins(context) {
    const pins = this.#pins();
    Object.assign(context, { font: "600 11px system-ui, sans-serif", textAlign: "center", textBaseline: "middle" });
    useStyle(context, { colour: "#1b2530", width: 1.5 });
    context.beginPath();
    for (const { tip, head } of pins) {
      context.moveTo(tip[0] + (head[0] - tip[0]) / 5, tip[1] + (head[1] - tip[1]) / 5); // short of what it points at
      context.lineTo(...head);
    }
    context.stroke();
    useStyle(context, { colour: "#fff", width: 1.5 });
    for (const { head, number } of pins) {
      context.beginPath();
      context.arc(...head, PIN_RADIUS, 0, 2 * Math.PI);
      context.fillStyle = "#1b2530";
      context.fill();
      context.stroke();
      context.fillStyle = "#fff";
      context.fillText(String(number), head[0], head[1] + 0.5);
    }
    context.textBaseline = "alphabetic";
  }
}

/**
 * Returns an element whose flags are set apart, so that no line breaks after their dashes.
 * @param {"p" | "li"} tag
 * @param {string} text
 */
function withFlags(tag, text) {
  const made = element(tag);
  made.append(...text.split(/(?<!\S)(--[a-z][a-z-]{0,24})/).map((part, i) => (i % 2 ? element("code", part) : part)));
  return made;
}

/** @param {Entry} entry */
const hasPlace = (entry) => Boolean(entry.shapes ?? entry.at);

/**
 * @param {Point} tip
 * @param {number} turn in sixths of a circle, from straight up
 * @returns {Point}
 */
const headOf = ([x, y], turn) => [x + PIN_STEM * Math.sin((turn * Math.PI) / 3), y - PIN_STEM * Math.cos((turn * Math.PI) / 3)];

/**
 * Puts in the panel all that the command's text says beside the totals.
 * @param {RoadMap} map
 */
export function showAnswers(map) {
  const { scenario = [], warnings = [] } = map.scene;
  byId("scenario").append(...scenario.map((line) => Object.assign(element("li", line), { className: line.startsWith("Refused") ? "failed" : "" })));
  Object.assign(byId("warnings"), { hidden: warnings.length === 0, open: warnings.length <= OPEN_WARNINGS && !matchMedia("(max-width: 720px)").matches });
  byId("warning-count").textContent = counted(warnings.length, "warning");
  byId("warning-list").append(...warnings.map((warning) => withFlags("li", warning)));
  new Lists(map);
}
