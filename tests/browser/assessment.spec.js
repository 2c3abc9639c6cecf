import { expect, test } from "@playwright/test";
import { ask, enter, expectChart, headline, largeWall, openFile, pickExample, settled } from "./common.js";

test.beforeEach(({ page }) => page.goto("./"));

test("a wall gives the range from least found to associative", async ({ page }) => {
  await pickExample(page, "wall-2");
  expect(await settled(page)).toBe(0.5574);
  await expect(page.locator(".note")).toContainText("not proven least");
  await expect(page.locator(".results")).toContainText(/0\.5574 to 0\.58.*raising the load/s);
  await page.getByLabel("Flow").selectOption("associative");
  await expect(headline(page)).toHaveText("0.58");
  await pickExample(page, "portal");
  await expect(page.locator(".note")).toContainText("It is proven");
});

test("the bound comes first, then a state, and Stop keeps it", async ({ page }) => {
  // The opening arch shows a bound and a state too, which must not be taken for the wall's.
  await settled(page);
  await openFile(page, {
    ...largeWall,
    template: { ...largeWall.template, length: 15, height: 10 },
    analysis: { type: "limit", effort: 100 },
  });
  await expect(headline(page)).toContainText("≤");
  await expect(page.locator(".sentence")).toContainText("Collapses");
  await ask(page, "Stop");
  await expect(page.getByRole("alert")).toContainText("as far as the search had come");
  expect(await settled(page)).toBeGreaterThan(0);
});

test("each everyday question is one click", async ({ page }) => {
  await ask(page, "Tilt angle");
  await expect(headline(page)).toHaveText(/^15\.8\d°$/);
  await ask(page, "Thrust");
  await expect(headline(page)).toHaveText(/kN to .* kN/);
  await ask(page, "Minimum thickness");
  await expect(page.locator(".results")).toContainText(/Minimum t\/R\s*0\.107/);
  await ask(page, "Sweep");
  await expectChart(page, "against thickness");
  await page.getByLabel("Parameter").selectOption("span");
  await expectChart(page, "against span");
});

test("ties, crushing and single joints can be edited", async ({ page }) => {
  await pickExample(page, "tied-facade");
  await expect(headline(page)).toHaveText("0.2071");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(/Tie at its capacity.*Crushing/s);
  await page.getByRole("group", { name: "Ties" }).getByRole("button", { name: "Remove" }).click();
  await expect(headline(page)).toHaveText("0.1143");
  const joints = page.getByRole("group", { name: "Joints" });
  await joints.getByText("More options").click();
  await enter(page, "Compressive strength", "");
  await expect(headline(page)).toHaveText("0.1429");
  await ask(page, "Add override");
  await enter(page, "Block 1", "block-1");
  await enter(page, "Block 2", "ground");
  await enter(page.getByRole("group", { name: "Override 1" }), "Friction", "0.1");
  await expect(headline(page)).toHaveText("0.1");
});

test("strips warn of ductility, and their layouts make a Pareto chart", async ({ page }) => {
  await pickExample(page, "strengthened-arch");
  await expect(page.locator(".warning")).toContainText(["anchored", "ductile"]);
  await expect(page.locator(".results")).toContainText("29.64, 9.857 kN");
  await ask(page, "Strip layouts");
  await expectChart(page, "against Length of strip");
});

test("axles cross a bridge", async ({ page }) => {
  await pickExample(page, "prestwood");
  const atQuarterSpan = await settled(page);
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(/Fill.*Passive resistance/s);
  await ask(page, "Moving load");
  await expect(page.locator(".sentence")).toContainText("leading axle at");
  expect(await settled(page)).toBeLessThanOrEqual(atQuarterSpan);
  await ask(page, "Factor against position");
  await expectChart(page, "against Leading axle");
});
