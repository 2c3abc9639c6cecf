// TypeScript that compiled against version 1 still compiles. See README.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { documents, read } from "./stored.js";

/** What the compiler says of program.ts, with `extra` as further lines of it. */
function compile(extra) {
  const program = fileURLToPath(new URL("program.ts", import.meta.url));
  const { options } = ts.convertCompilerOptionsFromJson(JSON.parse(read("tsconfig.json")).compilerOptions, ".");
  const host = ts.createCompilerHost(options);
  host.readFile = (name) => (name.endsWith("/program.ts") ? ts.sys.readFile(name) + extra : ts.sys.readFile(name));
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(ts.createProgram([program], options, host)), host);
}

const declaration = ({ document }, index) => `export const stored${index}: Document = ${JSON.stringify(document)};\n`;

test("program.ts compiles, and every stored document is a Document", () => {
  assert.equal(compile(documents.map(declaration).join("")), "");
});
