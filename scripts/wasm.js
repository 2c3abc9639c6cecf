// Builds the WebAssembly module and its bindings, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { root, run, runTool } from "./shell.js";
import { TARGET, wasmBindgen, wasmToolchain } from "./toolchain.js";

/** Returns the output folder. Optimising takes long and gains little, so `npm start` leaves it out. */
export function buildWasm({ optimise, features = [], outDir }) {
  const settings = parse(readFileSync(path.join(root, "wasm-pack.toml"), "utf8"));
  const { build } = settings;
  const { cargo, flags, env, folder } = wasmToolchain();
  const targetDir = path.join(root, "target", folder);
  const rustFlags = `-C target-feature=${build["target-features"].map((name) => `+${name}`).join(",")}`;
  const args = ["build", "--lib", "--release", "--target", TARGET, "--target-dir", targetDir, ...flags];
  run(cargo, [...args, `--features=${[...build.features, ...features].join(",")}`], {
    env: { ...env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: rustFlags },
  });

  const compiled = path.join(targetDir, TARGET, "release", "voussoir.wasm");
  const out = path.join(root, outDir ?? build["out-dir"]);
  const stampFile = path.join(out, "stamp");
  const stamp = createHash("sha256")
    .update(readFileSync(compiled))
    .update(JSON.stringify([settings, optimise]))
    .digest("hex");
  if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return out;
  run(wasmBindgen(), [
    "--target",
    build.target,
    "--omit-default-module-path",
    "--remove-name-section",
    "--out-dir",
    out,
    compiled,
  ]);
  const module = path.join(out, "voussoir_bg.wasm");
  if (optimise) runTool("wasm-opt", [...settings["wasm-opt"].flags, module, "-o", module]);
  writeFileSync(stampFile, stamp);
  return out;
}
