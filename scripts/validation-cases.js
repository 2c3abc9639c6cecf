// Each row is a quantity, our value, the reference, its kind and its source.
import { readFileSync } from "node:fs";

const [ANALYTIC, PUBLISHED, EXPERIMENT, SEPARATE] = ["Analytic", "Published", "Experiment", "Separate"];

/** An example or a test case, with values set at paths such as `joints.friction`. */
function changed(name, changes = {}) {
  const file = name.includes("/") ? name : `examples/${name}`;
  const document = JSON.parse(readFileSync(new URL(`../${file}.json`, import.meta.url), "utf8"));
  for (const [place, value] of Object.entries(changes)) {
    const keys = place.split(".");
    keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), document)[keys.at(-1)] = value;
  }
  return document;
}

async function* blocks(analyze) {
  yield [
    "Façade 0.5 m by 3.5 m: multiplier",
    (await analyze(changed("facade"))).multiplier,
    0.5 / 3.5,
    ANALYTIC,
    "Width over height",
  ];
  yield [
    "Semicircle: least t/R",
    (await analyze(changed("minimum-thickness"))).thickness_ratio,
    0.1075,
    PUBLISHED,
    "Milankovitch †",
  ];
  const tilted = await analyze(changed("tests/cases/arch-tilt", { analysis: { type: "tilt" } }));
  yield ["Semicircle of t/R = 0.2: tilt, degrees", tilted.angle, 15.84, PUBLISHED, "Ochsendorf †"];
  const associative = changed("tests/cases/expected");
  for (const [index, least] of [0.63898, 0.55742, 0.35582, 0.26374, 0.20797, 0.29179].entries()) {
    const name = `wall-${index + 1}`;
    const { multiplier, associative_multiplier } = await analyze(changed(name));
    const source = index < 2 ? [PUBLISHED, "Ferris & Tin-Loi (2001) †"] : [SEPARATE, "The best of 36 starts"];
    yield [`\`${name}\`: least multiplier`, multiplier, least, ...source];
    yield [`\`${name}\`: associative`, associative_multiplier, associative[name], SEPARATE, "HiGHS"];
  }
  yield [
    "`prestwood`: collapse load, kN",
    (await analyze(changed("prestwood"))).multiplier,
    228,
    EXPERIMENT,
    "The test to collapse †",
  ];
}

async function* laboratoryArches(analyze) {
  const carozzi = "Carozzi et al. (2018) †";
  const oliveira = "Oliveira et al. (2010) †";
  const anchored = { "strips.0.from": 0, "strips.0.to": 1 };
  const bond = (strength) => ({ "joints.tensile_strength": strength, "joints.cohesion": strength });
  for (const [name, label, source, measured, changes] of [
    ["carozzi-arch", "Plain arch, tested with spandrels", carozzi, [2.08]],
    ["carozzi-arch-srg", "With steel-reinforced grout", carozzi, [8.83]],
    ["carozzi-vault", "Plain vault", carozzi, [0.39]],
    ["carozzi-vault-trm", "With textile-reinforced mortar", carozzi, [2.17]],
    ["carozzi-vault-frp", "With FRP", carozzi, [1.54]],
    ["oliveira-plain", "Plain arch", oliveira, [1.43, 1.92]],
    ["oliveira-plain", "The same with 0.1 MPa of bond", oliveira, [1.43, 1.92], bond(0.1)],
    ["oliveira-extrados-100", "100 mm of FRP on the extrados", oliveira, [2.51, 3.82]],
    ["oliveira-extrados-100", "The same, anchored", oliveira, [2.51, 3.82], anchored],
    ["oliveira-extrados-160", "160 mm on the extrados", oliveira, [3.62, 3.26]],
    ["oliveira-extrados-160", "The same, anchored", oliveira, [3.62, 3.26], anchored],
    ["oliveira-intrados-100", "100 mm on the intrados", oliveira, [4.26, 4.63]],
    ["oliveira-intrados-100", "The same, anchored", oliveira, [4.26, 4.63], anchored],
    ["borri-plain", "Plain arch", "Borri et al. (2011) †", [0.7]],
  ]) {
    const { multiplier } = await analyze(changed(`tests/cases/laboratory/${name}`, changes));
    const mean = measured.reduce((sum, load) => sum + load) / measured.length;
    const of = measured.length > 1 ? `, mean of ${measured.join(" and ")}` : "";
    yield [`\`${name}\`: ${label}, kN`, multiplier, mean, EXPERIMENT, source + of];
  }
}

