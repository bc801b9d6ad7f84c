import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { test } from "node:test";
import { assertReplays, edit, post, shapesOf, shown } from "./editing.js";
import { clickEdge, inScratch, legend, open, screenshot, town, townEdits } from "./harness.js";

/** Starts a server of the town, and returns its address and a way to kill it. */
async function serve(t, args, env = {}) {
  const server = spawn(inScratch("planemsf"), ["serve", town, ...args, "--json"], { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "ignore"] });
  const exited = once(server, "exit"), kill = () => server.kill("SIGKILL") && exited;
  t.after(kill);
  const [line] = await Promise.race([once(createInterface(server.stdout), "line"), exited]);
  return { url: JSON.parse(line).url, kill };
}

/** Returns the dialogs that a page has opened so far. */
function dialogsOf(page) {
  const asked = [];
  page.on("dialog", (dialog) => asked.push(dialog.type()) && dialog.accept());
  return asked;
}

test("a resumed log brings back the list, the redo, and a hazard layer as one step", async (t) => {
  const square = (x, y) => ({ type: "Feature", properties: {}, geometry: { type: "Polygon", coordinates: [[[x, y], [x + 0.003, y], [x + 0.003, y + 0.002], [x, y + 0.002], [x, y]]] } });
  writeFileSync(inScratch("flood.geojson"), JSON.stringify({ type: "FeatureCollection", features: [square(-11.992, 52.0035), square(-11.986, 52.006)] }));
  const log = inScratch("kept.geojsonl"), args = ["--log", log, "--close", inScratch("flood.geojson")];
  const first = await serve(t, args), page = await open(t, first.url), asked = dialogsOf(page);
  await shown(page, "#kept", `Each edit is saved at once, in ${log}`);
  const flooded = await shapesOf(page);
  for (const id of ["coast-road#1", "west-road#1"]) {
    await clickEdge(page, id);
    await edit(page, () => page.click("#close-edge"));
  }
  for (const button of ["#undo", "#undo", "#redo"]) await edit(page, () => page.click(button));
  const list = await page.innerText("#edit-list");
  assert.equal(await page.locator("#save-edits.unsaved").count(), 0);
  await screenshot(page, "editor-log");

  await first.kill();
  await serve(t, [...args, "--addr", new URL(first.url).host]);
  await page.reload();
  await shown(page, "#edit-count", "Edits (2)");
  assert.deepEqual([await page.innerText("#edit-list"), asked], [list, []]);
  assert.match(await edit(page, () => page.click("#redo")), /^Redid “Close West Road \(west-road#1\)”/);
  for (let left = 2; left > 0; left--) await edit(page, () => page.click("#undo"));
  assert.match(await edit(page, () => page.click("#undo")), /^Took back “Close the areas of flood.geojson”/);
  assert.equal((await legend(page)).Closed, undefined);
  await edit(page, () => page.click("#redo"));
  assert.deepEqual(await shapesOf(page), flooded);
  await assertReplays(t, page, town);
});

test("a tab from an earlier run is told why it gets no download", async (t) => {
  const first = await serve(t, ["--log", inScratch("first.geojsonl")]), page = await open(t, first.url), downloads = [];
  page.on("download", (file) => downloads.push(file.url()));
  await post(page, { op: "delete", id: "town-bridge" });
  await shown(page, "#edit-count", "Edits (1)");
  await page.evaluate(() => Object.defineProperty(document, "hidden", { value: true })); // so that no poll speaks first
  await first.kill();
  await serve(t, ["--log", inScratch("second.geojsonl"), "--addr", new URL(first.url).host]);
  for (const link of ["#save-edits", "#save-forest"]) {
    assert.match(await edit(page, () => page.click(link)), /^This page is from an earlier run of the server.* Its edits are in .*first\.geojsonl/);
    assert.equal((await fetch(await page.$eval(link, (a) => a.href))).status, 409);
  }
  assert.deepEqual(downloads, []);
});

test("with nowhere to keep a log, the page asks before unsaved edits are left", async (t) => {
  const { url } = await serve(t, ["--edits", townEdits], { XDG_STATE_HOME: town, TMPDIR: town }), page = await open(t, url), asked = dialogsOf(page);
  await edit(page, () => page.click("#undo"));
  await page.reload();
  assert.deepEqual(asked, ["beforeunload"]);

  await shown(page, "#kept", "Not saved yet: 1 edit.");
  assert.equal((await assertReplays(t, page, town)).edits, 5, "four edits of the file, and the undo");
  await page.waitForSelector("#save-edits:not(.unsaved)");
  await page.reload();
  assert.equal(asked.length, 1);
});
