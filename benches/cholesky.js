// Our supernodal Cholesky against faer's, on matrices sampled from each model's associative solve.
// Both have the same ordering and one thread. A ratio is faer's time over ours, so above 1 we win.
import { inChromium, natively } from "./contest.js";
import { median, round } from "./measure.js";
import { wall } from "./models/walls.js";
import { uShapedWall } from "./solid.js";

/** An interior-point iteration solves about this many times with each factorisation. */
const SOLVES_PER_ITERATION = 5;

/** The U-shaped wall, with so many courses and so many units along its front and each return. */
function solidWall(courses, front, returns) {
  const document = uShapedWall("full-area");
  const { unit_length, unit_height } = document.template;
  const sizes = { height: courses * unit_height, length: front * unit_length, return_length: returns * unit_length };
  return { ...document, template: { ...document.template, ...sizes } };
}

const models = () => ({
  "plane, 8 × 12": wall(8, 12, "associative"),
  "plane, 24 × 40": wall(24, 40, "associative"),
  "plane, 50 × 80": wall(50, 80, "associative"),
  "3D, 8 × 14": solidWall(8, 6, 4),
  "3D, 28 × 34": solidWall(28, 14, 10),
  "3D, 50 × 78": solidWall(50, 34, 22),
});

function summary(samples) {
  const typical = (contender) => {
    const scores = samples.map((sample) => sample[contender]);
    const factorise = median(scores.map((score) => score.factorise_ms));
    const solve = median(scores.map((score) => score.solve_ms));
    // JSON gives null for a residual that is not a number.
    const residual = Math.max(...scores.map((score) => score.residual ?? NaN));
    return { contender, factorise, solve, iteration: factorise + SOLVES_PER_ITERATION * solve, residual };
  };

  // faer is given the better of its own choice of method and its supernodal one.
  const ours = typical("ours");
  const [faer] = ["faer", "faer_supernodal"].map(typical).toSorted((a, b) => a.iteration - b.iteration);
  const both = (key) => `${round(ours[key])}, ${round(faer[key])}`;
  const ratio = (key) => round(faer[key] / ours[key]);
  return {
    unknowns: samples[0].unknowns,
    matrices: samples.length,
    "factorise, ms": both("factorise"),
    "factorise ratio": ratio("factorise"),
    "solve, ms": both("solve"),
    "solve ratio": ratio("solve"),
    "iteration ratio": ratio("iteration"),
    residuals: [ours, faer].map(({ residual }) => residual.toExponential(0)).join(", "),
    "faer's method": faer.contender === "faer" ? "its choice" : "supernodal",
  };
}

export async function cholesky({ page }) {
  const places = { native: natively, Chromium: (entries) => inChromium(page, entries) };
  const named = Object.entries(models());
  const entries = named.map(([, document]) => ["cholesky", document]);

  for (const [place, run] of Object.entries(places)) {
    // The smallest model is run once beforehand, so that the browser has optimised the code.
    const [, ...results] = await run([entries[0], ...entries]);
    const rows = results.map(({ samples, error }, index) => [named[index][0], error ? { error } : summary(samples)]);
    console.log(`\nOur Cholesky, then faer's, ${place}. An iteration has ${SOLVES_PER_ITERATION} solves.`);
    console.table(Object.fromEntries(rows));
  }
}
