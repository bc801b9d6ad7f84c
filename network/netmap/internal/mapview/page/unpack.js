// The counterpart of pack.go, which explains the form.
import { byId } from "./dom.js";

/**
 * Takes the scene out of the page.
 * @returns {Promise<Scene>}
 */
export async function unpackScene() {
  const holder = byId("scene"), { packed, ...scene } = JSON.parse(holder.textContent);
  holder.remove();
  /** @type {PackedDrawing} */
  const { shapes, records, scale, counts, steps } = typeof packed === "string" ? await unzip(packed) : packed;
  let x = 0, y = 0, next = 0;
  counts.forEach((count, i) => {
    if (count === 0) return;
    const points = (shapes[i].p = new Array(count));
    for (let j = 0; j < count; j++) points[j] = [(x += steps[next++]) / scale, (y += steps[next++]) / scale];
  });
  return { ...scene, shapes, records };
}

/** @param {string} base64 of gzipped JSON */
function unzip(base64) {
  const text = atob(base64), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}
