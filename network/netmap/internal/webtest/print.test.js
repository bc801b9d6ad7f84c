import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { post } from "./editing.js";
import { colourAt, inScratch, networkOf, openEditor, openMap, town } from "./harness.js";

const NAVY = 0x17456b, BLACK = 0;

/** Reads Chromium's PDF, and returns its number of sheets, and the largest picture on the first with the size of its pixels in points. */
function printedMap(pdf) {
  const text = pdf.toString("latin1"), saved = [], pictures = [];
  const objectOf = (number) => {
    const start = text.indexOf(`\n${number} 0 obj`), end = text.indexOf("stream\n", start) + 7;
    return { head: text.slice(start, end), bytes: inflateSync(pdf.subarray(end, text.indexOf("\nendstream", end))) };
  };
  const sheets = Array.from(text.matchAll(/\/Contents (\d+) 0 R/g), ([, number]) => number);
  let scale = [1, 1];
  for (const line of objectOf(sheets[0]).bytes.toString("latin1").split("\n")) {
    const words = line.split(" "), operator = words.pop();
    if (operator === "q") saved.push(scale);
    if (operator === "Q") scale = saved.pop();
    if (operator === "cm") scale = [Math.abs(scale[0] * words[0]), Math.abs(scale[1] * words[3])];
    if (operator === "Do") pictures.push({ ...objectOf(words[0].slice(2)), scale });
  }
  const { head, bytes, scale: size } = pictures.sort((a, b) => b.bytes.length - a.bytes.length)[0];
  const [width, height] = ["Width", "Height"].map((key) => Number(head.match(`/${key} (\\d+)`)[1])), opacity = objectOf(head.match(/SMask (\d+)/)[1]).bytes;
  const pixelsOf = (colour) => Array.from(opacity.keys()).filter((i) => opacity[i] === 255 && bytes.readUIntBE(3 * i, 3) === colour).map((i) => [i % width, Math.floor(i / width)]);
  return { sheets: sheets.length, size, pixel: [size[0] / width, size[1] / height], pixelsOf };
}

/** Returns how far some pixels reach along an axis, less the width of their stroke. */
const spanOf = (pixels, axis, stroke) => pixels.reduce((most, at) => Math.max(most, at[axis]), 0) - pixels.reduce((least, at) => Math.min(least, at[axis]), Infinity) - stroke;

/** Lays a page out as for printing, and returns its text, the buttons in sight, and the parts that hide some of their content. */
async function asPrinted(page) {
  await page.evaluate(() => dispatchEvent(new Event("beforeprint")));
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: "print" });
  return page.evaluate(() => ({
    text: document.body.innerText,
    buttons: [...document.querySelectorAll("button:not(.entries *, #edit-list *, thead *, #pins), input, .button")].filter((each) => each.checkVisibility()).map((each) => each.id),
    clipped: [...document.querySelectorAll("html, body, body *")].filter((each) => each.clientWidth > 0 && each.scrollWidth > each.clientWidth + 1
      || each !== document.documentElement && getComputedStyle(each).overflowY !== "visible" && each.scrollHeight > each.clientHeight + 1).map((each) => each.id || each.tagName),
  }));
}

