// Arches that were tested with and without strips.
import { EXPERIMENT, knownMiss, testCase } from "../case.js";

const CAROZZI = "Carozzi et al. (2018) †";
const OLIVEIRA = "Oliveira et al. (2010) †";

const ANCHORED = { "strips.0.from": 0, "strips.0.to": 1 };
const BONDED = { "joints.tensile_strength": 0.1, "joints.cohesion": 0.1 };

/** `loads` has the collapse load of each specimen, in kN. */
const SPECIMENS = [
  {
    name: "carozzi-arch",
    source: CAROZZI,
    loads: [2.08],
    models: [{ label: "Plain arch, tested with spandrels", band: knownMiss(-65) }],
  },
  {
    name: "carozzi-arch-srg",
    source: CAROZZI,
    loads: [8.83],
    models: [{ label: "With steel-reinforced grout", band: knownMiss(-65) }],
  },
  { name: "carozzi-vault", source: CAROZZI, loads: [0.39], models: [{ label: "Plain vault", band: knownMiss(-45) }] },
  {
    name: "carozzi-vault-trm",
    source: CAROZZI,
    loads: [2.17],
    models: [{ label: "With textile-reinforced mortar", band: knownMiss(-45) }],
  },
  { name: "carozzi-vault-frp", source: CAROZZI, loads: [1.54], models: [{ label: "With FRP", band: knownMiss(+15) }] },
  {
    name: "oliveira-plain",
    source: OLIVEIRA,
    loads: [1.43, 1.92],
    models: [
      { label: "Plain arch", band: knownMiss(-99) },
      { label: "The same with 0.1 MPa of bond", changes: BONDED, band: knownMiss(-35) },
    ],
  },
  {
    name: "oliveira-extrados-100",
    source: OLIVEIRA,
    loads: [2.51, 3.82],
    models: [
      { label: "100 mm of FRP on the extrados", band: knownMiss(-75) },
      { label: "The same, anchored", changes: ANCHORED, band: knownMiss(+35) },
    ],
  },
  {
    name: "oliveira-extrados-160",
    source: OLIVEIRA,
    loads: [3.62, 3.26],
    models: [
      { label: "160 mm on the extrados", band: knownMiss(-75) },
      { label: "The same, anchored", changes: ANCHORED, band: knownMiss(+90) },
    ],
  },
  {
    name: "oliveira-intrados-100",
    source: OLIVEIRA,
    loads: [4.26, 4.63],
    models: [
      { label: "100 mm on the intrados", band: knownMiss(-50) },
      { label: "The same, anchored", changes: ANCHORED, band: knownMiss(-10) },
    ],
  },
  {
    name: "borri-plain",
    source: "Borri et al. (2011) †",
    loads: [0.7],
    models: [{ label: "Plain arch", band: knownMiss(-95) }],
  },
];

function casesOf({ name, source, loads, models }) {
  const meanLoad = loads.reduce((sum, load) => sum + load) / loads.length;
  return models.map(({ label, changes, band }) => ({
    document: testCase(`laboratory/${name}`, changes),
    rows: [
      {
        quantity: `\`${name}\`: ${label}, kN`,
        value: (result) => result.multiplier,
        reference: meanLoad,
        band,
        kind: EXPERIMENT,
        source: loads.length > 1 ? `${source}, mean of ${loads.join(" and ")}` : source,
      },
    ],
  }));
}

export default {
  title: "Laboratory arches",
  note: `The models are in \`tests/cases/laboratory\`. Their dimensions and loads come from the source records of the public project
structural-checks-ts. The friction of 0.6, most unit weights, the numbers of voussoirs and Oliveira's debonding stress are
assumed, and the grout's 172 MPa is a fit by others to its test. The bond of 0.1 MPa is an illustration, not a measurement.

These are misses. Thin rings owe most of their strength to the mortar's bond, which dry joints leave out, so plain arches
come out far too low. Strengthened ones are not always on the safe side: the vault with FRP is over its test, and so are
Oliveira's extrados strips if they count as [anchored](strengthening.md#strips) in the springings.`,
  cases: SPECIMENS.flatMap(casesOf),
};
