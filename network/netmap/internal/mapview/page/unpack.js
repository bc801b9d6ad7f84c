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
  const { shapes, records, table, lists, scale, counts, steps } = await unzip(packed);
  const all = new Float64Array(steps.length);
  for (let i = 0, x = 0, y = 0; i < all.length; i += 2) {
    all[i] = (x += steps[i]) / scale;
    all[i + 1] = (y += steps[i + 1]) / scale;
  }
  let next = 0;
  const positions = counts.map((count) => (count > 0 ? all.subarray(next, (next += 2 * count)) : undefined));
  return { ...scene, shapes, records, table, lists, positions };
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
