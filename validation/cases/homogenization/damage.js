import { example, EXPERIMENT, knownMiss, LOOSE, PUBLISHED, within } from "../../case.js";

const MORENO_REGAN = { kind: PUBLISHED, source: "Moreno Regan et al. (2017)" };

const HOLLOW_CLAY_WALL = {
  "cell.unit.young": 3500,
  "cell.unit.tensile_strength": 0.9,
  "cell.unit.compressive_strength": 23.3,
  "cell.unit.fracture_energy": 0.1,
  "cell.mortar.young": 1832,
  "cell.mortar.tensile_strength": 0.15,
  "cell.mortar.compressive_strength": 9.86,
  "cell.mortar.compression_shape": 1,
  "cell.mortar.fracture_energy": 0.01,
};

const SECOND_UNIT = {
  length: 194,
  height: 55,
  young: 9900,
  poisson: 0.17,
  tensile_strength: 1.79,
  compressive_strength: 44,
  fracture_energy: 0.052,
  compression_shape: 1.1,
};

const strength = (result) => Math.abs(result.first_peak_stress ?? result.peak_stress);
const firstSlope = ({ curve }) => curve[1].stress[0] / curve[1].strain[0];

const calculated = (name) => ({ quantity: `${name}: strength, MPa`, value: strength, ...MORENO_REGAN });
const TESTED = { quantity: "The same", value: strength, kind: EXPERIMENT, source: "As they give it †" };
const MODULUS = { quantity: "Its modulus, MPa", value: firstSlope, ...MORENO_REGAN };

export default {
  title: "Cells with damage",
  note: "Moreno Regan et al. mesh whole specimens, whereas our strengths are the first peaks of [one point](nonlinear-cells.md).",
  cases: [
    {
      document: example("backes-wall"),
      rows: [
        { ...calculated("Backes's KS12"), reference: 0.19, band: knownMiss(-15) },
        { ...TESTED, reference: 0.17, band: LOOSE },
        { ...MODULUS, reference: 3870, band: within(1) },
      ],
    },
    {
      document: example("backes-wall", HOLLOW_CLAY_WALL),
      rows: [
        { ...calculated("Backes's HLz12"), reference: 0.21, band: knownMiss(-15) },
        { ...TESTED, reference: 0.22, band: knownMiss(-15) },
        { ...MODULUS, reference: 3273, band: within(1) },
      ],
    },
    {
      document: example("mcnary-prism"),
      rows: [
        { ...calculated("McNary & Abrams's unit 1"), reference: 47.3, band: knownMiss(+10) },
        { ...TESTED, reference: 48.2, band: knownMiss(+10) },
      ],
    },
    {
      document: example("mcnary-prism", { "cell.unit": SECOND_UNIT }),
      rows: [
        { ...calculated("Their unit 2"), reference: 33.3, band: knownMiss(+20) },
        { ...TESTED, reference: 37.7, band: LOOSE },
      ],
    },
  ],
};
