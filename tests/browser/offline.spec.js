import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import { analyze } from "voussoir";
import { ask, enter, headline, onScreen, pickExample, readJson, settled, whenSaved } from "./common.js";
import { host } from "./host.js";

test.use({ serviceWorkers: "allow" });

const ready = (page) => expect(page.getByText("Ready to work offline")).toBeAttached();

test.describe("on a tablet", () => {
  test.use({ viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true });

  test("a trilith drawn and loaded by touch is still there with no network, and solves again", async ({
    page,
    context,
  }) => {
    const site = await host("/some/sub-path/");
    const strays = [];
    context.on(
      "request",
      (request) => /^http/.test(request.url()) && !request.url().startsWith(site.url) && strays.push(request.url()),
    );
    const touch = await context.newCDPSession(page);
    const press = (name) => page.getByRole("button", { name, exact: true }).tap();
    const drag = async (...points) => {
      await expect(page.locator('.answer[aria-busy="false"]')).toBeAttached();
      const [from, to] = [await onScreen(page, points[0]), await onScreen(page, points[1])];
      for (const [type, ...touchPoints] of [
        ["touchStart", from],
        ["touchMove", { x: from.x + 20, y: from.y }],
        ["touchMove", to],
        ["touchEnd"],
      ])
        await touch.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await page.goto(site.url);
    await press("Projects");
    await press("New drawing");
    // A finger is not exact: the grid and the corners make it so.
    await drag([1.03, 0.04], [1.58, 2.02]);
    await drag([3.42, -0.03], [4.02, 1.97]);
    await drag([1.04, 2.03], [3.98, 2.41]);
    await expect(page.getByText("It needs a live load")).toBeVisible();
    await press("Load");
    await drag([0.2, 2.42], [1.02, 2.38]);
    await expect(page.locator(".sentence")).toContainText("Collapses under");
    const multiplier = await settled(page);
    const drawn = readJson("examples/trilith.json");
    const box = (left, right, bottom, top) => [
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ];
    [box(1, 1.6, 0, 2), box(3.4, 4, 0, 2), box(1, 4, 2, 2.4), box(0, 5, -1, 0)].forEach(
      (polygon, index) => (drawn.blocks[index].polygon = polygon),
    );
    const loads = [{ type: "point", case: "live", at: [1, 2.4], force: [1, 0] }];
    expect(multiplier).toBeCloseTo((await analyze({ ...drawn, joints: { friction: 0.6 }, loads })).multiplier, 2);
    await whenSaved(page);
    await ready(page);

    site.close();
    await context.setOffline(true);
    await page.reload();
    await expect(page.getByRole("heading", { name: "New drawing" })).toBeVisible();
    expect(await settled(page)).toBe(multiplier);
    await press("Edit the drawing");
    await press("Load");
    await drag([2.4, 3.2], [2.4, 2.4]);
    await expect(page.locator(".sentence")).not.toContainText("Collapses under");
    await press("Undo");
    await expect(headline(page)).toHaveText(String(multiplier));

    await press("Masonry cell");
    await expect(page.locator(".sentence")).toContainText("as stiff");
    await page.getByRole("link", { name: "Lessons" }).tap();
    await expect(headline(page)).toHaveCount(3);
    expect(strays).toEqual([]);
  });
});

test("the site can be installed", async ({ page, context }) => {
  await page.goto("./");
  await ready(page);
  const { errors, data } = await (await context.newCDPSession(page)).send("Page.getAppManifest");
  const manifest = JSON.parse(data);
  expect([errors, manifest.display, manifest.start_url]).toEqual([[], "standalone", "./"]);
  for (const { src } of manifest.icons) expect((await page.request.get(src)).ok()).toBe(true);
});

test("an update is taken whole or not at all, by every tab, and keeps the work", async ({ page, context }) => {
  const files = {};
  const site = await host("/", files);
  await page.goto(site.url);
  await enter(page, "Ring thickness", "0.7");
  await ready(page);

  const digest = (text, kind, form) => createHash(kind).update(text).digest(form);
  const old = readFileSync("dist/index.html", "utf8");
  const next = old.replace("<title>", "<title>Next ");
  const swap = (text, ...how) => text.replace(digest(old, ...how), digest(next, ...how));
  const check = () =>
    page.evaluate(async () => {
      const registration = await (await navigator.serviceWorker.ready).update();
      while (registration.installing) await new Promise((done) => setTimeout(done, 100));
      return registration.waiting !== null;
    });
  // Half uploaded: the new list of files is there, but not yet the new page.
  files["sw.js"] = swap(swap(readFileSync("dist/sw.js", "utf8"), "md5", "hex"), "sha256", "base64");
  expect(await check()).toBe(false);
  files["index.html"] = next;
  expect(await check()).toBe(true);
  await expect(page.getByText("A new version is ready")).toBeVisible();
  const second = await context.newPage();
  await second.goto(site.url);
  await ready(second);
  await expect(second).not.toHaveTitle(/Next/);
  await ask(page, "Update");
  for (const tab of [page, second]) await expect(tab).toHaveTitle(/Next/);
  await expect(page.getByRole("textbox", { name: "Ring thickness" })).toHaveValue("0.7");
  site.close();
});

test("the single file solves from file:// with no request, and keeps its work", async ({ page, context }) => {
  const url = pathToFileURL("dist/voussoir.html").href;
  const requests = [];
  context.on("request", (request) => !/^(blob|data):/.test(request.url()) && requests.push(request.url()));
  await page.goto(url);
  await expect(headline(page)).toHaveText("0.2839");
  await pickExample(page, "facade");
  await enter(page, "Width", "700 mm");
  await expect(headline(page)).toHaveText("0.2");
  await whenSaved(page);
  await page.reload();
  await expect(headline(page)).toHaveText("0.2");
  expect(requests).toEqual([url, url]);
});
