// The text on a map: the labels of a page, and all that a picture says.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { clickEdge, inScratch, networkOf, openMap, painted, planemsf, screenshot, town, townEdits } from "./harness.js";

const ofTown = (name) => town.replace(/geojson$/, name);

function fileOf(name, text) {
  writeFileSync(inScratch(name), text);
  return inScratch(name);
}

function assertApart(boxes) {
  for (const [i, a] of boxes.entries()) {
    const other = boxes.slice(0, i).find((b) => a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height);
    assert.ok(!other, `"${a.text}" covers "${other?.text}"`);
  }
}

/** Acts in the page, and returns the box of each text and pin that is then painted, and how many texts were measured. */
async function textsAfter(page, action, argument) {
  await painted(page);
  await page.evaluate(() => {
    const { prototype } = CanvasRenderingContext2D;
    const { strokeText, measureText, arc } = (globalThis.unwatched ??= { strokeText: prototype.strokeText, measureText: prototype.measureText, arc: prototype.arc });
    const seen = (globalThis.seen = { boxes: [], pins: [], measured: 0 });
    prototype.arc = function (x, y, radius, ...angles) {
      seen.pins.push({ text: "a pin", x: x - radius, y: y - radius, width: 2 * radius, height: 2 * radius });
      arc.call(this, x, y, radius, ...angles);
    };
    prototype.strokeText = function (text, x, y) {
      seen.boxes.push({ text, x, y: y - 11, width: measureText.call(this, text).width, height: 14 });
      strokeText.call(this, text, x, y);
    };
    prototype.measureText = function (text) {
      seen.measured++;
      return measureText.call(this, text);
    };
  });
  await page.evaluate(action, argument);
  await painted(page);
  return page.evaluate(() => globalThis.seen);
}

const textsAfterZoom = (page, factor) => textsAfter(page, (by) => roadMap.zoom(by), factor);

/** Returns the box of each text in a command's picture. */
async function textsOfPicture(page, args) {
  planemsf(...args, "-o", inScratch("map.svg"));
  await page.setContent(`<body style="margin:0">${readFileSync(inScratch("map.svg"), "utf8")}`);
  return page.$$eval("text", (texts) => texts.map((text) => {
    const { x, y, width, height } = text.getBBox(), { e, f } = text.getScreenCTM();
    return { text: text.textContent, x: x + e, y: y + f, width, height };
  }));
}

async function blankPage(t) {
  const page = await openMap(t, ["build", town]);
  return page.context().newPage();
}

test("sites have their names on the map, without their ids, until they are hidden", async (t) => {
  const sites = fileOf("sites.csv", "id,name,lon,lat\na,School (old),-11.9867,52.0082\nb,,-11.9702,52.0098\nMill (east),,-11.9813,52.0117\n");
  const page = await openMap(t, ["connect", town, sites]), names = async () => (await textsAfterZoom(page, 1)).boxes.map(({ text }) => text).sort();
  assert.deepEqual(await names(), ["Mill (east)", "School (old)", "b"]);
  await page.getByRole("checkbox", { name: /^Site/ }).uncheck();
  assert.deepEqual(await names(), []);
});

test("of 10,000 sites the source is labelled first, and others once there is room", async (t) => {
  const homes = Array.from({ length: 10000 }, (_, i) => `h${i},Home ${i},${1000 + 10 * (i % 100)},${1000 + 10 * Math.floor(i / 100)}`);
  const roads = networkOf(Array.from({ length: 100 }, (_, i) => [`r${i}`, [[995, 1490 - 5 * i], [995, 1002 + 10 * i], [2000, 1002 + 10 * i]]]));
  const args = ["access", roads, fileOf("homes.csv", `id,name,x,y\n${homes.join("\n")}\nw,Waterworks,1504,1502\n`), "--junctions", "crossings", "--source", "w"];
  const page = await openMap(t, args), far = await textsAfterZoom(page, 1), close = await textsAfterZoom(page, 16);
  await screenshot(page, "labels");
  for (const { boxes, measured } of [far, close]) {
    assert.equal(boxes[0].text, "Waterworks");
    assert.ok(boxes.length < 100 && measured <= 500, `${boxes.length} labels, ${measured} measured`);
    assertApart(boxes);
  }
  for (const half of [({ y }) => y < 150, ({ y }) => y > 550]) assert.ok(close.boxes.filter(half).length > 5, "the labels are spread over the map");
  const pictured = await textsOfPicture(await page.context().newPage(), args);
  assert.ok(pictured.some(({ text, x }) => text === "Waterworks" && x > 340));
  assertApart(pictured);
});

