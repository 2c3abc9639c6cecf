// Seeded random models, each solved by our solver and by plain Clarabel.
import { natively } from "./contest.js";
import { round, verdict } from "./measure.js";
import { generator } from "./models/random.js";
import { rubbleBlocks } from "./models/walls.js";

const EACH = 130;

const random = generator(1675);
const { between, whole, among } = random;

const rubble = (jitter) => rubbleBlocks(random, whole(2, 10), whole(2, 12), jitter);

function arch() {
  const [count, depth, half] = [whole(5, 60), between(0.1, 0.6), between(0.6, Math.PI / 2)];
  const at = (joint, radius) => [Math.sin, Math.cos].map((part) => radius * part(half * ((2 * joint) / count - 1)));
  return Array.from({ length: count + 2 }, (_, block) => ({
    id: `${block}`,
    fixed: block === 0 || block > count,
    polygon: [at(block - 1, 1), at(block, 1), at(block, 1 + depth), at(block - 1, 1 + depth)],
  }));
}

/** Courses of boxes, each shifted on the one below. */
function pile() {
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  const box = (id, low, size) => ({
    id,
    faces,
    vertices: Array.from({ length: 8 }, (_, corner) => low.map((at, axis) => at + ((corner >> axis) & 1) * size[axis])),
  });
  const [long, deep, courses] = [whole(1, 4), whole(1, 2), whole(2, 6)];
  const blocks = [{ ...box("ground", [-2, -2, -1], [8, 8, 1]), fixed: true }];
  for (let course = 0; course < courses; course++) {
    const [x, y] = [between(0, 0.22), between(0, 0.08)];
    for (let at = 0; at < long * deep; at++)
      blocks.push(
        box(`${course}/${at}`, [x + 0.5 * (at % long), y + 0.3 * Math.floor(at / long), 0.2 * course], [0.5, 0.3, 0.2]),
      );
  }
  return blocks;
}

/** Every other model has its blocks' weights spread over four orders of magnitude. */
function model(blocks, number) {
  const weight = (block) => ({ ...block, unit_weight: number % 2 ? 20 * 10 ** between(-2, 2) : 20 });
  const factor = blocks[0].faces ? [between(-1, 1), between(-1, 1), 0] : [among(-1, 1), 0];
  return {
    version: 1,
    joints: { friction: between(0.3, 0.9), compressive_strength: among(null, null, between(2, 20)) },
    blocks: blocks.map(weight),
    loads: [{ type: "body", case: "live", factor }],
    analysis: { type: "limit", flow: "associative" },
  };
}

export function agreement() {
  const kinds = { walls: () => rubble(0), arches: arch, rubble: () => rubble(0.25), "3D": pile };
  const [rows, total] = [{}, { compared: 0, differ: 0, fallbacks: 0 }];
  for (const [kind, blocks] of Object.entries(kinds)) {
    const documents = Array.from({ length: EACH }, (_, number) => model(blocks(), number));
    const [ours, theirs] = ["ours", "clarabel"].map((who) => natively(documents.map((document) => [who, document])));
    const count = (holds) => ours.filter(holds).length;
    const verdicts = ["collapse", "unstable", "unbounded"];
    // Where Clarabel's answer fails the certificate, there is nothing to compare ours with.
    const compared = (at) => verdicts.includes(theirs[at].status);
    const apart = ours.map((own, at) =>
      compared(at) ? Math.abs(own.multiplier - theirs[at].multiplier) / (own.multiplier || 1) : 0,
    );
    rows[kind] = {
      ...Object.fromEntries(verdicts.map((status) => [status, count((own) => own.status === status)])),
      "no verdict": count((own) => !verdicts.includes(own.status)),
      compared: count((_, at) => compared(at)),
      differ: count((own, at) => compared(at) && (own.status !== theirs[at].status || apart[at] > 1e-4)),
      "furthest apart": round(Math.max(...apart), 2),
      // Clarabel always finds the way in which an unstable model falls.
      fallbacks: count((own) => own.clarabel > (own.status === "unstable" ? 1 : 0)),
    };
    for (const key of Object.keys(total)) total[key] += rows[kind][key];
    ours.forEach((own, at) => own.status !== theirs[at].status && console.log(kind, at, own, theirs[at]));
  }
  const rate = (100 * total.fallbacks) / (4 * EACH);
  console.log("\nRandom models, against Clarabel");
  console.table(rows);
  const agreed = verdict(total.differ === 0 && total.compared >= 500);
  console.log(`Of the ${total.compared} that Clarabel settles, ${total.differ} differ: ${agreed}`);
  console.log(`Fallbacks in ${round(rate, 2)}%: ${verdict(rate < 2)}`);
}
