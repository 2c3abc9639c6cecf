import { ANALYTIC, EXACT, example } from "../../case.js";

const rock = example("layered-rock");

/** The mean of a layer's property, weighted by thickness. */
function mean(property) {
  const total = (term) => rock.layers.reduce((sum, layer) => sum + layer.thickness * term(layer), 0);
  return total(property) / total(() => 1);
}

const shearModulus = ({ young, poisson }) => young / (2 * (1 + poisson));
const confinedModulus = ({ young, poisson }) => (young * (1 - poisson)) / ((1 + poisson) * (1 - 2 * poisson));

const IN_SERIES = { band: EXACT, kind: ANALYTIC, source: "Layers in series" };
const IN_PARALLEL = { band: EXACT, kind: ANALYTIC, source: "Layers in parallel" };

export default {
  title: "Layered media",
  note: "The [layers](layers.md) are those of the example `layered-rock`.",
  cases: [
    {
      document: rock,
      rows: [
        {
          quantity: "Confined modulus across the layers, MPa",
          value: (result) => result.stiffness[1][1],
          reference: 1 / mean((layer) => 1 / confinedModulus(layer)),
          ...IN_SERIES,
        },
        {
          quantity: "Shear modulus across them, MPa",
          value: (result) => result.shear_modulus,
          reference: 1 / mean((layer) => 1 / shearModulus(layer)),
          ...IN_SERIES,
        },
        {
          quantity: "Shear modulus in their plane, MPa",
          value: (result) => result.shear_modulus_xz,
          reference: mean(shearModulus),
          ...IN_PARALLEL,
        },
      ],
    },
  ],
};
