import { ANALYTIC, within } from "../case.js";

/** In N and mm. With no compressive strength there is no cap. */
const BOND = {
  normal_stiffness: 82,
  shear_stiffness: 36,
  tensile_strength: 0.25,
  fracture_energy: 0.018,
  cohesion: 0.35,
  shear_fracture_energy: 0.125,
  friction: 0.75,
};
const PRESSURE = 0.5;

const ELASTIC_ENERGY = BOND.tensile_strength ** 2 / (2 * BOND.normal_stiffness);
const FRACTURE_ENERGY = { reference: BOND.fracture_energy, source: "The fracture energy" };
const WITH_ELASTIC_ENERGY = {
  reference: BOND.fracture_energy + ELASTIC_ENERGY,
  source: "The fracture energy and ft² / 2kn",
};

/** The laws whose surface is Coulomb's line with a cut-off, each with the whole area under its curve in tension. */
const LAWS = [
  { type: "lourenco", energy: FRACTURE_ENERGY },
  { type: "minga", energy: WITH_ELASTIC_ENERGY },
  { type: "xie", energy: FRACTURE_ENERGY },
  { type: "oktiovan", energy: WITH_ELASTIC_ENERGY },
];

const CLOSED_FORM = { band: within(0.1), kind: ANALYTIC };

const laboratory = (type, test) => ({
  version: 1,
  units: { length: "mm", force: "N" },
  analysis: { type: "joint-test", laws: [{ type, ...BOND }], ...test },
});
const peak = (result) => result.runs[0].peak.traction;
const lastPoint = (result) => result.runs[0].curve.at(-1);

const casesOf = ({ type, energy }) => [
  {
    document: laboratory(type, { test: "tension", displacement: 0.7 }),
    rows: [
      {
        quantity: `\`${type}\` in tension: peak, MPa`,
        value: peak,
        reference: BOND.tensile_strength,
        source: "The tensile strength",
        ...CLOSED_FORM,
      },
      {
        quantity: "Its energy dissipated, N/mm",
        value: (result) => lastPoint(result).dissipated,
        ...energy,
        ...CLOSED_FORM,
      },
    ],
  },
  {
    document: laboratory(type, { test: "shear", pressure: PRESSURE, displacement: 3 }),
    rows: [
      {
        quantity: `\`${type}\` in shear: peak, MPa`,
        value: peak,
        reference: BOND.cohesion + BOND.friction * PRESSURE,
        source: "c + μp",
        ...CLOSED_FORM,
      },
      {
        quantity: "Its residual strength, MPa",
        value: (result) => lastPoint(result).traction[1],
        reference: BOND.friction * PRESSURE,
        source: "μp",
        ...CLOSED_FORM,
      },
    ],
  },
];

export default {
  title: "Joint laws",
  note: `Each law has the same bond and no cap, and is sheared under ${PRESSURE} MPa. These check the code, and are no comparison with a
test. \`minga\` and \`oktiovan\` count their fracture energy from the peak, so the elastic energy there is lost besides. The
other laws have [closed forms of their own](joint-laws.md#what-is-checked).`,
  cases: LAWS.flatMap(casesOf),
};
