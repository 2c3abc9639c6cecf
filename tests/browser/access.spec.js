import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { ask, headline, openFile, settled } from "./common.js";

async function expectAccessible(page) {
  await expect(page.locator('.answer[aria-busy="true"]')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no serious violation in the ${colorScheme} colours`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await page.goto("./");
    await settled(page);
    await expectAccessible(page);
    await ask(page, "Turn into free blocks");
    await page.getByLabel("Selected", { exact: true }).selectOption({ label: "voussoir-3" });
    await expectAccessible(page);
    for (const dialog of ["Projects", "Save and share"]) {
      await ask(page, dialog);
      await expectAccessible(page);
      await page.keyboard.press("Escape");
    }
    await openFile(page, Buffer.from("a,0,0\na,2,0\na,0,2\nb,0,0\nb,1,0\nb,1,2\n"), "blocks.csv");
    await expect(page.getByRole("list", { name: "Problems" })).toBeVisible();
    await expectAccessible(page);
    await ask(page, "Use these blocks");
    await expect(page.getByText("Problem 1 of 1")).toBeVisible();
    await expectAccessible(page);
    await ask(page, "Masonry cell");
    await settled(page);
    await expectAccessible(page);
    for (const path of ["lessons/sliding.html", "embed.html#controls=tilt"]) {
      await page.goto(path);
      await expect(headline(page).last()).toBeVisible();
      await expectAccessible(page);
    }
  });
}

test("a template is chosen and edited, and its result read, by keyboard alone", async ({ page }) => {
  const tabTo = async (control, key = "Tab") => {
    for (let step = 0; step < 60 && !(await control.evaluate((it) => it.matches(":focus"))); step++)
      await page.keyboard.press(key);
    await expect(control).toBeFocused();
  };
  const status = page.getByRole("region", { name: "Answer" }).getByRole("status");
  await page.goto("./");
  await settled(page);
  await tabTo(page.getByRole("combobox", { name: "Start from a template" }));
  for (let step = 0; step < 10; step++) await page.keyboard.press("ArrowDown");
  await expect(status).toContainText("Collapses at 0.143 g");
  await tabTo(page.getByRole("textbox", { name: "Height" }));
  await page.keyboard.type("250 cm\n");
  await expect(status).toContainText("Collapses at 0.2 g");
  await tabTo(page.getByRole("slider", { name: "Width" }), "Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await expect(status).toContainText("Collapses at 0.204 g");
  await tabTo(page.locator("canvas"), "Shift+Tab");
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("status", { name: "Selected joint" })).toContainText("hinge");
});
