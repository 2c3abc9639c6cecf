// The whole pushover curve of a wall of 150 blocks.
import { round, timeAnalysis, verdict } from "./measure.js";
import { wall } from "./models/walls.js";

export const pushedWall = () => ({ ...wall(7, 20), analysis: { type: "pushover" } });

export async function pushover({ page }) {
  const rigid = pushedWall();
  const elastic = { ...rigid, joints: { ...rigid.joints, normal_stiffness: 5000, shear_stiffness: 2000 } };
  const rows = {};
  for (const [name, document] of Object.entries({ rigid, elastic })) {
    const { ms, result } = await timeAnalysis(page, document, 3);
    const { steps, stop, complete } = result;
    const met = verdict(complete && ms / steps < 50 && ms < 5000);
    rows[name] = {
      blocks: document.blocks.length - 1,
      stop,
      steps,
      "ms a step": round(ms / steps),
      ms: round(ms),
      met,
    };
  }
  console.log("\nPushover");
  console.table(rows);
}
