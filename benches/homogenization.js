// Cells and homogenized walls.
import { example, round, timeAnalysis, verdict } from "./measure.js";

// Each with its example, what is changed in the analysis, and the time allowed in milliseconds.
const CASES = [
  ["cell stiffness", "luciano-sacco-cell", {}, 100],
  ["rigid-unit surface, 200 directions", "cell-strength", { points: 200 }, 200],
  ["both bounds, 300 triangles", "homogenised-wall", { triangles: 300 }, 3000],
  ["both bounds, default mesh", "homogenised-wall", {}],
  ["meshed cell's surface", "cell", { type: "cell-strength" }],
  ["rigid-unit bending surface", "cell-bending", {}],
  ["panel out of plane", "panel", {}],
  ["crack states", "cracking-cell", {}],
  ["damage and friction", "eindhoven-cell", {}],
];

export async function homogenization({ page }) {
  const rows = [];
  for (const [name, source, changes, allowed] of CASES) {
    const document = example(source);
    Object.assign(document.analysis, changes);
    const { ms, result } = await timeAnalysis(page, document, allowed ? 5 : 1);
    rows.push({ name, triangles: result.triangles, ms: round(ms), time: allowed ? verdict(ms < allowed) : "" });
  }
  console.log("\nHomogenization");
  console.table(rows);
}
