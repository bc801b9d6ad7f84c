// A saved page must say all that the command's text does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { clickEdge, colourAt, inScratch, legend, listed, networkOf, open, openMap, painted, planemsf, screenshot, town, townEdits } from "./harness.js";

const beside = (name) => town.replace(/geojson$/, name);
const [homes, clinics, flood] = ["homes.csv", "clinics.csv", "flood.geojson"].map(beside), people = ["--snap", "2.5", "--demand", "people"];
const texts = (page, selector) => page.locator(selector).allTextContents();
const written = (name, text) => (writeFileSync(inScratch(name), text), inScratch(name));
const grid = (side) => Array.from({ length: side }, (_, i) => Array.from({ length: side }, (_, j) => [1000 + 10 * j + ((i * j) % 7), 1000 + 10 * i]));
const gridLines = (side) => grid(side).flatMap((row, i, rows) => [[`r${i}`, row], [`c${i}`, rows.map((other) => other[i])]]);

/** Runs a command that may fail and yet writes a page, and returns the page with what was printed. */
async function openWithText(t, args, options) {
  const { stdout, stderr } = spawnSync(inScratch("planemsf"), [...args, "-o", inScratch("map.html")], { encoding: "utf8" });
  return { stdout, stderr, page: await open(t, pathToFileURL(inScratch("map.html")).href, options) };
}

/** Reports whether the selected shape is on the screen. */
const selectionIsInView = (page) => page.evaluate(() => {
  const { left, right, bottom, top } = roadMap.view.box(), shape = roadMap.selected;
  return shape.left >= left && shape.right <= right && shape.bottom >= bottom && shape.top <= top;
});

const commands = {
  build: ["build", town],
  apply: ["apply", town, townEdits],
  inspect: ["inspect", town, "--close", flood],
  critical: ["critical", town, "--detours"],
  "critical with sites": ["critical", town, "--sites", homes, "--sources", clinics, ...people, "--extra-travel", "--close", flood],
  access: ["access", town, homes, "--sources", clinics, ...people, "--within", "900", "--max-distance", "60"],
  "access in a flood": ["access", town, homes, "--sources", clinics, ...people, "--close", flood],
  "connect to sources": ["connect", town, homes, "--sources", clinics, ...people, "--service-rate", "1", "--protect", "people>1000"],
  "connect in phases": ["connect", town, homes, "--sources", clinics, ...people, "--budget", "900,2500"],
  "connect by repairs": ["connect", town, homes, "--sources", clinics, ...people, "--close", flood, "--repair"],
};
for (const [name, args] of Object.entries(commands)) {
  test(`the page of ${name} has each list, remedy and warning of the text, and explains each term`, async (t) => {
    const { page, stdout, stderr } = await openWithText(t, args), panel = await page.textContent("#panel");
    const figures = await page.$$eval(".ranked li > *", (lines) => lines.map((line) => `${line.children[2].textContent.replace("phase ", "")}  ${line.children[1].textContent}`.trim()));
    const printed = name === "apply" ? stdout.split("\nedits ")[0].replace(/^\d+/gm, "") : stdout.slice(0, stdout.lastIndexOf("\n\n") + 1);
    for (const line of printed.split("\n").filter((each) => each && !/^ +and [\d,]+ more$/.test(each))) {
      assert.ok(line.startsWith("  ") ? figures.includes(line.trim()) : panel.includes(line.replace(/:$/, "")), line);
    }
    const warnings = stderr.split("\n").filter(Boolean).map((line) => line.replace(/^planemsf: \w+: /, "").replaceAll(town.replace("town.geojson", ""), ""));
    assert.deepEqual(await texts(page, "#warning-list li"), warnings);
    assert.ok(!readFileSync(inScratch("map.html"), "utf8").includes(town), "a mailed page tells of no folder");
    await screenshot(page, `answer-${name.replaceAll(" ", "-")}`);

    const unplaced = await texts(page, ".ranked li > div");
    assert.deepEqual(unplaced.filter((text) => !/connected: |serves .* under the best/.test(text)), []);
    for (const button of await page.locator(".ranked li:nth-child(-n+2) button").all()) {
      await button.click();
      const [text, id] = [await button.textContent(), await page.evaluate(() => roadMap.selected.wire.f ?? roadMap.selected.wire.name ?? roadMap.selected.wire.facts[1])];
      assert.ok(text.includes(id), `${text} leads to ${id}`);
      assert.ok(await selectionIsInView(page), text);
    }
    const unexplained = await page.evaluate(() => {
      const labels = new Set();
      for (const shape of roadMap.shapes.layers.flatMap((layer) => [...layer.shapes].filter((_, i) => i % 20 === 0))) {
        roadMap.select(shape);
        for (const label of document.querySelectorAll(":is(#totals, #facts) dt:not([title])")) labels.add(label.textContent);
      }
      return [...labels];
    });
    assert.deepEqual(unexplained, []);
  });
}

