// The things that can be built: the core, the npm package and the site.
import { cpSync, rmSync } from "node:fs";
import path from "node:path";
import { generate } from "./generate.js";
import { root } from "./shell.js";
import { bundlePackage, bundleSite } from "./site.js";
import { buildWasm } from "./wasm.js";

/** Builds the full module, and writes its schemas and types beside it. Returns their folder. */
export async function buildCore(options) {
  const folder = buildWasm(options);
  await generate(folder);
  return folder;
}

/** A `quick` build is compiled incrementally and less optimised, and its full module stands in for the starter. */
export async function buildSite({ quick }) {
  const core = await buildCore({ quick });
  const starter = path.join(core, "starter");
  if (quick) {
    rmSync(starter, { recursive: true, force: true });
    for (const name of ["voussoir.js", "voussoir.d.ts", "voussoir_bg.wasm"]) {
      cpSync(path.join(core, name), path.join(starter, name));
    }
  } else {
    buildWasm({ starter: true, outDir: path.relative(root, starter) });
  }
  bundleSite();
}

export async function buildPackage({ quick }) {
  await buildCore({ quick });
  bundlePackage();
}

export async function buildAll({ quick }) {
  await buildSite({ quick });
  bundlePackage();
}
