// What `npm test` runs. The native checks and the web checks share nothing, so they run side by side.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync } from "node:fs";
import path from "node:path";
import { createInterface } from "node:readline";
import { output, root, run, runTool, Stop } from "./shell.js";

/** The integration tests that the quick check runs: a small document of every analysis, and the reference models. */
const QUICK_TESTS = ["released::", "collapse::reference::"];

function nodeTests(...folders) {
  const testsIn = (folder) =>
    readdirSync(path.join(root, folder))
      .filter((name) => name.endsWith(".test.js"))
      .map((name) => `${folder}/${name}`);
  run(process.execPath, ["--test", ...folders.flatMap(testsIn)]);
}

function installLinters() {
  if (!output("cargo", ["fmt", "--version"])) run("rustup", ["component", "add", "rustfmt"]);
  if (!output("cargo", ["clippy", "--version"])) run("rustup", ["component", "add", "clippy"]);
}

const PARTS = {
  native() {
    installLinters();
    run("cargo", ["fmt", "--check"]);
    run("cargo", ["fmt", "--check", "--manifest-path", "fuzz/Cargo.toml"]);
    nodeTests("tests/layout");
    run("cargo", ["clippy", "--all-targets", "--all-features", "--", "-D", "warnings"]);
    run("cargo", ["test"]);
  },

  async web() {
    runTool("prettier", ["--check", "."]);
    await (await import("./builds.js")).buildAll({ quick: false });
    runTool("eslint", ["--max-warnings", "0", "."]);
    runTool("tsc", []);
    nodeTests("tests/released", "validation", "tests/ordinary");
    runTool("playwright", ["test"]);
    nodeTests("tests/install");
  },
};

/** Runs one part in a process of its own, and puts its name before each line that it prints. Says whether it passed. */
async function runLabelled(part) {
  const child = spawn(process.execPath, [path.join(root, "scripts/run.js"), "test", part], { cwd: root });
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => console.log(`${part} | ${line}`));
  }
  const [status] = await once(child, "close");
  return status === 0;
}

/** Every check, or one part of them. */
export async function checkAll([part]) {
  const names = Object.keys(PARTS);
  if (names.includes(part)) return PARTS[part]();
  if (part !== undefined) throw new Stop(`There is no part called ${part}. Use ${names.join(" or ")}.`);

  // Both parts need the toolchain, and two installers must not run at once.
  installLinters();
  (await import("./toolchain.js")).wasmToolchain();

  const passed = await Promise.all(names.map(runLabelled));
  const failed = names.filter((_, index) => !passed[index]);
  if (failed.length > 0) throw new Stop(`The ${failed.join(" and ")} checks failed. Their lines above say where.`);
}

/** The checks for everyday use. `features` names more modules of tests/rust to run, such as `seismic`. */
export function checkQuickly(features) {
  nodeTests("tests/layout");
  // Built together, so that the two programs compile side by side.
  run("cargo", ["test", "--lib", "--test", "integration", "--no-run"]);
  run("cargo", ["test", "--lib", "--quiet"]);
  run("cargo", ["test", "--test", "integration", "--quiet", "--", ...QUICK_TESTS, ...features]);
}
