import { readFileSync } from "node:fs";

export const example = (name) => JSON.parse(readFileSync(new URL(`../examples/${name}.json`, import.meta.url), "utf8"));

export const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

export const round = (value, digits = 3) => Number(value.toPrecision(digits));

/** To two decimal places, and never −0. */
export const percent = (share) => Number((100 * share).toFixed(2)) + 0;

export const verdict = (met) => (met ? "met" : "MISSED");

/** The median time from document to checked result through the public API, once the browser has optimised the code. */
export async function timeAnalysis(page, document, runs = 5) {
  const { times, result } = await page.evaluate(
    async ([document, runs]) => {
      const { analyze } = await import("/bench/package/browser.js");
      const times = [];
      let result;
      for (const until = performance.now() + 1000; performance.now() < until;) result = await analyze(document);
      while (times.length < runs) {
        const start = performance.now();
        result = await analyze(document);
        times.push(performance.now() - start);
      }
      return { times, result: { ...result, blocks: result.blocks?.length, joints: result.joints?.length } };
    },
    [document, runs],
  );
  return { ms: median(times), result };
}

/** One run of a long analysis, with the longest time that it went without reporting progress. */
export const timeWithProgress = (page, document, build = "package") =>
  page.evaluate(
    async ([document, build]) => {
      const { analyze } = await import(`/bench/${build}/browser.js`);
      const times = [performance.now()];
      const result = await analyze(document, { onProgress: () => times.push(performance.now()) });
      const silence = Math.max(...times.map((time, index) => (times[index + 1] ?? performance.now()) - time));
      const counts = { blocks: result.blocks?.length, joints: result.joints?.length };
      return { ms: performance.now() - times[0], silence, result: { ...result, ...counts } };
    },
    [document, build],
  );
