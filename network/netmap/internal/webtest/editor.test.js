import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { ISLAND, SHORE, assertReplays, download, edit, post, shapesOf, shown, sketch } from "./editing.js";
import { clickEdge, colourAt, legend, listed, middleOfEdge, networkOf, openEditor, painted, pixelOf, screenshot, town } from "./harness.js";

test("a planner closes, reprices, draws and undoes, and apply replays it", async (t) => {
  const page = await openEditor(t, town);
  const replacement = await middleOfEdge(page, "mill-bridge#1");
  assert.ok(await page.isDisabled("#undo"));

  await clickEdge(page, "town-bridge#1");
  await shown(page, "#impact", "Closing it adds 3.34 m to the forest, which would use Mill Bridge instead.");
  assert.match(await edit(page, () => page.click("#close-edge")), /weighs 3\.34 m more\. It now uses Mill Bridge/);
  assert.equal(await colourAt(page, replacement), "#009e73");
  assert.equal((await legend(page)).Closed, 1);

  await clickEdge(page, "mill-bridge#1");
  await page.fill("#weight", "400");
  await edit(page, () => page.press("#weight", "Enter"));
  assert.equal((await listed(page, "#totals"))["forest weight"], "21,959.69 m");

  await sketch(page, [ISLAND, SHORE]);
  await page.fill("#sketch-name", "Island Bridge");
  assert.match(await edit(page, () => page.click("#sketch-finish")), /^Connected \d+ junctions and .* of road to the rest/);

  const before = await shapesOf(page);
  await clickEdge(page, "west-road#1");
  await page.click("#whole-road");
  await edit(page, () => page.click("#street-finish"));
  assert.ok((await legend(page)).Closed > 2);
  await edit(page, () => page.keyboard.press("Control+z"));
  assert.deepEqual(await shapesOf(page), before);

  assert.equal((await assertReplays(t, page, town)).edits, 5);
});

// Three roads that do not touch. The lower two have a position in the middle.
const ladder = () => networkOf([
  ["low", [[0.1, 0], [500.123456789012, 0], [1000, 0]], { cost: 1, z: 0 }],
  ["mid", [[0.1, 300], [500.123456789012, 300], [1000, 300]], { cost: 1, z: 0 }],
  ["top", [[0.1, 600], [1000, 600]], { cost: 1, z: 0 }],
]);

const rules = [[], ["--junctions", "ends"], ["--junctions", "crossings"], ["--snap", "5"], ["--merge-twins"], ["--levels", "z,z"], ["--weight", "cost"], ["--rate", "cost"]];
for (const flags of rules) {
  test(`a drawn road joins each road that is clicked, with ${flags.join(" ") || "no flags"}`, async (t) => {
    const network = ladder(), page = await openEditor(t, network, ...flags);
    await sketch(page, [[450, 0], [300, 150], [450, 300], [400, 600]]);
    if (flags[1] === "cost") {
      assert.equal(await page.$eval("#sketch-form", (form) => form.checkValidity()), false);
      await page.fill("#sketch-weight", "7");
    }
    await edit(page, () => page.click("#sketch-finish"));
    assert.equal((await assertReplays(t, page, network, ...flags)).components, 1);
    assert.equal((await legend(page)).Closed, undefined, "a split edge is not closed");
  });
}

test("a point off the roads lands where it was clicked", async (t) => {
  const page = await openEditor(t, town), field = [-11.999, 52.014];
  await sketch(page, [SHORE]);
  await edit(page, async () => page.mouse.dblclick(...(await pixelOf(page, field))));
  const points = await page.evaluate(() => roadMap.shapes.edges.get("new-1#1").wire.p);
  assert.equal(points.length, 2);
  assert.ok(Math.hypot(points[1][0] - field[0], points[1][1] - field[1]) < 1e-4, String(points[1]));
});

test("a refused edit says why, and changes nothing", async (t) => {
  const page = await openEditor(t, town), before = await shapesOf(page);
  await clickEdge(page, "town-bridge#1");
  await page.fill("#weight", "-1");
  assert.match(await edit(page, () => page.press("#weight", "Enter")), /negative weight/i);
  assert.deepEqual(await shapesOf(page), before);
});

