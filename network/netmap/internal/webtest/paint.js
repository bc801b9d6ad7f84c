// Times how long saved pages take to be painted, opening each in turn: node paint.js PAGE...
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchBrowser } from "./browser.js";

const ROUNDS = 7;
const paths = process.argv.slice(2), browser = await launchBrowser();

/**
 * Returns the milliseconds until the whole network is on screen, and those that the page's thread worked.
 * @param {string} path
 */
async function paint(path) {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } }), tools = await page.context().newCDPSession(page);
  await tools.send("Performance.enable", { timeDomain: "threadTicks" });
  await page.goto(pathToFileURL(path).href, { waitUntil: "commit" });
  const painted = await page.waitForFunction(() => document.querySelector('#map[aria-busy="false"]') && performance.now(), null, { timeout: 0 });
  const { metrics } = await tools.send("Performance.getMetrics");
  const times = { painted: await painted.jsonValue(), worked: 1000 * metrics.find(({ name }) => name === "ThreadTime").value };
  await page.close();
  return times;
}

/** @param {number[]} values */
const median = (values) => Math.round(values.sort((a, b) => a - b)[values.length >> 1]);

const runs = paths.map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [i, path] of paths.entries()) runs[i].push(await paint(path));
}
await browser.close();
console.table(paths.map((page, i) => ({
  page, bytes: statSync(page).size,
  "painted after, ms": median(runs[i].map((run) => run.painted)), "main thread, ms": median(runs[i].map((run) => run.worked)),
})));
