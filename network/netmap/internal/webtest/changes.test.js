import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { test } from "node:test";
import { post, shapesOf, shown } from "./editing.js";
import { clickEdge, colourAt, inScratch, legend, listed, networkOf, open, openEditor, openMap, screenshot } from "./harness.js";

// A square with a diagonal, of which the forest has the south, west and east sides.
const square = () => networkOf([
  ["south", [[0, 0], [300, 0], [1000, 0]]], ["west", [[0, 0], [0, 800]]], ["east", [[1000, 0], [1000, 800]]],
  ["north", [[0, 800], [1000, 800]]], ["diagonal", [[0, 800], [1000, 0]]],
]);
const insert = (id, ...coordinates) => ({ op: "insert", id, geometry: { type: "LineString", coordinates } });
const spur = insert("spur", [300, 0], [300, -300]);
const closedOf = (page) => page.evaluate(() => Object.fromEntries(roadMap.shapes.all().filter((s) => s.wire.gone).map((s) => [s.id, Array.from(s.positions)])));

test("the editor draws just what is closed, and is as a reloaded page after every edit", async (t) => {
  const page = await openEditor(t, square());
  const piece = { "south#2": [0, 0, 300, 0] }, drawn = { "spur#1": [300, 0, 300, -300] };
  const steps = [
    [spur, {}], [{ op: "delete", id: "south#2" }, piece], [{ op: "reweight", id: "south#3", weight: 5 }, piece],
    [{ op: "close", geometry: { type: "Polygon", coordinates: [[[200, -200], [400, -200], [400, -100], [200, -200]]] } }, { ...piece, ...drawn }],
    [{ op: "reopen", id: "south#2" }, drawn], [{ op: "undo" }, { ...piece, ...drawn }], [{ op: "reopen", id: "spur" }, piece],
  ];
  const fresh = await open(t, page.url());
  for (const [edit, closed] of steps) {
    const before = JSON.stringify(await shapesOf(page));
    await post(page, edit);
    while (JSON.stringify(await shapesOf(page)) === before) await page.waitForTimeout(20);
    assert.deepEqual(await closedOf(page), closed, edit.op);
    await fresh.reload();
    await fresh.waitForFunction(() => globalThis.roadMap);
    assert.deepEqual(await shapesOf(page), await shapesOf(fresh), edit.op);
  }
  assert.notEqual(await colourAt(page, [150, 0]), "#17456b");
  await shown(page, "#legend", "New road, in the forest");
});

for (const [name, viewport] of [["desktop", { width: 1280, height: 800 }], ["phone", { width: 390, height: 760 }]]) {
  test(`apply marks new weights and new roads, and shows their place in the forest, on a ${name}`, async (t) => {
    const reweight = (id, weight) => ({ op: "reweight", id, weight });
    const edits = [
      reweight("west", 700), reweight("east", 3000), reweight("north", 900), reweight("diagonal", 2000), spur,
      insert("bypass", [0, 0], [-400, 400], [0, 800]), insert("lane", [1000, 0], [1300, -300]), { op: "delete", id: "lane" },
    ];
    writeFileSync(inScratch("edits.geojsonl"), edits.map((edit) => JSON.stringify(edit)).join("\n"));
    const page = await openMap(t, ["apply", square(), inScratch("edits.geojsonl")], { viewport });
    assert.deepEqual(await legend(page), {
      "New road, in the forest": 1, "New road, not in the forest": 1, "New weight, entered the forest": 1, "New weight, left the forest": 1,
      "New weight, in the forest": 1, "New weight, not in the forest": 1, "In the forest": 2, Closed: 1,
    });
    await screenshot(page, `changes-${name}`);
    await clickEdge(page, "north#1");
    assert.equal(await page.textContent("#status"), "New weight, entered the forest");
    assert.equal((await listed(page, "#facts"))["weight before"], "1,000 units");
  });
}

test("a price for every road hides no road under markers", async (t) => {
  const roads = Array.from({ length: 400 }, (_, i) => [`r${i}`, [[10 * i, 0], [10 * i + 10, 0]]]);
  writeFileSync(inScratch("prices.csv"), "id,weight\n" + roads.map(([id]) => `${id},3\n`).join(""));
  const page = await openMap(t, ["apply", networkOf(roads), inScratch("prices.csv")]);
  assert.deepEqual(await legend(page), { "New weight, in the forest": 400 });
  assert.equal(await page.evaluate(() => roadMap.shapes.all().filter((s) => roadMap.scene.styles[s.wire.s].marker).length), 0);
});
