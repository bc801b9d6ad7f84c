import assert from "node:assert/strict";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { post } from "./editing.js";
import { colourAt, inScratch, listed, networkOf, openEditor, openMap, pixelOf, screenshot, town } from "./harness.js";

const MARK = "#f0e442";

/** Returns a network of level roads, one above the other, from their properties. */
const roadsWith = (...properties) => networkOf(properties.map((each, i) => [`w${i}`, [[1000, 1000 + 50 * i], [1100, 1000 + 50 * i]], each]));

/** Types a text, and returns the titles of the matches. */
async function search(page, text) {
  await page.fill("#query", text);
  return page.$$eval("#matches button", (buttons) => buttons.map((button) => button.firstChild.textContent));
}

async function isInSight(page, position) {
  const [x, y] = await pixelOf(page, position), box = await page.locator("#map").boundingBox();
  return x > box.x && x < box.x + box.width && y > box.y && y < box.y + box.height;
}

test("a search ignores accents, case and the order of words, and keeps other scripts' letters apart", async (t) => {
  const typed = {
    "La Provençale": "provencale LA", "Große Straße": "GROSSE strasse", Nørrebrogade: "norrebro", "İnönü Bulvarı": "inonu bulvari", "Đường Lê Lợi": "duong le loi",
    Łódzka: "lodzka", "St John's Road": "johns st", "Οδός Ερμού": "ΟΔΟΣ ερμου", Берёзовая: "березовая", Бойкая: "бой", Боинга: "бои",
    "काली मार्ग": "काली", "कुल मार्ग": "कुल", 南京东路: "东路", かき通り: "かき", がき通り: "がき", 세종대로: "대로",
  };
  const page = await openMap(t, ["build", roadsWith(...Object.keys(typed).map((name) => ({ name })))]);
  for (const [name, text] of Object.entries(typed)) assert.deepEqual(await search(page, text), [name], text);
  for (const text of ["<b>(", "*"]) {
    assert.deepEqual(await search(page, text), []);
    assert.equal(await page.textContent("#match-count"), `Nothing is called “${text}”.`);
  }
});

test("a search covers every name, ref and id, and no other property", async (t) => {
  const page = await openMap(t, ["build", roadsWith(
    { Street_Name: "Harvard", Street: "Harvard St", Alias: "Old Post Road" }, { Street_Name: "Harvard", Street: "Harvard Pl" },
    { name: "Ring", "name:pt": "Cintura", ref: "A 20;E 1", surface: "gravel" }, { names: { primary: "Quay", common: { cy: "Y Cei" } } },
    { name: "Spur", other_tags: '"ref"=>"B7","lit"=>"gravel"', osm_id: "4097656" },
  )]);
  const found = {
    harvard: ["Harvard St", "Harvard Pl"], "old post": ["Harvard St"], cintura: ["Ring"], a20: ["Ring"], "ring E1": ["Ring"], cei: ["Quay"],
    "b 7": ["Spur"], 4097656: ["Spur"], w3: ["Quay"], "w2#1": ["Ring"], "Ring (w2#1)": ["Ring"], gravel: [], primary: [],
  };
  for (const [text, names] of Object.entries(found)) assert.deepEqual(await search(page, text), names, text);
});

test("a name in full finds its short form, and that before a longer name", async (t) => {
  const names = ["Massachusetts Avenue Bridge", "Massachusetts Ave", "Mt Auburn St", "Mill Rd", "Mill Row", "Rua São António", "Rua de Santo António"];
  const page = await openMap(t, ["build", roadsWith(...names.map((name) => ({ name })))]);
  const found = { "Massachusetts Avenue": [names[1], names[0]], "mount auburn": [names[2]], "mill road": [names[3]], "santo antonio": [names[6], names[5]], street: [] };
  for (const [text, titles] of Object.entries(found)) assert.deepEqual(await search(page, text), titles, text);
});

test("sites of one name are each a match", async (t) => {
  writeFileSync(inScratch("sites.csv"), "name,lon,lat\nWell,-11.9867,52.0082\nWell,-11.9702,52.0098\n");
  const page = await openMap(t, ["connect", town, inScratch("sites.csv")]);
  assert.deepEqual(await search(page, "well").then((titles) => titles.filter((title) => title === "Well")), ["Well", "Well"]);
});

