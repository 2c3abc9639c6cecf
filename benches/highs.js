// Our whole analysis against HiGHS solving only our static programme.
import { median, round, timeAnalysis, verdict } from "./measure.js";
import { wall } from "./models/walls.js";

/** The programme in the CPLEX LP format. A row of one variable becomes a bound, as HiGHS prefers. */
function toLp({ costs, equalities, inequalities }) {
  const sum = (terms) =>
    terms
      .filter(([, value]) => value !== 0)
      .map(([index, value]) => `${value < 0 ? "-" : "+"} ${Math.abs(value)} x${index}`)
      .join(" ");
  const bounds = costs.map((_, index) => `x${index} free`);
  const rows = equalities.map(([terms, bound]) => `${sum(terms)} = ${bound}`);
  for (const [terms, bound] of inequalities) {
    if (terms.length === 1 && terms[0][1] < 0) bounds[terms[0][0]] = `x${terms[0][0]} >= ${bound / terms[0][1]}`;
    else rows.push(`${sum(terms)} <= ${bound}`);
  }
  return ["Minimize", sum([...costs.entries()]), "Subject To", ...rows, "Bounds", ...bounds, "End"].join("\n");
}

function describe(page, document) {
  return page.evaluate(async (document) => {
    const core = await import("/bench/core/voussoir.js");
    await core.default({ module_or_path: "/bench/core/voussoir_bg.wasm" });
    const bytes = new TextEncoder().encode(JSON.stringify(document));
    const runs = Array.from({ length: 7 }, () => JSON.parse(core.static_programme(bytes)));
    return { ...runs[0], build_ms: runs.map((run) => run.build_ms) };
  }, document);
}

function solve(page, lp, options, runs) {
  return page.evaluate(
    async ([lp, options, runs]) => {
      window.highs ??= await window.Module({ locateFile: (file) => `/bench/highs/${file}` });
      return Array.from({ length: runs }, () => {
        const start = performance.now();
        const { Status, ObjectiveValue } = window.highs.solve(lp, options);
        return { ms: performance.now() - start, status: Status, objective: ObjectiveValue };
      });
    },
    [lp, options, runs],
  );
}

export async function highs({ page }) {
  await page.addScriptTag({ url: "/bench/highs/highs.js" });
  const rows = [];
  for (const [unitsLong, courses] of [
    [5, 10],
    [12, 20],
    [24, 40],
  ]) {
    const document = wall(unitsLong, courses, "associative");
    const ours = await timeAnalysis(page, document);
    const programme = await describe(page, document);
    const methods = {
      "interior point": { solver: "ipm" },
      "without crossover": { solver: "ipm", run_crossover: "off" },
      simplex: { solver: "simplex" },
    };
    const tried = [];
    for (const [method, options] of Object.entries(methods)) {
      const runs = await solve(page, toLp(programme), { ...options, time_limit: 20 }, method === "simplex" ? 1 : 3);
      if (runs[0].status === "Optimal")
        tried.push({ method, ms: median(runs.map((run) => run.ms)), objective: runs[0].objective });
    }
    const [best] = tried.toSorted((a, b) => a.ms - b.ms);
    rows.push({
      blocks: ours.result.blocks,
      "ours, ms": round(ours.ms),
      "HiGHS, ms": round(best.ms),
      "its best method": best.method,
      ratio: round(best.ms / ours.ms),
      "joints and programme, %": round((100 * median(programme.build_ms)) / ours.ms, 2),
      "our multiplier": round(ours.result.multiplier, 7),
      "its multiplier": round((best.objective / programme.costs.at(-1)) * programme.unit, 7),
    });
  }
  console.log("\nAssociative limit analysis of running-bond walls");
  console.table(rows);
  console.log(`At least 25 times faster than HiGHS at about 1,000 blocks: ${verdict(rows.at(-1).ratio >= 25)}`);
  console.log(
    `Joints and programme under a tenth of our time: ${verdict(rows.at(-1)["joints and programme, %"] < 10)}`,
  );
}
