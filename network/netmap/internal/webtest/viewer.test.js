import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import {
  clickEdge, colourAt, inScratch, legend, listed, middleOfEdge, networkOf, openMap, painted, pixelOf, planemsf, screenshot, town, townEdits,
} from "./harness.js";

const near = (got, want, tolerance) => assert.ok(Math.abs(got - want) <= tolerance, `${got} is not within ${tolerance} of ${want}`);
const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

test("a saved page pans, zooms, fits and shows a road, offline", async (t) => {
  const page = await openMap(t, ["build", town], { offline: true }), summary = planemsf("build", town);
  assert.deepEqual(await legend(page), { "In the forest": summary.forest_edges, "Not in the forest": summary.edges - summary.forest_edges });
  const bridge = await middleOfEdge(page, "town-bridge#1"), home = await pixelOf(page, bridge), scale = await page.textContent("#scale");

  await page.mouse.move(600, 400);
  await page.mouse.down();
  await page.mouse.move(700, 350, { steps: 4 });
  await page.mouse.up();
  const moved = await pixelOf(page, bridge);
  near(apart(moved, [home[0] + 100, home[1] - 50]), 0, 0.01);
  assert.ok(await page.isHidden("#details"), "a drag is not a click");

  await page.mouse.move(...moved.map(Math.round));
  await page.mouse.wheel(0, -600);
  await page.locator("#scale", { hasNotText: scale }).waitFor();
  near(apart(await pixelOf(page, bridge), moved), 0, 5);
  assert.equal(await colourAt(page, bridge), "#17456b");
  await page.getByLabel(/^In the forest/).uncheck();
  assert.equal(await colourAt(page, bridge), "#000000", "nothing is drawn there");
  await page.getByLabel(/^In the forest/).check();

  await page.click("#fit");
  near(apart(await pixelOf(page, bridge), home), 0, 0.01);
  await clickEdge(page, "town-bridge#1");
  assert.equal((await listed(page, "#properties")).bridge, "yes");

  await page.fill("#query", "mill bri");
  await page.press("#query", "Enter");
  assert.equal((await listed(page, "#facts")).edge, "mill-bridge#1");
});

