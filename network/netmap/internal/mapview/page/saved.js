import { byId } from "./dom.js";
import { showAnswers } from "./lists.js";
import { RoadMap } from "./map.js";
import { unpackScene } from "./unpack.js";
import { showWhatIf } from "./whatif.js";

/** Starts what every saved page has. */
export async function openSavedMap() {
  byId("panel").after(byId("details"), byId("key"));
  const map = new RoadMap(await unpackScene());
  showAnswers(map);
  map.resize(); // the header and the legend have grown
  map.frame();
  showWhatIf(map);
  // The global is for the browser's console, and for tests.
  Object.assign(globalThis, { roadMap: map });
  return map;
}
