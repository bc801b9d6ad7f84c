import { openSavedMap } from "./saved.js";

await openSavedMap();