test("no label lies under a pin, a button or the scale bar, on the screen or on paper", async (t) => {
  const homes = Array.from({ length: 100 }, (_, i) => `h${i},Home number ${i},${1000 + 40 * (i % 10)},${1000 + 40 * Math.floor(i / 10)}`);
  const roads = networkOf([["road", [[990, 990], [1400, 990]]]]), sites = fileOf("homes.csv", `id,name,x,y\n${homes.join("\n")}\n`);
  const page = await openMap(t, ["access", roads, sites, "--source", "h0"], { viewport: { width: 900, height: 600 } });
  const assertClear = ({ boxes, pins }, others = []) => {
    assert.ok(boxes.length > 5 && pins.length > 0, `${boxes.length} labels, ${pins.length} pins`);
    for (const cover of [...pins, ...others]) assertApart([cover, ...boxes]);
  };
  assertClear(await textsAfter(page, () => document.querySelector(".ranked .link").click()));
  assertClear(await textsAfter(page, () => {
    dispatchEvent(new Event("beforeprint"));
    globalThis.seen = structuredClone(globalThis.seen); // without the screen's next frame
  }));
  for (const factor of [1.3, 1.2, 1.2]) {
    const seen = await textsAfterZoom(page, factor), map = await page.locator("#map").boundingBox();
    const controls = await Promise.all(["#zoom", "#scale"].map(async (text) => ({ text, ...(await page.locator(text).boundingBox()) })));
    assertClear(seen, controls.map((box) => ({ ...box, x: box.x - map.x, y: box.y - map.y })));
  }
});

test("a replacement is not called a detour", async (t) => {
  const page = await openMap(t, ["critical", town]);
  await clickEdge(page, "town-bridge#1");
  assert.equal((await textsAfterZoom(page, 1)).boxes[0].text, "joins the forest instead");
});

test("a site that was left out does not move a picture's map, however far away", async (t) => {
  const page = await blankPage(t), placeOfSchool = async (stray) => {
    const sites = fileOf("sites.csv", `id,lon,lat\nschool,-11.9867,52.0082\nclinic,-11.9702,52.0098\n${stray}\n`);
    const texts = await textsOfPicture(page, ["connect", town, sites, "--max-distance", "500"]);
    return Math.round(texts.find(({ text }) => text === "school").x);
  };
  const alone = await placeOfSchool("");
  for (const stray of ["swapped,52.0082,-11.9867", "opposite,168.0133,-52.0082"]) assert.equal(await placeOfSchool(stray), alone, stray);
});

test("nor does the outline of a site that was left out move a page's map", async (t) => {
  const block = (id, x, y) => ({ type: "Feature", id, properties: {}, geometry: { type: "Polygon", coordinates: [[[x, y], [x + 3e-4, y], [x, y + 3e-4], [x, y]]] } });
  const features = [block("school", -11.9867, 52.0082), block("clinic", -11.9702, 52.0098), block("stray", 0, 0)];
  const page = await openMap(t, ["connect", town, fileOf("blocks.geojson", JSON.stringify({ type: "FeatureCollection", features })), "--max-distance", "500"]);
  assert.match(await page.textContent("#scale-label"), /^\d00 m$/);
});

test("no picture cuts a text short, or lets it leave its place or cover another", async (t) => {
  const page = await blankPage(t), people = "WOMEN_AND_MEN_WHO_WOULD_WALK_MORE_THAN_A_MILE", names = ["Шишмарёвщина Южная ЖЖЖШШШ", "東京都千代田区霞が関三丁目中央合同庁舎第四号館前交差点", "W".repeat(58)];
  const homes = readFileSync(ofTown("homes.csv"), "utf8").replace("people", people).replace("Old Town", names[0]).replace("Quayside", names[1]).replace("Westfield", names[2]);
  const title = "Roads_of_the_Municipality_of_Wommelgem_with_MMXXV_amendments", network = fileOf(`${title}.geojson`, readFileSync(town));
  const sites = fileOf("homes.csv", homes), demand = ["--sources", ofTown("clinics.csv"), "--demand", people], flood = fileOf(`${names[1]}.geojson`, readFileSync(ofTown("flood.geojson")));
  for (const [args, ...said] of [
    [["build", network]],
    [["apply", network, townEdits], "town.edits.geojsonl"],
    [["inspect", network], "--snap"],
    [["critical", network, "--detours", "--sites", sites, ...demand], people],
    [["access", network, sites, ...demand, "--close", flood], names[1], names[2]],
    [["connect", network, sites, ...demand, "--budget", "500,1000"], `served(${people})`],
    [["compare", network, flood, ofTown("bypass.geojsonl"), "--sites", sites, ...demand], names[1], "--weightcost"],
  ]) {
    const texts = await textsOfPicture(page, args), all = texts.map(({ text }) => text).join("").replaceAll(" ", "");
    const { width, height } = await page.locator("svg").first().boundingBox(), band = await page.$$eval("svg > rect[y][width='100%']", (rects) => rects[0]?.y.baseVal.value ?? Infinity);
    for (const text of [title, ...said]) assert.ok(all.includes(text), `${args[0]} lacks ${text}`);
    assert.doesNotMatch(all, /…/);
    assertApart(texts);
    for (const box of texts) {
      const divide = box.y > band ? width / 2 : 340, [left, right] = box.x < divide ? [0, divide] : [divide, width];
      assert.ok(box.x >= left && box.x + box.width <= right && box.y >= 0 && box.y + box.height <= height, `${args[0]}: "${box.text}" leaves its place`);
    }
  }
});
