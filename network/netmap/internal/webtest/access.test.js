import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { edit, post, shown } from "./editing.js";
import {
  clickEdge, colourAt, inScratch, legend, listed, networkOf, open, openEditor, openMap, pixelOf, screenshot, town,
} from "./harness.js";

const clickAt = async (page, position) => page.mouse.click(...(await pixelOf(page, position)));
const sitesIn = (counts) => Object.entries(counts).filter(([label]) => /^(Site|Source)/.test(label));
const FARM = [2000, 1030];

/** Returns the arguments for a valley whose village has two ways to the main road, and whose farm has one. */
function valley() {
  writeFileSync(inScratch("homes.csv"), `name,x,y,people\nVillage,1000,1030,900\n<b>Farm</b>,${FARM},40\n`);
  const roads = networkOf([
    ["main", [[0, 0], [1000, 0]], { class: "Main" }],
    ["bridge", [[1000, 0], [1000, 1000]], { class: "Lane" }],
    ["ford", [[0, 0], [0, 1000], [1000, 1000]], { class: "Lane" }],
    ["track", [[1000, 1000], [2000, 1000]], { class: "Lane" }],
  ], { crs: { type: "name", properties: { name: "EPSG:32633" } } });
  return [roads, "--sites", inScratch("homes.csv"), "--demand", "people", "--source-roads", "class=Main"];
}

async function openSurvey(t, ...args) {
  const page = await openEditor(t, ...args);
  await page.waitForSelector('#access[aria-busy="false"]');
  return page;
}

async function close(page, edge, news) {
  await clickEdge(page, edge);
  await page.click("#close-edge");
  await shown(page, "#message", news);
}

test("closing the last crossing is told in people, in every tab", async (t) => {
  const page = await openSurvey(t, ...valley()), other = await open(t, page.url());
  await other.waitForSelector('#access[aria-busy="false"]');
  assert.equal(await colourAt(page, [500, 0]), "#17456b", "a source road is drawn along its band");
  assert.equal((await legend(page))["Road that is a source"], 1);

  await clickEdge(page, "main#1");
  await shown(page, "#impact", "It holds the only source of this part. Closing it cuts off 4 junctions and 4 km of road from every source.");
  await close(page, "bridge#1", /^Travel is longer for 940 people in 2 sites, by 1 km on average\. Closed 1 edge/);
  await clickAt(other, FARM);
  await shown(other, "#access-news", "Travel is longer for 940 people");
  assert.equal(await other.textContent("#name"), "<b>Farm</b>");
  const facts = await listed(other, "#facts");
  assert.deepEqual([facts["nearest source"], facts.travel, facts["travel before"]], ["main", "3,030 m", "2,030 m"]);
  assert.ok(await other.isHidden("#road-tools"));

  await close(page, "ford#1", /^Cut off 940 people in 2 sites\. Split 2 junctions.*no saving/);
  assert.match(await page.textContent("#access-totals"), /cut off940 people \(100%\) in 2 sites +before0 sites/);
  assert.equal((await legend(page))["Site cut off from every source"], 2);
  await shown(other, "#message", "Cut off 940 people in 2 sites.");
  assert.equal(await other.textContent("#status"), "Site cut off from every source");
  await screenshot(page, "access-cut-off");

  await other.reload();
  for (const tab of [page, other]) await shown(tab, "#edit-list li:first-child", "Cut off 940 people in 2 sites. Split 2 junctions and 1 km of road");

  await page.click("#undo");
  await shown(page, "#message", "Took back “Close ford#1”. Reconnected 940 people in 2 sites.");
  await close(page, "track#1", "Cut off 40 people in 1 site.");
  await shown(page, "#access-warning-list:visible", /the road of 1 site is deleted: "<b>Farm<\/b>".*--reattach/);
  await close(page, "main#1", "Cut off 900 people in 1 site.");
  assert.equal((await legend(page))["Road that is a source"], undefined);
});

test("the side without a source is the one that is shaded, even if it is the larger", async (t) => {
  const page = await openSurvey(t, ...valley().with(-1, "name=Depot Road").with(0, networkOf([
    ["depot", [[-500, 0], [0, 0]], { name: "Depot Road" }], ["gate", [[0, 0], [1000, 0]]],
    ["hill", [[1000, 0], [1000, 1000]]], ["track", [[1000, 1000], [2000, 1000]]],
  ], { crs: { type: "name", properties: { name: "EPSG:32633" } } })));
  const besideTrack = async () => colourAt(page, [1500, 1000 + 4.5 / (await page.evaluate(() => roadMap.view.scale))]);
  for (const [edge, part] of [
    ["gate#1", "3 junctions and 2 km of road from every source"],
    ["depot#1", "5 junctions and 3 km of road from every source"],
  ]) {
    await clickEdge(page, edge);
    await shown(page, "#impact", `There is no way round. Closing it cuts off ${part}.`);
    assert.equal(await besideTrack(), "#f7bfa3");
    await close(page, edge, "Cut off 940 people");
    await shown(page, "#cut-off", part);
    assert.equal(await besideTrack(), "#f7bfa3");
    await page.click("#undo");
    await page.waitForSelector("#cut-off", { state: "hidden" });
  }
});

