// The JavaScript API, used as version 1 documents it. See README.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { analyze, exportFile, importFile, tabulate, VoussoirError } from "voussoir";
import { mismatches, read } from "./stored.js";

const file = (name) => read(`files/${name}`);
const bytesOf = (text) => new TextEncoder().encode(text);
const pier = JSON.parse(file("pier.json"));

async function assertGives(document, expected) {
  assert.deepEqual(mismatches(await analyze(document), expected), []);
}

test("analyze takes an object, text or bytes", async () => {
  for (const document of [pier, file("pier.json"), bytesOf(file("pier.json"))]) {
    await assertGives(document, { analysis: "limit", status: "collapse", multiplier: 0.25 });
  }
});

test("a document is read as its JSON would be", async () => {
  await assertGives({ ...pier, title: undefined, analysis: undefined, thickness: null }, { multiplier: 0.25 });
});

test("a result is plain JSON data, with null for what has no value", async () => {
  const result = await analyze({ ...pier, analysis: { type: "pushover", max_displacement: 0.02, step: 0.01 } });
  assert.deepEqual(result, JSON.parse(JSON.stringify(result)));
  assert.deepEqual(result.units, { length: "m", force: "kN", stress: "MPa", unit_weight: "kN/m3" });
  assert.ok(Array.isArray(result.warnings));
  assert.equal(result.ultimate_displacement, null);
});

test("onProgress is told a stage and a fraction", async () => {
  const reports = [];
  await analyze({ ...pier, analysis: { type: "sweep" } }, { onProgress: (progress) => reports.push(progress) });
  assert.notEqual(reports.length, 0);
  for (const { stage, fraction } of reports) assert.ok(typeof stage === "string" && fraction >= 0 && fraction <= 1);
});

test("every function rejects with the reason of its signal, and the next call works", async () => {
  const reason = new Error("No longer wanted");
  const calls = [
    (signal) => analyze(pier, { signal }),
    (signal) => tabulate(pier, { signal }),
    (signal) => exportFile(pier, "svg", { signal }),
    (signal) => importFile(file("pier.dxf"), { signal }),
  ];
  for (const call of calls) {
    const controller = new AbortController();
    const pending = call(controller.signal);
    controller.abort(reason);
    await assert.rejects(pending, (error) => error === reason);
  }
  await assertGives(pier, { multiplier: 0.25 });
});

test("any other failure is a VoussoirError, with its kind and place", async () => {
  await assert.rejects(analyze(file("bad.json")), VoussoirError);
  await assert.rejects(analyze(file("bad.json")), { kind: "input", place: "joints.friction" });
  await assert.rejects(analyze(file("no-verdict.json")), { kind: "solver", place: "" });
});

test("tabulate gives named CSV files", async () => {
  const joints = (await tabulate(pier)).find(({ name }) => name === "joints.csv");
  assert.match(joints.text, /^\ufeff.*,.*\r?\n.*block-1/);
});

test("exportFile gives each format", async () => {
  assert.match(await exportFile(pier, "svg"), /<svg/);
  assert.match(await exportFile(pier, "dxf"), /ENTITIES/);
  assert.match(await exportFile(pier, "report"), /<html/);
  assert.match(await exportFile(file("solid.json"), "vtk"), /^# vtk DataFile/);
});

test("importFile takes text, bytes or a buffer, and gives a document with its warnings", async () => {
  const drawing = file("pier.dxf");
  for (const contents of [drawing, bytesOf(drawing), bytesOf(drawing).buffer]) {
    const { document, warnings } = await importFile(contents);
    assert.equal(document.version, 1);
    assert.ok(warnings.every((warning) => typeof warning === "string"));
    await assertGives(document, { multiplier: 0.25, "units.length": "mm" });
  }
});

test("importFile takes each of its options", async () => {
  const imported = async (name, options) => (await importFile(file(name), options)).document;

  const grounded = await imported("pier.csv", { lengthUnit: "cm", ground: true });
  await assertGives(grounded, { multiplier: 0.25, "units.length": "cm" });

  const closed = await imported("gap.csv", { closeGaps: 5, supports: ["footing", "neighbour"] });
  await assertGives(closed, { status: "collapse" });

  await assertGives(await imported("pier.obj", { up: "y" }), { multiplier: 0.25 });
  await assertGives(await imported("pier.obj", { up: "z" }), { multiplier: 0.5 });

  const { analysis } = await imported("curve.csv", { curve: true });
  assert.deepEqual(analysis.measured[1], { displacement: 0.02, traction: 0.7 });
});
