// The counterpart of pack.go, which explains the form.
import { byId } from "./dom.js";

/**
 * Takes the scene out of the page.
 * @returns {Promise<Scene>}
 */
export async function unpackScene() {
  watchLoading();
  const holder = byId("scene"), { packed, ...scene } = JSON.parse(holder.textContent);
  holder.remove();
  if (!packed) return scene;
  /** @type {PackedDrawing} */
  const drawing = await unzip(packed), { records, table, lists } = drawing;
  return { ...scene, records, table, lists, shapes: unpackShapes(drawing), positions: unpackPositions(drawing) };
}

/**
 * @param {PackedDrawing} drawing
 * @returns {WireShape[]}
 */
function unpackShapes({ styles, record_steps, features, numbers, lengths, weights, names, replacements, forms, labels, values, rest }) {
  const queues = new Map(Object.entries(values).map(([label, all]) => [label, { label, all, next: 0 }]));
  const queuesOf = (labels ?? []).map((form) => form.flatMap((label) => queues.get(label) ?? []));
  let r = 0, f = "";
  const shapes = (styles ?? []).map((s, i) => {
    const feature = features[i], facts = [];
    if (feature !== 0) f = feature;
    for (const queue of queuesOf[forms[i]]) facts.push(queue.label, queue.all[queue.next++]);
    r += record_steps[i];
    return { s, r, f: f || undefined, n: numbers[i], l: lengths[i], w: weights[i] ?? undefined, name: names[i] || undefined, by: replacements[i] || undefined, facts };
  });
  for (const [i, fields] of Object.entries(rest)) Object.assign(shapes[Number(i)], fields);
  return shapes;
}

/** @param {PackedDrawing} drawing */
function unpackPositions({ scale, counts, steps }) {
  const all = new Float64Array(steps.length);
  for (let i = 0, x = 0, y = 0; i < all.length; i += 2) {
    all[i] = (x += steps[i]) / scale;
    all[i + 1] = (y += steps[i + 1]) / scale;
  }
  /** @type {(Float64Array | undefined)[]} */
  const positions = [];
  let next = 0;
  for (const count of counts ?? []) positions.push(count > 0 ? all.subarray(next, (next += 2 * count)) : count < 0 ? positions[~count] : undefined);
  return positions;
}

/** Takes away the notice that the page starts with once the map is painted, or says there why it cannot be. */
function watchLoading() {
  const notice = byId("loading"), canvas = byId("map");
  const watcher = new MutationObserver(() => {
    if (canvas.ariaBusy !== "false") return;
    notice.remove();
    watcher.disconnect();
  });
  watcher.observe(canvas, { attributeFilter: ["aria-busy"] });
  addEventListener("error", (event) => (notice.textContent = `The map cannot be shown. The file may be damaged, or the browser from before 2024. ${event.message}`));
}

/** @param {string} base64 of gzipped JSON */
export function unzip(base64) {
  return new Response(new Blob([bytesOf(base64)]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function bytesOf(base64) {
  if ("fromBase64" in Uint8Array && typeof Uint8Array.fromBase64 === "function") return Uint8Array.fromBase64(base64);
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}
