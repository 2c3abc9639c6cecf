// How near the default search comes to what a far longer one finds.
import { percent, round, verdict } from "./measure.js";
import { dryWallModel, seeds, withOptions } from "./models/index.js";
import { nativeSolver, onEveryCore } from "./solvers.js";

/** These walls are a fair test only while they play no part in choosing the search's settings. */
const FIRST_SEED = 50_000;
const WALLS = 30;

const LONG_EFFORT = 20;
const NEAR = 0.01;
const SHARE_NEAR = 27 / 30;

async function compare(solver, { name, document }) {
  const usual = await solver.analyze(document);
  const long = await solver.analyze(withOptions(document, { effort: LONG_EFFORT }));

  // Two equal answers need no multiplier. Where only one has none, the excess is NaN, which is not near.
  const alike = !usual.message && usual.status === long.status && usual.multiplier === long.multiplier;
  const excess = alike ? 0 : (usual.multiplier ?? NaN) / (long.multiplier ?? NaN) - 1;

  const answer = ({ multiplier, status }) => (multiplier ? round(multiplier, 5) : (multiplier ?? status));
  return {
    wall: name,
    blocks: usual.blocks?.length,
    default: answer(usual),
    [`effort ${LONG_EFFORT}`]: answer(long),
    "over, %": percent(excess),
    near: excess <= NEAR,
  };
}

export async function effort({ options }) {
  const solver = nativeSolver();
  const walls = seeds(FIRST_SEED, options.models ?? WALLS).map(dryWallModel);
  const rows = await onEveryCore(walls, (wall) => compare(solver, wall));

  const near = rows.filter((row) => row.near).length;
  console.log(`\nThe default effort against ${LONG_EFFORT} times as much`);
  console.table(rows);
  console.log(`${near} of ${rows.length} are within ${100 * NEAR}%: ${verdict(near / rows.length >= SHARE_NEAR)}`);
}
