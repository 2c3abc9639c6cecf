import { expect, test } from "@playwright/test";
import { ask, enter, headline, onScreen, openFile, pickExample, pixels, savedDocument, settled } from "./common.js";

const PROBLEM = [0x7b, 0x3f, 0xa0];

async function at(page, point) {
  await expect(page.locator('.answer[aria-busy="false"]')).toBeAttached();
  const { x, y } = await onScreen(page, point);
  return [x, y];
}

const click = async (page, point) => page.mouse.click(...(await at(page, point)));

async function drag(page, from, to) {
  const [start, end] = [await at(page, from), await at(page, to)];
  await page.mouse.move(...start);
  await page.mouse.down();
  await page.mouse.move(...end, { steps: 4 });
  await page.mouse.up();
}

const box = (id, left, right, bottom, top, more) => ({
  id,
  polygon: [
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ],
  ...more,
});
const model = (...blocks) => ({
  version: 1,
  joints: { friction: 0.6 },
  blocks: [box("ground", -2, 4, -0.4, 0, { fixed: true }), ...blocks],
  loads: [{ type: "body", case: "live", factor: [1, 0] }],
});

/** A pier of 80 kN that tips at 0.25 g. */
async function editPier(page) {
  await page.goto("./");
  await openFile(page, model(box("pier", 0, 1, 0, 4)));
  await expect(headline(page)).toHaveText("0.25");
  await ask(page, "Edit the drawing");
}

test("blocks are typed, sized, copied, moved, mirrored and deleted, and each step is undone", async ({ page }) => {
  await page.goto("./");
  await pickExample(page, "blank");
  await ask(page, "Polygon");
  await page.getByRole("textbox", { name: "x (m)" }).fill("0");
  await enter(page, "y (m)", "0");
  await page.getByRole("textbox", { name: "Length" }).fill("1200 mm");
  await enter(page, "Angle", "0");
  await page.getByRole("textbox", { name: "Length" }).fill("2,4");
  await enter(page, "Angle", "90°");
  await click(page, [0.02, 0.03]);
  await ask(page, "Push it sideways");
  // A right triangle's centroid is a third of the way in from its upright face, and a third of the way up.
  await expect(headline(page)).toHaveText("0.5");
  await enter(page, "Height", "3 m");
  await expect(headline(page)).toHaveText("0.4");

  await ask(page, "Select");
  await ask(page, "Copy");
  await drag(page, [2.1, 0.6], [3.92, 0.63]);
  await ask(page, "Mirror");
  await drag(page, [4.2, 0], [4.2, 3]);
  const { blocks } = await savedDocument(page);
  expect(blocks.slice(2).map((block) => block.polygon)).toEqual([
    [
      [3, 0],
      [4.2, 0],
      [4.2, 3],
    ],
    [
      [5.4, 0],
      [4.2, 0],
      [4.2, 3],
    ],
  ]);
  await ask(page, "Delete");
  expect((await savedDocument(page)).blocks).toHaveLength(3);
  for (let step = 0; step < 5; step++) await page.keyboard.press("Control+z");
  await expect(headline(page)).toHaveText("0.5");
  for (let step = 0; step < 4; step++) await ask(page, "Redo");
  expect((await savedDocument(page)).blocks).toEqual(blocks);
});

test("a crack, a support and one joint's friction each change the answer as they should", async ({ page }) => {
  await editPier(page);
  await ask(page, "Crack");
  await drag(page, [-0.6, 2], [1.6, 2]);
  await expect(page.locator(".results")).toContainText("two blocks");
  await ask(page, "Support");
  await click(page, [0.5, 1]);
  await expect(headline(page)).toHaveText("0.5");
  await ask(page, "Joint");
  await click(page, [0.5, 2]);
  await enter(page.getByRole("group", { name: "Drawing" }), "Friction", "0,3");
  await expect(headline(page)).toHaveText("0.3");
  expect((await savedDocument(page)).joints).toEqual({
    friction: 0.6,
    overrides: [{ blocks: ["piera", "pierb"], friction: 0.3 }],
  });
});

test("loads, ties and corners are dragged", async ({ page }) => {
  await editPier(page);
  await ask(page, "Load");
  await click(page, [0, 4]);
  await page.getByLabel("Case").selectOption("dead");
  await enter(page, "Force (kN), y", "-20000 N");
  // About the toe, the pier resists with 40 kN·m against 160 for each g.
  await expect(headline(page)).toHaveText(String(60 / 160));
  await drag(page, [0, 4], [1, 4]);
  await expect(headline(page)).toHaveText("0.25");
  await ask(page, "Tie");
  await drag(page, [0, 4], [0, -0.4]);
  await expect(headline(page)).toHaveText(String(50 / 160));
  await drag(page, [0, 4], [1, 4]);
  await expect.poll(() => settled(page)).toBeCloseTo((40 + (10 * 4) / Math.hypot(1, 4.4)) / 160, 3);
  await ask(page, "Select");
  await click(page, [0.7, 1]);
  await drag(page, [1, 0], [2, 0]);
  expect((await savedDocument(page)).blocks[1].polygon[1]).toEqual([2, 0]);
});

