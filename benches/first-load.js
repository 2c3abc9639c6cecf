// The page as a new visitor meets it: what it downloads before the first result, and how fast it follows a slider.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { median, round, verdict } from "./measure.js";

const MAX_BYTES = 900_000;
const SLOWEST_REDRAW = 50;

/** In the page: notes when each drawing of a fresh answer reaches the canvas. */
function watch() {
  const { clearRect } = CanvasRenderingContext2D.prototype;
  CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    clearRect.apply(this, area);
    const { drawing } = this.canvas.getRootNode().host;
    if (drawing === window.drawn) return;
    window.drawn = drawing;
    queueMicrotask(() => {
      window.firstResult ??= performance.now();
      const note = document.querySelector("vs-app").shadowRoot.querySelector(".answer");
      if (note.getAttribute("aria-busy") === "false") window.onRedraw?.();
    });
  };
}

/** In the page: the time from each move of the slider to the drawing of its final answer. */
async function slide() {
  const slider = document
    .querySelector("vs-app")
    .shadowRoot.querySelector('[aria-label^="Ring thickness"][type=range]');
  const times = [];
  for (let step = 0; step < 60; step++) {
    const start = performance.now();
    await new Promise((done) => {
      window.onRedraw = done;
      slider.value = 0.5 + 0.01 * step;
      slider.dispatchEvent(new Event("input"));
    });
    times.push(performance.now() - start);
    await new Promise((done) => setTimeout(done, 30));
  }
  return times;
}

export async function firstLoad({ browser, site }) {
  const visits = [];
  let times;
  for (let visit = 0; visit < 5; visit++) {
    const page = await browser.newPage();
    await page.addInitScript(watch);
    await page.goto(site);
    await page.getByText("Ready to work offline").waitFor();
    const { ms, urls } = await page.evaluate(() => ({
      ms: window.firstResult,
      urls: performance
        .getEntriesByType("resource")
        .flatMap((entry) => (entry.startTime < window.firstResult ? entry.name : [])),
    }));
    const names = [
      "index.html",
      "manifest.webmanifest",
      ...urls.filter((url) => url.startsWith(site)).map((url) => url.slice(site.length)),
    ];
    const sizes = [...new Set(names)].map(
      (name) => gzipSync(readFileSync(new URL(`../dist/${name}`, import.meta.url))).length,
    );
    visits.push({ ms, bytes: sizes.reduce((sum, size) => sum + size) });
    if (visit === 4) times = await page.evaluate(slide);
    await page.close();
  }
  const bytes = Math.max(...visits.map((visit) => visit.bytes));
  console.log("\nThe page, on the default arch");
  console.table({
    "First load, kB gzipped": { value: round(bytes / 1000), target: verdict(bytes <= MAX_BYTES) },
    "Time to first result, ms": { value: round(median(visits.map((visit) => visit.ms))) },
    "Slider to redraw, median ms": { value: round(median(times)), target: verdict(median(times) < SLOWEST_REDRAW) },
    "Slider to redraw, slowest of 60": { value: round(Math.max(...times)) },
  });
}
