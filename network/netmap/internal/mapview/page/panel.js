import { byId, element, fillList } from "./dom.js";
import { amount, distance, nameOf } from "./format.js";
import { clearCanvas, drawMarker, trace, useStyle } from "./painter.js";
import { fillExplained } from "./terms.js";
import { View } from "./view.js";
/** @import { Shapes } from "./shapes.js" */

const LONGEST_SCALE_BAR = 120;

/** @param {[string, string][]} totals */
export const showTotals = (totals) => fillExplained(byId("totals"), totals.flat());

/**
 * Lists the styles in use, each with a box that hides it. Those of one phase share an entry.
 * @param {Shapes["layers"]} layers
 * @param {() => void} onToggle
 */
export function showLegend(layers, onToggle) {
  const ofPhase = (/** @type {Style} */ { phase }) => layers.filter((layer) => phase && layer.style.phase === phase);
  const listed = layers.filter((layer) => (layer.style.phase ? layer === ofPhase(layer.style).at(-1) : layer.shapes.size > 0));
  const items = listed.reverse().map((layer) => {
    const box = Object.assign(element("input"), { type: "checkbox", checked: layer.visible });
    box.addEventListener("change", () => {
      for (const each of [layer, ...ofPhase(layer.style)]) each.visible = box.checked;
      onToggle();
    });
    const label = element("label"), item = element("li");
    const count = Object.assign(element("span", layer.style.phase ? "" : amount(layer.shapes.size)), { className: "count" });
    label.append(swatch(layer.style), element("span", layer.style.label), count, box);
    item.append(label);
    return item;
  });
  byId("legend").replaceChildren(...items);
}

/** @param {Style} style */
function swatch(style) {
  const canvas = element("canvas"), view = new View([0, 0], 1, 30, 20), context = clearCanvas(canvas, view, 4); // sharp in print too
  if (!style.marker || style.phase) {
    useStyle(context, style);
    trace(context, view, [-11, 0, 11, 0]);
    context.stroke();
  }
  if (style.marker) drawMarker(context, style, view.toPixel([0, 0]), 0.85);
  return canvas;
}

/**
 * @param {Scene} scene
 * @param {Shape | undefined} shape
 * @param {Shape | undefined} replacement
 */
export function showDetails(scene, shape, replacement) {
  byId("details").hidden = !shape;
  if (!shape) return;
  const { s, w, l, by, facts = [] } = shape.wire, kind = scene.styles[s].label, name = nameOf(shape);
  const standIn = replacement ? nameOf(replacement) : by;
  byId("name").textContent = name || kind;
  byId("status").textContent = name ? kind : "";
  fillExplained(byId("facts"), [
    ...(shape.id ? ["edge", shape.id, "weight", `${amount(w ?? l ?? 0)} ${scene.unit}`] : []),
    ...(l ? ["length", distance(l, scene.length_unit)] : []),
    ...(by ? ["replacement", standIn === by ? by : `${standIn} (${by})`] : []),
    ...facts,
  ]);
  fillList(byId("properties"), shape.properties);
  byId("properties-heading").hidden = shape.properties.length === 0;
}

/**
 * @param {number} pixelsToUnit for each unit of length
 * @param {string} unit
 */
export function showScale(pixelsToUnit, unit) {
  const longest = LONGEST_SCALE_BAR / pixelsToUnit, power = 10 ** Math.floor(Math.log10(longest));
  const length = power * ([5, 2].find((step) => step * power <= longest) ?? 1);
  byId("scale-bar").style.width = `${length * pixelsToUnit}px`;
  byId("scale-label").textContent = distance(length, unit);
}