test("a template turns into free blocks with the same answer, and back on undo", async ({ page }) => {
  await page.goto("./");
  await ask(page, "Turn into free blocks");
  await expect(page.getByRole("navigation", { name: "Tools" })).toBeVisible();
  expect(await settled(page)).toBe(0.2839);
  await ask(page, "Undo");
  await expect(page.getByRole("slider", { name: "Span" })).toBeVisible();
});

test("a gap and an overlap are marked where they are, and closed on request", async ({ page }) => {
  await page.goto("./");
  await openFile(page, model(box("a", 0, 1, 0.004, 2), box("b", 0, 1, 1.997, 4)));
  await expect(page.getByText('Problem 1 of 2: "a" and "b" overlap')).toBeVisible();
  await expect.poll(() => pixels(page, PROBLEM)).toBeGreaterThan(100);
  await expect(page.getByRole("textbox", { name: "Up to" })).toHaveValue("0.006");
  await ask(page, "Close gaps");
  await expect(headline(page)).toHaveText("0.25");
  await expect.poll(() => pixels(page, PROBLEM)).toBe(0);
});

test("a photograph is scaled by two points, traced, and kept", async ({ page }) => {
  await page.goto("./");
  // A red pier, 100 by 400 pixels, with its foot at (200, 450).
  const picture = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 700, height: 500 });
    Object.assign(canvas.getContext("2d"), { fillStyle: "#f00" }).fillRect(200, 50, 100, 400);
    return canvas.toDataURL().split(",")[1];
  });
  await pickExample(page, "blank");
  await page
    .locator("aside input[type=file]")
    .setInputFiles({ name: "wall.png", mimeType: "image/png", buffer: Buffer.from(picture, "base64") });
  await expect.poll(() => pixels(page, [255, 0, 0])).toBeGreaterThan(1000);
  // It starts as wide as the ground, 7 m, with its corner at (−1, −0.4).
  await click(page, [1, 0.1]);
  await click(page, [1, 4.1]);
  await enter(page, "Distance", "200 cm");
  await ask(page, "Rectangle");
  const red = await page.locator("canvas").evaluate((canvas) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    const found = [...Array(data.length / 4).keys()].filter((at) => data[4 * at] > 240 && data[4 * at + 1] < 20);
    const { left, top } = canvas.getBoundingClientRect();
    return [found[0], found.at(-1)].map((at) => [left + (at % width), top + Math.floor(at / width)]);
  });
  for (const corner of red) await page.mouse.click(...corner);
  expect(Number(await page.getByRole("textbox", { name: "Height" }).inputValue())).toBeCloseTo(2, 1);
  await ask(page, "Push it sideways");
  await expect.poll(() => settled(page)).toBeCloseTo(0.25, 1);
  await page.reload();
  await ask(page, "Edit the drawing");
  await expect(page.getByRole("button", { name: "Remove photo" })).toBeVisible();
});

test("fields take units, and the whole model converts", async ({ page }) => {
  await page.goto("./");
  const span = page.getByRole("textbox", { name: "Span" });
  for (const [typed, value] of [
    ["250 cm", "2.5"],
    ["10' 6\"", "3.2004"],
    ["100 1/2 in", "2.5527"],
    ["5 400 mm", "5.4"],
  ]) {
    await enter(page, "Span", typed);
    await expect(span).toHaveValue(value);
  }
  await page.getByLabel("Units").selectOption("US: ft, kip, psi");
  await expect(page.getByRole("textbox", { name: "Span (ft)" })).toHaveValue(/^17\.7165/);
  expect(await settled(page)).toBe(0.2839);
  for (const [typed, words] of [
    ["5 kN", "does not fit here"],
    ["1,250", "Is this 1.250 or 1250?"],
  ]) {
    await enter(page, "Span", typed);
    await expect(page.getByText(words)).toBeVisible();
    await expect(page.locator(".headline")).toHaveCount(0);
  }
});

test("a new drawing is tried both ways, and its ground grows to stay under what is drawn", async ({ page }) => {
  await page.goto("./");
  await pickExample(page, "blank");
  await ask(page, "Polygon");
  // This pier is half past the ground's left end, and its weight is a third of the way in from its left face.
  for (const [x, y] of [
    ["-1.6", "0"],
    ["-0.4", "0"],
    ["-1.6", "2.4"],
    ["-1.6", "0"],
  ]) {
    await page.getByRole("textbox", { name: "x (m)" }).fill(x);
    await enter(page, "y (m)", y);
  }
  await ask(page, "Push it sideways");
  await expect(headline(page)).toHaveText("0.5");
  await expect(page.locator(".sentence")).toContainText("to the left, the weaker way");
  expect((await savedDocument(page)).blocks[0].polygon[0]).toEqual([-2.4, -0.4]);

  await page.getByRole("checkbox", { name: "Both ways" }).uncheck();
  await expect(headline(page)).toHaveText("0.6");
  await expect(page.getByText("Pushed to the left it is weaker")).toBeVisible();
});
