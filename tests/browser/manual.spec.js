// The manual: its pages on the site, and its examples that are not documents. tests/rust/documents/manual.rs runs those.
import { execFileSync, execSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "@playwright/test";

test.use({ serviceWorkers: "allow" });

const sources = ["README.md", ...readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : []))];
const blocks = (language) =>
  sources.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"))].map(
      (found) => found[1],
    ),
  );

test("the manual opens offline, and every link in it leads somewhere", async ({ page, context }) => {
  await page.goto("./");
  await page.getByText("Ready to work offline").waitFor();
  await context.setOffline(true);
  await page.getByRole("link", { name: "Manual" }).click();
  await page.getByRole("link", { name: "Validation", exact: true }).click();
  await expect(page.getByRole("table").first()).toContainText("Published");
  expect(
    (await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) =>
      ["serious", "critical"].includes(impact),
    ),
  ).toEqual([]);
  const read = (name) => readFileSync(`dist/manual/${name}`, "utf8");
  for (const name of readdirSync("dist/manual").filter((name) => name.endsWith(".html"))) {
    for (const [link, file, anchor] of read(name).matchAll(/href="([\w-]+\.\w+)?(?:#(.+?))?"/g))
      expect(read(file ?? name).includes(anchor ? `id="${anchor}"` : ""), `${link} in ${name}`).toBe(true);
  }
});

test("the manual's programs and commands print what it says", () => {
  expect(blocks("js").length * blocks("console").length).toBeGreaterThan(0);
  for (const program of blocks("js")) {
    const printed = execFileSync("node", ["--input-type=module", "-e", program], { encoding: "utf8", stdio: "pipe" });
    expect(program).toContain(`// ${printed}`);
  }
  for (const session of blocks("console")) {
    const [, command, output] = /^\$ (.*\bvoussoir [^\n]*)\n(.*)$/s.exec(session);
    expect(execSync(command.replace("voussoir ", "node lib/command.js "), { encoding: "utf8" })).toContain(output);
  }
});

test("the manual's markup embeds a figure", async ({ page, baseURL }) => {
  const markup = blocks("html");
  expect(markup).toHaveLength(2);
  await page.goto("lessons/lesson.css");
  await page.route("**/host.html", (route) =>
    route.fulfill({
      contentType: "text/html",
      body: markup.join("").replaceAll("https://example.org/voussoir/", baseURL),
    }),
  );
  await page.goto("host.html");
  for (const frame of [page, page.frameLocator("iframe")])
    await expect(frame.locator(".sentence")).toContainText("0.284 g");
});
