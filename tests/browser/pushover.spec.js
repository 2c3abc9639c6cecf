import { expect, test } from "@playwright/test";
import { pushedWall } from "../../benches/pushover.js";
import { ask, expectChart, exported, headline, openFile, pickExample, settled } from "./common.js";

test("dragging along the curve moves the structure, and the curve exports as CSV", async ({ page }) => {
  await page.goto("./");
  await pickExample(page, "facade-pushover");
  await expect(headline(page)).toHaveText("0.495 m");
  const [place, canvas] = [page.getByLabel("Place on the curve"), page.locator("vs-film canvas")];
  await expect(place).toHaveAttribute("aria-valuetext", "Multiplier 0 at 0.495 m");
  const fallen = await canvas.screenshot();
  const { x, y, width, height } = await page.locator("vs-film .chart svg").boundingBox();
  await page.mouse.move(x + 0.8 * width, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + 0.3 * width, y + height / 2, { steps: 4 });
  await page.mouse.up();
  await expect(place).toHaveAttribute("aria-valuetext", /^Multiplier 0\.(19|2)\d+ at 0\.[01]/);
  expect(fallen.equals(await canvas.screenshot())).toBe(false);
  await place.press("Home");
  await expect(place).toHaveAttribute("aria-valuetext", "Multiplier 0 at 0 m");
  expect(String(await exported(page, "CSV: Curve"))).toMatch(/"Displacement \(m\)","Multiplier"\s+0\.0,0\.0\s/);
});

test("the curve draws as it is computed, and a stopped one is no collapse", async ({ page }) => {
  await page.goto("./");
  await openFile(page, { ...pushedWall(), analysis: { type: "pushover", step: 0.001 } });
  await expect(page.locator(".sentence")).toContainText("so far");
  await expectChart(page, "Multiplier against Displacement");
  await ask(page, "Stop");
  await expect(page.locator(".answer")).toContainText(/Incomplete.*not a collapse.*Stopped/s);
});

test("the form leads from a template to a moving support and to the seismic check", async ({ page }) => {
  await page.goto("./");
  await ask(page, "Support movement");
  await expect(page.locator(".sentence")).toContainText("can no longer carry its dead load");
  await pickExample(page, "facade");
  await ask(page, "Seismic check");
  await settled(page);
  // 2 × (0.5 / 3.5) / 1.35 against 0.2 g on rock.
  await expect(page.locator(".sentence")).toContainText("by force it passes (1.06)");
  await expectChart(page, "Acceleration (g) against");
  expect(String(await exported(page, "Save report"))).toContain("2 × 0.1058 / 0.2");
});