async function* solids(analyze) {
  const orduna = "Orduña & Lourenço (2005)";
  yield ["`twisted-block`: torque, N·m", (await analyze(changed("twisted-block"))).multiplier, 16.3, PUBLISHED, orduna];
  for (const [name, first, last, ...others] of [
    ["tuff-wall", 0.354, 0.274, [0.275, EXPERIMENT, "As Portioli et al. give it"], [0.26, EXPERIMENT, "A second test"]],
    ["orduna-wall", 0.228, 0.182, [0.216, PUBLISHED, `${orduna}, non-associative`]],
  ]) {
    const { iteration, multiplier } = await analyze(changed(name));
    yield [`\`${name}\`: first pass`, iteration.history[0], first, PUBLISHED, "Portioli et al."];
    for (const other of [[last, PUBLISHED, "Portioli et al."], ...others])
      yield [`\`${name}\`: multiplier`, multiplier, ...other];
  }
}

async function* movements(analyze) {
  const source = [PUBLISHED, "Portioli et al. (2021)"];
  for (const [name, changes, multiplier, end, stiffness] of [
    ["Façade", { ties: [] }, 0.143, 495, 489],
    ["With crushing", { ties: [], "joints.compressive_strength": 1 }, 0.114, 397],
    ["With its tie", {}, 0.236, undefined, 1344],
  ]) {
    const result = await analyze(changed("facade-pushover", changes));
    yield [`${name}: multiplier`, result.multiplier, multiplier, ...source];
    if (end) yield [`${name}: displacement at collapse, mm`, 1e3 * result.ultimate_displacement, end, ...source];
    if (stiffness) yield [`${name}: stiffness, N/mm`, result.stiffness, stiffness, ...source];
  }
  const spread = (await analyze(changed("spreading-arch"))).ultimate_displacement / 3.9;
  yield ["`spreading-arch`: growth of the clear span, %", spread, 16.9, PUBLISHED, "Ochsendorf †"];
  yield ["The same", spread, 15.4, EXPERIMENT, "Ochsendorf †"];
  const block = await analyze(changed("cohesive-block", { "joints.friction": 5, "analysis.step": 2e-4 }));
  yield ["`cohesive-block`, rocking: limit multiplier", block.multiplier, 2, ANALYTIC, "Di Mare (2024)"];
  yield ["Its peak multiplier", block.peak.multiplier, 1.816, SEPARATE, "That thesis's formulas"];
  const keys =
    "multiplier yield_multiplier yield_displacement ultimate_displacement mass_ratio participation_factor damage_period life_safety_period";
  for (const [number, [values, indexes]] of [
    [
      [0.088, 0.08, 0.019, 0.471, 0.79, 0.67, 0.83, 2.52],
      [0.66, 0.54, 0.52, 0.66],
    ],
    [
      [0.104, 0.1, 0.02, 0.471, 0.791, 0.671, 0.76, 2.52],
      [0.78, 0.6, 0.62, 0.66],
    ],
    [
      [0.113, 0.105, 0.026, 0.698, 0.792, 0.68, 0.86, 2.77],
      [0.85, 0.73, 0.67, 0.94],
    ],
  ].entries()) {
    const capacity = Object.fromEntries(keys.split(" ").map((key, at) => [key, values[at]]));
    const soil = { "analysis.life_safety.soil_factor": 1.2, "analysis.damage.soil_factor": 1.2 };
    const result = await analyze(changed("seismic-facade", { "analysis.capacity": capacity, ...soil }));
    for (const state of ["damage", "life_safety"])
      for (const kind of ["force", "displacement"])
        yield [
          `Triumphal arch, case ${number + 1}: ${state.replace("_", " ")} index by ${kind}`,
          result[state][`${kind}_index`],
          indexes.shift(),
          ...source,
        ];
  }
}

