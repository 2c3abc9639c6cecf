import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";
import { ask, enter, headline, pickExample, readJson, savedDocument, settled } from "./common.js";

const survey = (name) => readFileSync(new URL(`../surveys/${name}`, import.meta.url), "utf8");
const preview = (page) => page.getByRole("dialog", { name: "Check the import" });
const idle = (page) => expect(preview(page).locator('.preview[aria-busy="false"]')).toBeVisible();

async function drop(page, name, text = survey(name)) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name, { type: name.endsWith(".dxf") ? "image/vnd.dxf" : "" }));
      return transfer;
    },
    [name, text],
  );
  await page.locator("header").dispatchEvent("drop", { dataTransfer });
}

async function accept(page, title) {
  await ask(page, "Use these blocks");
  await expect(page.getByRole("heading", { name: title, exact: true })).toBeVisible();
}

async function tap(page, point) {
  await idle(page);
  const { x, y } = await page.locator("vs-regions canvas").evaluate((canvas, [x, y]) => {
    const { camera, drawing } = canvas.getRootNode().host;
    const { left, top } = canvas.getBoundingClientRect();
    const at = camera.toScreen(x - drawing.origin[0], y - drawing.origin[1]);
    return { x: left + at[0], y: top + at[1] };
  }, point);
  await page.mouse.click(x, y);
}

test.beforeEach(async ({ page }) => {
  await page.goto("./");
  await settled(page);
});

test("every survey goes from a drop to its right answer in one click", async ({ page }) => {
  test.slow();
  for (const [name, { blocks, multiplier, note }] of Object.entries(readJson("tests/surveys/expected.json"))) {
    await drop(page, name);
    await expect(preview(page), name).toContainText(`${blocks} stone`);
    await expect(preview(page)).toContainText(note ?? "");
    await accept(page, name.replace(/\.\w+$/, ""));

    await page.getByRole("combobox", { name: "Flow" }).selectOption("associative");
    const [least, most] = multiplier.length ? multiplier : [0.99 * multiplier, 1.01 * multiplier];
    await expect.poll(async () => (await settled(page)) >= least && (await settled(page)) <= most, name).toBe(true);
  }
});

test("curves and a damaged document are dropped with the right outcome", async ({ page }) => {
  await drop(page, "json-message.json");
  await expect(page.getByRole("alert")).toContainText("decimal comma");

  await ask(page, "Joint laboratory");
  await settled(page);
  await drop(page, "curve-stated-unit-ignored.csv");
  await expect(page.getByRole("alert")).toContainText("holds forces");
  for (const [name, column] of [
    ["curve-wrong-column.csv", "Horizontal displacement"],
    ["curve-heading-lost.txt", "slip_mm"],
  ]) {
    await drop(page, name);
    await expect(page.getByRole("status", { name: "Notes" })).toContainText(`is from "${column}`);
    expect((await savedDocument(page)).analysis.measured[2]).toEqual({ displacement: 0.2, traction: 0.7 });
  }
});

test("the preview takes layers, taps and a unit, and can be undone or closed", async ({ page }) => {
  await drop(page, "sheet-frame.dxf");
  await expect(preview(page).getByRole("checkbox", { name: "FRAME" })).not.toBeChecked();
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await preview(page).getByRole("checkbox", { name: "TITLE" }).check();
  await expect(preview(page)).toContainText("5 stones");
  await preview(page).getByRole("checkbox", { name: "TITLE" }).uncheck();
  await expect(preview(page)).toContainText("4 stones, 0.6 m wide and 2 m high");

  await tap(page, [0.3, 1.75]);
  await expect(preview(page)).toContainText("3 stones, 0.6 m wide and 1.5 m high");
  await ask(page, "Undo the last tap");
  await expect(preview(page)).toContainText("4 stones");
  await ask(page, "Support");
  await tap(page, [0.3, 0.25]);
  await preview(page).getByLabel("Drawn in").selectOption("ft");
  await expect(preview(page)).toContainText("3 stones, 0.183 m wide");
  await accept(page, "sheet-frame");
  await expect(headline(page)).toHaveText("0.4");

  await pickExample(page, "arch");
  await drop(page, "non-masonry-layers.dxf");
  await ask(page, "Stone");
  await tap(page, [0, 1]);
  await expect(preview(page)).toContainText("10 stones");
  await ask(page, "Close");
  await expect(page.getByRole("textbox", { name: "Ring thickness" })).toBeVisible();
});

test("rubble shows its joint width, and offers the spread of its answer", async ({ page }) => {
  await drop(page, "rubble-mortar.dxf");
  await expect(preview(page).getByRole("textbox", { name: "Joint width" })).toHaveValue("0.013");
  await enter(page, "Joint width", "0");
  await expect(preview(page).getByRole("list", { name: "Problems" })).toContainText("reaches no support");
  await enter(page, "Joint width", "15 mm");
  await expect(preview(page)).toContainText("The joints are about 0.015 m wide");
  await accept(page, "rubble-mortar");
  await ask(page, "Show the survey spread");
  await expect(headline(page)).toHaveText(/^0\.\d+ to 0\.\d+$/);
});
