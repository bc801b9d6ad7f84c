import { byId, element, inputById, onSubmit } from "./dom.js";
import { amount, counted, distance } from "./format.js";
import { fold, termsOf } from "./searchterms.js";
import { boxAround, overlap } from "./shapes.js";
/** @import { RoadMap } from "./map.js" */
/** @import { Term } from "./searchterms.js" */

/** @typedef {{terms: Term[], plain: string, shapes: Shape[]}} Findable a feature or a site, with all its terms joined as plain */
/** @typedef {{term: Term, name: string, rank: number, shapes: Shape[]}} Match */

const FIRST_MATCHES = 6, MORE_MATCHES = 50;
const STREET_GAP_EDGES = 10; // roads of one name that lie more typical edges apart are two streets
const INSIDE_WORD = /^(\D{3}|[^\p{sc=Latin}\d])/u; // a shorter word, or a number, would be found inside too many

/**
 * @param {Shape[]} shapes
 * @returns {Findable[]}
 */
function indexShapes(shapes) {
  const features = Map.groupBy(shapes.filter(({ id, wire }) => id || wire.name), ({ id, wire }, i) => (id ? `${wire.r} ${wire.f}` : i));
  return Array.from(features.values(), (parts) => {
    const terms = termsOf(parts[0]);
    return { terms, plain: terms.map((term) => term.plain).join(""), shapes: parts };
  });
}

/**
 * Says whether a word is short for another, as St is for Street and Rd for Road.
 * @param {string} short
 * @param {string} word
 */
function isShortFor(short, word) {
  let at = 0;
  return /^[a-z]{2,4}$/.test(short) && short[0] === word[0] && [...short].every((letter) => (at = word.indexOf(letter, at) + 1) > 0);
}

/**
 * Returns what has all the words, with the edges of one name or ref together.
 * @param {Findable[]} index
 * @param {string} text
 * @returns {Match[]}
 */
function matchesOf(index, text) {
  const query = fold(text), words = query.trim().split(" ");
  const whole = words.map((word) => ` ${word} `), starts = words.map((word) => ` ${word}`), parts = words.map((word) => (INSIDE_WORD.test(word) ? word : ` ${word}`));
  const has = (/** @type {string} */ plain, /** @type {string[]} */ wanted) => wanted.every((word) => plain.includes(word));
  const abbreviates = (/** @type {string} */ plain) =>
    whole.some((word) => plain.includes(word)) && words.every((word) => plain.split(" ").some((own) => own === word || isShortFor(own, word)));
  /** @type {((term: Term, all: string) => boolean)[]} from the best way to match to the worst */
  const ways = [
    ({ plain }) => plain === query,
    ({ plain }) => plain.trim().split(" ").length === words.length && !has(plain, whole) && abbreviates(plain),
    ...[whole, starts, parts].map((wanted) => (/** @type {Term} */ { plain }) => has(plain, wanted)),
    (_, all) => has(all, whole),
    ({ plain }) => abbreviates(plain),
  ];
  /** @type {Map<string | Shape[], Match>} */
  const matches = new Map();
  for (const { terms, plain, shapes } of words[0] ? index : []) {
    const rank = has(plain, parts) || abbreviates(plain) ? ways.findIndex((way) => terms.some((term) => way(term, plain))) : -1;
    if (rank < 0) continue;
    const term = terms.filter((each) => ways[rank](each, plain))[0], name = terms[0].kind === "name" ? terms[0].text : "";
    const key = shapes[0].id ? `${term.kind} ${term.text}` : shapes, match = matches.get(key) ?? { term, name, rank, shapes: [] };
    if (match.name !== name) match.name = "";
    for (const shape of shapes) match.shapes.push(shape);
    matches.set(key, match);
  }
  return [...matches.values()];
}

/**
 * Returns the edge that a text such as "mill#2" or "Mill Lane (mill#2)" names, if there is one.
 * @param {Findable[]} index
 * @param {string} text
 * @returns {Match[] | undefined}
 */
function edgeMatch(index, text) {
  for (const { terms: [first], shapes } of text.includes("#") ? index : []) {
    const edge = shapes.find(({ id }) => id && (text === id || text.endsWith(`(${id})`)));
    if (edge) return [{ term: { kind: "id", text: edge.id, plain: "" }, name: first?.kind === "name" ? first.text : "", rank: 0, shapes: [edge] }];
  }
}

/**
 * Parts some shapes into groups that are more than a gap apart.
 * @param {Shape[]} shapes
 * @param {number} gap
 */
function placesOf(shapes, gap) {
  /** @type {{box: Box, shapes: Shape[]}[]} */
  let places = [];
  for (const shape of shapes) {
    const around = { left: shape.left - gap, right: shape.right + gap, bottom: shape.bottom - gap, top: shape.top + gap };
    const near = places.filter(({ box }) => overlap(box, around)), joined = near[0]?.shapes ?? [];
    for (const other of [...near.slice(1).flatMap((place) => place.shapes), shape]) joined.push(other);
    places = [...places.filter((place) => !near.includes(place)), { box: boxAround([shape, ...near.map(({ box }) => box)]), shapes: joined }];
  }
  return places.map((place) => place.shapes);
}

