// A share link and a project as version 1 stored them, and pages that embed it. See tests/released/README.md.
import { expect, test } from "@playwright/test";
import { headline, readJson, savedDocument, settled } from "./common.js";
import { host } from "./host.js";

const { link, project, photo } = readJson("tests/released/version-1.json");

test("a version 1 share link opens whole", async ({ page }) => {
  await page.goto(`./#${link.fragment}`);
  expect(await settled(page)).toBe(0.25);
  expect(await savedDocument(page)).toEqual(link.document);
});

test("a version 1 project opens whole, with its photograph", async ({ page }) => {
  await page.goto("lessons/lesson.css");
  await page.evaluate(
    ([project, photo]) =>
      new Promise((done) => {
        const opening = indexedDB.open("voussoir", 1);
        opening.onupgradeneeded = () => {
          const bytes = Uint8Array.from(atob(photo), (letter) => letter.charCodeAt(0));
          opening.result.createObjectStore("projects", { keyPath: "id" }).put(project);
          opening.result.createObjectStore("photos").put(bytes.buffer, project.photo.id);
        };
        opening.onsuccess = () => done(opening.result.close());
      }),
    [project, photo],
  );
  await page.goto("./");
  expect(await settled(page)).toBe(0.25);
  expect(await savedDocument(page)).toEqual(project.document);
  await page.getByRole("button", { name: "Edit the drawing" }).click();
  await expect(page.getByRole("button", { name: /Remove.*photo/ })).toBeAttached();
});

test.describe("<voussoir-view> as version 1 had it", () => {
  const pier = JSON.stringify(readJson("tests/released/files/pier.json"));
  const bad = JSON.stringify(readJson("tests/released/files/bad.json"));
  let site;
  test.afterEach(() => site?.close());

  /** Opens a page with these figures. It keeps the last event of each, by the figure's id. */
  async function embed(page, baseURL, figures) {
    site = await host("/", {
      "index.html": `<!doctype html><meta charset="utf-8">
        <script>
          results = {};
          errors = {};
          addEventListener("result", (event) => (results[event.target.id] = event.detail));
          // An error does not bubble, so it is caught on its way down.
          addEventListener("error", (event) => (errors[event.target.id] = event.detail), true);
        </script>
        <script src="${baseURL}voussoir.js"></script>
        ${figures}`,
      "pier.json": pier,
    });
    await page.goto(site.url);
  }

  const resultOf = (page, id) => expect.poll(() => page.evaluate((id) => window.results[id], id));
  const collapseAt = (multiplier) => ({ analysis: "limit", multiplier: expect.closeTo(multiplier, 5) });

  test("takes a document from example, src, a share link, its text or a script", async ({ page, baseURL }) => {
    await embed(
      page,
      baseURL,
      `<voussoir-view id="example" example="facade"></voussoir-view>
      <voussoir-view id="file" src="pier.json"></voussoir-view>
      <voussoir-view id="link" src="${baseURL}#${link.fragment}"></voussoir-view>
      <voussoir-view id="text">${pier}</voussoir-view>
      <voussoir-view id="script"><script type="application/json">${pier}</script></voussoir-view>`,
    );
    await resultOf(page, "example").toMatchObject(collapseAt(0.5 / 3.5));
    for (const id of ["file", "link", "text", "script"]) await resultOf(page, id).toMatchObject(collapseAt(0.25));
  });

  test("offers the controls that it is given, by name or by path", async ({ page, baseURL }) => {
    await embed(
      page,
      baseURL,
      `<voussoir-view id="pier" controls="width,friction,unit_weight,flow">${pier}</voussoir-view>
      <voussoir-view id="tied" example="tied-facade" controls="ties.0.capacity"></voussoir-view>
      <voussoir-view id="cell" example="cell" controls="bond,mortar.young"></voussoir-view>`,
    );
    for (const [id, count] of Object.entries({ pier: 4, tied: 1, cell: 2 })) {
      const figure = page.locator(`#${id}`);
      await expect(figure.getByRole("textbox").or(figure.getByRole("combobox"))).toHaveCount(count);
    }
    await expect(page.getByRole("alert")).toHaveCount(0);

    await page.getByRole("textbox", { name: "Width" }).fill("0.8");
    await page.keyboard.press("Enter");
    await resultOf(page, "pier").toMatchObject(collapseAt(0.4));
  });

  test("follows its attributes and its properties", async ({ page, baseURL }) => {
    await embed(page, baseURL, `<voussoir-view id="view" example="trilith" controls="friction"></voussoir-view>`);
    const view = page.locator("#view");
    await resultOf(page, "view").toMatchObject(collapseAt(0.25));
    expect(await view.evaluate(({ example, controls }) => [example, controls])).toEqual(["trilith", "friction"]);

    await view.evaluate((view) => Object.assign(view, { example: "facade", controls: "height" }));
    await resultOf(page, "view").toMatchObject(collapseAt(0.5 / 3.5));
    await expect(page.getByRole("textbox", { name: "Height" })).toBeVisible();

    await view.evaluate((view) => (view.src = "pier.json"));
    await resultOf(page, "view").toMatchObject(collapseAt(0.25));

    await view.evaluate((view) => view.setAttribute("src", ""));
    await resultOf(page, "view").toMatchObject(collapseAt(0.5 / 3.5));
  });

  test("fires error, with an Error, when there is no answer", async ({ page, baseURL }) => {
    await embed(
      page,
      baseURL,
      `<voussoir-view id="bad">${bad}</voussoir-view>
      <voussoir-view id="missing" src="missing.json"></voussoir-view>`,
    );
    for (const id of ["bad", "missing"]) {
      await expect.poll(() => page.evaluate((id) => window.errors[id] instanceof Error, id)).toBe(true);
    }
    expect(await page.evaluate(() => window.results)).toEqual({});
  });
});

test("the iframe's page takes an example or a share link, and controls", async ({ page }) => {
  await page.goto("embed.html#example=facade&controls=width");
  await expect(headline(page)).toHaveText("0.1429");
  await expect(page.getByRole("textbox", { name: "Width" })).toBeVisible();

  await page.goto(`embed.html#${link.fragment}`);
  await expect(headline(page)).toHaveText("0.25");
});