const homesOnly = ["--sites", homes, ...people];
const grove = () => written("grove.csv", `id,x,y,people\n${grid(34).flat().filter((_, i) => i % 37 === 0).map(([x, y], i) => `s${i},${x + 3},${y + 2},${i}`).join("\n")}\n`);

test("a packed page has the shapes and facts of its file of results", async (t) => {
  const args = ["connect", networkOf(gridLines(34)), grove(), "--source", "s0", "--demand", "people"], page = await openMap(t, args);
  planemsf(...args, "-o", inScratch("chosen.geojson"));
  const wanted = JSON.parse(readFileSync(inScratch("chosen.geojson"), "utf8")).features.map(({ properties, geometry }) => [properties.msf_edge, `${properties.msf_load} people`, geometry.coordinates.flat().map(Math.round)]);
  const got = await page.evaluate(() => roadMap.given.filter(({ id, wire }) => id && wire.facts.includes("load")).map(({ id, wire: { facts }, positions }) => [id, facts[facts.indexOf("load") + 1], Array.from(positions, Math.round)]));
  assert.deepEqual(got, wanted);
});

const closures = {
  "by length": ["--detours"],
  "in minutes": ["--detours", "--speed", "highway", "--speeds", "primary=60,residential=20,*=35"],
  "by weight": ["--detours", "--rate", "highway", "--rates", "primary=3,residential=0,*=1", "--by-weight"],
  "with no source": ["--detours", ...homesOnly],
  "with clinics in a flood": ["--detours", ...homesOnly, "--sources", clinics, "--close", flood],
  "with one source": ["--detours", "--sites", beside("sites.csv"), "--source", "Hospital", "--edits", townEdits],
  "with roads as sources": ["--detours", ...homesOnly, "--source-roads", "bridge", "--close", flood],
};
for (const [name, flags] of Object.entries(closures)) {
  test(`a click on any edge tells what critical does, ${name}`, async (t) => {
    const page = await openMap(t, ["critical", town, ...flags]);
    const answers = await page.evaluate(async () => {
      const all = [];
      for (const edge of roadMap.shapes.edges.values()) {
        roadMap.select(edge);
        await null;
        while (!document.getElementById("what-if")) await new Promise(requestAnimationFrame);
        const { facts } = edge.wire, named = Object.fromEntries(facts.flatMap((label, i) => (i % 2 ? [] : [[label, facts[i + 1]]])));
        all.push({ id: edge.id, text: document.getElementById("what-if").textContent, facts: named });
      }
      return all;
    });
    const number = (text = "0") => parseFloat(text.replaceAll(",", "")) * (text.endsWith("km") ? 1000 : 1), seen = new Set();
    for (const { id, text, facts } of answers) {
      const [, detour] = text.match(/would be (.*) in place of/) ?? [], [, demand, sites] = text.match(/(?:([\d,]+) people in )?(\d+) sites?/) ?? [];
      assert.deepEqual([number(sites), number(demand)], [number(facts["sites cut off"]), number(facts["demand cut off"])], `${id}: ${text}`);
      if (detour) assert.ok(Math.abs(number(detour) - number(facts.detour)) <= (detour.endsWith("km") ? 5.01 : 0.011), `${id}: ${text}`);
      assert.equal(text.includes("no way round"), "junctions cut off" in facts && !text.includes("only source"), `${id}: ${text}`);
      if (!flags.includes("--sites") && !detour && facts["junctions cut off"]) assert.ok(text.includes(` ${facts["junctions cut off"]} junction`), `${id}: ${text}`);
      seen.add(detour ? "detour" : sites ? "sites" : "other");
    }
    assert.deepEqual([seen.has("detour"), seen.has("sites")], [true, flags.includes("--sites")]);
  });
}

