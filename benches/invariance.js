// Seeded ordinary models, whose answers must not depend on how they are written down or on where they are solved.
import { ASSOCIATIVE_TOLERANCE, checkInvariance, tolerance } from "./checks.js";
import { reportFaults } from "./faults.js";
import { round, verdict } from "./measure.js";
import { ordinaryModel, seeds } from "./models/index.js";
import { nativeSolver, onEveryCore, packageSolver } from "./solvers.js";

const MODELS = 100;

/** `apart` picks a difference from a comparison. One that is infinite is of status, and is counted but not ranked. */
function summary(checked, apart) {
  const furthest = (own) => Math.max(0, ...own.filter(Number.isFinite));
  const row = {};
  for (const [space, solid] of [
    ["plane", false],
    ["3D", true],
  ]) {
    const own = checked.filter(({ model }) => model.solid === solid);
    row[`${space}: differ`] = own.filter(({ model, coulomb }) => apart(coulomb) > tolerance(model)).length;
    row[`${space}: furthest, %`] = round(100 * furthest(own.map(({ coulomb }) => apart(coulomb))), 2);
  }
  row["associative: furthest"] = round(furthest(checked.map(({ bound }) => apart(bound))), 2);
  return row;
}

export async function invariance({ options, builds }) {
  const solver = nativeSolver();
  let wasm;
  if (!options["native-only"]) {
    await builds.package();
    wasm = await packageSolver();
  }

  const models = seeds(0, options.models ?? MODELS).map(ordinaryModel);
  const check = async (model) => ({ model, ...(await checkInvariance(solver, model, wasm)) });
  const checked = await onEveryCore(models, check);

  const rows = {};
  for (const name of Object.keys(checked[0].coulomb.apart)) rows[name] = summary(checked, ({ apart }) => apart[name]);
  rows["any two"] = summary(checked, ({ spread }) => spread);

  const solids = models.filter(({ solid }) => solid).length;
  console.log(`\n${models.length} ordinary models, ${solids} of them in 3D, against their variants`);
  console.table(rows);

  const { "plane: differ": inPlane, "3D: differ": inSpace } = rows["any two"];
  const bounds = checked.filter(({ bound }) => bound.spread > ASSOCIATIVE_TOLERANCE).length;
  console.log(`In the plane, ${inPlane} differ in status or by over 0.1%: ${verdict(inPlane === 0)}`);
  console.log(`In 3D, ${inSpace} differ in status or by over 1%: ${verdict(inSpace === 0)}`);
  console.log(`Under associative flow, ${bounds} differ by over ${ASSOCIATIVE_TOLERANCE}: ${verdict(bounds === 0)}`);
  reportFaults("invariance", checked);
}
