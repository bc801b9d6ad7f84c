// The page of a comparison. scenarios.go explains its table.
import { byId, element } from "./dom.js";
import { amount } from "./format.js";
import { openSavedMap } from "./saved.js";
import { fillExplained, meaningOf } from "./terms.js";
/** @import { RoadMap } from "./map.js" */

const ROWS_AT_ONCE = 1000; // of each group
const BY_RANK = -2, BY_NAME = -1; // any other order is by a column of values

/** A table that sorts, with a bar in each row. The map shows the row that is picked. */
class ScenarioTable {
  #order = BY_RANK;
  #descending = false;
  #limit = ROWS_AT_ONCE;
  /** @type {Row | undefined} */
  #picked;
  /** @type {Shape[]} those that the picked row shows in styles of its own */
  #marked = [];

  /**
   * @param {RoadMap} map
   * @param {Table} table
   */
  constructor(map, table) {
    const { columns, rows, notes } = table;
    this.map = map;
    this.table = table;
    this.decimals = columns.map((_, i) => (rows.every((row) => Number.isInteger(row.values[i] ?? 0)) ? 0 : 2));
    this.heads = [{ label: "rank" }, { label: "scenario" }, ...columns].map((column, i) => this.#head(column, i + BY_RANK));
    byId("columns").append(...this.heads.toSpliced(2, 0, Object.assign(element("th"), { ariaLabel: "bar chart" })));
    byId("notes").textContent = notes.join(" ");
    byId("summary").before(byId("picked"));
    byId("summary").prepend(element("h3", "With no scenario"));
    this.#picked = rows[1] ?? rows[0];
    this.#fill();
    map.resize();
    this.#pick(this.#picked);
  }

  /**
   * @param {Table["columns"][0]} column
   * @param {number} order
   */
  #head({ label, unit }, order) {
    const head = Object.assign(element("th"), { scope: "col", title: meaningOf(label) ?? "" }), button = element("button", label);
    button.append(element("small", unit));
    button.addEventListener("click", () => {
      this.#descending = order === this.#order ? !this.#descending && order !== BY_RANK : order >= 0;
      this.#order = order;
      this.#fill();
      byId("rows").scrollTop = 0;
    });
    head.append(button);
    return head;
  }

