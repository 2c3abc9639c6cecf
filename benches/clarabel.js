// Our solver against plain Clarabel, from document to certified result.
import { inChromium, natively } from "./contest.js";
import { median, round, verdict } from "./measure.js";
import { wall } from "./models/walls.js";
import { pushedWall } from "./pushover.js";
import { uShapedWall } from "./solid.js";

/** Each with its runs, and the least ratios allowed natively and in Chromium. */
const cases = () => ({
  "55 blocks": [wall(5, 10, "associative"), 9, 1, 1],
  "250 blocks": [wall(12, 20, "associative"), 9, 1, 1],
  "980 blocks": [wall(24, 40, "associative"), 5, 1, 1],
  "4,040 blocks": [wall(50, 80, "associative"), 1, 4, 2.5],
  "10,063 blocks": [wall(80, 125, "associative"), 1, 4, 2.5],
  "3D wall": [uShapedWall("piecewise-linear"), 1, 2, 2],
  pushover: [pushedWall(), 1, 2, 2],
});

export async function clarabel({ page }) {
  const places = { native: natively, Chromium: (entries) => inChromium(page, entries) };
  for (const [column, [place, run]] of Object.entries(places).entries()) {
    const rows = {};
    for (const [name, [document, runs, ...least]] of Object.entries(cases())) {
      const results = await run(["ours", "clarabel"].flatMap((contender) => Array(runs).fill([contender, document])));
      const [ours, theirs] = [results.slice(0, runs), results.slice(runs)];
      const [ms, plain] = [ours, theirs].map((own) => median(own.map((result) => result.ms)));
      rows[name] = {
        ms: round(ms),
        "Clarabel, ms": round(plain),
        ratio: round(plain / ms),
        target: verdict(plain / ms >= least[column]),
        "solves, each": `${ours[0].ours + ours[0].clarabel}, ${theirs[0].clarabel}`,
        multipliers: [ours, theirs].map(([own]) => round(own.multiplier ?? NaN, 6)).join(", "),
        ...(ours[0].megabytes && { MB: round(ours[0].megabytes) }),
      };
    }
    console.log(`\nAgainst plain Clarabel, ${place}`);
    console.table(rows);
    const [small, large] = [rows["980 blocks"], rows["10,063 blocks"]];
    const power = (key) => round(Math.log(large[key] / small[key]) / Math.log(10063 / 980));
    console.log(`Time grows as n^${power("ms")}: ${verdict(power("ms") <= 1.5)}`);
    if (large.MB) console.log(`Memory grows as n^${power("MB")}: ${verdict(power("MB") < 1.15 && large.MB < 300)}`);
  }
  const template = { type: "wall", length: 72, height: 49, unit_length: 0.4, unit_height: 0.175 };
  const [huge] = natively([["ours", { ...wall(0, 0, "associative"), blocks: [], loads: [], template }]]);
  console.log(`50,540 blocks, native: ${huge.status} at ${round(huge.multiplier ?? NaN)} in ${round(huge.ms / 1e3)} s`);
}
