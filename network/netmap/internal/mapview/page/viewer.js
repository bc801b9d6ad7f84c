import { RoadMap } from "./map.js";
import { unpackScene } from "./unpack.js";

// The global is for the browser's console, and for tests.
Object.assign(globalThis, { roadMap: new RoadMap(await unpackScene()) });