  /** Returns the rows under each heading, in the order chosen. A blank comes last either way. */
  #groups() {
    const { columns, groups, rows: [, ...rows] } = this.table, order = this.#order, sign = this.#descending ? -1 : 1;
    if (order === BY_RANK) return groups.map((group, i) => ({ ...group, rows: rows.filter((row) => row.group === i) }));
    if (order === BY_NAME) {
      const { compare } = new Intl.Collator(undefined, { numeric: true });
      return [{ heading: "By name:", bars: groups[0]?.bars ?? -1, rows: rows.sort((a, b) => sign * compare(a.name, b.name)) }];
    }
    const key = (/** @type {Row} */ row) => sign * (row.values[order] ?? sign * Infinity);
    const heading = `By ${columns[order].label}, the ${this.#descending ? "largest" : "smallest"} first:`;
    return [{ heading, bars: order, rows: rows.sort((a, b) => key(a) - key(b) || 0) }];
  }

  #fill() {
    const lines = [this.#line(this.table.rows[0], element("td"), -1)];
    this.heads.forEach((head, i) => (head.ariaSort = i + BY_RANK !== this.#order ? null : this.#descending ? "descending" : "ascending"));
    for (const { heading, bars, rows } of this.#groups()) {
      const values = rows.map((row) => row.values[bars] ?? 0);
      const low = values.reduce((a, b) => Math.min(a, b), 0), high = values.reduce((a, b) => Math.max(a, b), 0);
      lines.push(this.#across(bars < 0 ? heading : `${heading.replace(/:$/, ".")} Bars: ${this.table.columns[bars].label}.`));
      rows.slice(0, this.#limit).forEach((row, i) => lines.push(this.#line(row, barCell(values[i], low, high), bars)));
      if (rows.length > this.#limit) lines.push(this.#across(this.#moreButton(rows.length - this.#limit, lines.length)));
    }
    byId("table-body").replaceChildren(...lines);
  }

  /**
   * @param {number} count of the rows left out
   * @param {number} place of the first of them in the table
   */
  #moreButton(count, place) {
    const button = element("button", `Show ${amount(Math.min(count, ROWS_AT_ONCE))} more of ${amount(count)}`);
    button.addEventListener("click", () => {
      this.#limit += ROWS_AT_ONCE;
      this.#fill();
      byId("table-body").children[place].querySelector("input")?.focus();
    });
    return button;
  }

  /** @param {string | Node} content */
  #across(content) {
    const line = element("tr");
    line.appendChild(Object.assign(element("th"), { scope: "rowgroup", colSpan: this.heads.length + 1 })).append(content);
    return line;
  }

  /**
   * The rows are radio buttons, which gives them one stop for Tab, and the arrow keys.
   * @param {Row} row
   * @param {HTMLElement} bar
   * @param {number} barred the column that the bar shows
   */
  #line(row, bar, barred) {
    const line = element("tr"), name = Object.assign(element("th"), { scope: "row", title: row.remark ?? row.name }), label = element("label");
    const radio = Object.assign(element("input"), { type: "radio", name: "scenario", checked: row === this.#picked });
    label.append(radio, ...(row.remark ? [element("small", "⚠ ")] : []), row.name);
    name.append(label);
    const cells = row.values.map((_, i) => element("td", this.#cell(row, i)));
    cells[barred]?.classList.add("barred");
    line.append(element("td", String(row.rank || "")), name, bar, ...cells);
    line.addEventListener("click", (event) => {
      if (event.target === radio) return this.#pick(row);
      event.preventDefault();
      radio.focus();
      radio.click();
    });
    return line;
  }

  /**
   * @param {Row} row
   * @param {number} column
   */
  #cell(row, column) {
    const value = row.values[column];
    if (value === null) return "";
    return Math.abs(value) < 1 || this.decimals[column] === 0 ? amount(value) : TWO_DECIMALS.format(value);
  }

  /** @param {Row} row */
  #pick(row) {
    const { map, table } = this, { layers } = map.shapes;
    this.#picked = row;
    for (const shape of this.#marked.splice(0)) layers[shape.wire.s].shapes.add(shape);
    for (const layer of layers.slice(table.first_style)) layer.shapes.clear();
    for (const { s, steps, weights } of row.marks ?? []) {
      let index = 0;
      for (const [i, step] of steps.entries()) {
        const shape = map.given[(index += step)], { w, l } = shape.wire;
        const prices = weights ? { w: weights[i], facts: ["weight before", `${amount(w ?? l ?? 0)} ${map.scene.unit}`] } : {};
        this.#marked.push(shape);
        layers[shape.wire.s].shapes.delete(shape);
        layers[s].shapes.add({ ...shape, wire: { ...shape.wire, s, ...prices } });
      }
    }
    byId("picked-name").textContent = row.name;
    byId("picked-remark").textContent = row.remark ?? "";
    fillExplained(byId("picked-values"), table.columns.flatMap(({ label, unit = "" }, i) => {
      const fitting = row.values[i] === 1 ? unit.replace(/^(edge|site)s$/, "$1") : unit;
      return row.values[i] === null ? [] : [label, `${this.#cell(row, i)} ${fitting}`.trim()];
    }));
    map.select(undefined);
    map.refresh();
    map.frame();
  }
}

const TWO_DECIMALS = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/**
 * Returns a cell with a bar from 0 to a value, on a scale from low to high.
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
function barCell(value, low, high) {
  const cell = Object.assign(element("td"), { className: "chart" }), percent = 100 / (high - low || 1);
  const bar = cell.appendChild(Object.assign(element("div"), { className: value < 0 ? "bar negative" : "bar" }));
  bar.style.marginLeft = `${(Math.min(value, 0) - low) * percent}%`;
  bar.style.width = value ? `max(1px, ${Math.abs(value) * percent}%)` : "0";
  return cell;
}

const compared = await openSavedMap();
new ScenarioTable(compared, /** @type {Table} */ (compared.scene.table));
