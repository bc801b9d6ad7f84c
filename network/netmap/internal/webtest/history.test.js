import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { assertReplays, edit, post, shapesOf, shown, sketch } from "./editing.js";
import { clickEdge, colourAt, inScratch, legend, listed, networkOf, open, openEditor, painted, pixelOf, screenshot, town } from "./harness.js";

const PHONE = { viewport: { width: 375, height: 700 }, hasTouch: true }, CUT_OFF = "#f7bfa3", STREET = "#c9a0e8", NOTHING = "#000000";
const titles = (page) => page.locator("#edit-list b").allTextContents();
const clickAt = async (page, position) => page.mouse.click(...(await pixelOf(page, position)));
const closedCount = async (page) => (await legend(page)).Closed ?? 0;

/** Returns the colour just above a road that runs east, where only a band under it reaches. */
const colourAbove = async (page, [x, y]) => colourAt(page, [x, y + 4.5 / (await page.evaluate(() => roadMap.view.scale))]);

// High Street is three lines in a row, with a way round them and a lane off them. Another High Street lies beyond a link.
const HIGH = { name: "High Street" };
const village = () => networkOf([
  ["a", [[0, 0], [500, 0], [1000, 0]], HIGH], ["b", [[1000, 0], [2000, 0]], { name: "HIGH STREET" }], ["c", [[2000, 0], [3000, 0]], HIGH],
  ["round", [[0, 0], [0, 900], [1000, 900], [2000, 900], [3000, 900], [3000, 0]]], ["lane", [[500, 0], [500, -400], [900, -400]]],
  ["link", [[3000, 900], [3000, 1300]]], ["far", [[3000, 1300], [2000, 1300]], HIGH],
  ["spur", [[1000, 900], [1000, 1300]]], ["stub", [[2000, 900], [2000, 600]]],
], { crs: { type: "name", properties: { name: "EPSG:32633" } } });

test("closing the town's last crossing is a loss that is shaded and counted, also after a reload", async (t) => {
  const page = await openEditor(t, town, "--snap", "2.5");
  for (const id of ["mill-bridge", "eastern-bypass"]) await post(page, { op: "delete", id });
  await shown(page, "#edit-count", "Edits (2)");
  await clickEdge(page, "town-bridge#1");
  await shown(page, "#impact", /cuts off \d+ junctions and [\d.]+ km of road/);
  const [foretold] = /\d+ junctions and .* of road/.exec(await page.textContent("#impact"));
  assert.match(await edit(page, () => page.click("#close-edge")), new RegExp(`^Cut off ${foretold} from the rest\\. .* m less, which is no saving`));
  await screenshot(page, "editor-last-crossing");

  const phone = await open(t, page.url(), PHONE);
  await shown(phone, "#edit-list li:first-child", `3. Close Town Bridge (town-bridge#1)Cut off ${foretold} from the rest.`);
  assert.ok(await phone.isVisible("#cut-off"));
  await screenshot(phone, "editor-last-crossing-phone");
  const scale = () => phone.evaluate(() => roadMap.view.scale), whole = await scale();
  await phone.locator("#edit-list button").first().scrollIntoViewIfNeeded();
  await screenshot(phone, "editor-list-phone");
  await phone.locator("#edit-list button").first().tap();
  await painted(phone);
  assert.ok((await scale()) > 2 * whole);
  assert.equal(await phone.textContent("#name"), "Town Bridge");
  assert.equal(await phone.evaluate(() => document.documentElement.scrollWidth), PHONE.viewport.width);
});

test("the whole road is shown before it closes, and goes and comes back in one press", async (t) => {
  const network = village(), page = await openEditor(t, network), before = await shapesOf(page);
  const shades = () => Promise.all([[750, 0], [2500, 0], [2500, 1300], [700, -400]].map((position) => colourAbove(page, position)));
  await clickAt(page, [250, 0]);
  await page.click("#whole-road");
  await shown(page, "#street-text", "That cuts off 4 junctions and 800 m of road");
  assert.deepEqual(await page.locator("#street-choices label").allTextContents(), [
    "the line a of High Street: 2 edges (1 km)", "the connected parts of High Street: 4 edges (3 km)", "every road named High Street: 5 edges (4 km)",
  ]);
  await page.click("#fit");
  assert.deepEqual(await shades(), [STREET, STREET, NOTHING, CUT_OFF]);
  await screenshot(page, "editor-street");
  await page.getByLabel("the line a").check();
  await page.click("#fit");
  assert.deepEqual(await shades(), [STREET, NOTHING, NOTHING, CUT_OFF]);
  await page.getByLabel("the connected parts").check();
  assert.equal(await closedCount(page), 0);

  assert.match(await edit(page, () => page.click("#street-finish")), /^Cut off 4 junctions and 800 m of road from the rest\. Closed 4 edges \(3 km\)\./);
  await page.click("#fit");
  assert.equal((await shades())[3], CUT_OFF);
  const after = await shapesOf(page);
  for (const redo of [() => page.click("#redo"), () => page.keyboard.press("Control+Shift+Z"), () => page.keyboard.press("Control+y")]) {
    assert.match(await edit(page, () => page.click("#undo")), /^Took back “Close the connected parts of High Street”\. Connected 4 junctions/);
    assert.deepEqual([await shapesOf(page), (await shades())[3], await page.isVisible("#cut-off")], [before, NOTHING, false]);
    assert.match(await edit(page, redo), /^Redid “Close the connected parts of High Street”\. Cut off 4 junctions/);
    assert.deepEqual([await shapesOf(page), await page.isDisabled("#redo")], [after, true]);
  }
  await assertReplays(t, page, network);
});

