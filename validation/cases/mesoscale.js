import { ANALYTIC, below, example, EXPERIMENT, knownMiss, LOOSE } from "../case.js";

/**
 * The Eindhoven walls, in kN and mm. Each has its peak in the test, and the bond and crushing strength of Lourenço's
 * preset for it.
 */
const WALLS = [
  {
    name: "eindhoven-low",
    testedPeak: 52.23,
    bond: {
      friction: 0.75,
      normal_stiffness: 82,
      shear_stiffness: 36,
      tensile_strength: 0.25,
      fracture_energy: 18e-6,
      cohesion: 0.35,
      shear_fracture_energy: 125e-6,
    },
    compressiveStrength: 10.5,
    bands: {
      lourenco: LOOSE,
      "macorini-izzuddin": knownMiss(+20),
      minga: knownMiss(-10),
      nie: knownMiss(-15),
      xie: LOOSE,
      oktiovan: knownMiss(-10),
      yuen: knownMiss(+25),
    },
  },
  {
    name: "eindhoven-mid",
    testedPeak: 72.03,
    bond: {
      friction: 0.75,
      normal_stiffness: 110,
      shear_stiffness: 50,
      tensile_strength: 0.16,
      fracture_energy: 12e-6,
      cohesion: 0.224,
      shear_fracture_energy: 50e-6,
    },
    compressiveStrength: 11.5,
    bands: {
      lourenco: LOOSE,
      "macorini-izzuddin": knownMiss(+10),
      minga: LOOSE,
      nie: knownMiss(-10),
      xie: LOOSE,
      oktiovan: knownMiss(-10),
      yuen: knownMiss(+35),
    },
  },
  {
    name: "eindhoven-high",
    testedPeak: 97.69,
    bond: {
      friction: 0.75,
      normal_stiffness: 82,
      shear_stiffness: 36,
      tensile_strength: 0.16,
      fracture_energy: 12e-6,
      cohesion: 0.224,
      shear_fracture_energy: 50e-6,
    },
    compressiveStrength: 11.5,
    bands: {
      lourenco: knownMiss(+10),
      "macorini-izzuddin": knownMiss(+15),
      minga: knownMiss(+15),
      nie: LOOSE,
      xie: knownMiss(-15),
      oktiovan: knownMiss(-20),
      yuen: knownMiss(+15),
    },
  },
];

/** Each law's parameters for a wall: its own preset if it has one, and otherwise the wall's bond. */
function lawsFor({ name, bond, compressiveStrength }) {
  const own = { preset: name };
  const nearest = name === "eindhoven-mid" ? { preset: "eindhoven-high", ...bond } : own;
  const cap = {
    compressive_strength: compressiveStrength,
    residual_compressive_strength: 1.5,
    compressive_fracture_energy: 5e-3,
  };
  return {
    lourenco: own,
    "macorini-izzuddin": nearest,
    minga: { ...bond, ...cap },
    nie: nearest,
    xie: name === "eindhoven-low" ? own : { preset: "eindhoven-low", ...bond },
    oktiovan: own,
    yuen: bond,
  };
}

/** Says so if the highest force may not be the wall's peak. */
function howItEnded({ peak, complete, curve }) {
  const last = curve.at(-1);
  if (!complete) return `, stopped at ${last.displacement.toFixed(1)} mm`;
  return last.force === peak.force ? ", still rising" : "";
}

const peakForce = (result) => result.peak.force;

const casesOf = (wall) =>
  Object.entries(lawsFor(wall)).map(([type, law]) => ({
    document: example(wall.name, { "analysis.bed_joints": { type, ...law } }),
    rows: [
      {
        quantity: `\`${wall.name}\` by \`${type}\`${law.preset === wall.name ? "" : " ‡"}: peak, kN`,
        remark: howItEnded,
        value: peakForce,
        reference: wall.testedPeak,
        band: wall.bands[type],
        kind: EXPERIMENT,
        source: "Vermeltfoort et al. (1993) †",
      },
    ],
  }));

export default {
  title: "Mesoscale walls",
  note: `All have the unit cracks of the [examples](mesoscale.md#the-eindhoven-walls). ‡ The law has no preset for this wall, so it takes the
bond of Lourenço's. Minga's takes that cap too, Xie's keeps its own of 4 MPa, and Yuen's has none. The last two closed forms
are limits, which a wall that deforms approaches from below.`,
  cases: [
    ...WALLS.flatMap(casesOf),
    {
      document: example("slender-wall"),
      rows: [
        {
          quantity: "`slender-wall`: peak, kN",
          value: peakForce,
          reference: 369,
          band: below(2),
          kind: ANALYTIC,
          source: "Euler's load",
        },
      ],
    },
    {
      document: example("one-way-wall"),
      rows: [
        {
          quantity: "`one-way-wall`: peak, N",
          value: peakForce,
          reference: 428.5,
          band: below(3),
          kind: ANALYTIC,
          source: "Rigid blocks, an upper bound",
        },
      ],
    },
  ],
};
