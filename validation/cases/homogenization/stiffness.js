import { example, PUBLISHED, within } from "../../case.js";

/** Where each of the paper's terms is in our matrix. */
const TERMS = {
  C1111: { row: 0, column: 0 },
  C2222: { row: 1, column: 1 },
  C1212: { row: 2, column: 2 },
  C1122: { row: 0, column: 1 },
};

/** The row for one term of a stiffness that Luciano & Sacco give. `cellOf` finds that cell in a result. */
export function stiffnessRow(name, cellOf, { term, reference, band }) {
  const { row, column } = TERMS[term];
  return {
    quantity: `${name}: ${term}, MPa`,
    value: (result) => cellOf(result).stiffness[row][column],
    reference,
    band,
    kind: PUBLISHED,
    source: "Luciano & Sacco (1997)",
  };
}

const WHOLE_CELL = [
  { term: "C1111", reference: 8942, band: within(0.5) },
  { term: "C2222", reference: 5595, band: within(0.5) },
  { term: "C1212", reference: 1562, band: within(0.5) },
  { term: "C1122", reference: 1578, band: within(0.5) },
];

export default {
  title: "Cell stiffness",
  note: "The cell is the example `luciano-sacco-cell`, in plane strain.",
  cases: [
    {
      document: example("luciano-sacco-cell"),
      rows: WHOLE_CELL.map((term) => stiffnessRow("Whole cell", (result) => result, term)),
    },
  ],
};
