// The documents on which the search under Coulomb friction is timed.
import { wall } from "./walls.js";

const FLOW = "non-associative";

const fromTemplate = (template) => ({
  version: 1,
  joints: { friction: 0.65 },
  template,
  analysis: { type: "limit", flow: FLOW },
});

/** A façade with two returns, pushed outwards. Its sizes are in units of 0.4 by 0.2 by 0.2. */
const uShapedWall = (units, returnUnits, courses) =>
  fromTemplate({
    type: "walls",
    plan: "u-shape",
    length: (4 * units) / 10,
    return_length: (4 * returnUnits) / 10,
    height: (2 * courses) / 10,
    thickness: 0.2,
    unit_length: 0.4,
    unit_height: 0.2,
  });

/** Small enough to tempt a proof, and with too many joints for one to finish. */
const smallWall = {
  ...fromTemplate({ type: "wall", length: 1.2, height: 1.8, unit_length: 0.6, unit_height: 0.3 }),
  joints: { friction: 0.6 },
};

const fiveAxles = [0, 3.2, 8.4, 9.7, 11].map((offset, axle) => ({
  load: [70, 115, 75, 75, 75][axle],
  offset,
  length: 0.3,
}));

/** Each is named by about how many blocks it has. */
export const TIMED = {
  "wall-of-15": smallWall,
  "wall-of-100": wall(8, 12, FLOW),
  "wall-of-250": wall(12, 20, FLOW),
  "wall-of-1000": wall(24, 40, FLOW),
  "wall-of-4000": wall(50, 80, FLOW),
  "u-wall-of-100": uShapedWall(6, 3, 8),
  "u-wall-of-800": uShapedWall(18, 10, 21),
  "u-wall-of-4000": uShapedWall(40, 20, 50),
  "dome-of-140": fromTemplate({ type: "dome", span: 8, thickness: 0.4, courses: 7, units_around: 20 }),
  "ring-of-40": fromTemplate({ type: "arch", span: 5.4, thickness: 0.6, voussoirs: 40 }),
  "five-axles": {
    version: 1,
    thickness: 3,
    joints: { friction: 0.6, compressive_strength: 8 },
    template: {
      type: "bridge",
      shape: "segmental",
      span: 8,
      rise: 2,
      thickness: 0.45,
      voussoirs: 40,
      fill: { depth: 0.4, unit_weight: 18 },
      axles: fiveAxles,
    },
    analysis: { type: "moving-load", flow: FLOW },
  },
};

export const TIMED_EXAMPLES = [1, 2, 3, 4, 5, 6]
  .map((number) => `wall-${number}`)
  .concat("dome", "u-shaped-facade", "viaduct");
