import { readFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import { tabulate } from "voussoir";
import { ask, enter, expectChart, headline, openFile, pickExample, readJson, settled } from "./common.js";

test.beforeEach(({ page }) => page.goto("./"));

async function openCell(page, name) {
  await ask(page, "Masonry cell");
  await pickExample(page, name);
  return settled(page);
}

const unfold = (page, title) => page.locator("summary", { hasText: title }).first().click();

test("a bond's stiffness comes with other methods, a polar chart and material lines", async ({ page }) => {
  const filled = await openCell(page, "flemish-bond");
  await unfold(page, "Other methods");
  await expect(page.getByRole("region", { name: "Other methods" })).toContainText(/Voigt.*Reuss/s);
  await unfold(page, "Abaqus");
  await expect(page.locator("pre").first()).toContainText("*ELASTIC, TYPE=ENGINEERING CONSTANTS");
  await ask(page, "Young's modulus by direction");
  await expectChart(page, "Along the bed joints");
  await page.getByLabel("Unfilled").check();
  await expect.poll(() => settled(page)).toBeLessThan(filled);
});

test("a point picked on a section gives its mechanism, and the surface is saved", async ({ page }) => {
  // 0.15 + 0.2 × 125 / 65
  expect(await openCell(page, "cell-strength")).toBe(0.5346);
  await ask(page, "Tension");
  await page.getByRole("button", { name: /Angle to the bed joints \(°\) 90,/ }).click();
  await expect(headline(page)).toHaveText("0.15 MPa");
  await expect(page.locator("canvas")).toBeVisible();
  await enter(page, "Angle to the bed joints", "45");
  await ask(page, "Biaxial");
  await expectChart(page, "Σ at 45°");
  await settled(page);
  await unfold(page, "Surface");
  const download = page.waitForEvent("download");
  await ask(page, "Save as CSV");
  const saved = await download;
  const expected = (await tabulate(readJson("examples/cell-strength.json"))).find(({ name }) => name === "surface.csv");
  expect(saved.suggestedFilename()).toBe("surface.csv");
  expect(readFileSync(await saved.path(), "utf8")).toBe(expected.text);
  expect(expected.text.trim().split("\n")).toHaveLength(201);
});

test("precompression raises the bending strength", async ({ page }) => {
  const light = await openCell(page, "cell-bending");
  await expectChart(page, "Myy");
  await enter(page, "Precompression", "1");
  await expect.poll(() => settled(page)).toBeGreaterThan(2 * light);
});

test("a homogenized wall shows both bounds, and one click solves its blocks", async ({ page }) => {
  const wall = readJson("examples/homogenised-wall.json");
  await openFile(page, { ...wall, analysis: { ...wall.analysis, triangles: 300 } });
  await expect(headline(page)).toHaveText(/^0\.\d+ to 0\.\d+$/);
  const lower = await settled(page);
  await expect(page.locator(".note")).toContainText("ductile masonry and associated friction");
  await ask(page, "Stress field");
  await expect(page.locator("vs-drawing")).toContainText("Least principal stress");
  await ask(page, "Compare with blocks");
  await expect(headline(page)).toHaveText(/^0\.\d+$/);
  expect(await settled(page)).toBeGreaterThan(lower);
});

test("a panel shows its yield lines", async ({ page }) => {
  const template = { type: "wall", length: 4, height: 4, unit_length: 0.25, unit_height: 0.1 };
  const analysis = { type: "wall-out-of-plane", moment_capacity: { xx: 2, yy: 2 } };
  await openFile(page, { version: 1, template, analysis });
  await expect(headline(page)).toHaveText("≤ 3 kN/m²");
  await expect(page.locator("vs-drawing")).toContainText("Crack on the far face");
  for (const edge of ["Bottom", "Top"]) await page.getByLabel(edge, { exact: true }).selectOption("free");
  await expect(headline(page)).toHaveText("≤ 1 kN/m²");
});

for (const [name, state] of [
  ["cracking-cell", "Final state, S3"],
  ["eindhoven-cell", "The cell at the end"],
  ["backes-wall", "The cell at the end"],
  ["layered-plasticity", "Plastic strain"],
]) {
  test(`${name} gives a curve and draws its state`, async ({ page }) => {
    expect(await openCell(page, name)).toBeGreaterThan(0);
    await expectChart(page, "against Strain");
    await ask(page, state);
    await expect(page.locator("canvas")).toBeVisible();
  });
}

test("the path and the layers can be edited, and a snap-back names its input", async ({ page }) => {
  await openCell(page, "backes-wall");
  await expect(page.getByRole("textbox", { name: "yy (MPa)" })).toBeVisible();
  await enter(page, /^xx$/, "0.00001");
  await expect(page.locator(".sentence")).toContainText("has not fallen");
  await enter(page, "Element size", "5000");
  await expect(page.getByRole("alert")).toContainText(/fracture_energy.*snap back/);
  const across = await openCell(page, "layered-rock");
  await ask(page, "Add layer");
  await expect(page.getByRole("alert")).toContainText("layers[3]");
  await page.getByRole("button", { name: "Remove", exact: true }).last().click();
  await expect(headline(page)).toContainText(String(across));
});