/** The search box, and the list of its matches. */
export class Search {
  /** @type {Findable[] | undefined} made on first use */
  #index;
  /** @type {Match[]} */
  #matches = [];
  #current = -1;
  #query = inputById("query");
  #count = Object.assign(element("p"), { id: "match-count", role: "status" });
  #list = Object.assign(element("ol"), { id: "matches", ariaLabel: "Matches" });
  #more = Object.assign(element("button"), { id: "more-matches", hidden: true });

  /** @param {RoadMap} map */
  constructor(map) {
    this.map = map;
    const results = Object.assign(element("div"), { id: "found" });
    results.append(this.#count, this.#list, this.#more);
    byId("search").after(results);
    Object.assign(this.#query, { autocomplete: "off", spellcheck: false }).addEventListener("input", () => {
      this.#find();
      for (const part of [results, this.#query]) part.scrollIntoView({ block: "nearest" });
    });
    onSubmit("search", () => {
      if (this.#matches.length > 0) this.#goTo((this.#current + 1) % this.#matches.length);
      if (matchMedia("(pointer: coarse)").matches) this.#query.blur(); // or the keyboard would hide the map
    });
    this.#more.addEventListener("click", () => {
      const listed = this.#list.children.length;
      this.#listUpTo(listed + MORE_MATCHES);
      this.#list.querySelectorAll("button")[listed].focus();
    });
    for (const part of [this.#query, results]) part.addEventListener("keydown", (event) => this.#step(/** @type {KeyboardEvent} */ (event)));
  }

  /** Catches up, after the shapes have changed. */
  refresh() {
    this.#index = undefined;
    if (this.#query.value) this.#find();
  }

  #find() {
    const text = this.#query.value.trim(), index = text ? (this.#index ??= indexShapes(this.map.shapes.all())) : [];
    const gap = STREET_GAP_EDGES * this.map.painter.typicalLength;
    this.#matches = (edgeMatch(index, text) ?? matchesOf(index, text))
      .flatMap((match) => (match.shapes[0].id && match.term.kind !== "id" ? placesOf(match.shapes, gap).map((shapes) => ({ ...match, shapes })) : match))
      .sort((a, b) => a.rank - b.rank || Number(b.term.kind === "name") - Number(a.term.kind === "name") || a.term.text.length - b.term.text.length || b.shapes.length - a.shapes.length);
    const { length } = this.#matches;
    this.#current = -1;
    this.#count.textContent = !text ? "" : length === 0 ? `Nothing is called “${text}”.` : `${amount(length)} ${length === 1 ? "match" : "matches"}`;
    this.#list.replaceChildren();
    this.#listUpTo(FIRST_MATCHES);
  }

  /** @param {number} end */
  #listUpTo(end) {
    for (let i = this.#list.children.length; i < Math.min(end, this.#matches.length); i++) {
      const [title, about] = this.#describe(this.#matches[i]), button = element("button", title);
      button.append(element("small", about));
      button.addEventListener("click", () => this.#goTo(i));
      this.#list.appendChild(element("li")).append(button);
    }
    const left = this.#matches.length - this.#list.children.length;
    this.#more.hidden = left === 0;
    this.#more.textContent = `Show ${amount(Math.min(left, MORE_MATCHES))} more`;
  }

  /** @param {Match} match */
  #describe({ term, name, shapes }) {
    const { styles, length_unit } = this.map.scene, edges = [...new Map(shapes.map((shape) => [shape.id, shape])).values()];
    const length = edges.reduce((sum, { wire }) => sum + (wire.l ?? 0), 0);
    const size = [edges.length > 1 ? counted(edges.length, "edge") : styles[shapes[0].wire.s].label, shapes[0].id && distance(length, length_unit)];
    return [name || term.text, [term.kind !== "name" && (name ? `${term.kind} ${term.text}` : term.kind), ...size].filter(Boolean).join(" · ")];
  }

  /** @param {number} index of a match */
  #goTo(index) {
    const { shapes } = this.#matches[(this.#current = index)];
    if (index >= this.#list.children.length) this.#listUpTo(index + 1);
    this.#list.querySelectorAll("button").forEach((button, i) => (button.ariaCurrent = i === index ? "true" : null));
    this.map.goTo(shapes);
    if (shapes.every(({ id }) => id === shapes[0].id)) this.map.select(shapes[0]);
    else this.map.mark(shapes);
    this.#list.children[index].scrollIntoView({ block: "nearest" });
  }

  /**
   * Moves the focus by the arrow keys.
   * @param {KeyboardEvent} event
   */
  #step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [this.#query, ...this.#list.querySelectorAll("button"), this.#more];
    stops[stops.findIndex((stop) => stop === event.target) + step]?.focus();
  }
}
