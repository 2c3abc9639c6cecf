// Builds the WebAssembly module and its bindings, as wasm-pack.toml says.
import { createHash } from "node:crypto";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse } from "smol-toml";
import { root, run, runTool } from "./shell.js";
import { TARGET, wasmBindgen, wasmToolchain } from "./toolchain.js";

const settings = parse(readFileSync(path.join(root, "wasm-pack.toml"), "utf8"));
const targetFolder = path.resolve(root, process.env.CARGO_TARGET_DIR ?? "target");

/** A hash of everything that the module is made from. */
function fingerprint() {
  const sources = ["src", "examples"].flatMap((folder) =>
    readdirSync(path.join(root, folder), { recursive: true }).map((file) => path.join(folder, file)),
  );
  const recipes = ["Cargo.toml", "Cargo.lock", "wasm-pack.toml", "scripts/wasm.js"];

  const hash = createHash("sha256");
  for (const file of [...sources.filter(path.extname).sort(), ...recipes]) {
    hash.update(file).update(readFileSync(path.join(root, file)));
  }
  return hash.digest("hex");
}

/** Runs cargo, and returns the path of the bare module. */
function compile({ quick, features, starter }) {
  const { cargo, flags, env, folder } = wasmToolchain();
  const targetDir = path.join(targetFolder, folder);
  const profile = quick ? "start" : "release";
  const targetFeatures = settings.build["target-features"].map((name) => `+${name}`).join(",");

  const library = ["--lib", "--crate-type=cdylib", `--features=${[...settings.build.features, ...features].join(",")}`];
  const target = ["--profile", profile, "--target", TARGET, "--target-dir", targetDir, ...flags];
  const rustcFlags = starter ? settings.starter["rustc-flags"] : [];
  run(cargo, ["rustc", ...library, ...target, "--", ...rustcFlags], {
    env: { ...env, CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS: `-C target-feature=${targetFeatures}` },
  });
  return path.join(targetDir, TARGET, profile, "voussoir.wasm");
}

/** Writes a module and its bindings into a folder. */
function make(variant, folder) {
  const compiled = compile(variant);
  const trimmed = ["--omit-default-module-path", "--remove-name-section"];
  run(wasmBindgen(), ["--target", settings.build.target, ...trimmed, "--out-dir", folder, compiled]);

  // This takes long, and gains little besides size.
  const module = path.join(folder, "voussoir_bg.wasm");
  if (!variant.quick) runTool("wasm-opt", [...settings["wasm-opt"].flags, module, "-o", module]);
}

/**
 * Puts one variant of the module in `outDir`, and returns that folder.
 *
 * The variants share cargo's one output file, so cargo cannot tell which are up to date. Each is therefore kept under
 * target/, with the fingerprint of its sources. A copy of the checkout that shares that folder compiles nothing again.
 */
export function buildWasm({ quick = false, features = [], starter = false, outDir = settings.build["out-dir"] }) {
  const name = [starter ? "starter" : "full", ...features, ...(quick ? ["quick"] : [])].join("-");
  const kept = path.join(targetFolder, "modules", name);
  const stampFile = `${kept}.stamp`;
  const stamp = fingerprint();

  if (!existsSync(stampFile) || readFileSync(stampFile, "utf8") !== stamp) {
    rmSync(stampFile, { force: true });
    make({ quick, features, starter }, kept);
    writeFileSync(stampFile, stamp);
  }

  const out = path.join(root, outDir);
  cpSync(kept, out, { recursive: true });
  return out;
}
