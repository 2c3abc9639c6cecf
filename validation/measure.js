// Runs a feature's cases on the npm package. WebAssembly gives the same numbers on every machine.
import { analyze } from "../lib/node.js";

/** The feature's rows, each with our value and its difference from the reference, in per cent. */
export async function measure(feature) {
  const measured = [];
  for (const { document, rows } of feature.cases) {
    const result = await analyze(document);
    for (const row of rows) {
      const ours = row.value(result);
      if (!Number.isFinite(ours)) throw new Error(`${feature.title}: “${row.quantity}” has no value`);
      const quantity = row.quantity + (row.remark?.(result) ?? "");
      measured.push({ ...row, quantity, ours, difference: 100 * (ours / row.reference - 1) });
    }
  }
  return measured;
}
