// Reads a number as people type it: with either decimal mark, and perhaps a unit.
import type { JsonObject } from "./schema.js";
import { unitOf, unitsFor } from "./units.js";

const NUMBER = String.raw`(?:\d[\d.,]*|[.,]\d+)(?:e[-+]?\d+)?`;
const WITH_UNIT = new RegExp(String.raw`^([-+]?${NUMBER})\s*(.*)$`, "i");
const FEET_AND_INCHES = new RegExp(
  String.raw`^(-?)(?:(${NUMBER})\s*(?:'|ft)[\s-]*)?(?:(?:(${NUMBER})(?!/|\d))?[\s-]*(?:(\d+)/([1-9]\d*))?\s*(?:"|in))?$`,
);
const OTHER_NAMES: [RegExp, string][] = [
  [/\blbs?\b/i, "lbf"],
  [/\bkips\b/i, "kip"],
  [/^plf$/i, "lbf/ft"],
  [/^klf$/i, "kip/ft"],
  [/^deg(rees?)?$/i, "°"],
  [/\b(feet|foot)\b/i, "ft"],
  [/\binch(es)?\b/i, "in"],
];
const INCHES_PER_FOOT = 12;
/** A message lists the units that would fit only if there are no more than this. */
const MAX_LISTED_UNITS = 9;

/** Enough figures for any coordinate, without those that rounding adds. */
export const tidy = (value: number, digits = 13): number => Number(value.toPrecision(digits));

function plainNumber(text: string): number {
  // Where the decimal mark is a point, the comma of 1,500 may as well separate thousands.
  if (/^[-+]?[1-9]\d{0,2},\d{3}$/.test(text) && (0.5).toLocaleString().includes(".")) {
    throw new Error(`Is this ${text.replace(",", ".")} or ${text.replace(",", "")}? Type one of those.`);
  }
  const value = Number(text.replace(",", "."));
  if (!Number.isFinite(value)) throw new Error("Type a number with one decimal mark, and no thousands separator.");
  return value;
}

const spelling = (unit: string): string =>
  OTHER_NAMES.reduce((name, [other, usual]) => name.replace(other, usual), unit.normalize("NFKC"))
    .replace(/[\s·*.^-]/g, "")
    .toLowerCase();

/** A length such as `5' 6 1/2"` in inches, if the text is one. */
function parseFeetAndInches(text: string): number | undefined {
  const [, sign, feet, inches, numerator, denominator] = FEET_AND_INCHES.exec(text) ?? [];
  if (!(feet ?? inches ?? numerator)) return undefined;
  const fraction = Number(numerator ?? 0) / Number(denominator ?? 1);
  const total = INCHES_PER_FOOT * plainNumber(feet ?? "0") + plainNumber(inches ?? "0") + fraction;
  return sign ? -total : total;
}

/** The value in the document's unit for the quantity. It throws a message for the user. */
export function parseQuantity(typed: string, document: JsonObject, quantity = ""): number {
  const text = typed.trim().replace(/[−–]/g, "-").replace(/[′’]/g, "'").replace(/[″”]/g, '"');
  const { size, label } = unitOf(document, quantity);
  const known = unitsFor(quantity);
  const sizeOf = (name: string): number | undefined =>
    known.find((unit) => spelling(unit.label) === spelling(name))?.size;

  const inches = quantity === "length" ? parseFeetAndInches(text) : undefined;
  if (inches !== undefined) return tidy((inches * sizeOf("in")!) / size);

  // A space between thousands is never in doubt.
  const ungrouped = text.replace(/(\d)\s(?=\d{3}\b)/g, "$1");
  const [, digits, unit] = WITH_UNIT.exec(ungrouped) ?? [];
  if (!digits) throw new Error("Type a number.");
  if (!unit) return plainNumber(digits);
  const given = sizeOf(unit);
  if (given !== undefined) return tidy((plainNumber(digits) * given) / size);

  const isListed = known.length > 1 && known.length <= MAX_LISTED_UNITS;
  const others = isListed ? known.map((unit) => unit.label).join(", ") : label;
  throw new Error(label ? `“${unit}” does not fit here. Use ${others}.` : "This number has no unit.");
}
