// Playwright drives only its own build of Firefox, so the ordinary one is driven by Puppeteer.
import { pathToFileURL } from "node:url";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { firefox } from "../../scripts/browsers.js";

test("the page and the single file solve, draw and autosave in Firefox", async ({ baseURL }) => {
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox(), timeout: 120_000 });
  try {
    const page = await browser.newPage();
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    const inApp = (selector, act, value) => page.$eval(`vs-app >>> ${selector}`, act, value);
    const text = (selector) => inApp(selector, (node) => node.textContent).catch(() => "");
    const shows = (words) => expect.poll(() => text('.answer[aria-busy="false"]')).toContain(words);
    const set = (selector, value) =>
      inApp(selector, (field, value) => Object.assign(field, { value }).dispatchEvent(new Event("change")), value);
    for (const address of [pathToFileURL("dist/voussoir.html").href, baseURL]) {
      await page.goto(address);
      await shows("0.284 g sideways to the right or to the left, by four hinges");
      const inked = (canvas) =>
        canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data.some(Boolean);
      await expect.poll(() => inApp("canvas", inked)).toBe(true);
      await set("header select", "facade-pushover");
      await shows("0.495 m");
    }
    await set("header select", "facade");
    await shows("0.143 g");
    await set('[id="template.width"]', "700 mm");
    await shows("0.2 g");
    await expect.poll(() => text("aside footer")).toContain("Saved on this device");
    await page.reload();
    await shows("0.2 g");
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
});