async function* cells(analyze) {
  const source = [PUBLISHED, "Luciano & Sacco (1997)"];
  const terms = { C1111: [0, 0], C2222: [1, 1], C1212: [2, 2], C1122: [0, 1] };
  const compare = (name, { stiffness }, published) =>
    Object.entries(terms).flatMap(([term, [row, column]], at) =>
      published[at] ? [[`${name}: ${term}, MPa`, stiffness[row][column], published[at], ...source]] : [],
    );
  yield* compare("Whole cell", await analyze(changed("luciano-sacco-cell")), [8942, 5595, 1562, 1578]);
  const { states } = await analyze(changed("cracking-cell"));
  const cracked = { 2: [2761, 5329, 1326, 630], 3: [1203, 381, 654, 677], 5: [8398, 1343, 838, 530], 6: [7967] };
  for (const [state, published] of Object.entries(cracked))
    yield* compare(`Crack state S${state}`, states[state - 1], published);
  const asked = {
    "joints.tensile_strength": 1,
    "analysis.directions": [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
    "analysis.points": 0,
  };
  const { strengths } = await analyze(changed("cell-strength", asked));
  const [cohesion, friction, shape] = [0.2, 0.75, (2 * 65) / 250];
  const exact = { Σxx: cohesion / shape + cohesion / friction, Σyy: cohesion / friction, Σxy: cohesion };
  for (const [at, [name, value]] of Object.entries(exact).entries())
    yield [`Rigid running bond: ${name}, MPa`, strengths[at], value, ANALYTIC, "De Buhan & de Felice †"];
  const hollow = {
    "cell.unit.young": 3500,
    "cell.unit.tensile_strength": 0.9,
    "cell.unit.compressive_strength": 23.3,
    "cell.unit.fracture_energy": 0.1,
  };
  const stronger = {
    "cell.mortar.young": 1832,
    "cell.mortar.tensile_strength": 0.15,
    "cell.mortar.compressive_strength": 9.86,
    "cell.mortar.compression_shape": 1,
    "cell.mortar.fracture_energy": 0.01,
  };
  const second = {
    "cell.unit": {
      length: 194,
      height: 55,
      young: 9900,
      poisson: 0.17,
      tensile_strength: 1.79,
      compressive_strength: 44,
      fracture_energy: 0.052,
      compression_shape: 1.1,
    },
  };
  for (const [name, document, model, test, modulus] of [
    ["Backes's KS12", changed("backes-wall"), 0.19, 0.17, 3870],
    ["Backes's HLz12", changed("backes-wall", { ...hollow, ...stronger }), 0.21, 0.22, 3273],
    ["McNary & Abrams's unit 1", changed("mcnary-prism"), 47.3, 48.2],
    ["Their unit 2", changed("mcnary-prism", second), 33.3, 37.7],
  ]) {
    const { curve, first_peak_stress, peak_stress } = await analyze(document);
    const strength = Math.abs(first_peak_stress ?? peak_stress);
    yield [`${name}: strength, MPa`, strength, model, PUBLISHED, "Moreno Regan et al. (2017)"];
    yield ["The same", strength, test, EXPERIMENT, "As they give it †"];
    if (modulus)
      yield [
        "Its modulus, MPa",
        curve[1].stress[0] / curve[1].strain[0],
        modulus,
        PUBLISHED,
        "Moreno Regan et al. (2017)",
      ];
  }
}

const BOND = [
  "normal_stiffness",
  "shear_stiffness",
  "tensile_strength",
  "fracture_energy",
  "cohesion",
  "shear_fracture_energy",
];
/** Each wall's peak in the test, and the bond of Lourenço's preset for it, in kN and mm. */
const EINDHOVEN = {
  low: [52.23, [82, 36, 0.25, 18e-6, 0.35, 125e-6], 10.5],
  mid: [72.03, [110, 50, 0.16, 12e-6, 0.224, 50e-6], 11.5],
  high: [97.69, [82, 36, 0.16, 12e-6, 0.224, 50e-6], 11.5],
};

async function* walls(analyze) {
  for (const [level, [tested, values, compressive_strength]] of Object.entries(EINDHOVEN)) {
    const bond = { friction: 0.75, ...Object.fromEntries(BOND.map((key, at) => [key, values[at]])) };
    const own = { preset: `eindhoven-${level}` };
    const nearest = level === "mid" ? { preset: "eindhoven-high", ...bond } : own;
    const laws = {
      lourenco: own,
      "macorini-izzuddin": nearest,
      minga: { ...bond, compressive_strength, residual_compressive_strength: 1.5, compressive_fracture_energy: 5e-3 },
      nie: nearest,
      xie: level === "low" ? own : { preset: "eindhoven-low", ...bond },
      oktiovan: own,
      yuen: bond,
    };
    for (const [type, law] of Object.entries(laws)) {
      const { peak, complete, curve } = await analyze(
        changed(`eindhoven-${level}`, { "analysis.bed_joints": { type, ...law } }),
      );
      const { displacement, force } = curve.at(-1);
      const remark = !complete
        ? `, stopped at ${displacement.toFixed(1)} mm`
        : force === peak.force
          ? ", still rising"
          : "";
      yield [
        `\`eindhoven-${level}\` by \`${type}\`${law === own ? "" : " ‡"}: peak, kN${remark}`,
        peak.force,
        tested,
        EXPERIMENT,
        "Vermeltfoort et al. (1993) †",
      ];
    }
  }
  yield [
    "`slender-wall`: peak, kN",
    (await analyze(changed("slender-wall"))).peak.force,
    369,
    ANALYTIC,
    "Euler's load",
  ];
  yield [
    "`one-way-wall`: peak, N",
    (await analyze(changed("one-way-wall"))).peak.force,
    428.5,
    ANALYTIC,
    "Rigid blocks, an upper bound",
  ];
}

export const sections = {
  "Limit analysis in the plane": {
    rows: blocks,
    note: `The [search's](limit-analysis.md) settings were chosen with these walls in view, and the layouts of 3 to 6 are reconstructed.
Prestwood is far under its test with our cautious [assumptions for fill](bridges.md#prestwood).`,
  },
  "Laboratory arches": {
    rows: laboratoryArches,
    note: `The models are in \`tests/cases/laboratory\`. Their dimensions and loads come from the source records of the public project
structural-checks-ts. The friction of 0.6, most unit weights, the numbers of voussoirs and Oliveira's debonding stress are
assumed, and the grout's 172 MPa is a fit by others to its test. The bond of 0.1 MPa is an illustration, not a measurement.

These are misses. Thin rings owe most of their strength to the mortar's bond, which dry joints leave out, so plain arches
come out far too low. Strengthened ones are not always on the safe side: the vault with FRP is over its test, and so are
Oliveira's extrados strips if they count as [anchored](strengthening.md#strips) in the springings.`,
  },
  "Limit analysis in 3D": {
    rows: solids,
    note: "The walls' edge restraint is [our assumption](three-dimensions.md#checks), so they are loose checks.",
  },
  "Large movements and earthquakes": {
    rows: movements,
    note: `The closed form behind the published 1344 N/mm gives 482 without the tie, not 489. The [seismic indexes](seismic-check.md) start
from the paper's own curve values and periods. Di Mare's arch multipliers are [not reproduced](pushover.md#cohesive-pushover).`,
  },
  Homogenization: {
    rows: cells,
    note: `Luciano & Sacco do not fix the shape of their cracks, and S4 and S7 mirror S3 and S5. Moreno Regan et al. mesh whole specimens,
whereas our strengths are the first peaks of [one point](nonlinear-cells.md).`,
  },
  "Mesoscale walls": {
    rows: walls,
    note: `All have the unit cracks of the [examples](mesoscale.md#the-eindhoven-walls). ‡ The law has no preset for this wall, so it takes the
bond of Lourenço's. Minga's takes that cap too, Xie's keeps its own of 4 MPa, and Yuen's has none.`,
  },
};
