// Each way to install voussoir, tried outside the checkout on a copy of it. The builds reuse its compiled libraries.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { chromium } from "@playwright/test";
import { build, createServer, preview } from "vite";
import { launchOptions } from "../../scripts/browsers.js";
import { root } from "../../scripts/shell.js";

const scratch = mkdtempSync(path.join(tmpdir(), "voussoir-"));
const [repository, target] = [path.join(scratch, "repository"), path.join(root, "target")];
const PIER = JSON.stringify({
  version: 1,
  joints: { friction: 0.6 },
  template: { type: "block", width: 1, height: 4 },
});
const SOLVE = `import { analyze } from "voussoir"; console.log((await analyze(${PIER})).multiplier.toFixed(4));`;

// Without the settings of the npm that runs these tests.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^(npm_(?!config_(registry|cache))|INIT_CWD)/.test(key)),
);
const run = (cwd, [program, ...args], input) =>
  execFileSync(program, args, {
    cwd,
    input,
    encoding: "utf8",
    stdio: "pipe",
    maxBuffer: 1e8,
    env: { ...env, CARGO_TARGET_DIR: target },
  });

/** A new project that depends on the package. */
function project(name, source) {
  const folder = path.join(scratch, name);
  mkdirSync(folder);
  writeFileSync(path.join(folder, "package.json"), '{ "type": "module", "private": true }');
  run(folder, ["npm", "install", "--no-audit", "--no-fund", source]);
  return folder;
}

function assertSolves(folder) {
  assert.equal(run(folder, ["node", "--input-type=module", "-e", SOLVE]), "0.2500\n");
  assert.match(run(folder, ["npx", "--no", "voussoir", "analyze", "-"], PIER), /Collapses at 0.25 g/);
}

function cargoInstall(name, source) {
  const unoptimised = ["--debug", "--config", "profile.dev.package.voussoir.opt-level=0"];
  run(scratch, ["cargo", "install", ...unoptimised, "--locked", "--root", name, ...source]);
  const program = path.join(scratch, name, "bin", "voussoir");
  assert.match(run(scratch, [program, "analyze", "-"], PIER), /Collapses at 0.25 g/);
  return program;
}

let packed;

before(() => {
  const files = run(root, ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]).split("\0");
  for (const file of files.filter((file) => file && existsSync(path.join(root, file))))
    cpSync(path.join(root, file), path.join(repository, file));
  const git = ["git", "-c", "user.name=voussoir", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
  for (const args of [["init"], ["add", "."], ["commit", "-m", "Copy"]]) run(repository, [...git, ...args]);
  const tarball = run(root, ["npm", "pack", "--silent", "--pack-destination", scratch]).trim().split("\n").at(-1);
  packed = project("packed", path.join(scratch, tarball));
});

after(() => rmSync(scratch, { recursive: true, force: true }));

test("the tarball solves in Node, and has its types and its schema", () => {
  assertSolves(packed);
  const check = (program) => {
    writeFileSync(path.join(packed, "use.ts"), program);
    const tsc = path.join(root, "node_modules/typescript/bin/tsc");
    return spawnSync("node", [tsc, "--noEmit", "--strict", "--module", "nodenext", "use.ts"], {
      cwd: packed,
      encoding: "utf8",
    }).stdout;
  };
  const use = `import { analyze } from "voussoir"; const result = await analyze(${PIER});
    if (result.analysis === "limit") result.multiplier?.toFixed(4);`;
  assert.equal(check(use), "");
  assert.match(check(use.replace('"width":1', '"width":"1"')), /not assignable/);
  const schema = run(packed, ["node", "-p", 'require("voussoir/document.schema.json").required.join()']);
  assert.equal(schema, "version\n");
});

test("the tarball solves in a Vite app, in development and built", async () => {
  writeFileSync(path.join(packed, "index.html"), '<script type="module" src="main.js"></script>');
  writeFileSync(path.join(packed, "main.js"), SOLVE.replace("console.log", "document.body.append"));
  const settings = { root: packed, configFile: false, logLevel: "error", server: { port: 0 }, preview: { port: 0 } };
  await build(settings);
  const servers = [await preview(settings), await (await createServer(settings)).listen()];
  const browser = await chromium.launch(launchOptions());
  try {
    for (const server of servers) {
      const page = await browser.newPage();
      await page.goto(server.resolvedUrls.local[0]);
      await page.getByText("0.2500").waitFor({ timeout: 120_000 });
    }
  } finally {
    await Promise.all([browser, ...servers].map((open) => open.close()));
  }
});

test("npm installs it from a git URL", () => assertSolves(project("from-git", `git+${pathToFileURL(repository)}`)));

test("cargo installs it from a git URL", () =>
  void cargoInstall("cargo-git", ["--git", pathToFileURL(repository).href, "voussoir"]));

test("cargo installs it from its package, and npm's command does the same as that", () => {
  run(repository, ["cargo", "package", "--no-verify"]);
  const [, version] = /^version = "(.+)"/m.exec(readFileSync(path.join(root, "Cargo.toml"), "utf8"));
  run(scratch, ["tar", "xzf", path.join(target, "package", `voussoir-${version}.crate`)]);
  const programs = [
    cargoInstall("cargo-package", ["--path", `voussoir-${version}`]),
    path.join(packed, "node_modules/.bin/voussoir"),
  ];
  const table = "a,0,0\na,1,0\na,1,2\nb,0,-1\nb,2,0\nb,0,0\n";
  for (const [args, input] of [
    ["--version"],
    ["example"],
    ["example arch"],
    ["example arc"],
    ["expand -", PIER],
    ["analyze - --json --svg out/a --dxf out/b --report out/c --csv out/", PIER],
    ["analyze - --csv out/a", PIER],
    ["analyze -", '{ "version": 1, "thicknes": 1 }'],
    ["import - --length-unit mm --support b --close-gaps 0.01", table],
    [
      "import - --tidy --layer stones --layer Title --skip-layer title",
      readFileSync(path.join(root, "tests/surveys/sheet-frame.dxf"), "utf8"),
    ],
    ["import - --curve", "0,0\n1,2\n"],
  ]) {
    const [rust, node] = programs.map((program) => {
      const out = path.join(scratch, "out");
      rmSync(out, { recursive: true, force: true });
      mkdirSync(out);
      const { status, stdout, stderr } = spawnSync(program, args.split(" "), { cwd: scratch, input, encoding: "utf8" });
      const files = ["a", "b", "c", "joints.csv"].map(
        (name) => existsSync(path.join(out, name)) && readFileSync(path.join(out, name), "utf8"),
      );
      return { status, stdout, stderr, files };
    });
    assert.deepEqual(node, rust, args);
  }
});
