import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { analyze, VoussoirError } from "voussoir";
import { largeWall, readJson } from "./common.js";

const associative = { type: "limit", flow: "associative" };

test("the reference models give their associative answers in Chromium", async ({ page }) => {
  await page.route("**/package.js", (route) => route.fulfill({ path: "lib/browser.js" }));
  await page.goto("./");
  for (const [name, expected] of Object.entries(readJson("tests/cases/expected.json"))) {
    const document = {
      ...readJson(`${name.startsWith("wall") ? "examples" : "tests/cases"}/${name}.json`),
      analysis: associative,
    };
    const result = await page.evaluate(async (document) => (await import("/package.js")).analyze(document), document);
    if (typeof expected === "string") expect(result.status, name).toBe(expected);
    else expect(Math.abs(result.multiplier - expected), name).toBeLessThan(1e-5);
  }
});

test("in Node, the package answers and then lets the process end", () => {
  const script = `import { analyze } from "voussoir";
    console.log((await analyze(${JSON.stringify(readJson("examples/facade.json"))})).multiplier.toFixed(6));`;
  expect(execFileSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" })).toBe(
    "0.142857\n",
  );
});

test("bad input rejects with its place", async () => {
  const error = await analyze({ ...readJson("examples/facade.json"), unit_weight: NaN }).catch((error) => error);
  expect(error).toBeInstanceOf(VoussoirError);
  expect(error).toMatchObject({ kind: "input", place: "unit_weight" });
});

test("aborting stops one call, and those behind it still run", async () => {
  const controller = new AbortController();
  const stopped = analyze(largeWall, { signal: controller.signal, onProgress: () => controller.abort() });
  const next = analyze(readJson("examples/facade.json"));
  await expect(stopped).rejects.toMatchObject({ name: "AbortError" });
  expect((await next).multiplier).toBeCloseTo(1 / 7, 6);
});
