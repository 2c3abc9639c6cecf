import { example, PUBLISHED, within } from "../case.js";

/** The three cases of the paper's triumphal arch: its capacity curve, and the indexes that it finds. */
const TRIUMPHAL_ARCH = [
  {
    capacity: {
      multiplier: 0.088,
      yield_multiplier: 0.08,
      yield_displacement: 0.019,
      ultimate_displacement: 0.471,
      mass_ratio: 0.79,
      participation_factor: 0.67,
      damage_period: 0.83,
      life_safety_period: 2.52,
    },
    indexes: { damage: { force: 0.66, displacement: 0.54 }, life_safety: { force: 0.52, displacement: 0.66 } },
  },
  {
    capacity: {
      multiplier: 0.104,
      yield_multiplier: 0.1,
      yield_displacement: 0.02,
      ultimate_displacement: 0.471,
      mass_ratio: 0.791,
      participation_factor: 0.671,
      damage_period: 0.76,
      life_safety_period: 2.52,
    },
    indexes: { damage: { force: 0.78, displacement: 0.6 }, life_safety: { force: 0.62, displacement: 0.66 } },
  },
  {
    capacity: {
      multiplier: 0.113,
      yield_multiplier: 0.105,
      yield_displacement: 0.026,
      ultimate_displacement: 0.698,
      mass_ratio: 0.792,
      participation_factor: 0.68,
      damage_period: 0.86,
      life_safety_period: 2.77,
    },
    indexes: { damage: { force: 0.85, displacement: 0.73 }, life_safety: { force: 0.67, displacement: 0.94 } },
  },
];

const SOIL = { "analysis.life_safety.soil_factor": 1.2, "analysis.damage.soil_factor": 1.2 };

const triumphalArch = ({ capacity, indexes }, position) => ({
  document: example("seismic-facade", { "analysis.capacity": capacity, ...SOIL }),
  rows: ["damage", "life_safety"].flatMap((state) =>
    ["force", "displacement"].map((method) => ({
      quantity: `Triumphal arch, case ${position + 1}: ${state.replace("_", " ")} index by ${method}`,
      value: (result) => result[state][`${method}_index`],
      reference: indexes[state][method],
      band: within(3),
      kind: PUBLISHED,
      source: "Portioli et al. (2021)",
    })),
  ),
});

export default {
  title: "Seismic check",
  note: `The [indexes](seismic-check.md) start from the paper's own curve values and periods. It prints the indexes, and some of
those values, to two figures only.`,
  cases: TRIUMPHAL_ARCH.map(triumphalArch),
};