test("a packed page has the weights that are zero", async (t) => {
  const page = await openMap(t, ["build", networkOf(gridLines(34).map(([id, points]) => [id, points, { laid: id === "r0" }])), "--existing", "laid"]);
  await page.evaluate(() => roadMap.select(roadMap.shapes.edges.get("r0#1")));
  assert.equal((await listed(page, "#facts")).weight, "0 units");
  assert.equal((await listed(page, "#totals"))["already built"], "33 edges, 330 units");
});

test("a plan's entry leads to the work, and a click says which roads it takes for open", async (t) => {
  const repairs = await openMap(t, ["connect", town, homes, ...people, "--source-roads", "highway=primary", "--close", flood, "--repair"]);
  await repairs.click(".ranked li button");
  assert.equal(await repairs.textContent("#status"), "Reopened");
  await clickEdge(repairs, "castle-wall#2");
  assert.match(await repairs.textContent("#what-if"), /^Before any road is reopened: If it closed/);

  const network = networkOf([["ab", [[1000, 1000], [1100, 1000]]], ["round", [[1000, 1000], [1000, 1050], [1100, 1050], [1100, 1000]]]]);
  const plan = await openMap(t, ["connect", network, written("pair.csv", "id,x,y\np,1030,999\nq,1070,999\n")]);
  await clickEdge(plan, "ab#1");
  assert.equal((await listed(plan, "#facts")).length, "40 units");
  assert.match(await plan.textContent("#what-if"), /^Over all roads, chosen or not: If the whole edge closed, .* 200 units in place of 100 units/);
});

test("a comparison names no folder, and leaves room for its map on a phone", async (t) => {
  const bad = written("bad.csv", "id,op\nnowhere,delete\n"), args = ["compare", town, beside("bypass.geojsonl"), bad, inScratch("missing.csv"), "--keep-going"];
  const { page } = await openWithText(t, args, { viewport: { width: 360, height: 700 } });
  assert.ok(!readFileSync(inScratch("map.html"), "utf8").includes(inScratch("")));
  assert.deepEqual(await texts(page, "#scenario li"), ["Refused: 2 of 3 scenarios"]);
  assert.equal((await listed(page, "#picked-values")).closed, "1 edge");
  await page.evaluate(() => roadMap.select(roadMap.shapes.edges.get("high-street#1")));
  assert.match(await page.textContent("#what-if"), /^With no scenario: /);
  assert.ok((await page.locator("#map").boundingBox()).height > 200);
  await screenshot(page, "compare-phone");
  await page.click("#dismiss");
  await page.click("#table-body label:has-text('bad')");
  assert.match(await page.textContent("#picked-remark"), /^bad.csv: .*"nowhere"/);
});

test("a click draws the detour, which goes by node ids and not by positions", async (t) => {
  const link = (id, from, to, points) => [id, points.map(([x, y]) => [1000 + x, 1000 + y]), { from, to }];
  const network = networkOf([
    link("ab", "a", "b", [[0, 0], [100, 0]]), link("stub", "a", "elsewhere", [[0, 0], [50, 20], [100, 0]]),
    link("ac", "a", "c", [[0, 0], [0, -50], [40, -50]]), link("cb", "c", "b", [[60, -50], [100, -50], [100, 0]]),
  ]);
  const page = await openMap(t, ["build", network, "--nodes", "from,to"]), nextTo = [1020, 950.45];
  await clickEdge(page, "ab#1");
  assert.match(await page.textContent("#what-if"), /detour \(blue\) would be 180 units in place of 100 units/);
  assert.equal(await colourAt(page, nextTo), "#8fd0f5");
  await page.keyboard.press("Escape");
  assert.notEqual(await colourAt(page, nextTo), "#8fd0f5");
});

test("a click shades and names who would be cut off", async (t) => {
  const network = networkOf([["west", [[1000, 1000], [1100, 1000]]], ["ford", [[1100, 1000], [1200, 1000]]], ["east", [[1200, 1000], [1300, 1000]]]]);
  const sites = written("sites.csv", "id,name,x,y,people\nc,Clinic,1010,1005,0\nn,Near,1050,1005,9\nf,<b>Far</b>,1250,1005,300\ng,Farther,1290,1005,400\n");
  const page = await openMap(t, ["access", network, sites, "--source", "c", "--demand", "people"]);
  await clickEdge(page, "ford#1");
  assert.match(await page.textContent("#what-if"), /cuts off 700 people in 2 sites from every source, with 2 junctions/);
  assert.deepEqual(await texts(page, "#actions li"), ["1Farther (g)400 people", "2<b>Far</b> (f)300 people"]);
  assert.deepEqual([await colourAt(page, [1225, 997.8]), await colourAt(page, [1075, 997.8])], ["#f7bfa3", "#000000"]);
  await screenshot(page, "cut-off");
});

