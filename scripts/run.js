// The commands behind package.json's scripts.
// Each installs what it needs, so anything from npm is imported only after that.
import { existsSync, statSync } from "node:fs";
import path from "node:path";
import { root, run, runTool, Stop, windows } from "./shell.js";

function installPackages() {
  const changed = (file) => statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (
    changed("node_modules/.package-lock.json") < changed("package-lock.json") ||
    !existsSync(path.join(root, "node_modules"))
  ) {
    run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund"], { shell: windows });
  }
}

const builds = () => import("./builds.js");
const checks = () => import("./checks.js");

const commands = {
  async start(args) {
    await (await builds()).buildSite({ quick: true });
    runTool("vite", ["preview", "--mode", "site", ...args]);
  },
  async build(args) {
    await (await builds()).buildAll({ quick: args.includes("--quick") });
  },
  /** What `npm pack` and an install from git need: the package without the site. */
  async prepare() {
    await (await builds()).buildPackage({ quick: false });
  },
  async validate() {
    await commands.prepare();
    await (await import("./validate.js")).validate();
  },
  async test(args) {
    await (await checks()).checkAll(args);
  },
  async quick(args) {
    (await checks()).checkQuickly(args);
  },
  async bench(args) {
    const { buildAll, buildCore, buildPackage } = await builds();
    const quick = args.includes("--quick");

    // Each part asks for the builds that it needs, and some need none of these.
    const onDemand = {
      package: () => buildPackage({ quick }),
      site: () => buildAll({ quick }),
      benchCore: () => buildCore({ quick, features: ["bench"], outDir: "target/bench-pkg" }),
    };
    await (await import("../benches/index.js")).bench(onDemand, args);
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
