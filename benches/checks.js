// What must hold for every ordinary model. The benchmarks ask it of many, and the tests of a few.
// Each check gives its `faults` as sentences, and none if all is well.
import { withOptions } from "./models/index.js";
import { variants } from "./models/variants.js";
import { NO_VERDICT } from "./solvers.js";

/** The associative optimum is unique, so only the certificate's tolerance can move it. */
export const ASSOCIATIVE_TOLERANCE = 1e-5;

/** How far the Coulomb multipliers of one structure may differ. */
export const tolerance = (model) => (model.solid ? 1e-2 : 1e-3);

const associative = (document) => withOptions(document, { flow: "associative", dilation_angle: 0 });

/** The multiple of the live load that a verdict allows. */
const capacity = ({ status, multiplier }) => ({ unstable: 0, unbounded: Infinity })[status] ?? multiplier;

const described = ({ status, multiplier }) => multiplier?.toPrecision(7) ?? status;

/** The figures of a result, without its lists of blocks and joints. */
async function outcome(solver, document) {
  const start = performance.now();
  const { status, multiplier, proven, wedged, message } = await solver.analyze(document);
  return { status, multiplier, proven, wedged, message, seconds: (performance.now() - start) / 1000 };
}

/** There is a verdict, and it is not above the associative bound, which is solved separately. */
export async function checkVerdict(solver, model) {
  const coulomb = await outcome(solver, model.document);
  const bound = await outcome(solver, associative(model.document));

  const settled = coulomb.status !== NO_VERDICT && bound.status !== NO_VERDICT;
  const above = settled && capacity(coulomb) > capacity(bound) * (1 + ASSOCIATIVE_TOLERANCE);

  const faults = [];
  if (coulomb.status === NO_VERDICT) faults.push(coulomb.message);
  if (bound.status === NO_VERDICT) faults.push(`under associative flow, ${bound.message}`);
  if (above) faults.push(`${described(coulomb)} is above the associative ${described(bound)}`);
  return { ...coulomb, settled, above, faults };
}

/** The range of the multipliers over the greatest. It is infinite unless all have a verdict, and the same one. */
function spread(outcomes) {
  const [{ status }] = outcomes;
  if (status === NO_VERDICT || outcomes.some((other) => other.status !== status)) return Infinity;

  const multipliers = outcomes.map(({ multiplier }) => multiplier ?? 0);
  const greatest = Math.max(...multipliers);
  return greatest === 0 ? 0 : 1 - Math.min(...multipliers) / greatest;
}

/** Each run is a name, a solver and a document. The first is the one that the others vary. */
async function compare(runs, asked) {
  const outcomes = [];
  for (const [name, solver, document] of runs) outcomes.push({ name, ...(await outcome(solver, asked(document))) });

  const [given, ...others] = outcomes;
  return {
    spread: spread(outcomes),
    apart: Object.fromEntries(others.map((other) => [other.name, spread([given, other])])),
    listed: outcomes.map((own) => `${own.name} ${described(own)}`).join("; "),
  };
}

/**
 * Every variant has the same answer, and so has WebAssembly if `wasm` is a second solver.
 * The associative answers are compared too: if they differ, the variants are not the same problem.
 */
export async function checkInvariance(solver, model, wasm) {
  const documents = variants(await solver.expand(model.document), model.name);
  const runs = Object.entries({ given: model.document, ...documents }).map(([name, own]) => [name, solver, own]);
  if (wasm) runs.push(["wasm", wasm, model.document]);

  const bound = await compare(runs, associative);
  const coulomb = await compare(runs, (document) => document);

  const faults = [];
  if (bound.spread > ASSOCIATIVE_TOLERANCE) faults.push(`the associative answers differ: ${bound.listed}`);
  if (coulomb.spread > tolerance(model)) faults.push(`the answers differ: ${coulomb.listed}`);
  return { bound, coulomb, documents, faults };
}
