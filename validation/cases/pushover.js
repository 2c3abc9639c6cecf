import { ANALYTIC, EXACT, example, EXPERIMENT, knownMiss, LOOSE, PUBLISHED, SEPARATE, within } from "../case.js";

/** The paper prints three figures. */
const PORTIOLI = { band: within(0.5), kind: PUBLISHED, source: "Portioli et al. (2021)" };

/** Of Ochsendorf's arch, in mm. */
const CLEAR_SPAN = 390;

const multiplier = (result) => result.multiplier;
const stiffness = (result) => result.stiffness;
const millimetresAtCollapse = (result) => 1000 * result.ultimate_displacement;
const growthOfSpan = (result) => (100 * result.ultimate_displacement) / CLEAR_SPAN;

export default {
  title: "Large movements",
  note: `The closed form behind the published 1344 N/mm gives 482 without the tie, not 489. Di Mare's arch multipliers are
[not reproduced](pushover.md#cohesive-pushover).`,
  cases: [
    {
      document: example("facade-pushover", { ties: [] }),
      rows: [
        { quantity: "Façade: multiplier", value: multiplier, reference: 0.143, ...PORTIOLI },
        { quantity: "Façade: displacement at collapse, mm", value: millimetresAtCollapse, reference: 495, ...PORTIOLI },
        // The note says why this band is wider.
        { quantity: "Façade: stiffness, N/mm", value: stiffness, reference: 489, ...PORTIOLI, band: within(2) },
      ],
    },
    {
      document: example("facade-pushover", { ties: [], "joints.compressive_strength": 1 }),
      rows: [
        { quantity: "With crushing: multiplier", value: multiplier, reference: 0.114, ...PORTIOLI },
        {
          quantity: "With crushing: displacement at collapse, mm",
          value: millimetresAtCollapse,
          reference: 397,
          ...PORTIOLI,
        },
      ],
    },
    {
      document: example("facade-pushover"),
      rows: [
        { quantity: "With its tie: multiplier", value: multiplier, reference: 0.236, ...PORTIOLI },
        { quantity: "With its tie: stiffness, N/mm", value: stiffness, reference: 1344, ...PORTIOLI },
      ],
    },
    {
      document: example("spreading-arch"),
      rows: [
        {
          quantity: "`spreading-arch`: growth of the clear span, %",
          value: growthOfSpan,
          reference: 16.9,
          band: LOOSE,
          kind: PUBLISHED,
          source: "Ochsendorf †",
        },
        {
          quantity: "The same",
          value: growthOfSpan,
          reference: 15.4,
          band: knownMiss(+10),
          kind: EXPERIMENT,
          source: "Ochsendorf †",
        },
      ],
    },
    {
      document: example("cohesive-block", { "joints.friction": 5, "analysis.step": 2e-4 }),
      rows: [
        {
          quantity: "`cohesive-block`, rocking: limit multiplier",
          value: multiplier,
          reference: 2,
          band: EXACT,
          kind: ANALYTIC,
          source: "Di Mare (2024)",
        },
        {
          quantity: "Its peak multiplier",
          value: (result) => result.peak.multiplier,
          reference: 1.816,
          band: within(0.1),
          kind: SEPARATE,
          source: "That thesis's formulas",
        },
      ],
    },
  ],
};
