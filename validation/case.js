// What the files of cases are written with. See README.md.
import { readFileSync } from "node:fs";

export const ANALYTIC = "Analytic";
export const PUBLISHED = "Published";
export const EXPERIMENT = "Experiment";
export const SEPARATE = "Separate";

/** A difference of more than this, in per cent, is a miss. */
export const MISS = 5;

/** A band of so many per cent on each side of the reference. */
export function within(percent) {
  if (percent > MISS) throw new Error(`A band of ${percent}% would hide a miss: use knownMiss`);
  return { least: -percent, most: percent };
}

/** For a value that theory keeps under its reference. */
export const below = (percent) => ({ ...within(percent), most: 0 });

/** For a reference that we miss: the band goes out to `percent` on that side, and is the usual one on the other. */
export function knownMiss(percent) {
  return { least: Math.min(percent, -MISS), most: Math.max(percent, MISS), miss: true };
}

/** For a closed form that the method should give exactly, or another solver's answer to five figures. */
export const EXACT = within(0.01);

/** For a measurement, or a calculation whose model we cannot repeat in every detail. */
export const LOOSE = within(MISS);

function changed(file, changes) {
  const document = JSON.parse(readFileSync(new URL(`../${file}.json`, import.meta.url), "utf8"));
  for (const [path, value] of Object.entries(changes)) {
    const keys = path.split(".");
    const owner = keys.slice(0, -1).reduce((object, key) => (object[key] ??= {}), document);
    owner[keys.at(-1)] = value;
  }
  return document;
}

/** A built-in example, with values set at paths such as `joints.friction`. */
export const example = (name, changes = {}) => changed(`examples/${name}`, changes);

/** The same for a file of `tests/cases`. */
export const testCase = (name, changes = {}) => changed(`tests/cases/${name}`, changes);
