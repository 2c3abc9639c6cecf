// Reads what is stored here, and compares a result with it. tests/rust/released/stored.rs does the same for Rust.
import { readFileSync } from "node:fs";

const RELATIVE_TOLERANCE = 1e-4;
const ABSOLUTE_TOLERANCE = 1e-9;

export const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

export const { documents } = JSON.parse(read("version-1.json"));

/** The value at a path such as `runs.0.curve.last.dissipated`, or null. */
function valueAt(root, path) {
  return path.split(".").reduce((value, key) => (key === "last" ? value?.at(-1) : value?.[key]), root) ?? null;
}

function agrees(found, expected, tolerance) {
  if (Array.isArray(expected)) return expected.some((each) => agrees(found, each, tolerance));
  if (typeof found !== "number" || typeof expected !== "number") return found === expected;
  return Math.abs(found - expected) <= tolerance * Math.abs(expected) + ABSOLUTE_TOLERANCE;
}

/** A line for each path of `expected` at which the result has something else. */
export function mismatches(result, expected, tolerance = RELATIVE_TOLERANCE) {
  return Object.entries(expected)
    .filter(([path, value]) => !agrees(valueAt(result, path), value, tolerance))
    .map(([path, value]) => `${path} is ${valueAt(result, path)}, not ${JSON.stringify(value)}`);
}
