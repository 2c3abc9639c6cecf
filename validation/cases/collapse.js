import { ANALYTIC, EXACT, example, PUBLISHED, SEPARATE, testCase, within } from "../case.js";

const FERRIS = { band: EXACT, kind: PUBLISHED, source: "Ferris & Tin-Loi (2001) †" };
const MANY_STARTS = { band: within(0.1), kind: SEPARATE, source: "The best of 36 starts" };

/** The least multipliers known under Coulomb friction. */
const WALLS = [
  { name: "wall-1", reference: 0.63898, ...FERRIS },
  { name: "wall-2", reference: 0.55742, ...FERRIS },
  { name: "wall-3", reference: 0.35582, ...MANY_STARTS },
  { name: "wall-4", reference: 0.26374, ...MANY_STARTS },
  { name: "wall-5", reference: 0.20797, ...MANY_STARTS },
  { name: "wall-6", reference: 0.29179, ...MANY_STARTS },
];

const ASSOCIATIVE = testCase("expected");

const wall = ({ name, ...least }) => ({
  document: example(name),
  rows: [
    { quantity: `\`${name}\`: least multiplier`, value: (result) => result.multiplier, ...least },
    {
      quantity: `\`${name}\`: associative`,
      value: (result) => result.associative_multiplier,
      reference: ASSOCIATIVE[name],
      band: EXACT,
      kind: SEPARATE,
      source: "HiGHS",
    },
  ],
});

export default {
  title: "Limit analysis in the plane",
  note: `The [search's](limit-analysis.md) settings were chosen with these walls in view, and the layouts of 3 to 6 are reconstructed.
Their least multipliers are searched for on both sides, so they need not be of one state: ours for \`wall-6\` is 0.013% higher.`,
  cases: [
    {
      document: example("facade"),
      rows: [
        {
          quantity: "Façade 0.5 m by 3.5 m: multiplier",
          value: (result) => result.multiplier,
          reference: 0.5 / 3.5,
          band: EXACT,
          kind: ANALYTIC,
          source: "Width over height",
        },
      ],
    },
    {
      document: example("minimum-thickness"),
      rows: [
        {
          quantity: "Semicircle: least t/R",
          value: (result) => result.thickness_ratio,
          reference: 0.1075,
          band: within(0.1),
          kind: PUBLISHED,
          source: "Milankovitch †",
        },
      ],
    },
    {
      document: testCase("arch-tilt", { analysis: { type: "tilt" } }),
      rows: [
        {
          quantity: "Semicircle of t/R = 0.2: tilt, degrees",
          value: (result) => result.angle,
          reference: 15.84,
          band: within(0.1),
          kind: PUBLISHED,
          source: "Ochsendorf †",
        },
      ],
    },
    ...WALLS.map(wall),
  ],
};
