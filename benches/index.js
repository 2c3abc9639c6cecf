// The benchmarks, in Chromium. `npm run bench -- NAME` runs only those whose name contains NAME.
import { cpus } from "node:os";
import path from "node:path";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browsers.js";
import { root } from "../scripts/shell.js";
import { agreement } from "./agreement.js";
import { clarabel } from "./clarabel.js";
import { coulomb } from "./coulomb.js";
import { firstLoad } from "./first-load.js";
import { highs } from "./highs.js";
import { homogenization } from "./homogenization.js";
import { largePage } from "./large-page.js";
import { pool } from "./pool.js";
import { mesoscale } from "./mesoscale.js";
import { pushover } from "./pushover.js";
import { solid } from "./solid.js";
import { tidy } from "./tidy.js";

const suites = {
  page: firstLoad,
  "large-page": largePage,
  clarabel,
  agreement,
  pool,
  highs,
  coulomb,
  homogenization,
  solid,
  pushover,
  mesoscale,
  tidy,
};

export async function bench(coreFolder, args) {
  const server = await preview({ mode: "site", logLevel: "warn", preview: { port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const site = server.resolvedUrls.local[0];
    const page = await browser.newPage();
    const folders = {
      package: path.join(root, "lib"),
      core: coreFolder,
      highs: path.join(root, "node_modules/highs/build"),
    };
    await page.route("**/bench/**", (route) => {
      const [, , folder, file] = new URL(route.request().url()).pathname.split("/");
      return route.fulfill(file ? { path: path.join(folders[folder], file) } : { contentType: "text/html", body: "" });
    });
    await page.goto(`${site}bench/`);
    console.log(`\nChromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}`);
    const wanted = args.filter((arg) => !arg.startsWith("--"));
    for (const [name, suite] of Object.entries(suites)) {
      if (wanted.length === 0 || wanted.some((word) => name.includes(word))) await suite({ page, browser, site });
    }
  } finally {
    await browser.close();
    await server.close();
  }
}
