// Runs the cases in validation/, and writes docs/validation.md.
import { writeFileSync } from "node:fs";
import { features } from "../validation/features.js";
import { measure } from "../validation/measure.js";
import { INTRODUCTION, PAGE, section } from "../validation/page.js";

export async function validate() {
  let page = INTRODUCTION;
  for (const feature of features) {
    console.error(feature.title);
    page += section(feature, await measure(feature));
  }
  writeFileSync(PAGE, page);
}
