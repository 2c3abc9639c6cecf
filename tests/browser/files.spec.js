import { expect, test } from "@playwright/test";
import { exportFile, importFile } from "voussoir";
import {
  ask,
  copied,
  enter,
  exported,
  headline,
  openFile,
  readJson,
  savedDocument,
  settled,
  whenSaved,
} from "./common.js";

const PIER =
  "0 SECTION 2 ENTITIES 0 LWPOLYLINE 70 1 10 0 20 0 10 500 20 0 10 500 20 2000 10 0 20 2000 0 MTEXT 0 ENDSEC 0 EOF".replaceAll(
    " ",
    "\n",
  );
const thickness = (page) => page.getByRole("textbox", { name: "Ring thickness" });

test("cells pasted from a spreadsheet become blocks", async ({ page }) => {
  await page.goto("./");
  await settled(page);
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "a\t0\t0\n\t0,5\t0\n\t0,5\t2,5\n\t0\t2,5\nground\t-1\t0\n\t2\t0\n\t0\t-1\n");
    document.body.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await ask(page, "Use these blocks");
  await expect(headline(page)).toHaveText("0.2");
});

test("the package imports and exports", async () => {
  const { document, warnings } = await importFile(PIER, { ground: true, lengthUnit: "mm" });
  expect(warnings.join()).toContain("MTEXT");
  expect((await importFile(PIER, { tidy: true, layers: ["0"] })).document).toEqual(document);
  await expect(importFile(PIER, { skipLayers: ["0"] })).rejects.toThrow("no closed outline");
  expect(await exportFile(document, "report")).toContain("Collapses at 0.25 g");
  expect((await importFile(await exportFile(document, "dxf"))).document.blocks).toHaveLength(2);
});

test("a share link and a saved file reproduce the result elsewhere, and a cut link says so", async ({
  page,
  browser,
}) => {
  await page.goto("./");
  await enter(page, "Span", "15");
  await enter(page, "Voussoirs", "9");
  await enter(page, "Ring thickness", "1.2");
  const [link, saved] = [await copied(page, "Copy link"), await savedDocument(page)];
  const other = await browser.newPage();
  await other.goto(link.slice(0, -20));
  await expect(other.getByRole("alert")).toContainText("cut short");
  await openFile(other, saved);
  await expect(headline(other)).toHaveText("0.1401");
  const third = await browser.newPage();
  await third.goto(link);
  await expect(headline(third)).toHaveText("0.1401");
  expect(await savedDocument(third)).toEqual(saved);
  await Promise.all([other.close(), third.close()]);
});

test("titles and ids with markup or a leading = stay text everywhere", async ({ page, context }) => {
  const [title, markup, formula] = ['</title></script><img src=x onerror="window.hit=1">', "<b>left</b>", "=1+1"];
  const trilith = readJson("examples/trilith.json");
  [trilith.title, trilith.blocks[0].id, trilith.blocks[1].id] = [title, markup, formula];
  await page.goto("./");
  await openFile(page, trilith);
  await expect(page.getByRole("heading", { name: title })).toBeVisible();
  await settled(page);
  await page.locator("summary", { hasText: "Joints" }).click();
  await expect(page.getByRole("cell", { name: markup }).first()).toBeVisible();
  await ask(page, "Projects");
  await expect(page.getByRole("list", { name: "Saved projects" })).toContainText(title);
  await expect(page.locator("img, b")).toHaveCount(0);
  await ask(page, "Close");

  const viewer = await context.newPage();
  for (const [name, texts] of [
    ["SVG", [title]],
    ["Save report", [title, markup, formula]],
  ]) {
    const [text, type] = [String(await exported(page, name)), name === "SVG" ? "image/svg+xml" : "text/html"];
    const parsed = await viewer.evaluate(
      ([text, type]) => {
        const parsed = new DOMParser().parseFromString(text, type);
        return {
          text: parsed.documentElement.textContent,
          intruders: parsed.querySelectorAll("img, b, script, parsererror").length,
        };
      },
      [text, type],
    );
    expect(parsed.intruders).toBe(0);
    for (const words of texts) expect(parsed.text).toContain(words);
  }
  const csv = String(await exported(page, "CSV: Joints"));
  expect(csv).toContain(`"'=1+1"`);
  expect(csv).not.toMatch(/(^|,)"?=/m);
  expect(await copied(page, "Copy embed code")).not.toContain("<img");
});

test("PNG, DXF and the printed report are made", async ({ page }) => {
  await page.addInitScript(() => (window.print = () => (window.top.printed = document.body.textContent)));
  await page.goto("./");
  await settled(page);
  const png = await exported(page, "PNG");
  expect([String(png.subarray(1, 4)), png.readUInt32BE(16)]).toEqual(["PNG", 1600]);
  expect((await importFile(await exported(page, "DXF"))).document.blocks).toHaveLength(26);
  await ask(page, "Save and share");
  await ask(page, "Print report");
  await expect
    .poll(() => page.evaluate(() => window.printed))
    .toMatch(/0\.2839.*Assumptions.*Certificate.*Inputs.*Joints/s);
});

test("work survives a crash, and two tabs on one project both keep theirs", async ({ page, context }) => {
  await page.goto("./");
  await enter(page, "Ring thickness", "0.7");
  await whenSaved(page);
  const second = await context.newPage();
  await second.goto("./");
  await expect(thickness(second)).toHaveValue("0.7");
  await enter(second, "Ring thickness", "0.8");
  await settled(second);
  await whenSaved(second);
  await enter(page, "Ring thickness", "0.9");
  await expect(page.getByText("changed in another tab")).toBeVisible();
  await second.reload();
  await expect(thickness(second)).toHaveValue("0.8");
  await second.close();

  const crashed = page.waitForEvent("crash");
  (await context.newCDPSession(page)).send("Page.crash").catch(() => undefined);
  await crashed;
  const third = await context.newPage();
  await third.goto("./");
  await expect(thickness(third)).toHaveValue("0.9");
  await ask(third, "Projects");
  const projects = third.getByRole("list", { name: "Saved projects" }).getByRole("listitem");
  await projects.last().getByRole("button", { name: "Delete" }).click();
  await expect(projects).toHaveCount(1);
  await ask(third, "Undo the deletion");
  await expect(projects).toHaveCount(2);
  await projects.first().getByRole("button").first().click();
  await expect(thickness(third)).toHaveValue("0.8");
});

test("a full store is reported until it has room again", async ({ page }) => {
  await page.goto("./");
  await page.evaluate(() => {
    window.put = IDBObjectStore.prototype.put;
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await enter(page, "Ring thickness", "0.7");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await page.evaluate(() => void (IDBObjectStore.prototype.put = window.put));
  await enter(page, "Ring thickness", "0.8");
  await whenSaved(page);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a blocked store is reported, and the calculator still works", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("", "SecurityError");
    };
    for (const name of ["indexedDB", "sessionStorage"]) Object.defineProperty(window, name, { get });
  });
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("blocking storage");
  await expect(headline(page)).toHaveText("0.2839");
});
