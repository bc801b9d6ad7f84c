/**
 * @typedef {object} Movable
 * @property {(dx: number, dy: number) => void} pan
 * @property {(factor: number, pixel?: Point) => void} zoom
 * @property {() => void} fit
 * @property {(pixel: Point, event: PointerEvent) => void} click
 * @property {(pixel: Point | undefined, event: PointerEvent) => void} hover
 */

const CLICK_PIXELS = 5; // a press that moves less is a click
const KEY_PIXELS = 80;
const WHEEL_LINE_PIXELS = 30;

/**
 * Turns mouse, touch and keys into moves of the map.
 * @param {HTMLCanvasElement} canvas
 * @param {Movable} map
 */
export function listenForGestures(canvas, map) {
  listenForPointers(canvas, map);
  canvas.addEventListener("wheel", (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
    map.zoom(Math.exp(-pixels / (event.ctrlKey ? 100 : 400)), pixelOf(event)); // a trackpad's pinch sets ctrlKey
  }, { passive: false });

  /** @type {Record<string, (() => void) | undefined>} */
  const keys = {
    ArrowLeft: () => map.pan(KEY_PIXELS, 0),
    ArrowRight: () => map.pan(-KEY_PIXELS, 0),
    ArrowUp: () => map.pan(0, KEY_PIXELS),
    ArrowDown: () => map.pan(0, -KEY_PIXELS),
    "+": () => map.zoom(2),
    "=": () => map.zoom(2),
    "-": () => map.zoom(0.5),
    0: () => map.fit(),
  };
  canvas.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey) keys[event.key]?.();
  });
}

/**
 * @param {MouseEvent} event
 * @returns {Point}
 */
const pixelOf = (event) => [event.offsetX, event.offsetY];

/**
 * @param {Point} a
 * @param {Point} b
 */
export const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Movable} map
 */
function listenForPointers(canvas, map) {
  /** @type {Map<number, Point>} */
  const pressed = new Map();
  let dragging = false;

  canvas.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    canvas.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelOf(event));
    dragging = pressed.size > 1;
  });
  canvas.addEventListener("pointermove", (event) => {
    const from = pressed.get(event.pointerId), to = pixelOf(event);
    if (!from) return map.hover(to, event);
    dragging ||= apart(from, to) >= CLICK_PIXELS;
    if (!dragging) return;
    pressed.set(event.pointerId, to);
    map.pan((to[0] - from[0]) / pressed.size, (to[1] - from[1]) / pressed.size);
    const other = [...pressed.values()].find((pixel) => pixel !== to);
    if (other && apart(from, other) > 0) {
      map.zoom(apart(to, other) / apart(from, other), [(to[0] + other[0]) / 2, (to[1] + other[1]) / 2]);
    }
  });
  canvas.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && !dragging) map.click(pixelOf(event), event);
  });
  canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  canvas.addEventListener("pointerleave", (event) => map.hover(undefined, event));
}
