// Builds the command, and starts it and a browser for the tests of one file.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { after, before } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchBrowser } from "./browser.js";

const root = fileURLToPath(new URL("../../../..", import.meta.url));
const scratch = mkdtempSync(join(tmpdir(), "planemsf-webtest-"));
const command = join(scratch, "planemsf");
let browser;
process.env.XDG_STATE_HOME = scratch; // so that no server of a test leaves its log in the real home

export const town = join(root, "testdata/town.geojson");
export const townEdits = join(root, "testdata/town.edits.geojsonl");
export const inScratch = (name) => join(scratch, name);

before(async () => {
  execFileSync("go", ["build", "-o", command, "./cmd/planemsf"], { cwd: root });
  browser = await launchBrowser();
});

after(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true });
});

/** Runs the command, and returns its summary. */
export function planemsf(...args) {
  return JSON.parse(execFileSync(command, [...args, "--json"], { encoding: "utf8", stdio: "pipe" }).trim().split("\n").at(-1));
}

/** Writes a network of [id, positions, properties] and returns its path. */
export function networkOf(lines, members = {}) {
  const features = lines.map(([id, coordinates, properties = {}]) => ({ type: "Feature", id, properties, geometry: { type: "LineString", coordinates } }));
  writeFileSync(inScratch("network.geojson"), JSON.stringify({ type: "FeatureCollection", ...members, features }));
  return inScratch("network.geojson");
}

/** Opens a page. The test fails if it has an error or asks for anything from elsewhere. */
export async function open(t, url, options = {}) {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 }, ...options });
  const page = await context.newPage(), faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
  page.on("request", (request) => request.url().startsWith(url) || faults.push(`asked for ${request.url()}`));
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  await page.goto(url);
  await painted(page);
  return page;
}

/** Runs a command that writes a page, and opens that. */
export function openMap(t, args, options) {
  planemsf(...args, "-o", inScratch("map.html"));
  return open(t, pathToFileURL(inScratch("map.html")).href, options);
}

/** Starts a server for the length of a test, or until it is killed. */
export async function serve(t, ...args) {
  const server = spawn(command, ["serve", ...args, "--json"], { stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(server, "exit");
  t.after(() => server.kill() && exited);
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
  return { ...JSON.parse(line), kill: () => server.kill("SIGKILL") && exited };
}

/** Starts a server for the length of a test, and opens its page. */
export const openEditor = async (t, ...args) => open(t, (await serve(t, ...args)).url);

/** Keeps a picture of the page, if SCREENSHOTS names a folder. */
export async function screenshot(page, name) {
  if (!process.env.SCREENSHOTS) return;
  await painted(page);
  await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`) });
}

export const painted = (page) => page.waitForSelector('#map[aria-busy="false"]');

/** Returns where a position of the network is on the screen. */
export function pixelOf(page, position) {
  return page.evaluate((p) => {
    const [x, y] = roadMap.view.toPixel(roadMap.projection.line([p])), box = roadMap.canvas.getBoundingClientRect();
    return [x + box.left, y + box.top];
  }, position);
}

/** Returns the position halfway along the middle segment of an edge. */
export async function middleOfEdge(page, id) {
  const points = await page.evaluate((edge) => roadMap.shapes.edges.get(edge).wire.p, id);
  const [a, b] = points.slice((points.length >> 1) - 1);
  return [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
}

export async function clickEdge(page, id) {
  await page.mouse.click(...(await pixelOf(page, await middleOfEdge(page, id))));
}

/** Returns the colour that the canvas has at a position, as #rrggbb. */
export async function colourAt(page, position) {
  await painted(page);
  return page.evaluate((p) => {
    const [x, y] = roadMap.view.toPixel(roadMap.projection.line([p]));
    const [r, g, b] = roadMap.canvas.getContext("2d").getImageData(x, y, 1, 1).data;
    return `#${((1 << 24) | (r << 16) | (g << 8) | b).toString(16).slice(1)}`;
  }, position);
}

/** Returns a list of the page as an object. */
export function listed(page, selector) {
  return page.$$eval(`${selector} dt`, (terms) => Object.fromEntries(terms.map((dt) => [dt.textContent, dt.nextSibling.textContent])));
}

/** Returns the count of each entry in the legend. */
export function legend(page) {
  return page.$$eval("#legend .count", (counts) => Object.fromEntries(counts.map((n) => [n.previousSibling.textContent, Number(n.textContent.replaceAll(",", ""))])));
}