test("a negative weight gives no false detour", async (t) => {
  const road = (id, a, b, cost) => [id, [a, b], { cost }], [a, b, c] = [[1000, 1000], [1100, 1000], [1000, 1100]];
  const page = await openMap(t, ["critical", networkOf([road("ab", a, b, 1), road("bc", b, c, -2), road("ca", c, a, 5)]), "--weight", "cost", "--allow-negative", "--by-weight"]);
  await clickEdge(page, "ab#1");
  assert.match(await page.textContent("#what-if"), /no shortest one, since some weight is negative/);
});

test("a page names its scenario, and draws what that closed and built", async (t) => {
  for (const args of [["inspect", town], ["critical", town], ["access", town, homes, "--sources", clinics], ["connect", town, homes]]) {
    const page = await openMap(t, [...args, "--edits", beside("bypass.geojsonl"), "--close", flood, "--close-where", "!bridge"]), counts = await legend(page);
    assert.deepEqual(await texts(page, "#scenario li"), ["After the edits of town.bypass.geojsonl", `With ${counts.Closed - 1} edges closed by town.flood.geojson, where !bridge`], "the edits delete one more");
    assert.ok(counts["New road of the scenario"] > 0);
  }
});

test("apply lists each edit even if quiet, says which were refused, and calls no cut a saving", async (t) => {
  const edits = written("edits.csv", "id,op,weight\nhigh-street,reweight,5\nnowhere,delete,\ntown-bridge,delete,\nquarry-road#1,delete,\n");
  const { page } = await openWithText(t, ["apply", town, edits, "--keep-going", "-q"]), [refused, ...lines] = await texts(page, ".entries span");
  assert.deepEqual(await texts(page, "#scenario li"), ["After 3 edits of edits.csv", "Refused: 1 more edit"]);
  assert.match(refused, /^edit 2, line 3: .*"nowhere"/);
  assert.deepEqual(lines.map((line) => line.split(/[ :]/)[0]), ["reweight", "refused", "delete", "delete"]);
  assert.match(lines[0], /: 2[\d,.]+ \(-[\d,.]+\)/);
  assert.deepEqual(lines.map((line) => line.includes("no saving")), [false, false, false, true]);
  await screenshot(page, "refused");
});

test("an entry tells a deleted road from a later one with its id", async (t) => {
  const again = { op: "insert", id: "town-bridge", geometry: { type: "LineString", coordinates: [[-11.989956, 52.005627], [-11.989815, 52.004692]] } };
  const page = await openMap(t, ["apply", town, written("again.jsonl", `{"op":"delete","id":"town-bridge"}\n${JSON.stringify(again)}\n`)]), found = [];
  for (const button of await page.locator(".ranked li button").all()) {
    await button.click();
    found.push(await page.evaluate(() => [roadMap.selected.id, Boolean(roadMap.selected.wire.gone)]));
  }
  assert.deepEqual(found, [["town-bridge#1", true], ["town-bridge#1", false]]);
});

test("the worst closures of a city stand out, and their list leads", async (t) => {
  const network = networkOf(gridLines(34)), page = await openMap(t, ["critical", network, "--detours", "--top", "12"]);
  assert.match(await page.textContent(".ranked h2"), /longest detours/);
  assert.equal((await legend(page))["Heads the ranking"], 5);
  assert.equal(await page.locator(".pinned li").count(), 12);
  assert.equal(await page.textContent("#pins"), "1Closures with the longest detours");
  const pin = await page.evaluate(() => {
    const { xy } = roadMap.given[roadMap.scene.lists[0].entries[0].shapes[0]], [x, y] = roadMap.view.toPixel([(xy[0] + xy[2]) / 2, (xy[1] + xy[3]) / 2]);
    const isUpright = Math.abs(xy[3] - xy[1]) > Math.abs(xy[2] - xy[0]);
    return [...roadMap.canvas.getContext("2d").getImageData(x - 7 + (isUpright ? 24 : 0), y - (isUpright ? 0 : 24), 1, 1).data];
  });
  assert.deepEqual(pin, [0x1b, 0x25, 0x30, 255]);
  await page.click(".pinned .link");
  assert.equal(await page.locator(".pinned li").count(), 62);
  await page.click(".pinned li:last-child button");
  assert.match(await page.textContent("#what-if"), /detour/, "a packed page has its graph too");
});

