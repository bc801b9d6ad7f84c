// What the tests of the editor share.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inScratch, listed, open, pixelOf, planemsf } from "./harness.js";

export const ISLAND = [-11.980022, 52.005574], SHORE = [-11.979806, 52.006314];
const number = (text) => parseFloat(text.replaceAll(",", ""));
export const shown = (page, selector, text) => page.locator(selector, { hasText: text }).waitFor();

/** Returns every shape as text. A packed one has blank members that a plain one lacks. */
export const shapesOf = (page) => page.evaluate(() => roadMap.shapes.all().map(({ wire, positions, properties }) => {
  const members = Object.entries({ ...wire, p: Array.from(positions), r: properties });
  return JSON.stringify(members.filter(([, value]) => String(value ?? "") !== "").sort());
}).sort());

/** Does something that makes an edit, and waits until the page shows its result. */
export async function edit(page, act) {
  await page.evaluate(() => (document.getElementById("message").hidden = true));
  await act();
  await page.waitForSelector("#message:not([hidden])");
  return page.textContent("#message");
}

/** Clicks a little beside each position, as a hand does. */
export async function sketch(page, positions, tool = "#draw") {
  await page.click(tool);
  for (const position of positions) {
    const [x, y] = await pixelOf(page, position);
    await page.mouse.click(x + 1, y - 1);
  }
}

export async function download(page, selector) {
  const [file] = await Promise.all([page.waitForEvent("download"), page.click(selector)]);
  await file.saveAs(inScratch(file.suggestedFilename()));
  return inScratch(file.suggestedFilename());
}

/** The downloaded log must lead apply to the downloaded forest, and the patched page must equal a fresh one. */
export async function assertReplays(t, page, network, ...flags) {
  const log = await download(page, "#save-edits"), forest = await download(page, "#save-forest");
  const summary = planemsf("apply", network, log, ...flags, "--verify", "-o", inScratch("replayed.geojson"));
  assert.equal(readFileSync(forest, "utf8"), readFileSync(inScratch("replayed.geojson"), "utf8"));
  const totals = await listed(page, "#totals");
  assert.ok(Math.abs(number(totals["forest weight"]) - summary.weight) < 0.006);
  assert.deepEqual([number(totals.edges), number(totals.components)], [summary.edges, summary.components]);
  assert.deepEqual(await shapesOf(page), await shapesOf(await open(t, page.url())));
  return summary;
}

/** Makes an edit as another program would. */
export async function post(page, body) {
  const answer = await fetch(`${page.url()}api/edits`, { method: "POST", body: JSON.stringify(body) });
  assert.ok(answer.ok, await answer.text());
}
