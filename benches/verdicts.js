// Seeded ordinary models, none of which may end without a verdict.
import { checkVerdict } from "./checks.js";
import { reportFaults } from "./faults.js";
import { median, round, verdict } from "./measure.js";
import { FAMILIES, ordinaryModel, seeds } from "./models/index.js";
import { nativeSolver, onEveryCore } from "./solvers.js";

const MODELS = 1000;

function tally(checked) {
  const count = (holds) => checked.filter(holds).length;
  const seconds = checked.map((own) => own.seconds);
  return {
    models: checked.length,
    collapse: count(({ status, wedged }) => status === "collapse" && !wedged),
    unbounded: count(({ status }) => status === "unbounded"),
    unstable: count(({ status }) => status === "unstable"),
    wedged: count(({ wedged }) => wedged),
    proven: count(({ proven }) => proven),
    "no verdict": count(({ settled }) => !settled),
    above: count(({ above }) => above),
    "median, s": round(median(seconds), 2),
    "longest, s": round(Math.max(...seconds), 2),
  };
}

export async function verdicts({ options }) {
  const solver = nativeSolver();
  const models = seeds(0, options.models ?? MODELS).map(ordinaryModel);
  const checked = await onEveryCore(models, async (model) => ({ model, ...(await checkVerdict(solver, model)) }));

  const rows = {};
  for (const family of FAMILIES) {
    const own = checked.filter(({ model }) => model.family === family);
    if (own.length > 0) rows[family] = tally(own);
  }
  rows.all = tally(checked);

  console.log("\nOrdinary models under Coulomb friction, natively on one thread each");
  console.table(rows);
  console.log(`${rows.all["no verdict"]} end without a verdict: ${verdict(rows.all["no verdict"] === 0)}`);
  console.log(`${rows.all.above} are above the associative multiplier: ${verdict(rows.all.above === 0)}`);
  reportFaults("verdicts", checked);
}
