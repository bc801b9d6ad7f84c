// The counterpart of pack.go, which explains the form.
import { byId } from "./dom.js";

/**
 * Takes the scene out of the page.
 * @returns {Promise<Scene>}
 */
export async function unpackScene() {
  const holder = byId("scene"), { packed, ...scene } = JSON.parse(holder.textContent);
  holder.remove();
  if (!packed) return scene;
  /** @type {PackedDrawing} */
  const { shapes, records, table, scale, counts, steps } = await unzip(packed);
  const all = new Float64Array(steps.length);
  for (let i = 0, x = 0, y = 0; i < all.length; i += 2) {
    all[i] = (x += steps[i]) / scale;
    all[i + 1] = (y += steps[i + 1]) / scale;
  }
  let next = 0;
  const positions = counts.map((count) => (count > 0 ? all.subarray(next, (next += 2 * count)) : undefined));
  return { ...scene, shapes, records, table, positions };
}

/** @param {string} base64 of gzipped JSON */
function unzip(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
