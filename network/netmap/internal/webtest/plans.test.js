import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { clickEdge, colourAt, inScratch, legend, listed, networkOf, openMap, painted, pixelOf, screenshot } from "./harness.js";

/** Writes a file and returns its path. */
function fileOf(name, text) {
  writeFileSync(inScratch(name), text);
  return inScratch(name);
}

/** A valley road from the town, in three stretches, and an island that no road reaches. */
const valley = () => networkOf([
  ["low", [[1000, 1000], [1100, 1000]]], ["mid", [[1100, 1000], [1300, 1000]]], ["high", [[1300, 1000], [1700, 1000]]], ["isle", [[1000, 1200], [1100, 1200]]],
]);
const places = () => fileOf("places.csv", "id,x,y,people\ntown,1000,1000,0\nmill,1100,1000,50\nfarm,1300,1000,20\nhut,1700,1000,1\nlight,1000,1200,9\n");
const access = ["--source", "town", "--demand", "people"];
const lines = (...records) => records.map((record) => JSON.stringify(record)).join("\n");
const names = (page) => page.locator("tbody label").allTextContents();

function compareArgs(ferry = "ferry") {
  const road = { type: "Feature", id: ferry, properties: {}, geometry: { type: "LineString", coordinates: [[1100, 1000], [1100, 1200]] } };
  const closures = fileOf("closures.geojsonl", lines({ op: "delete", id: "high" }, { op: "reweight", id: "mid", weight: 7 }, { op: "delete", id: "low" }));
  return ["compare", valley(), "--each", closures, "--each", fileOf("roads.geojsonl", lines(road)), "--sites", places(), ...access];
}

test("a plan has a colour for each phase, which one box hides, and a plot", async (t) => {
  const page = await openMap(t, ["connect", valley(), places(), ...access, "--budget", "100,300,301"]), counts = await legend(page);
  assert.deepEqual(Object.keys(counts).filter((label) => label.startsWith("Phase")), [
    "Phase 1: 100 units in all serves 50 people", "Phase 2: 300 units in all serves 70 people", "Phase 3: 300 units in all serves 70 people",
  ]);
  assert.equal(counts["Site that the budget does not reach"], 1);
  const [low, mid, farm] = [[1050, 1000], [1200, 1000], [1300, 1002]];
  assert.deepEqual([await colourAt(page, low), await colourAt(page, mid), await colourAt(page, farm)], ["#14205c", "#d55e00", "#d55e00"]);
  assert.ok(await page.getByRole("img", { name: "served (people) against spent (units)" }).isVisible());
  await screenshot(page, "phases");
  await page.getByLabel(/^Phase 2/).uncheck();
  assert.deepEqual([await colourAt(page, low), await colourAt(page, farm)], ["#14205c", "#000000"]);
  assert.notEqual(await colourAt(page, mid), "#d55e00");
});

test("the map of a comparison follows the row that is picked, by mouse or keys", async (t) => {
  const page = await openMap(t, compareArgs(), { offline: true }), own = async () => Object.entries(await legend(page)).filter(([label]) => /new|scenario/i.test(label));
  assert.deepEqual(await names(page), ["base", "ferry", "low", "high", "mid"]);
  assert.deepEqual(await own(), [["Site newly served", 1], ["New road", 1]]);
  assert.equal((await listed(page, "#picked"))["newly served"], "9 people");

  await page.getByRole("row", { name: /low/ }).locator("td").last().click();
  assert.deepEqual(await own(), [["Site newly cut off", 3], ["Closed by this scenario", 1]]);
  assert.equal(await colourAt(page, [1050, 1000]), "#d55e00");
  assert.equal((await legend(page))["Site cut off from the rest"], 1, "the island, again");
  await screenshot(page, "compare");

  await page.keyboard.press("ArrowDown");
  assert.deepEqual([await page.textContent("#picked-name"), (await legend(page))["Site newly cut off"]], ["high", 1]);
  await page.keyboard.press("ArrowDown");
  await painted(page);
  await clickEdge(page, "mid#1");
  const facts = await listed(page, "#facts");
  assert.deepEqual([await page.textContent("#status"), facts.weight, facts["weight before"]], ["Has a new weight", "7 units", "200 units"]);

  await page.getByRole("radio", { name: "base" }).check();
  assert.deepEqual([await own(), (await legend(page)).Roads], [[], 4]);
});

test("a small network stays whole around a road to reopen", async (t) => {
  const closure = fileOf("closure.geojsonl", lines({ op: "delete", id: "low" }));
  const page = await openMap(t, ["connect", valley(), places(), ...access, "--edits", closure, "--repair"]);
  const [x] = await pixelOf(page, [1700, 1000]);
  assert.ok(1200 < x && x < 1280, "its far end is just within the window");
});

test("the table sorts by keys, and its bars are to scale", async (t) => {
  const page = await openMap(t, compareArgs()), head = page.getByRole("columnheader", { name: /newly cut off/ });
  await head.getByRole("button").press("Enter");
  assert.deepEqual([await names(page), await head.getAttribute("aria-sort")], [["base", "low", "high", "ferry", "mid"], "descending"]);
  const widths = await page.$$eval(".bar", (bars) => bars.map((bar) => bar.getBoundingClientRect().width));
  assert.deepEqual(widths.map((width) => Math.round((71 * width) / widths[0])), [71, 1, 0, 0]);
  assert.ok(await page.getByRole("radio", { name: "ferry" }).isChecked(), "sorting keeps the pick");
  await page.keyboard.press("Space");
  assert.deepEqual(await names(page), ["base", "ferry", "mid", "high", "low"]);
  await page.getByRole("button", { name: "delta" }).press("Enter");
  const [rise, fall] = await Promise.all(["ferry", "high"].map((name) => page.getByRole("row", { name }).locator(".bar").boundingBox()));
  assert.ok(Math.abs(fall.x + fall.width - rise.x) < 1, "bars of either sign start at 0");
  await page.getByRole("button", { name: "scenario" }).press("Enter");
  assert.deepEqual(await names(page), ["base", "ferry", "high", "low", "mid"]);
  await page.getByRole("button", { name: "rank" }).press("Enter");
  assert.deepEqual(await names(page), ["base", "ferry", "low", "high", "mid"]);
});

test("a scenario's name stays text, and a phone has the table and the map", async (t) => {
  const name = "</script><img src=x>{{table}}", page = await openMap(t, compareArgs(name), { viewport: { width: 360, height: 700 } });
  assert.deepEqual([(await names(page))[1], await page.textContent("#picked-name"), await page.locator("img").count()], [name, name, 0]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  const [, y] = await pixelOf(page, [1100, 1100]), table = await page.locator("#scenarios").boundingBox();
  assert.ok(table.y + table.height < y && y < 700);
});

test("thousands of rows are packed, and come a thousand at a time", async (t) => {
  const prices = fileOf("prices.csv", `id,weight\n${Array.from({ length: 2100 }, (_, i) => `mid,${300 + i}`).join("\n")}\n`);
  const page = await openMap(t, ["compare", valley(), "--each", prices]);
  assert.equal((await names(page)).length, 1001);
  await page.getByRole("button", { name: "Show 1,000 more of 1,100" }).press("Enter");
  await page.keyboard.press("Space");
  assert.deepEqual([(await names(page)).length, (await listed(page, "#picked")).delta], [2001, "1,199 units"]);
});