test("the page follows the edits of another program, and shows markup as text", async (t) => {
  const page = await openEditor(t, town), name = '<img src=x onerror="throw 1"></script>';
  await post(page, { op: "insert", id: name, name, geometry: { type: "LineString", coordinates: [ISLAND, SHORE] } });
  await shown(page, "#legend", "New road, in the forest");
  await painted(page);
  await clickEdge(page, `${name}#1`);
  await shown(page, "#impact", "There is no way round");
  assert.equal(await page.textContent("#name"), name);
  await edit(page, () => page.click("#close-edge"));
  assert.ok((await edit(page, () => page.click("#undo"))).includes(name));
  assert.equal(await page.locator("img").count(), 0);
});

/** Returns the colour just beside an edge, where only a band under it reaches. */
async function colourBeside(page, [x, y]) {
  const step = 5 / (await page.evaluate(() => roadMap.view.scale));
  return colourAt(page, [x - step, y + step]);
}

// A block with a way across it, a lane of two edges that leads nowhere, and a viaduct over it all.
const block = () => networkOf([
  ["south", [[0, 0], [1000, 0]]], ["across", [[0, 0], [0, 300], [1000, 300], [1000, 0]]], ["north", [[0, 300], [0, 600], [1000, 600], [1000, 300]]],
  ["lane", [[1000, 0], [1300, 0]]], ["lane-end", [[1300, 0], [1600, 0]]], ["viaduct", [[500, -100], [500, 700]], { bridge: "yes" }],
]);

test("a click shows the detour, or shades what would be cut off", async (t) => {
  const page = await openEditor(t, block()), DETOUR = "#8fd0f5", CUT_OFF = "#f7bfa3", NOTHING = "#000000";
  const shades = () => Promise.all([[0, 150], [250, 600], [1450, 0]].map((position) => colourBeside(page, position)));
  await page.mouse.click(...(await pixelOf(page, [250, 0])));
  await shown(page, "#detour", "The detour is 1,600 units");
  assert.deepEqual(await shades(), [DETOUR, NOTHING, NOTHING]);

  await clickEdge(page, "lane#1");
  await shown(page, "#detour", "would be cut off");
  assert.deepEqual(await shades(), [NOTHING, NOTHING, CUT_OFF]);
  await page.click("#dismiss");
  assert.deepEqual(await shades(), [NOTHING, NOTHING, NOTHING]);
});

test("an area closes what it touches and its condition picks, and one undo opens it all", async (t) => {
  const network = block(), page = await openEditor(t, network), before = await shapesOf(page);
  const corners = [[400, -50], [600, -50], [600, 400], [400, 400]];
  await sketch(page, corners.slice(0, 2), "#draw-area");
  assert.ok(await page.isDisabled("#area-finish"));
  await page.keyboard.press("Escape");

  await sketch(page, corners, "#draw-area");
  assert.match(await edit(page, () => page.keyboard.press("Enter")), /Closed 3 edges/);
  await edit(page, () => page.click("#undo"));
  assert.deepEqual(await shapesOf(page), before);

  await sketch(page, corners, "#draw-area");
  await page.fill("#area-where", "bridge<yes");
  assert.match(await edit(page, () => page.click("#area-finish")), /needs a number/);
  await page.fill("#area-where", "!bridge");
  assert.match(await edit(page, () => page.click("#area-finish")), /Closed 2 edges/);
  assert.equal((await legend(page)).Closed, 2);
  assert.equal((await assertReplays(t, page, network)).edits, 3);
});