test("the totals do not call a lighter forest a saving if it reaches less", async (t) => {
  const page = await openEditor(t, village());
  await post(page, { op: "reweight", id: "stub", weight: 100 });
  await shown(page, "#totals", "−200 m");
  assert.equal((await listed(page, "#totals")).change, "−200 m");
  await post(page, { op: "delete", id: "link" });
  await shown(page, "#totals", "−600 m, no saving");
});

test("an undo does not take back an edit that its tab has not seen", async (t) => {
  const page = await openEditor(t, village());
  await clickEdge(page, "spur#1");
  await edit(page, () => page.click("#close-edge"));
  await page.evaluate(() => Object.defineProperty(document, "hidden", { value: true })); // so that it does not poll
  await post(page, { op: "delete", id: "stub" });
  assert.match(await edit(page, () => page.click("#undo")), /changed nothing; press again to undo “Close stub”/);
  assert.deepEqual(await titles(page), ["2. Close stub", "1. Close spur#1"]);
  assert.match(await edit(page, () => page.click("#undo")), /^Took back “Close stub”/);
});

test("of thousands of edits the latest are listed, and the keyboard reaches each", async (t) => {
  const edits = Array.from({ length: 3000 }, (_, i) => JSON.stringify({ op: "reweight", id: i % 2 ? "far" : "lane", weight: i }));
  writeFileSync(inScratch("many.geojsonl"), edits.join("\n"));
  const page = await openEditor(t, village(), "--edits", inScratch("many.geojsonl"));
  await shown(page, "#edit-count", "Edits (3,000)");
  assert.equal((await titles(page)).length, 50);
  await shown(page, "#edit-list li:first-child", "The forest weighs 2 m more.");
  await page.press("#older-edits", "Enter");
  await shown(page, "#edit-list", "2,901. ");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");
  assert.match(await page.textContent(":focus"), /^2,950\. Set the cost of High Street \(far\) to 2,949.00 m/);
  assert.equal((await listed(page, "#facts")).edge, "far#1");
  await painted(page);
  assert.deepEqual(await page.evaluate(() => roadMap.view.centre.map(Math.round)), [2500, 1300]);
});

test("a closed road is reopened from its panel, by the edge or as a whole", async (t) => {
  const network = village(), page = await openEditor(t, network), before = await shapesOf(page);
  for (const id of ["a", "b", "c", "link"]) await post(page, { op: "delete", id });
  await shown(page, "#edit-count", "Edits (4)");
  await clickAt(page, [3000, 1100]);
  assert.deepEqual([await page.isVisible("#close-edge"), await page.isVisible("#weight")], [false, false]);
  assert.match(await edit(page, () => page.click("#reopen-edge")), /^Connected 2 junctions and 1 km of road to the rest\. Opened 1 edge \(400 m\)/);
  await clickAt(page, [2500, 0]);
  await page.click("#whole-road");
  await shown(page, "#street-finish", "Reopen 4 edges (3 km)");
  await screenshot(page, "editor-reopen");
  await edit(page, () => page.click("#street-finish"));
  assert.deepEqual([await shapesOf(page), await page.isVisible("#cut-off")], [before, false]);
  assert.deepEqual((await titles(page)).slice(0, 2), ["6. Reopen the connected parts of High Street", "5. Reopen link#1"]);
  await assertReplays(t, page, network);
});

test("a closed piece of a split edge, and a drawn road that is closed, stay on the map to be reopened", async (t) => {
  const page = await openEditor(t, networkOf([["low", [[0, 0], [400, 0], [1000, 0]]], ["top", [[0, 600], [1000, 600]]]]));
  await sketch(page, [[400, 0], [0, 600]]);
  await edit(page, () => page.click("#sketch-finish"));
  const whole = await shapesOf(page), places = [[200, 0], [200, 300]];
  for (const place of places) {
    await clickAt(page, place);
    await edit(page, () => page.click("#close-edge"));
  }
  assert.deepEqual(await page.evaluate(() => roadMap.shapes.all().filter(({ wire }) => wire.gone).map(({ wire }) => Math.round(wire.l)).sort()), [400, 721]);
  for (const place of places) {
    await clickAt(page, place);
    await edit(page, () => page.click("#reopen-edge"));
  }
  assert.deepEqual(await shapesOf(page), whole);
});

test("while a road is drawn, Ctrl+Z takes its points before any edit, and Ctrl+Y makes no edit", async (t) => {
  const page = await openEditor(t, village());
  for (const body of [{ op: "delete", id: "spur" }, { op: "delete", id: "stub" }, { op: "undo" }]) await post(page, body);
  await page.waitForSelector("#redo:enabled");
  await sketch(page, [[1000, 0], [1000, 900]]);
  await page.keyboard.press("Control+z");
  assert.match(await edit(page, () => page.keyboard.press("Control+y")), /^A point cannot be redone/);
  await page.keyboard.press("Control+z");
  assert.deepEqual([await page.isDisabled("#sketch-back"), await titles(page)], [true, ["1. Close spur"]]);
  assert.match(await edit(page, () => page.keyboard.press("Control+z")), /^Took back “Close spur”/);
});
