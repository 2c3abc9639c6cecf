// The search under non-associative flow, at the default effort.
import { example, round, timeAnalysis, timeWithProgress, verdict } from "./measure.js";
import { wall } from "./models/walls.js";

// The best of 36 starts of a separate implementation, and the time allowed in milliseconds.
const WALLS = [[0.63898], [0.55742, 1000], [0.35582], [0.26374], [0.20797], [0.29179, 5000]];

export async function coulomb({ page }) {
  const rows = [];
  for (const [index, [found, allowed]] of WALLS.entries()) {
    const { ms, result } = await timeAnalysis(page, example(`wall-${index + 1}`), 3);
    rows.push({
      wall: index + 1,
      blocks: result.blocks,
      ms: round(ms),
      least: round(result.multiplier, 5),
      "load path": result.load_path_multiplier && round(result.load_path_multiplier, 5),
      "over reference, %": round(100 * (result.multiplier / found - 1), 2),
      time: allowed ? verdict(ms < allowed) : "",
    });
  }
  console.log("\nNon-associative search");
  console.table(rows);
  const { ms, silence, result } = await timeWithProgress(page, wall(24, 40, "non-associative"));
  const large = { ...result, ms, silence };
  console.log(
    `980 blocks: ${round(large.multiplier, 5)} (associative ${round(large.associative_multiplier, 5)}) in ${round(large.ms)} ms, ` +
      `never more than ${round(large.silence)} ms without progress`,
  );
}
