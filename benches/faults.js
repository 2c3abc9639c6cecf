// Reports the seeded models that fail a check.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root } from "../scripts/shell.js";

/** Lists the faults, saves the documents so that they can be run again, and makes the command fail if there are any. */
export function reportFaults(part, checked) {
  const folder = path.join(root, "target", "bench-faults", part);
  rmSync(folder, { recursive: true, force: true });

  const failed = checked.filter(({ faults }) => faults.length > 0);
  if (failed.length === 0) return;

  mkdirSync(folder, { recursive: true });
  const save = (name, document) => writeFileSync(path.join(folder, `${name}.json`), JSON.stringify(document));
  for (const { model, faults, documents = {} } of failed) {
    for (const fault of faults) console.log(`${model.name}: ${fault}`);
    save(model.name, model.document);
    for (const [variant, document] of Object.entries(documents)) save(`${model.name}.${variant}`, document);
  }
  console.log(`Their documents are in ${path.relative(root, folder)}`);
  process.exitCode = 1;
}
