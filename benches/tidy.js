// Tidying a surveyed wall of rubble, at its usual size and at ten times that.
import { median, round, verdict } from "./measure.js";

const STONE = [0.4, 0.25];
const JOINT = 0.012;
const NOISE = 0.002;
const POINTS_ON_A_SIDE = 4;

/** Numbers between −1 and 1 that are always the same. */
function noise() {
  let state = 1675;
  return () => (state = (state * 48271) % 2147483647) / 2 ** 30 - 1;
}

/** A DXF file of six-sided stones with mortar between them, cut corners and noise, in a frame and with two axes. */
export function rubbleDrawing(columns, rows) {
  const random = noise();
  const node = (across, level) => {
    const isEdge = level === 0 || level === rows;
    const zigzag = (across + level) % 2 ? -0.15 : 0.15;
    return [STONE[0] * (across / 2 + 0.1 * random()), STONE[1] * (level + (isEdge ? 0 : zigzag + 0.1 * random()))];
  };
  const nodes = Array.from({ length: rows + 1 }, (_, level) =>
    Array.from({ length: 2 * columns + 2 }, (_, across) => node(across, level)),
  );

  const polyline = (points) => `0 LWPOLYLINE 70 1 ${points.map(([x, y]) => `10 ${x} 20 ${y}`).join(" ")}`;
  const entities = [];
  for (let row = 0; row < rows; row += 1) {
    for (let column = 0; column < columns; column += 1) {
      const first = 2 * column + (row % 2);
      const corners = [...nodes[row].slice(first, first + 3), ...nodes[row + 1].slice(first, first + 3).reverse()];
      entities.push(polyline(corners.flatMap((start, side) => face(start, corners[(side + 1) % 6], random))));
    }
  }

  const [wide, high] = [STONE[0] * (columns + 0.5), STONE[1] * rows];
  entities.push(
    `0 LWPOLYLINE 70 1 10 -2 20 -2 10 ${wide + 2} 20 -2 10 ${wide + 2} 20 ${high + 2} 10 -2 20 ${high + 2}`,
  );
  entities.push(`0 LINE 10 -1 20 ${high / 2} 11 ${wide + 1} 21 ${high / 2}`);
  entities.push(`0 LINE 10 ${wide / 2} 20 -1 11 ${wide / 2} 21 ${high + 1}`);
  return `0 SECTION 2 ENTITIES ${entities.join(" ")} 0 ENDSEC 0 EOF`.replaceAll(" ", "\n");
}

/** Points along the middle of a side, half a joint inside it. */
function face(start, end, random) {
  const along = [end[0] - start[0], end[1] - start[1]];
  const inwards = [-along[1], along[0]].map((part) => (part * JOINT) / 2 / Math.hypot(...along));
  return Array.from({ length: POINTS_ON_A_SIDE }, (_, step) => {
    const share = 0.12 + (0.76 * step) / (POINTS_ON_A_SIDE - 1);
    return [0, 1].map((axis) => (start[axis] + share * along[axis] + inwards[axis] + NOISE * random()).toFixed(5));
  });
}

async function timeTidying(page, file) {
  const { times, ...found } = await page.evaluate(async (file) => {
    const { importFile } = await import("/bench/package/browser.js");
    const times = [];
    let imported;
    while (times.length < 3) {
      const start = performance.now();
      imported = await importFile(file, { tidy: true });
      times.push(performance.now() - start);
    }
    const stones = imported.document.blocks.filter((block) => !block.fixed).length;
    return { times, stones, "problems left": imported.warnings.filter((note) => note.startsWith("Near")).length };
  }, file);
  return { ...found, ms: round(median(times)) };
}

export async function tidy({ page }) {
  const usual = await timeTidying(page, rubbleDrawing(50, 40));
  const large = await timeTidying(page, rubbleDrawing(160, 125));
  const growth = large.ms / usual.ms;
  console.log("\nTidying surveyed rubble");
  console.table({
    usual: { ...usual, growth: 1, met: verdict(usual.ms < 3000) },
    "ten times": { ...large, growth: round(growth), met: verdict(growth <= 15) },
  });
}
