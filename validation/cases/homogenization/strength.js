import { ANALYTIC, EXACT, example } from "../../case.js";

// Those of the example.
const COHESION = 0.2;
const FRICTION = 0.75;
const HEIGHT_OVER_HALF_LENGTH = (2 * 65) / 250;

const STRESSES = [
  { name: "Σxx", direction: [1, 0, 0], reference: COHESION / HEIGHT_OVER_HALF_LENGTH + COHESION / FRICTION },
  { name: "Σyy", direction: [0, 1, 0], reference: COHESION / FRICTION },
  { name: "Σxy", direction: [0, 0, 1], reference: COHESION },
];

export default {
  title: "Cell strength",
  note: "The cell is the example `cell-strength`, with tension up to the apex of Coulomb's cone.",
  cases: [
    {
      document: example("cell-strength", {
        "joints.tensile_strength": 1,
        "analysis.directions": STRESSES.map(({ direction }) => direction),
        "analysis.points": 0,
      }),
      rows: STRESSES.map(({ name, reference }, position) => ({
        quantity: `Rigid running bond: ${name}, MPa`,
        value: (result) => result.strengths[position],
        reference,
        band: EXACT,
        kind: ANALYTIC,
        source: "De Buhan & de Felice †",
      })),
    },
  ],
};