test("the town shows a detour, a part cut off and a flood", async (t) => {
  const page = await openEditor(t, town, "--snap", "2.5");
  await clickEdge(page, "town-bridge#1");
  await shown(page, "#detour", "in blue");
  await page.click("#show-shading");
  await screenshot(page, "detour");
  await page.keyboard.press("Escape");
  await page.focus("#map");
  await page.keyboard.press("0");
  await clickEdge(page, "coast-road#1");
  await shown(page, "#detour", "shaded orange");
  await screenshot(page, "cut-off");
  await sketch(page, [[-11.992, 52.0035], [-11.983, 52.004], [-11.982, 52.0075], [-11.991, 52.007]], "#draw-area");
  await screenshot(page, "area");
  assert.match(await edit(page, () => page.click("#area-finish")), /Closed \d\d edges/);
  await screenshot(page, "closed");
  await assertReplays(t, page, town, "--snap", "2.5");
});

test("a drawn road joins by node ids", async (t) => {
  const network = networkOf([["low", [[0, 0], [1000, 0]], { u: 1, v: 2 }], ["top", [[0, 600], [1000, 600]], { u: 3, v: 4 }]]);
  const page = await openEditor(t, network, "--nodes", "u,v");
  await sketch(page, [[100, 0], [300, 300], [900, 600]]);
  assert.match(await edit(page, () => page.click("#sketch-finish")), /^Connected 2 junctions/);
  await sketch(page, [[900, 0], [800, 200]]);
  await edit(page, () => page.click("#sketch-finish"));
  const { junctions, components } = await assertReplays(t, page, network, "--nodes", "u,v");
  assert.deepEqual([junctions, components], [5, 1]);
});

test("the page warns of twins, and of a road that ends on another without joining it", async (t) => {
  const page = await openEditor(t, networkOf([["there", [[0, 0], [1000, 0]]], ["back", [[1000, 0], [0, 0]]], ["top", [[0, 600], [1000, 600]]]]));
  await shown(page, "#message", "--merge-twins");
  await page.click("#draw");
  await page.evaluate(() => roadMap.tool.stops.push(...[[500, 300], [500, 600]].map((at) => ({ position: at, at, joins: false }))));
  await page.mouse.click(...(await pixelOf(page, [700, 300])));
  await page.keyboard.press("Backspace");
  assert.match(await edit(page, () => page.click("#sketch-finish")), /ends on "top#1" without joining it; --snap/);
});

test("a large page is packed, and a drawn road still joins digit for digit", async (t) => {
  const rungs = Array.from({ length: 2100 }, (_, i) => [`r${i}`, [[-8.6123457, (411000000 + i) / 1e7], [-8.6101, (411000000 + i) / 1e7]]]);
  const far = [[-8.6123457, 41.1012345], [-8.6101, 41.1012345]], odd = [[-8.6123457, 41.102], [-8.61 - Math.PI / 1e5, 41.102]];
  const network = networkOf([...rungs, ["far", far], ["odd", odd]]), page = await openEditor(t, network);
  assert.deepEqual(await page.evaluate(() => ["far#1", "odd#1"].map((id) => "p" in roadMap.shapes.edges.get(id).wire)), [false, true]);
  await sketch(page, [far[1], odd[1]]);
  await edit(page, () => page.click("#sketch-finish"));
  assert.equal((await assertReplays(t, page, network)).components, 2101);
});

