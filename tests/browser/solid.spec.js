import { expect, test } from "@playwright/test";
import { uShapedWall } from "../../benches/solid.js";
import { ask, enter, expectChart, exported, headline, openFile, pickExample, readJson, settled } from "./common.js";
import { host } from "./host.js";

test.use({ serviceWorkers: "allow" });

test.use({ reducedMotion: "reduce" });

const canvas = (page) => page.locator("vs-scene canvas");

/** A blank canvas makes a far smaller PNG than a drawn one. */
const expectDrawn = (page) => expect.poll(async () => (await canvas(page).screenshot()).length).toBeGreaterThan(7000);

test("three.js loads only for a 3D model, which turns, shows a joint's curves and exports VTK", async ({ page }) => {
  const scripts = [];
  page.on("request", (request) => scripts.push(request.url()));
  await page.goto("./");
  await settled(page);
  expect(scripts.join()).not.toContain("stage");
  await pickExample(page, "tuff-wall");
  await expectDrawn(page);
  await settled(page);
  await expect(page.locator(".results")).toContainText("converged at pass");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText(/Restrained block.*Sliding or twisting/s);
  const before = await canvas(page).screenshot();
  await canvas(page).dragTo(canvas(page), { targetPosition: { x: 300, y: 200 } });
  await expect.poll(async () => before.equals(await canvas(page).screenshot())).toBe(false);
  await ask(page, "See inside");
  await expect(page.getByRole("list", { name: "Legend" })).toContainText("Thrust");
  await canvas(page).click();
  const details = page.getByRole("status", { name: "Selected joint" });
  await expect(details).toContainText("Torsion (N·mm)");
  const [first, second] = await details.locator("dd").allTextContents();
  await ask(page, "Show its curves");
  await expectChart(page, "Torque over pure torsion against Shear");
  await expect(page.locator(".results")).toContainText(`${first} and ${second}`);
  await settled(page);
  expect(String(await exported(page, "VTK"))).toContain("DATASET POLYDATA");
});

test("a plane template is extruded and swept through every direction", async ({ page }) => {
  await page.goto("./");
  await pickExample(page, "facade");
  await ask(page, "Add extrusion to 3D");
  await enter(page, "Turn the live load by", "90");
  await expect(headline(page)).toHaveText("0.2857");
  await expect(page.locator(".questions button").first()).toHaveText("Weakest direction");
  await ask(page, "Find the weakest direction");
  await expect(page.locator(".sentence")).toContainText("0.143 g sideways towards 0°");
  await expectChart(page, "Multiplier along y");
});

test("an OBJ rests on the ground, and a tap makes a block a support", async ({ page }) => {
  const { vertices, faces } = readJson("examples/twisted-block.json").blocks[0];
  const stone = (level) =>
    [
      `o stone${level}`,
      ...vertices.map(([x, y, z]) => `v ${x} ${y} ${z + 0.2 * level}`),
      ...faces.map((face) => `f ${face.map((at) => at - 8).join(" ")}`),
    ].join("\n");
  await page.goto("./");
  await openFile(page, Buffer.from([0, 1, 2, 3, 4].map(stone).join("\n")), "stack.obj");
  await ask(page, "Use these blocks");
  await expect(headline(page)).toHaveText("0.3");
  await ask(page, "Pick supports");
  await expectDrawn(page);
  // The middle one, which leaves two stones free to slide at 0.6 g before they would tip at 0.75 g.
  await canvas(page).click();
  await page.getByText("Choose from a list").click();
  await expect(page.getByLabel("stone2")).toBeChecked();
  await expect(headline(page)).toHaveText("0.6");
});

test("the iteration on a large wall shows its first pass, and can be stopped", async ({ page }) => {
  await page.goto("./");
  await openFile(page, uShapedWall("effective-area"));
  await expect(page.getByRole("progressbar", { name: "Iterating on the effective areas" })).toBeVisible();
  await ask(page, "Stop");
  await expect(page.locator(".answer")).toContainText(/not the answer.*Stopped/s);
});

test("the 3D view works offline, and in a figure on another origin", async ({ page, context, baseURL }) => {
  const course = await host("/", {
    "index.html": `<script src="${baseURL}voussoir.js"></script><voussoir-view example="barrel-vault"></voussoir-view>`,
  });
  await page.goto(course.url);
  await expectDrawn(page);
  course.close();
  const site = await host("/");
  await page.goto(site.url);
  await expect(page.getByText("Ready to work offline")).toBeAttached();
  site.close();
  await context.setOffline(true);
  await page.reload();
  await pickExample(page, "extruded-arch");
  await expectDrawn(page);
});
