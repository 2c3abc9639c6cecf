// The benchmarks. `npm run bench -- NAME` runs only those whose name contains NAME. For a shorter run:
//   --quick        uses the build of `npm start`, which is slower to run
//   --models=N     takes only the first N models of `verdicts`, `invariance` and `effort`
//   --native-only  leaves WebAssembly out of `invariance`
//   --only=A,B     takes only the models of those names in `release`
import { cpus } from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../scripts/browsers.js";
import { root, Stop } from "../scripts/shell.js";
import { agreement } from "./agreement.js";
import { boundary } from "./boundary.js";
import { cholesky } from "./cholesky.js";
import { clarabel } from "./clarabel.js";
import { effort } from "./effort.js";
import { firstLoad } from "./first-load.js";
import { highs } from "./highs.js";
import { homogenization } from "./homogenization.js";
import { invariance } from "./invariance.js";
import { largePage } from "./large-page.js";
import { pool } from "./pool.js";
import { mesoscale } from "./mesoscale.js";
import { pushover } from "./pushover.js";
import { release } from "./release.js";
import { solid } from "./solid.js";
import { tidy } from "./tidy.js";
import { verdicts } from "./verdicts.js";

const IN_CHROMIUM = {
  page: firstLoad,
  "large-page": largePage,
  clarabel,
  cholesky,
  boundary,
  pool,
  highs,
  release,
  homogenization,
  solid,
  pushover,
  mesoscale,
  tidy,
};

const WITHOUT_A_BROWSER = { agreement, verdicts, invariance, effort };

/** These call a second build of the core, which has the benchmark's hooks. */
const NEED_THE_HOOKS = [clarabel, cholesky, boundary, highs];

const OPTIONS = {
  quick: { type: "boolean" },
  models: { type: "string" },
  "native-only": { type: "boolean" },
  only: { type: "string" },
};

function parsed(args) {
  try {
    const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
    if (!/^[1-9]\d*$/.test(values.models ?? "1")) throw new Error("--models takes a whole number above 0.");
    return { wanted: positionals, options: { ...values, models: values.models && Number(values.models) } };
  } catch (error) {
    throw new Stop(error.message);
  }
}

export async function bench(builds, args) {
  const { wanted, options } = parsed(args);
  const isWanted = (name) => wanted.length === 0 || wanted.some((word) => name.includes(word));
  const chosen = (parts) =>
    Object.keys(parts)
      .filter(isWanted)
      .map((name) => parts[name]);

  const names = Object.keys({ ...IN_CHROMIUM, ...WITHOUT_A_BROWSER });
  if (!names.some(isWanted)) throw new Stop(`No benchmark has that name. They are ${names.join(", ")}.`);

  const inBrowser = chosen(IN_CHROMIUM);
  if (inBrowser.length > 0) await runInChromium(inBrowser, builds, options);
  for (const part of chosen(WITHOUT_A_BROWSER)) await part({ builds, options });
}

async function runInChromium(parts, builds, options) {
  await builds.site();
  const coreFolder = parts.some((part) => NEED_THE_HOOKS.includes(part)) ? await builds.benchCore() : undefined;

  const server = await preview({ mode: "site", logLevel: "warn", preview: { port: 0 } });
  const browser = await chromium.launch(launchOptions());
  try {
    const site = server.resolvedUrls.local[0];
    const page = await browser.newPage();
    const folders = {
      package: path.join(root, "lib"),
      pkg: path.join(root, "pkg"),
      core: coreFolder,
      highs: path.join(root, "node_modules/highs/build"),
    };
    await page.route("**/bench/**", (route) => {
      const [, , folder, file] = new URL(route.request().url()).pathname.split("/");
      return route.fulfill(file ? { path: path.join(folders[folder], file) } : { contentType: "text/html", body: "" });
    });
    await page.goto(`${site}bench/`);
    console.log(`\nChromium ${browser.version()} on ${cpus().length} × ${cpus()[0].model}`);
    for (const part of parts) await part({ page, browser, site, options });
  } finally {
    await browser.close();
    await server.close();
  }
}