test("a phone has the map and the details on screen", async (t) => {
  const page = await openMap(t, ["apply", town, townEdits], { viewport: { width: 360, height: 700 }, hasTouch: true });
  await page.touchscreen.tap(...(await pixelOf(page, await middleOfEdge(page, "eastern-bypass#1"))));
  assert.equal(await page.textContent("#status"), "Entered the forest");
  assert.ok((await page.locator("#name").boundingBox()).y < 650);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("a pinch zooms about the point between the fingers", async (t) => {
  const page = await openMap(t, ["build", town], { hasTouch: true }), screen = await page.context().newCDPSession(page);
  const bridge = await middleOfEdge(page, "town-bridge#1"), mill = await middleOfEdge(page, "mill-bridge#1");
  const [x, y] = await pixelOf(page, bridge), before = apart([x, y], await pixelOf(page, mill));
  const fingers = (type, reach) => screen.send("Input.dispatchTouchEvent", { type, touchPoints: reach.map((dx, id) => ({ x: x + dx, y, id })) });

  await fingers("touchStart", [-40, 40]);
  for (const reach of [60, 80, 100, 120]) await fingers("touchMove", [-reach, reach]);
  await fingers("touchEnd", []);
  await painted(page);
  near(apart(await pixelOf(page, bridge), [x, y]), 0, 1);
  near(apart([x, y], await pixelOf(page, mill)) / before, 3, 0.05);
  assert.ok(await page.isHidden("#details"), "a pinch is not a tap");
});

test("the maps of inspect, critical and connect count what their commands do", async (t) => {
  const findings = await legend(await openMap(t, ["inspect", town]));
  assert.equal(findings.Gap, planemsf("inspect", town).gaps);

  const page = await openMap(t, ["critical", town]), closures = await legend(page);
  assert.equal(closures["Cuts off one junction"] + closures["Cuts off several junctions"], planemsf("critical", town).bridges);
  await clickEdge(page, "town-bridge#1");
  assert.equal(await page.evaluate(() => roadMap.replacement.id), "mill-bridge#1");
  await page.click("#show-replacement");
  assert.ok((await pixelOf(page, await middleOfEdge(page, "mill-bridge#1")))[0] > 340);
  const facts = await listed(page, "#facts");
  assert.deepEqual([facts.replacement, facts["extra cost"]], ["Mill Bridge (mill-bridge#1)", "3.34 m"]);

  writeFileSync(inScratch("sites.csv"), "id,lon,lat\nschool,-11.9867,52.0082\nclinic,-11.9702,52.0098\n");
  const sites = await legend(await openMap(t, ["connect", town, inScratch("sites.csv")]));
  assert.deepEqual([sites.Site, sites.Chosen], [2, planemsf("connect", town, inScratch("sites.csv")).edges]);
});

test("the map of critical shows detours, sites and what a flood closed", async (t) => {
  const flood = town.replace(/geojson$/, "flood.geojson"), sites = town.replace(/geojson$/, "sites.csv");
  const args = ["critical", town, "--snap", "2.5", "--detours", "--close", flood, "--sites", sites, "--source", "Hospital"];
  const page = await openMap(t, args), counts = await legend(page);
  assert.deepEqual([counts.Source, counts.Site, counts["Site cut off from the rest"], counts.Closed], [1, 3, 1, 32]);
  assert.equal(counts["Cuts off no site"] + counts["Cuts off sites"], planemsf(...args).bridges + 1, "the bridges, and the road of the only source");
  await clickEdge(page, "viaduct#1");
  assert.equal((await listed(page, "#facts"))["sites cut off"], "1");
  await clickEdge(page, "moor-road#1");
  assert.equal((await listed(page, "#facts")).detour, "2,645.69 m");
  await screenshot(page, "critical");
});

test("markup stays text, and long numbers keep their digits", async (t) => {
  const name = "</script><script>throw 1</script><img src=x><!-- {{script}}", network = networkOf([[name, [[0, 0], [1, 1]], { name, [name]: 2, big: 0 }]]);
  writeFileSync(network, readFileSync(network, "utf8").replace('"big":0', '"big":12345678901234567891'));
  const page = await openMap(t, ["build", network, "--weight", name]);
  await clickEdge(page, `${name}#1`);
  assert.deepEqual(await listed(page, "#properties"), { name, [name]: "2", big: "12345678901234567891" });
  assert.equal((await listed(page, "#totals"))["forest weight"], `2 ${name}`);
  assert.equal(await page.locator("img").count(), 0);
});

const mercator = { crs: { type: "name", properties: { name: "EPSG:3857" } } };
const corners = {
  "far north": [[[15.6, 78.2], [15.7, 78.2], [15.7, 78.22]]],
  "across the antimeridian": [[[179.99, -16.8], [-179.99, -16.8], [-179.99, -16.79]]],
  "around the pole": [[[0, -89.99], [90, -89.99], [180, -89.99]]],
  "in Web Mercator": [[[1600000, 9000000], [1602000, 9000000], [1602000, 9001000]], mercator],
  "in World Mercator": [[[1600000, 5000000], [1602000, 5000000], [1602000, 5001000]], { crs: { type: "name", properties: { name: "EPSG:3395" } } }],
};
for (const [place, [[a, b, c], members]] of Object.entries(corners)) {
  test(`shapes and the scale bar are true ${place}, in the page and in SVG`, async (t) => {
    const network = networkOf([["ab", [a, b]], ["bc", [b, c]]], members), page = await openMap(t, ["build", network]);
    const [pa, pb, pc] = await Promise.all([a, b, c].map((position) => pixelOf(page, position)));
    const [ab, bc] = await page.evaluate(() => ["ab#1", "bc#1"].map((id) => roadMap.shapes.edges.get(id).wire.l));
    const [length, unit] = (await page.textContent("#scale-label")).split(" ");
    const metresToPixel = (length * (unit === "km" ? 1000 : 1)) / (await page.locator("#scale-bar").boundingBox()).width;
    near((apart(pa, pb) * metresToPixel) / ab, 1, 0.007);
    near((apart(pb, pc) * metresToPixel) / bc, 1, 0.007);
    near(apart(await page.evaluate((p) => roadMap.projection.invert(roadMap.projection.line([p])), b), b), 0, 1e-5);

    planemsf("build", network, "-o", inScratch("map.svg"));
    const [, dx, dy] = readFileSync(inScratch("map.svg"), "utf8").match(/l(-?\d+) (-?\d+)/);
    near(Math.atan2(dy, dx), Math.atan2(pb[1] - pa[1], pb[0] - pa[0]), 1e-3);
  });
}

test("a frame strokes only a slice of a large network, and a pan never blanks it", async (t) => {
  const side = 150, row = (i) => Array.from({ length: side }, (_, j) => [1000 + 10 * j, 1000 + 10 * i]);
  const lines = Array.from({ length: side }, (_, i) => [[`r${i}`, row(i)], [`c${i}`, row(i).map(([x, y]) => [y, x])]]).flat();
  const page = await openMap(t, ["build", networkOf(lines)]);
  const { segments, blank } = await page.evaluate(async () => {
    const seen = { segments: [], blank: 0 }, { lineTo } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.lineTo = function (x, y) {
      seen.segments[seen.segments.length - 1]++;
      lineTo.call(this, x, y);
    };
    for (let frame = 0; frame < 20; frame++) {
      seen.segments.push(0);
      roadMap.pan(3, 1);
      await new Promise(requestAnimationFrame);
      if (!roadMap.canvas.getContext("2d").getImageData(400, 400, 20, 20).data.some(Boolean)) seen.blank++;
    }
    return seen;
  });
  await painted(page);
  assert.ok(Math.max(...segments) < 10000 && segments.reduce((a, b) => a + b) > 44700, String(segments));
  assert.equal(blank, 0);
});

test("lengths are in the unit of the crs", async (t) => {
  const network = networkOf([["avenue", [[980000, 190000], [985000, 190000]]]], { crs: { type: "name", properties: { name: "EPSG:2263" } } });
  const page = await openMap(t, ["build", network]);
  await clickEdge(page, "avenue#1");
  assert.deepEqual(await listed(page, "#facts"), { edge: "avenue#1", weight: "5,000 US ft", length: "5,000 US ft" });
  assert.match(await page.textContent("#scale-label"), /^[\d,]+ US ft$/);
});

test("an empty network has a page too", async (t) => {
  const page = await openMap(t, ["build", networkOf([])]);
  await page.click("#zoom-in");
  await painted(page);
  assert.equal((await listed(page, "#totals")).edges, "0");
});