test("the cost box keeps what is being typed through another's edit, and Ctrl+Z there is a true undo", async (t) => {
  const page = await openEditor(t, block()), cost = async () => (await listed(page, "#facts")).weight;
  await clickEdge(page, "lane#1");
  await post(page, { op: "reweight", id: "lane", weight: 5 });
  await shown(page, "#message", "Made elsewhere: “Set the cost of lane to 5.00 units”");
  assert.equal(await page.inputValue("#weight"), "5", "a box that is left alone follows");

  await page.fill("#weight", "12");
  await post(page, { op: "reweight", id: "lane", weight: 6 });
  await shown(page, "#facts", "6 units");
  await page.keyboard.type("3");
  assert.equal(await page.inputValue("#weight"), "123");
  await edit(page, () => page.keyboard.press("Enter"));

  await page.keyboard.type("4");
  assert.match(await edit(page, () => page.keyboard.press("Control+z")), /^Took back what you typed. The cost is still 123 units/);
  assert.deepEqual([await page.inputValue("#weight"), await cost()], ["123", "123 units"]);
  assert.match(await edit(page, () => page.keyboard.press("Control+z")), /^Took back “Set the cost of lane#1 to 123.00 units”/);
  assert.deepEqual([await page.inputValue("#weight"), await cost()], ["6", "6 units"]);
  await edit(page, () => page.keyboard.press("Control+y"));
  assert.deepEqual([await page.inputValue("#weight"), await cost()], ["123", "123 units"]);
});

test("a number may have a decimal comma, and one with two readings is refused", async (t) => {
  const page = await openEditor(t, block(), "--allow-negative"), fault = (box) => page.$eval(box, (input) => input.validationMessage);
  await clickEdge(page, "lane#1");
  for (const [typed, meant] of Object.entries({
    "12,5": "12.5", "0,125": "0.125", "1234,567": "1234.567", "1.255": "1.255", "1,250.5": "1250.5", "1.250,5": "1250.5", "1 250": "1250", "1,250,000": "1250000", "−2e3": "-2000",
  })) {
    await page.fill("#weight", typed);
    await edit(page, () => page.keyboard.press("Enter"));
    assert.equal(await page.inputValue("#weight"), meant);
  }
  for (const [typed, why] of Object.entries({ "1,250": /Write 1250 or 1\.25\.$/, "2.000": /Write 2000 or 2\.$/, "1,2,3": /a number/, "5 km": /a number/, "1e999": /a number/, " ": /a value/ })) {
    await page.fill("#weight", typed);
    await page.keyboard.press("Enter");
    assert.match(await fault("#weight"), why);
  }
  assert.equal(await page.textContent("#edit-count"), "Edits (9)");
});

test("a drawn road has its cost and its speed in the download, and an id of its own for good", async (t) => {
  const network = networkOf([["low", [[0, 0], [1000, 0]], { cost: 1, kmh: 30 }], ["new-1", [[0, 600], [1000, 600]], { cost: 1, kmh: 30 }]]);
  const flags = ["--weight", "cost", "--speed", "kmh"], page = await openEditor(t, network, ...flags);
  async function draw() {
    await sketch(page, [[0, 0], [0, 600]]);
    for (const box of ["#sketch-weight", "#sketch-speed"]) {
      await page.fill(box, "1,250");
      assert.match(await page.$eval(box, (input) => input.validationMessage), /two ways/);
      await page.fill(box, "12,5");
    }
    await edit(page, () => page.click("#sketch-finish"));
    return page.textContent("#edit-list b");
  }
  assert.equal(await draw(), "1. Add new-2");
  await post(page, { op: "delete", id: "new-2" });
  assert.equal(await draw(), "3. Add new-3");
  await edit(page, () => page.click("#undo"));
  assert.equal(await draw(), "3. Add new-4");
  const { properties } = JSON.parse(readFileSync(await download(page, "#save-forest"), "utf8")).features.at(-1);
  assert.deepEqual([properties.cost, properties.kmh, properties.msf_weight], [12.5, 12.5, 12.5]);
  await assertReplays(t, page, network, ...flags);
});

test("a doubtful condition is warned of before the area closes", async (t) => {
  const page = await openEditor(t, block());
  await sketch(page, [[400, -50], [600, -50], [600, 400], [400, 400]], "#draw-area");
  for (const condition of ["bridge=yse", "bridges!=yes"]) {
    await page.fill("#area-where", condition);
    await page.keyboard.press("Enter");
    await shown(page, "#area-doubt", /^Nothing is closed yet\..* which no feature has/);
  }
  await screenshot(page, "editor-condition");
  assert.deepEqual([await page.textContent("#edit-count"), await page.textContent("#area-finish")], ["No edits yet", "Close it anyway"]);
  assert.match(await edit(page, () => page.click("#area-finish")), /Closed 3 edges/);
  await sketch(page, [[1200, 200], [1400, 200], [1400, 400]], "#draw-area");
  assert.match(await edit(page, () => page.click("#area-finish")), /^No road was closed/);
});
