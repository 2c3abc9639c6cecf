import { example, EXPERIMENT, knownMiss, LOOSE, PUBLISHED, within } from "../case.js";

const ORDUNA = "Orduña & Lourenço (2005)";
const PORTIOLI = { kind: PUBLISHED, source: "Portioli et al." };

const firstPass = (name) => ({ quantity: `\`${name}\`: first pass`, value: (result) => result.iteration.history[0] });
const multiplier = (name) => ({ quantity: `\`${name}\`: multiplier`, value: (result) => result.multiplier });

export default {
  title: "Limit analysis in 3D",
  note: "The walls' edge restraint is [our assumption](three-dimensions.md#checks), so they are loose checks.",
  cases: [
    {
      document: example("twisted-block"),
      rows: [
        {
          quantity: "`twisted-block`: torque, N·m",
          value: (result) => result.multiplier,
          reference: 16.3,
          band: within(0.5),
          kind: PUBLISHED,
          source: ORDUNA,
        },
      ],
    },
    {
      document: example("tuff-wall"),
      rows: [
        { ...firstPass("tuff-wall"), reference: 0.354, band: LOOSE, ...PORTIOLI },
        { ...multiplier("tuff-wall"), reference: 0.274, band: LOOSE, ...PORTIOLI },
        {
          ...multiplier("tuff-wall"),
          reference: 0.275,
          band: LOOSE,
          kind: EXPERIMENT,
          source: "As Portioli et al. give it",
        },
        {
          ...multiplier("tuff-wall"),
          reference: 0.26,
          band: knownMiss(+10),
          kind: EXPERIMENT,
          source: "A second test",
        },
      ],
    },
    {
      document: example("orduna-wall"),
      rows: [
        { ...firstPass("orduna-wall"), reference: 0.228, band: knownMiss(+10), ...PORTIOLI },
        { ...multiplier("orduna-wall"), reference: 0.182, band: knownMiss(+10), ...PORTIOLI },
        {
          ...multiplier("orduna-wall"),
          reference: 0.216,
          band: knownMiss(-10),
          kind: PUBLISHED,
          source: `${ORDUNA}, non-associative`,
        },
      ],
    },
  ],
};
