// The commands behind package.json's scripts.
// Each installs what it needs, so anything from npm is imported only after that.
import { cpSync, existsSync, rmSync, statSync } from "node:fs";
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

/** With `quick`, wasm-opt is left out and the full module stands in for the starter. */
async function buildSite(quick) {
  const core = await buildCore({ optimise: !quick });
  const starter = path.join(core, "starter");
  if (quick) {
    rmSync(starter, { recursive: true, force: true });
    for (const name of ["voussoir.js", "voussoir.d.ts", "voussoir_bg.wasm"])
      cpSync(path.join(core, name), path.join(starter, name));
  } else {
    (await import("./wasm.js")).buildWasm({ optimise: true, starter: true, outDir: path.relative(root, starter) });
  }
  (await import("./site.js")).bundleSite();
}

async function build(args = []) {
  await buildSite(args.includes("--quick"));
  (await import("./site.js")).bundlePackage();
}

async function buildPackage(optimise) {
  await buildCore({ optimise });
  (await import("./site.js")).bundlePackage();
}

const commands = {
  async start(args) {
    await buildSite(true);
    runTool("vite", ["preview", "--mode", "site", ...args]);
  },
  build,
  /** What `npm pack` and an install from git need: the package without the site. */
  prepare: () => buildPackage(true),
  async validate() {
    await commands.prepare();
    await (await import("./validate.js")).validate();
  },
  async test() {
    for (const [command, component] of [
      ["fmt", "rustfmt"],
      ["clippy", "clippy"],
    ]) {
      if (!output("cargo", [command, "--version"])) run("rustup", ["component", "add", component]);
    }
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
    run("cargo", ["clippy", "--all-targets", "--all-features", "--", "-D", "warnings"]);
    run("cargo", ["test"]);
    await build();
    runTool("prettier", ["--check", "."]);
    runTool("eslint", ["--max-warnings", "0", "."]);
    runTool("tsc", []);
    run(process.execPath, ["--test", "tests/ordinary/ordinary.test.js"]);
    runTool("playwright", ["test"]);
    run(process.execPath, ["--test", "tests/install/install.test.js"]);
  },
  async bench(args) {
    // Each part asks for the builds that it needs, and some need none of these.
    const optimise = !args.includes("--quick");
    const builds = {
      package: () => buildPackage(optimise),
      site: () => build(args),
      benchCore: () => buildCore({ optimise, features: ["bench"], outDir: "target/bench-pkg" }),
    };
    await (await import("../benches/index.js")).bench(builds, args);
  },
};

try {
  const [name, ...args] = process.argv.slice(2);
  // npm also calls `prepare` when it fetches the checkout's own dependencies, which needs no build.
  const fetching =
    ["ci", "install"].includes(process.env.npm_command) && path.relative(root, process.env.INIT_CWD ?? root) === "";
  if (name !== "prepare" || !fetching) {
    installPackages();
    await commands[name](args);
  }
} catch (error) {
  console.error(error instanceof Stop ? error.message : error);
  process.exitCode = 1;
}
