// What it costs to bring a result from the core to the page's thread, as JSON text and as objects.
import { median, round } from "./measure.js";
import { wall } from "./models/walls.js";

const RUNS = 15;

const WALLS = { "8 × 12": [8, 12], "24 × 40": [24, 40], "50 × 80": [50, 80] };

/** The milliseconds of each run, by each route. A clone stands for the message from the worker. */
const timeRoutes = (page, document) =>
  page.evaluate(
    async ([text, runs]) => {
      const core = await import("/bench/core/voussoir.js?boundary");
      await core.default({ module_or_path: "/bench/core/voussoir_bg.wasm" });
      const crossing = core.Crossing.solve(new TextEncoder().encode(text));
      const routes = {
        text: () => JSON.parse(structuredClone(crossing.as_text())),
        objects: () => structuredClone(crossing.as_objects()),
      };

      const times = { text: [], objects: [] };
      for (let run = 0; run < runs; run++) {
        for (const [name, cross] of Object.entries(routes)) {
          const start = performance.now();
          const { multiplier } = cross();
          times[name].push(performance.now() - start);
          if (!(multiplier > 0)) throw new Error(`no result came as ${name}`);
        }
      }
      crossing.free();
      return times;
    },
    [JSON.stringify(document), RUNS],
  );

export async function boundary({ page }) {
  const rows = {};
  for (const [name, [courses, units]] of Object.entries(WALLS)) {
    const times = await timeRoutes(page, wall(courses, units, "associative"));
    const text = median(times.text);
    const objects = median(times.objects);
    rows[name] = { "text, ms": round(text), "objects, ms": round(objects), ratio: round(objects / text) };
  }
  console.log("\nA wall's result, from the core to the page");
  console.table(rows);
}
