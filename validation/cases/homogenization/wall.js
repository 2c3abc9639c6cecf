import { ANALYTIC, EXACT } from "../../case.js";

/** A panel 1 m square with moments of 1 kN·m/m, so that its pressure is in m/L². */
const square = (edges) => ({
  version: 1,
  template: { type: "wall", length: 1, height: 1, unit_length: 0.25, unit_height: 0.125 },
  analysis: { type: "wall-out-of-plane", moment_capacity: { xx: 1, yy: 1 }, ...edges },
});

const PRESSURE = { value: (result) => result.upper_bound, kind: ANALYTIC };

export default {
  title: "Panels under pressure",
  note: `Each is an [upper bound](homogenized-walls.md#out-of-the-plane-wall-out-of-plane) on the default mesh, for a square with equal moments m.
Where yield lines fan out, as in a panel fixed all round, the bound is less close.`,
  cases: [
    {
      document: square({ left: "free", right: "free" }),
      rows: [
        { quantity: "Pinned at two opposite edges: m/L²", reference: 8, band: EXACT, source: "A beam", ...PRESSURE },
      ],
    },
    {
      document: square({}),
      rows: [
        { quantity: "Pinned all round: m/L²", reference: 24, band: EXACT, source: "Diagonal yield lines", ...PRESSURE },
      ],
    },
    {
      document: square({ left: "free", right: "free", bottom: "fixed", top: "fixed" }),
      rows: [
        { quantity: "Fixed at two opposite edges: m/L²", reference: 16, band: EXACT, source: "A beam", ...PRESSURE },
      ],
    },
  ],
};