for (const viewport of [{ width: 1500, height: 600 }, { width: 360, height: 700 }]) {
  test(`on any paper, what a screen ${viewport.width} wide shows keeps its proportions and a true scale bar`, async (t) => {
    const page = await openMap(t, ["build", networkOf([["corner", [[1000, 1300], [1000, 1000], [1400, 1000]]]])], { viewport });
    await page.click("#zoom-out");
    const { shown, scale } = await page.evaluate(() => ({ shown: roadMap.view.width / roadMap.view.scale, scale: roadMap.view.scale }));
    await page.evaluate(() => addEventListener("beforeprint", () => (globalThis.printedLength = parseFloat(document.getElementById("scale-label").textContent))));
    for (const paper of ["A4", "Letter"].flatMap((format) => [{ format }, { format, landscape: true }])) {
      const { size, pixel, pixelsOf } = printedMap(await page.pdf(paper)), road = pixelsOf(NAVY);
      const unit = (spanOf(road, 0, 7) * pixel[0]) / 400, length = await page.evaluate(() => globalThis.printedLength);
      const measures = { height: (spanOf(road, 1, 7) * pixel[1]) / 300, bar: (spanOf(pixelsOf(BLACK), 0, 3) * pixel[0]) / length, frame: size[0] / shown };
      for (const [what, ratio] of Object.entries(measures)) {
        assert.ok(Math.abs(ratio / unit - 1) < 0.01, `on ${JSON.stringify(paper)} the ${what} is ${ratio / unit} of what is true`);
      }
      assert.ok(size[0] > 300 && 72 / pixel[0] > 200, "it is large and sharp");
    }
    assert.equal(await colourAt(page, [1200, 1000]), "#17456b");
    assert.equal(await page.evaluate(() => roadMap.view.scale), scale, "the screen is as it was");
  });
}

test("a large network is printed whole, even before the screen has it", async (t) => {
  const lines = Array.from({ length: 100 }, (_, i) => [`r${i}`, Array.from({ length: 400 }, (_, j) => [1000 + 5 * j, 1000 + 20 * i])]);
  const page = await openMap(t, ["build", networkOf(lines)]);
  await page.evaluate(() => roadMap.zoom(0.9));
  const rows = new Set(printedMap(await page.pdf()).pixelsOf(NAVY).map(([, y]) => y));
  assert.equal([...rows].filter((y) => !rows.has(y - 1)).length, lines.length);
});

test("a printed page has all of its panel and table, and no buttons", async (t) => {
  const rows = Array.from({ length: 1100 }, (_, i) => `plan ${i},"LINESTRING(-11.982274 52.005517,-11.98 ${52.006 + i / 1e6})"`);
  writeFileSync(inScratch("plans.csv"), `id,WKT\n${rows.join("\n")}\n`);
  const sites = ["--sites", town.replace(/geojson$/, "homes.csv"), "--sources", town.replace(/geojson$/, "clinics.csv"), "--demand", "people"];
  for (const [name, opening, last] of [
    ["compare", () => openMap(t, ["compare", town, "--each", inScratch("plans.csv"), ...sites]), /^(?=.*plan 0\b)(?=.*plan 1099)/s],
    ["critical", () => openMap(t, ["critical", town, ...sites]), /Coast Road/],
    ["editor", async () => {
      const page = await openEditor(t, town, ...sites);
      await post(page, { op: "delete", id: "mill-bridge" });
      await page.locator("#edit-list button").first().waitFor();
      await page.locator("#access-news:not(:empty)").waitFor();
      return page;
    }, /Mill Bridge/],
  ]) {
    const page = await opening(), open = await page.locator("details[open]").count();
    const parts = await page.locator("h1, #legend span, #totals > *, #warning-list li, #term-list dd, .entries span").allTextContents();
    const pdf = await page.pdf({ format: "A4", path: process.env.SCREENSHOTS && join(process.env.SCREENSHOTS, `${name}.pdf`) });
    assert.ok(printedMap(pdf).sheets > (name === "compare" ? 15 : 0), "it flows on over sheets");
    assert.equal(await page.locator("details[open]").count(), open, "what was folded is so again");
    const { text, buttons, clipped } = await asPrinted(page);
    assert.deepEqual({ buttons, clipped, missing: parts.filter((part) => !text.includes(part.trim())) }, { buttons: [], clipped: [], missing: [] }, name);
    assert.match(text, last);
    assert.equal(await page.isVisible("#pins"), name === "critical", "the legend says what the numbers on the map are");
    assert.ok(!(await page.isVisible("#kept")), "the path of the log stays off the paper");
  }
});