test("what several edits did is not put down to the latest", async (t) => {
  const page = await openSurvey(t, ...valley());
  const hide = (value) => page.evaluate((hidden) => Object.defineProperty(document, "hidden", { value: hidden, configurable: true }), value);
  await shown(page, "#edit-count", "No edits yet");
  await hide(true); // so that it does not poll
  await post(page, { op: "delete", id: "track" });
  await post(page, { op: "reweight", id: "ford", weight: 1 });
  await hide(false);
  await shown(page, "#message", /^2 changes came from elsewhere\. In all: Cut off 40 people/);
  await hide(true);
  await clickEdge(page, "ford#1");
  await page.fill("#weight", "2");
  await post(page, { op: "reopen", id: "track" });
  await edit(page, () => page.keyboard.press("Enter"));
  await shown(page, "#message", /^The forest weighs 1 m more\. 1 change came from elsewhere\. In all: Reconnected 40 people/);
});

test("a page opens with its warnings folded, names a site as asked, and takes a mean by demand", async (t) => {
  const flags = valley();
  writeFileSync(inScratch("homes.csv"), "id,name,local,x,y,people\nv,Village,Dorf,1000,1000,300\nh,Hamlet,Weiler,600,1000,100\nf,Farm,Hof,2000,1000,7\n");
  writeFileSync(inScratch("start.geojsonl"), '{"op":"delete","id":"track"}\n');
  const page = await openSurvey(t, ...flags.with(2, `${flags[2]}|name=local`), "--edits", inScratch("start.geojsonl"));
  assert.deepEqual([await page.isVisible("#access-warning-count"), await page.isVisible("#access-warning-list")], [true, false]);
  await clickAt(page, [1000, 1000]);
  assert.equal(await page.textContent("#name"), "Dorf (v)");
  await close(page, "bridge#1", "Travel is longer");
  assert.equal(await page.textContent("#access-news"), "Travel is longer for 400 people in 2 sites, by 800 m on average.", "300 add 1,000 m, and 100 add 200 m");
});

test("a drawn road takes a speed or a class", async (t) => {
  const page = await openSurvey(t, ...valley(), "--speed", "class", "--speeds", "Main=80,Paved=60,Lane=30");
  for (const [speed, news] of [["paved", "by 2.59 min"], ["120", "by 3.29 min"], ["120 km/h", "by 3.29 min"]]) {
    await page.click("#draw");
    await clickAt(page, [1000, 0]);
    await clickAt(page, [2000, 1020]); // on the farm's marker, from which it moves to the road
    for (const refused of ["", "fast", "50abc", "0"]) {
      await page.fill("#sketch-speed", refused);
      assert.ok(await page.$eval("#sketch-form", (form) => !form.checkValidity()));
    }
    await page.fill("#sketch-speed", speed);
    await page.click("#sketch-finish");
    await shown(page, "#message", `Travel is shorter for 40 people in 1 site, ${news}`);
    await page.click("#undo");
    await shown(page, "#message", "Travel is longer for 40 people");
  }
});

test("the live page draws the sites as the saved one does, and a hidden kind stays hidden", async (t) => {
  const [homes, clinics] = ["homes", "clinics"].map((name) => town.replace("geojson", `${name}.csv`));
  const flags = ["--snap", "2.5", "--demand", "people", "--sources", clinics];
  const page = await openSurvey(t, town, "--sites", homes, ...flags), saved = await openMap(t, ["access", town, homes, ...flags]);
  assert.deepEqual(sitesIn(await legend(page)), sitesIn(await legend(saved)));
  assert.equal((await listed(page, "#access-totals"))["mean travel"], (await listed(saved, "#totals"))["mean travel"]);
  await page.getByLabel(/^Source/).uncheck();
  await close(page, "town-bridge#1", "Travel is longer");
  assert.ok(!(await page.getByLabel(/^Source/).isChecked()));
});

test("an edit after which access cannot be measured says why, and can be undone", async (t) => {
  const page = await openSurvey(t, ...valley(), "--by-weight", "--allow-negative");
  await clickEdge(page, "bridge#1");
  await page.fill("#weight", "-5");
  await page.keyboard.press("Enter");
  await shown(page, "#access-news", /^Access cannot be measured\. .*weighs -5/);
  await page.click("#undo");
  await shown(page, "#access-news", "No site is affected.");
});

test("the map of closures shows the roads that are sources", async (t) => {
  const counts = await legend(await openMap(t, ["critical", ...valley()]));
  assert.deepEqual([counts["Road that is a source"], counts.Site], [1, 2]);
});
