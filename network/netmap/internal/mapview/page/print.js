import { byId } from "./dom.js";
import { writeOnMap } from "./labels.js";
import { useStyle } from "./painter.js";
import { View } from "./view.js";
/** @import { RoadMap } from "./map.js" */

// A page is never told the size of the paper. So the map is printed as one picture
// with its scale bar in it, which stays true however the browser scales it.

const PAPER_PIXELS = 760; // the picture's longer side, about the width of a sheet
const PAPER_RATIO = 3; // 288 dots to the inch
const SCALE_STRIP = 28; // pixels

/** @param {RoadMap} map */
export function listenForPrinting(map) {
  /** @type {(() => void)[]} */
  const undo = [];
  const restore = () => {
    for (const step of undo.splice(0)) step();
    map.redraw();
  };
  addEventListener("afterprint", restore);
  addEventListener("beforeprint", () => {
    restore();
    const picture = Object.assign(pictureOf(map), { id: "printed-map" });
    map.canvas.after(picture);
    undo.push(() => picture.remove());
    for (const details of document.querySelectorAll("details:not([open])")) {
      details.toggleAttribute("open");
      undo.push(() => details.toggleAttribute("open", false));
    }
    // A long table keeps its last rows behind a button.
    for (let more; (more = document.querySelector("#table-body button")) instanceof HTMLElement; ) more.click();
  });
}

/**
 * Paints what is on the screen, at a size that suits paper.
 * @param {RoadMap} map
 */
function pictureOf(map) {
  const { centre, scale, width, height } = map.view, factor = PAPER_PIXELS / Math.max(width, height);
  const view = new View(centre, scale * factor, Math.ceil(width * factor), Math.ceil(height * factor));
  const bar = { left: 12, bottom: view.height - 10 };
  const context = map.paintAtOnce(view, PAPER_RATIO, [[0, view.height - SCALE_STRIP, view.width / 3, SCALE_STRIP]]);
  const right = bar.left + parseFloat(byId("scale-bar").style.width);
  context.beginPath();
  for (const [x, up] of [[bar.left, 6], [bar.left, 0], [right, 0], [right, 6]]) context.lineTo(x, bar.bottom - up);
  for (const style of [{ colour: "#fff", width: 7 }, { colour: "#000", width: 1.5 }]) {
    useStyle(context, style);
    context.stroke();
  }
  writeOnMap(context, byId("scale-label").textContent, [right + 8, bar.bottom + 1]);
  // Chromium would print the strokes and not the pixels, and round their scale by up to 5% along each axis.
  context.putImageData(context.getImageData(0, 0, context.canvas.width, context.canvas.height), 0, 0);
  return context.canvas;
}
