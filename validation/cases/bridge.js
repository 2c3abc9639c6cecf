import { example, EXPERIMENT, knownMiss } from "../case.js";

export default {
  title: "Arch bridges",
  note: "Prestwood is far under its test with our cautious [assumptions for fill](bridges.md#prestwood).",
  cases: [
    {
      document: example("prestwood"),
      rows: [
        {
          quantity: "`prestwood`: collapse load, kN",
          value: (result) => result.multiplier,
          reference: 228,
          band: knownMiss(-40),
          kind: EXPERIMENT,
          source: "The test to collapse †",
        },
      ],
    },
  ],
};
