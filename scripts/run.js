// The commands behind `npm start`, `npm run build`, `npm test` and `npm run bench`.
// Each installs what it needs, so anything from npm is imported only after that.
import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { output, root, run, runTool, Stop, windows } from "./shell.js";

function installPackages() {
  const changed = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (
    changed("node_modules/.package-lock.json") < changed("package-lock.json") ||
    !existsSync(path.join(root, "node_modules"))
  ) {
    run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { shell: windows });
  }
}

async function buildCore(options) {
  const folder = (await import("./wasm.js")).buildWasm(options);
  await (await import("./generate.js")).generate(folder);
  return folder;
}

/** `--quick` leaves out wasm-opt. */
async function build(args = []) {
  const core = await buildCore({ optimise: !args.includes("--quick") });
  for (const mode of ["site", "browser", "node"]) runTool("vite", ["build", "--mode", mode, "--logLevel", "warn"]);
  const lib = (name) => path.join(root, "lib", name);
  for (const name of ["document.d.ts", "result.d.ts", "document.schema.json", "voussoir_bg.wasm"])
    copyFileSync(path.join(core, name), lib(name));
  writeFileSync(
    lib("index.d.ts"),
    readFileSync(path.join(root, "www/api/public.d.ts"), "utf8").replaceAll("../../pkg/", "./"),
  );
}

const commands = {
  async start(args) {
    await buildCore({ optimise: false });
    runTool("vite", ["--mode", "site", ...args]);
  },
  build,
  async test() {
    for (const [command, component] of [
      ["fmt", "rustfmt"],
      ["clippy", "clippy"],
    ]) {
      if (!output("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
    }
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["clippy", "--all-targets", "--all-features", "--", "-D", "warnings"]);
    run("cargo", ["test"]);
    await build();
    runTool("prettier", ["--check", "."]);
    runTool("eslint", ["--max-warnings", "0", "."]);
    runTool("tsc", []);
    runTool("playwright", ["test"]);
  },
  async bench(args) {
    await build(args);
    const core = await buildCore({
      optimise: !args.includes("--quick"),
      features: ["bench"],
      outDir: "target/bench-pkg",
    });
    await (await import("../benches/index.js")).bench(core, args);
  },
};

try {
  const [name, ...args] = process.argv.slice(2);
  installPackages();
  await commands[name](args);
} catch (error) {
  console.error(error instanceof Stop ? error.message : error);
  process.exitCode = 1;
}
