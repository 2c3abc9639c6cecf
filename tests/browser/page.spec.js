import { expect, test } from "@playwright/test";
import { enter, headline, largeWall, openFile, pickExample, picture, pixels, readJson, settled } from "./common.js";

test.use({ serviceWorkers: "allow" });

const THRUST = [0xb8, 0x32, 0x17];
const STONE = [0xe9, 0xdf, 0xca];

test("opens on a solved arch, and a new thickness gives the new number and mechanism", async ({ page }) => {
  await page.goto("./");
  await expect(page.locator(".sentence")).toHaveText(
    "Collapses at 0.284 g sideways to the right or to the left, by four hinges.",
  );
  // Di Mare's arch, for which a separate linear programme gives 0.14009.
  await enter(page, "Span", "15");
  await enter(page, "Voussoirs", "9");
  await enter(page, "Ring thickness", "1,2");
  await expect(headline(page)).toHaveText("0.1401");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Hinge");
  expect(await pixels(page, THRUST)).toBeGreaterThan(500);
  expect(await pixels(page, STONE)).toBeGreaterThan(10_000);
  const before = await picture(page);
  await expect.poll(() => picture(page)).not.toBe(before);

  await page.getByRole("slider", { name: "Ring thickness" }).fill("0.3");
  await expect(headline(page)).toHaveText("Unstable");
});

test("a joint shows its forces when selected, and the view pans, zooms and fits", async ({ page }) => {
  await page.goto("./");
  await pickExample(page, "facade");
  await expect(headline(page)).toHaveText("0.1429");
  await page.getByRole("button", { name: "Pause" }).click();
  const fitted = await picture(page);
  const { x, y, width, height } = await page.locator("canvas").boundingBox();
  await page.mouse.click(x + width / 2, y + height - 50);
  await expect(page.getByRole("status", { name: "Selected joint" })).toContainText(
    /hinge.*Compression \(kN\)\s*35\s*Shear \(kN\)\s*5/s,
  );
  await page.keyboard.press("Escape");
  for (const gesture of [() => page.mouse.wheel(0, -300), () => page.locator("canvas").dragTo(page.locator("h1"))]) {
    await gesture();
    await expect.poll(() => picture(page)).not.toBe(fitted);
    await page.getByRole("button", { name: "Fit" }).click();
    await expect.poll(() => picture(page)).toBe(fitted);
    await page.locator("canvas").hover();
  }
});

test("bad input hides the old number, names the key and keeps what was typed", async ({ page }) => {
  await page.goto("./");
  await settled(page);
  await enter(page, "Ring thickness", "thick");
  await expect(page.getByRole("alert")).toContainText("template.thickness: must be a finite number");
  await expect(page.locator(".headline")).toHaveCount(0);
  await expect(page.getByRole("textbox", { name: "Ring thickness" })).toHaveValue("thick");
  await enter(page, "Ring thickness", "0.6");
  await expect(headline(page)).toHaveText("0.2839");
});

test("opens a file, and a bad one loses nothing", async ({ page }) => {
  await page.goto("./");
  await openFile(page, readJson("tests/cases/arch-9.json"));
  await expect(headline(page)).toHaveText("0.142");
  await openFile(page, { version: 1, bloks: [] });
  await expect(page.getByRole("alert")).toContainText("Did you mean `blocks`?");
  await expect(headline(page)).toHaveText("0.142");
});

test("the second view does the cell", async ({ page }) => {
  await page.goto("./");
  await page.getByRole("button", { name: "Masonry cell" }).click();
  await pickExample(page, "luciano-sacco-cell");
  await page.getByText("Stiffness matrix").click();
  const entry = page.getByRole("region", { name: "Stiffness matrix" }).getByRole("cell").nth(1);
  await expect.poll(async () => Math.abs((await entry.textContent()) / 8942 - 1)).toBeLessThan(0.005);
  await page.getByRole("button", { name: "Shear" }).click();
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("σxy");
});

test("long work shows progress and can be stopped", async ({ page }) => {
  await page.goto("./");
  await openFile(page, { ...largeWall, template: { ...largeWall.template, length: 150, height: 75 } });
  await expect(page.getByRole("progressbar", { name: "Checking the dead load" })).toBeVisible();
  await page.getByRole("button", { name: "Stop" }).click();
  await expect(page.getByRole("alert")).toContainText("Stopped");
  await pickExample(page, "facade");
  await expect(headline(page)).toHaveText("0.1429");
});

test("a trap restarts the worker and loses no input", async ({ page }) => {
  await page.goto("./");
  await settled(page);
  // The starter's worker ends once the full module's is ready.
  await expect(page.getByText("Ready to work offline")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(1);
  // Make the next call into wasm end as a trap does.
  await page.workers()[0].evaluate(() => {
    TextDecoder.prototype.decode = () => {
      throw new WebAssembly.RuntimeError("unreachable");
    };
  });
  await enter(page, "Ring thickness", "0.7");
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await expect(page.getByRole("textbox", { name: "Ring thickness" })).toHaveValue("0.7");
  await page.getByRole("button", { name: "Solve again" }).click();
  expect(await settled(page)).toBeGreaterThan(0.2839);
});