test("matches are listed by street, the best first, and work by keyboard", async (t) => {
  const piece = (name, x, y) => [`${x},${y}`, [[x, y], [x + 100, y]], { name }];
  const others = Array.from({ length: 20 }, (_, i) => piece(`Millers Yard ${i}`, 1000, 2000 + 100 * i));
  const page = await openMap(t, ["build", networkOf([
    piece("Windmill", 1000, 1500), ...others, piece("Mill Lane", 9000, 9000), ...[1000, 1200, 1100].map((x) => piece("Mill Lane", x, 1000)), piece("Mill", 5000, 5000),
  ])]);
  assert.deepEqual((await search(page, "mill")).slice(0, 4), ["Mill", "Mill Lane", "Mill Lane", "Millers Yard 0"]);
  assert.equal(await page.textContent("#match-count"), "24 matches");
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  assert.match(await page.textContent("#matches [aria-current]"), /3 edges · 300 units/);
  for (const x of [1050, 1150, 1250]) assert.equal(await colourAt(page, [x, 1000]), MARK);
  assert.ok(!(await isInSight(page, [9050, 9000])), "the other Mill Lane");
  await screenshot(page, "search");

  await page.press("#query", "Enter");
  assert.equal((await listed(page, "#facts")).edge, "9000,9000#1", "Enter goes on to the next");
  await page.click("#fit");
  assert.notEqual(await colourAt(page, [1150, 1000]), MARK);
  await page.press("#more-matches", "Enter");
  assert.match(await page.textContent("#matches li:last-child"), /^Windmill/);
  assert.equal(await page.locator("#matches li:nth-child(7) :focus").count(), 1);
});

test("on a phone, a site that was left out does not set the view, yet is found", async (t) => {
  writeFileSync(inScratch("sites.csv"), "id,name,lon,lat\n1,School,-11.9867,52.0082\n2,Clinic,-11.9702,52.0098\n3,São Tomé,0,0\n");
  const page = await openMap(t, ["connect", town, inScratch("sites.csv"), "--max-distance", "500"], { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true });
  const townPixels = async () => (await pixelOf(page, [-11.9702, 52.0098]))[0] - (await pixelOf(page, [-11.9867, 52.0082]))[0];
  assert.ok((await townPixels()) > 100);
  assert.deepEqual(await search(page, "sao tome"), ["São Tomé (3)"]);
  await page.tap("#matches button");
  assert.ok(await isInSight(page, [0, 0]));
  assert.equal(await page.textContent("#status"), "Site too far from a road");
  await screenshot(page, "search-phone");
  await page.evaluate(() => roadMap.zoom(1e-9));
  assert.ok(await isInSight(page, [-11.9867, 52.0082]), "one can zoom out to see both");
  await page.tap("#fit");
  assert.ok((await townPixels()) > 100);
});

test("the editor's search follows the edits", async (t) => {
  const page = await openEditor(t, town);
  assert.deepEqual(await search(page, "ferry way"), []);
  const feature = { type: "Feature", id: "ferry", properties: { op: "insert", name: "Ferry Way" }, geometry: { type: "LineString", coordinates: [[-11.98, 52.005], [-11.98, 52.007]] } };
  await post(page, feature);
  await page.locator("#matches button", { hasText: "Ferry Way" }).click();
  assert.equal((await listed(page, "#facts")).edge, "ferry#1");
});

test("a street that was found is not marked once it is gone", async (t) => {
  const page = await openEditor(t, roadsWith({}, {}, {}));
  await post(page, { type: "Feature", id: "ferry", properties: { op: "insert", name: "Ferry Way" }, geometry: { type: "MultiLineString", coordinates: [[[1010, 1020], [1040, 1020]], [[1050, 1020], [1090, 1020]]] } });
  await page.fill("#query", "ferry way");
  await page.click("#matches button");
  assert.equal(await colourAt(page, [1070, 1020]), MARK);
  await page.click("#undo");
  await page.locator("#matches button").waitFor({ state: "detached" });
  assert.notEqual(await colourAt(page, [1070, 1020]), MARK);
});

for (const [file, text, street] of [["monaco", "Provencale", "La Provençale44 edges"], ["cambridge_streets", "Massachusetts", "Massachusetts Ave115 edges"]]) {
  const path = join(process.env.PLANEMSF_NETWORKS ?? "", `${file}.geojson.gz`);
  test(`${text} is found in ${file}`, { skip: !existsSync(path) }, async (t) => {
    const page = await openMap(t, ["build", path]);
    await search(page, text);
    assert.match(await page.textContent("#matches button"), new RegExp(`^${street}`));
  });
}
