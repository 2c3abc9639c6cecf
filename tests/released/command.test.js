// The npm package's command takes every line of version-1-command.json. See README.md.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { analyze } from "voussoir";
import { mismatches, read } from "./stored.js";

const { bin } = JSON.parse(read("../../package.json"));
const command = fileURLToPath(new URL(`../../${bin.voussoir}`, import.meta.url));

const folder = mkdtempSync(path.join(tmpdir(), "voussoir-released-"));
cpSync(new URL("files", import.meta.url), folder, { recursive: true });
after(() => rmSync(folder, { recursive: true }));

const inFolder = (name) => readFileSync(path.join(folder, name), "utf8");

for (const line of JSON.parse(read("version-1-command.json"))) {
  test(`voussoir ${line.run}`, async () => {
    const options = { cwd: folder, input: line.stdin && inFolder(line.stdin), encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync(process.execPath, [command, ...line.run.split(" ")], options);

    assert.equal(status, line.status ?? 0, stderr);
    if (status !== 0) assert.ok(stdout === "" && stderr !== "", "a failure is told on standard error alone");

    for (const text of line.prints ?? []) assert.ok(stdout.includes(text), `no ${text} in ${stdout}`);
    const firstWords = stdout.split("\n").map((row) => row.split(" ")[0]);
    for (const name of line.lists ?? []) assert.ok(firstWords.includes(name), `${name} is not listed`);
    for (const [name, text] of Object.entries(line.writes ?? {})) assert.ok(inFolder(name).includes(text), name);

    if (line.json) assert.deepEqual(mismatches(JSON.parse(stdout), line.json), []);
    if (line.result) assert.deepEqual(mismatches(await analyze(stdout), line.result), []);
  });
}