test("many gaps do not hide the lines, and near misses and conflicts are drawn", async (t) => {
  const pipes = Array.from({ length: 150 }, (_, i) => [`p${i}`, [[1000 + 10 * i, 1000], [1008 + 10 * i, 1000]]]);
  const page = await openMap(t, ["inspect", networkOf(pipes)]);
  assert.equal((await legend(page)).Gap, planemsf("inspect", inScratch("network.geojson")).gaps);
  assert.ok(await page.evaluate(() => {
    const order = roadMap.shapes.layers.filter((layer) => layer.shapes.size > 0).map((layer) => layer.style.label);
    return order.indexOf("Gap") < order.indexOf("Other components");
  }));
  assert.match(await page.textContent(".ranked"), /^Recommended .*: --(snap|tolerance) /);

  const link = (id, from, to, ...points) => [id, points, { from_node: from, to_node: to }];
  const faulty = networkOf([
    link("a", 1, 2, [1000, 1000], [1100, 1000]), link("b", 2, 3, [1100, 1000], [1100, 1100]), link("c", 3, 1, [1100, 1100], [1000, 1000]),
    link("d", 2, 4, [1100.001, 1000], [1200, 1000]), link("e", 2, 5, [1100.001, 1000], [1200, 900]), link("f", 4, 5, [1200, 1000], [1200, 900]),
  ]);
  const found = planemsf("inspect", faulty), counts = await legend(await openMap(t, ["inspect", faulty]));
  assert.ok(found.near_misses > 0 && found.conflicts > 0, JSON.stringify(found));
  assert.deepEqual([counts["Junctions that nearly coincide"], counts["Conflict with ids or levels"]], [found.near_misses, found.conflicts]);
});

test("lists work by keyboard, and stay in place", async (t) => {
  const page = await openMap(t, ["critical", town]), ids = (await texts(page, ".pinned li span")).map((text) => text.match(/[\w-]+#\d+/)[0]);
  await page.focus(".pinned li button");
  for (const [key, at] of [["ArrowDown", 1], ["End", ids.length - 1], ["ArrowUp", ids.length - 2], ["Home", 0]]) {
    await page.keyboard.press(key);
    await page.keyboard.press("Enter");
    assert.equal((await listed(page, "#facts")).edge, ids[at]);
    assert.equal(await page.locator("[aria-current] > :focus").count(), 1);
  }
});

test("lists and terms work on a phone", async (t) => {
  const page = await openMap(t, commands["access in a flood"], { viewport: { width: 360, height: 700 }, hasTouch: true });
  await page.tap("#totals dt:has-text('mean travel')");
  assert.match(await page.textContent(".meaning"), /average travel/);
  await page.tap(".ranked li button");
  await painted(page);
  const [entry, details, map] = await Promise.all(["[aria-current]", "#details", "#map"].map((selector) => page.locator(selector).boundingBox()));
  assert.ok(map.height > 200 && entry.height >= 40 && entry.y >= map.y + map.height && entry.y + entry.height <= details.y + 1, JSON.stringify([entry, details, map]));
  assert.ok(await selectionIsInView(page));
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
  assert.ok((await texts(page, "#term-list dt")).includes("cut off"));
  await screenshot(page, "phone");
});

test("a page says that it is loading until it is painted, or that it is damaged", async (t) => {
  const page = await openMap(t, ["build", networkOf(gridLines(34))]), html = readFileSync(inScratch("map.html"), "utf8");
  await page.waitForSelector("#loading", { state: "detached" });
  const other = await page.context().newPage();
  await other.goto(pathToFileURL(written("half.html", html.slice(0, html.indexOf('"packed"')))).href);
  assert.ok(await other.isVisible("text=Loading the map"));
  await other.goto(pathToFileURL(written("damaged.html", html.replace(/"packed":"..../, '"packed":"AAAA'))).href);
  await other.waitForSelector("text=The map cannot be shown");
});
