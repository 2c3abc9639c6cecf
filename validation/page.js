// The text of docs/validation.md.
import { MISS } from "./case.js";

export const PAGE = new URL("../docs/validation.md", import.meta.url);

export const INTRODUCTION = `# Validation

\`npm run validate\` writes this page from real runs of the cases in \`validation/\`. Nothing is fitted to a reference. The
kinds of reference are:

- **Analytic**: a closed form.
- **Published**: another author's calculation.
- **Experiment**: a measurement.
- **Separate**: our own second implementation, which checks the code and not the theory.

A source marked † is second-hand: we have not seen it ourselves.

\`npm test\` fails if a difference leaves its band, or if this page is out of date. A difference of over ${MISS}% is a miss, and is
in bold. The band of a miss only keeps it from growing: it is no claim of accuracy.
`;

const HEADINGS = ["Quantity", "voussoir", "Reference", "Difference", "Band", "Kind", "Source"];

const line = (cells) => `| ${cells.join(" | ")} |\n`;

function describeDifference(difference) {
  const size = Math.abs(difference).toFixed(1);
  const text = size === "0.0" ? "0.0%" : `${difference > 0 ? "+" : "−"}${size}%`;
  return Math.abs(difference) > MISS ? `**${text}**` : text;
}

export function describeBand({ least, most, miss }) {
  if (least === -most) return `±${most}%`;
  const range = `−${-least}% to ${most > 0 ? "+" : ""}${most}%`;
  return miss ? `Miss: ${range}` : range;
}

function tableRow({ quantity, ours, reference, difference, band, kind, source }) {
  const values = [Number(ours.toPrecision(4)), Number(reference.toPrecision(5))];
  return line([quantity, ...values, describeDifference(difference), describeBand(band), kind, source]);
}

/** A feature's part of the page, from its measured rows. */
export function section({ title, note }, rows) {
  const table = `${line(HEADINGS)}${"|---".repeat(HEADINGS.length)}|\n${rows.map(tableRow).join("")}`;
  return `\n## ${title}\n\n${table}\n${note}\n`;
}
